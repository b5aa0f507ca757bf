// The measures come along, so that a rule takes one import.
export { isNumericError, NumericError } from "@x/core";
export {
  chebyshev,
  discrete,
  type Exact,
  fromRecurrence,
  fromThreeTerm,
  gegenbauer,
  hermite,
  jacobi,
  laguerre,
  legendre,
  type Measure,
  normalized,
} from "@x/orthopoly";
export { applyRule, type NodesAndWeights } from "./apply-rule.js";
export { gauss } from "./gauss.js";
export type { Rule, RuleOptions, RuleWith } from "./rule.js";
