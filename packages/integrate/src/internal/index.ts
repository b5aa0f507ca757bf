export { overInterval } from "../drivers/adaptive.js";
export { integrateInterval, limitsOf, OPTIONS, readRequest } from "../integrate.js";
export { type Components, distance, EPS, entryAt, norm } from "../problem/components.js";
export { CALLER, Integrand, isFiniteValue, notFinite, OutOfEvaluations, type Value } from "../problem/integrand.js";
export {
  type Approximation,
  conclude,
  outOfBudget,
  outOfRange,
  type Result,
  ROUNDING,
  type Target,
  toleranceFor,
} from "../problem/outcome.js";
export { barycentricWeights } from "../rules/rules.js";
