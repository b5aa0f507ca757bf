// The measures come along, so that a rule takes one import.
export { isNumericError, NumericError } from "@x/core";
export {
  type CircleMeasure,
  type CircleWeightOptions,
  discrete,
  type ExactComplex,
  type ExactComplexArray,
  fromInterval,
  fromMatrixMoments,
  fromMoments,
  fromOperator,
  fromRationalSchur,
  fromSchur,
  fromVerblunsky,
  fromWeight,
  lebesgue,
  type MatrixMeasure,
  oneMinusCos,
  onePlusCos,
  poisson,
  rogersSzego,
  tauFromV,
  type UnitaryProduct,
} from "@x/orthopoly/circle";
export { applyRule } from "../apply/apply-rule.js";
export type { AnglesAndWeights, CircleFunction } from "../apply/circle.js";
export { type AntiFields, antiSzego, averaged, type GeneralizedOptions, generalizedAveraged } from "./averaged.js";
export { type Integral, type IntegrateOptions, integrate, quadraticForm } from "./integrate.js";
export { type InterpolatoryOptions, type InterpolatoryRule, interpolatory } from "./interpolatory.js";
export { applyMatrixRule, type MatrixRule, type MatrixRuleOptions, matrixSzego } from "./matrix.js";
export { lobatto, radau } from "./prescribed.js";
export type { CircleRule, CircleRuleOptions, ClosedRuleOptions } from "./rule.js";
export { rationalSzego, szego } from "./szego.js";
