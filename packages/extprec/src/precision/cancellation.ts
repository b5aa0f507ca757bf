// What to do about digits that cancel.
import type { Arithmetic } from "../arithmetic.js";

/** Digits kept in hand beyond those that a gap or a cancellation is seen to cost. */
export const SPARE_DIGITS = 8;

/** A node that is still 0 after this many digits have cancelled is taken as exactly 0. */
export const DEEPEST_CANCELLATION = 330;

/** A sum that keeps no more than this many of its terms' digits is rounding error. */
const NOISE_DIGITS = 2;

/** The digits lost in getting `size` from terms as large as `scale`: at most all of them. */
export function digitsCancelled<T>(scale: T, size: T, arithmetic: Arithmetic<T>): number {
  const { div, abs, sign, log, toNumber, digits } = arithmetic;
  if (sign(size) === 0) return digits;
  const ratio = abs(div(scale, size));
  const rough = toNumber(ratio);
  return Math.ceil(Math.min(rough < Infinity ? Math.log10(rough) : toNumber(log(ratio)) * Math.LOG10E, digits));
}

/** Makes nodes from their offsets to a centre. One that cancels to rounding error is 0. */
export function offsetFrom<T>(
  centre: T,
  { from, add, div, abs, sign, compare, digits }: Arithmetic<T>,
): (offset: T) => T {
  if (sign(centre) === 0) return (offset) => offset;
  const noise = div(abs(centre), from(10n ** BigInt(digits - NOISE_DIGITS)));
  return (offset) => {
    const node = add(centre, offset);
    return compare(abs(node), noise) < 0 ? from(0) : node;
  };
}
