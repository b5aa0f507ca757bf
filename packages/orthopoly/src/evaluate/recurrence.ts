import { NumericError } from "@x/core";
import { refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { isInRange, roundAll, type Values } from "@x/extprec/internal/precision";
import { precisionFor } from "@x/extprec/precision";
import { COEFFICIENTS } from "../measure/limits.js";
import { coefficientsOf, type Measure, massOf, type Recurrence, requireMeasure } from "../measure/measure.js";

/**
 * The first n coefficients of pₖ₊₁(x) = (x - αₖ)pₖ(x) - βₖpₖ₋₁(x), with the mass as `beta[0]`.
 *
 * Accuracy: computed with guard digits and rounded once. Cost: O(n) for a classical measure.
 *
 * @example
 * recurrence(laguerre(), 3); // { alpha: [1, 3, 5], beta: [1, 1, 4] }
 */
export function recurrence(measure: Measure, n: number, options?: { arithmetic?: undefined }): Recurrence;
export function recurrence<T>(measure: Measure, n: number, options: { arithmetic: Arithmetic<T> }): Recurrence<T[]>;
export function recurrence<T>(
  measure: Measure,
  n: number,
  options: { arithmetic?: Arithmetic<T> | undefined },
): Recurrence | Recurrence<T[]>;
export function recurrence(
  measure: Measure,
  n: number,
  options: { arithmetic?: Arithmetic<unknown> } = {},
): Recurrence<Values> {
  refuseSurplus("recurrence", arguments, 3);
  const caller = "recurrence";
  requireMeasure(caller, measure);
  requireOptions(caller, options, { arithmetic: "checked-later" });
  const precision = precisionFor(caller, options.arithmetic, measure.digits);
  requireCount(caller, "n", n, { min: 1, limit: COEFFICIENTS[precision.format] });

  const { mass } = massOf(caller, measure, precision);
  const { alpha, beta } = coefficientsOf(caller, measure, n, precision.working);
  beta[0] = mass;
  const complaint = (name: string) => (k: number) =>
    `${caller}: ${name}[${k}] is out of range. Rescale x, or ask for { arithmetic: decimal(digits) }.`;
  const lost = beta.findIndex((value) => !isInRange(precision, value));
  if (lost >= 0) throw new NumericError("overflow", complaint("beta")(lost));
  return {
    alpha: roundAll(precision, n, (k) => alpha[k], complaint("alpha")),
    beta: roundAll(precision, n, (k) => beta[k], complaint("beta")),
  };
}
