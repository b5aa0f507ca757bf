export { classicalMeasures, discreteMeasures, measures, recurrenceMeasures, type SizeOptions } from "./arbitraries.js";
export { exactnessError, orthogonalityError, orthonormalValues, type RuleLike } from "./checkers.js";
export type { Exact, Interval, MeasureConstructors, MeasureDescription } from "./descriptions.js";
export { realize } from "./realize.js";
export { type Coefficients, trueRecurrence } from "./true-recurrence.js";
export { trueNodeAndWeight } from "./true-rule.js";
export { ulpError } from "./ulps.js";
