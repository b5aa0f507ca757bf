export type { Exact, ExactLike } from "@x/extprec";
export type { CircleMeasure } from "./circle/measure/measure.js";
export { fromSchur } from "./circle/measures/from-schur.js";
export type { DoubleWeight, ExtendedWeight } from "./discretize/weight/density.js";
export {
  type EvaluationOptions,
  evaluateBasis,
  evaluatePolynomial,
  evaluateSeries,
  logPolynomial,
} from "./evaluate/evaluate.js";
export { type GramPolynomials, gramPolynomials } from "./evaluate/gram.js";
export { recurrence } from "./evaluate/recurrence.js";
export { type ZerosOptions, zeros } from "./evaluate/zeros.js";
export type { Atom, Factor, Family, Measure, Normalization, Recurrence } from "./measure/measure.js";
export type { SupportOptions } from "./measure/support.js";
export {
  chebyshev,
  gegenbauer,
  hermite,
  type IntervalOptions,
  jacobi,
  laguerre,
  legendre,
} from "./measures/classical/families.js";
export { discrete } from "./measures/data/discrete.js";
export { fromModifiedMoments, fromMoments, type Moment } from "./measures/data/from-moments.js";
export { fromRecurrence, fromThreeTerm } from "./measures/data/from-recurrence.js";
export { fromWeight, type WeightOptions } from "./measures/data/from-weight.js";
export { affine } from "./measures/modified/affine.js";
export { divided } from "./measures/modified/divided.js";
export { halfLine } from "./measures/modified/half-line.js";
export { multiplied } from "./measures/modified/multiplied.js";
export type { Roots } from "./measures/modified/roots.js";
export { sumOf } from "./measures/modified/sum.js";
export { beta, binomial, gamma, logNormal, normal, poisson, uniform } from "./measures/named/distributions.js";
export { bSpline, generalizedGegenbauer } from "./measures/named/even-weights.js";
export { normalized } from "./measures/normalized.js";
