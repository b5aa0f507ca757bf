// The measures come along, so that a rule takes one import.
export { isNumericError, NumericError } from "@x/core";
export {
  affine,
  beta,
  binomial,
  bSpline,
  type CircleMeasure,
  chebyshev,
  discrete,
  divided,
  type Exact,
  fromModifiedMoments,
  fromMoments,
  fromRecurrence,
  fromSchur,
  fromThreeTerm,
  fromWeight,
  gamma,
  gegenbauer,
  generalizedGegenbauer,
  halfLine,
  hermite,
  jacobi,
  laguerre,
  legendre,
  logNormal,
  type Measure,
  multiplied,
  normal,
  normalized,
  poisson,
  type Roots,
  sumOf,
  uniform,
} from "@x/orthopoly";
export { applyRule } from "./apply/apply-rule.js";
export type { NodesAndWeights } from "./apply/line.js";
export type { CircleRule } from "./circle/rule.js";
export { szego } from "./circle/szego.js";
export type {
  Embedded,
  FamilyOptions,
  FamilyRule,
  GaussOptions,
  NestedRule,
  Rule,
  RuleOptions,
  RuleWith,
} from "./family/rule.js";
export type { Domain } from "./integrate/integrate.js";
export { type Integral, type IntegrateOptions, integrate } from "./integrate/integrate.js";
export { type LanczosRule, lanczos } from "./krylov/lanczos.js";
export type { PlainRule } from "./krylov/matrix-rule.js";
export { matrixRule } from "./krylov/matrix-rule.js";
export type { SymmetricOperator } from "./krylov/operator-space.js";
export type { OperatorLike } from "./krylov/projection.js";
export { type QuadraticForm, type QuadraticFormOptions, quadraticForm } from "./krylov/quadratic-form.js";
export { evaluateRationalBasis, rationalMatrix } from "./krylov/rational-basis.js";
export type { RationalBasis } from "./krylov/steps.js";
export {
  type AntiGaussOptions,
  antiGauss,
  averaged,
  endpointAveraged,
  generalizedAveraged,
  type TruncationOptions,
  truncatedAveraged,
  weightedAveraged,
} from "./line/averaged.js";
export { type EndpointRule, type EndpointRuleOptions, endpointRule } from "./line/endpoint-data.js";
export { gauss } from "./line/gauss.js";
export { kronrod } from "./line/kronrod.js";
export { multipoleGauss } from "./line/multipole.js";
export { type Gaps, lobatto, prescribed, radau, radauGaps } from "./line/prescribed.js";
export { rationalGauss } from "./line/rational.js";
export type { ScalarOf, Transplanted } from "./line/transplant.js";
export { transplant } from "./line/transplant.js";
export {
  applySimultaneous,
  besselIPair,
  besselKPair,
  jacobiPineiro,
  type MultiIndex,
  multipleHermite,
  multipleLaguerreI,
  multipleLaguerreII,
  type SimultaneousOptions,
  type SimultaneousRule,
  simultaneous,
} from "./simultaneous/index.js";
