import { refuseSurplus, runSteps } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import type { Measure } from "@x/orthopoly";
import { type AnyGaussOptions, gaussSteps } from "../family/gauss.js";
import type { GaussOptions, Rule, RuleWith } from "../family/index.js";

/**
 * The n-point Gauss rule of a measure, which is exact for polynomials up to degree 2n - 1.
 *
 * Accuracy: every node and every weight is the double nearest the true value (within 0.51 ulp), however tiny the
 * weight. A node that cancellation puts next to 0 may instead be off by 1e-28 of the largest node. Where nodes are
 * closer than 1e-13 of the largest, only the sum of their weights is promised. With `decimal(digits)` as the
 * arithmetic every digit is right, in those cases too, unless more than 330 digits cancel.
 *
 * With `poles` it is the rule of `rationalGauss`. Poles so close to the support that only that function has the means
 * for them, such as 1 + 1e-7 for Legendre's weight or -0.001 for Laguerre's, are a `no-convergence`.
 *
 * Cost: O(n) for the classical measures, and O(n²) for any other, in O(n) memory.
 *
 * @example
 * applyRule(gauss(legendre(), 8), Math.exp); // e - 1/e = 2.35040238728760…
 * gauss(hermite(), 500, { logWeights: true }).logWeights[0]; // its weight underflows
 * gauss(jacobi("1/3", 0), 50, { arithmetic: decimal(100) }); // arrays of Decimal
 */
export function gauss<Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options?: GaussOptions<Log, Scaled> & { arithmetic?: undefined },
): RuleWith<Float64Array, Log, Scaled>;
export function gauss<T, Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options: GaussOptions<Log, Scaled> & { arithmetic: Arithmetic<T> },
): RuleWith<T[], Log, Scaled>;
export function gauss<T, Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options: GaussOptions<Log, Scaled> & { arithmetic?: Arithmetic<T> | undefined },
): RuleWith<Float64Array, Log, Scaled> | RuleWith<T[], Log, Scaled>;
export function gauss(measure: Measure, n: number, options: AnyGaussOptions = {}): Rule<Values> {
  refuseSurplus("gauss", arguments, 3);
  return runSteps(gaussSteps(measure, n, options));
}
