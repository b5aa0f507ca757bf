export {
  type BestResult,
  type ErrorCode,
  type ErrorDetails,
  type ErrorReason,
  isNumericError,
  NumericError,
} from "./errors.js";
export { multiply } from "./multiply.js";
export type * from "./types.js";
