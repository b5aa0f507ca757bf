export type { Decimal } from "decimal.js";
export { decimal, MAX_DIGITS } from "./arithmetic.js";
