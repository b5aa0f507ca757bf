export { type ErrorCode, type ErrorDetails, isNumericError, NumericError } from "./errors.js";
export type { Complex, ComplexArray, Matrix, ProgressListener } from "./types.js";
