export type { ArithmeticOption } from "./evaluate/parameters.js";
export {
  moments,
  rationalSchurParameters,
  schurParameters,
  tauFromV,
  type ValueOf,
  vFromTau,
} from "./evaluate/parameters.js";
export { blaschkeProducts, evaluateParaOrthogonal, evaluateRational } from "./evaluate/rational.js";
export {
  evaluateLaurent,
  evaluateSzego,
  laurentCoefficients,
  type NormalizationOption,
  type SzegoOptions,
  szegoCoefficients,
} from "./evaluate/szego.js";
export { fromMatrixMoments, type MatrixMeasure } from "./matrix/measure.js";
export { evaluateMatrixPolynomials, type MatrixPolynomials } from "./matrix/polynomials.js";
export type { ExactComplex, ExactComplexArray, Pole } from "./measure/inputs.js";
export type { CircleMeasure, SchurSequence } from "./measure/measure.js";
export type { ValuesOf } from "./measure/rounding.js";
export { discrete } from "./measures/discrete.js";
export { fromMoments } from "./measures/from-moments.js";
export { fromRationalSchur, fromSchur, fromVerblunsky, type SchurOptions } from "./measures/from-schur.js";
export { type CircleWeightOptions, fromWeight } from "./measures/from-weight.js";
export { fromInterval, toInterval } from "./measures/interval.js";
export { lebesgue, oneMinusCos, onePlusCos, poisson, rogersSzego } from "./measures/named.js";
export { fromOperator, type UnitaryProduct } from "./measures/operator.js";
