// The control of precision, for a package of your own: compute with guard digits and no overflow, and round once.
export { requireArithmetic } from "../arithmetic.js";
export { allowingLoss } from "./escalate.js";
export { type Format, type Precision, precisionFor } from "./format.js";
export { convert, type Working } from "./working.js";
