import { refuseSurplus, requireCount } from "@x/core/internal";
import type { Rational } from "../exact/rational.js";
import * as rational from "../exact/rational.js";
import { formatRational, isPlainLiteral, PRINTED_DIGITS, parseRational, requireStringOrBigint } from "../exact/text.js";
import { isRegular } from "./basic.js";
import { DIGITS, type DoubleDouble, lift, requireWords } from "./type.js";

export function fromRational(x: Rational): DoubleDouble {
  const hi = rational.toNumber(x);
  return isRegular(hi) ? { hi, lo: rational.toNumber(rational.sub(x, rational.fromNumber(hi))) } : lift(hi);
}

export function toRational(x: DoubleDouble): Rational {
  return rational.add(rational.fromNumber(x.hi), rational.fromNumber(x.lo));
}

/**
 * The double-double nearest to a double, an integer, or a string such as "0.1", "-2e-5" or "1/3".
 * A double is taken as exact: `from(0.1)` is not `from("0.1")`.
 */
export function from(value: number | string | bigint): DoubleDouble {
  if (typeof value === "number") return lift(value);
  requireStringOrBigint(value);
  if (typeof value === "bigint") return fromRational(rational.integer(value));
  // JavaScript settles signed zeros, the special values, and exponents of any length that leave the range.
  if (isPlainLiteral(value.trim()) && !isRegular(Number(value))) return lift(Number(value));
  return fromRational(parseRational("from", "the value", value));
}

/** The nearest double. */
export function toNumber(x: DoubleDouble): number {
  requireWords(x);
  return x.hi;
}

/**
 * The exact value of `x`, correctly rounded to `digits` significant digits, without trailing zeros.
 * Any decimal of 31 digits survives the way there and back; with `digits` = 1400, every double-double does.
 */
export function format(x: DoubleDouble, digits: number = DIGITS): string {
  refuseSurplus("toString", arguments, 2);
  requireWords(x);
  requireCount("toString", "digits", digits, PRINTED_DIGITS);
  if (Object.is(x.hi, -0)) return "-0";
  return isRegular(x.hi) ? formatRational(toRational(x), digits) : String(x.hi);
}
