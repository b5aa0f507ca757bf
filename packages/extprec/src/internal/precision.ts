// Apart from the rest of /internal, because it loads decimal.js.
export * from "../precision/cancellation.js";
export * from "../precision/column.js";
export * from "../precision/escalate.js";
export * from "../precision/format.js";
export * from "../precision/settle.js";
export * from "../precision/working.js";
