export {
  type EvaluationOptions,
  evaluateBasis,
  evaluatePolynomial,
  evaluateSeries,
  logPolynomial,
} from "./evaluate.js";
export {
  chebyshev,
  gegenbauer,
  hermite,
  type IntervalOptions,
  jacobi,
  laguerre,
  legendre,
} from "./measures/classical.js";
export { discrete } from "./measures/discrete.js";
export { fromRecurrence, fromThreeTerm } from "./measures/from-recurrence.js";
export type { Exact, Family, Measure, Recurrence } from "./measures/measure.js";
export { normalized } from "./measures/normalized.js";
export { recurrence } from "./recurrence.js";
export { type ZerosOptions, zeros } from "./zeros.js";
