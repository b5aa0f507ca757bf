import { invalidArgument, refuseSurplus, show } from "@x/core/internal";
import { type Decimal, decimal } from "@x/extprec/decimal";
import { exponentOf } from "@x/extprec/internal";
import { requireNumber } from "./checks.js";

const DIGITS = 40;
const SMALLEST_NORMAL_EXPONENT = -1022;
const FRACTION_BITS = 52;

/**
 * The distance from a double to the truth, in units of the spacing of the doubles there: at most 0.5 for the nearest.
 * Below the normal range the unit is the smallest subnormal. For a NaN or an infinity it is Infinity.
 *
 * @example
 * ulpError(0.1, "0.1"); // 0.4
 */
export function ulpError(computed: number, truth: string | Decimal): number {
  refuseSurplus("ulpError", arguments, 2);
  requireNumber("ulpError", "computed", computed);
  if (typeof truth !== "string" && typeof truth?.toSignificantDigits !== "function") {
    throw invalidArgument("ulpError", `truth must be a string or a Decimal, got ${show(truth)}.`);
  }
  const { from, sub, div, abs, compare, toNumber } = decimal(DIGITS);
  const exact = typeof truth === "string" ? from(truth) : truth;
  const nearest = Math.abs(toNumber(exact));
  if (!Number.isFinite(computed) || !Number.isFinite(nearest)) return Infinity;
  let exponent = nearest === 0 ? SMALLEST_NORMAL_EXPONENT : exponentOf(nearest);
  // Just below a power of two, the doubles are twice as dense as at it.
  if (compare(abs(exact), from(2 ** exponent)) < 0) exponent--;
  const unit = 2 ** (Math.max(exponent, SMALLEST_NORMAL_EXPONENT) - FRACTION_BITS);
  return toNumber(div(abs(sub(from(computed), exact)), from(unit)));
}
