// The weights come along, so that a rule takes one import.
export { type Complex, type ComplexArray, type Estimate, isNumericError, NumericError, type Tolerances } from "@x/core";
export { chebyshev, gegenbauer, jacobi, legendre } from "@x/orthopoly";
export { type DerivativeOptions, derivative } from "./applications/derivative.js";
export { type DifferenceOptions, derivativeErrorFactor, derivativeFormula } from "./applications/difference.js";
export type { NodesAndWeights } from "./applications/integrate.js";
export { applyRule, integrate } from "./applications/integrate.js";
export {
  type Pole,
  type PrincipalValueOptions,
  principalValue,
  principalValueFormula,
} from "./applications/principal-value.js";
export { type BoundOptions, errorBound, kernelMaximum } from "./error/bound.js";
export { evaluateSecondKind, kernel } from "./error/kernel.js";
export type { SemicircleMeasure } from "./functional.js";
export { gauss, type SemicircleRule } from "./gauss.js";
export type { ComplexFunction } from "./numbers.js";
export {
  evaluateAssociated,
  evaluatePolynomial,
  recurrence,
  type SemicircleRecurrence,
  squaredNorm,
} from "./polynomials.js";
