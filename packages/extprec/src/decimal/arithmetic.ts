import { refuseSurplus, requireCount } from "@x/core/internal";
import type { Decimal } from "decimal.js";
import type { Arithmetic, Elementary } from "../arithmetic.js";
import { gammaIn, lgammaIn } from "../special/gamma.js";
import { decimalElementary } from "./elementary.js";

/** The most digits that `decimal` takes. decimal.js's constants end at 1025, and algorithms need guard digits. */
export const MAX_DIGITS = 900;

/** The most digits that `widen` reaches. */
const MAX_WIDENED_DIGITS = 960;

/** exp(log Γ) loses as many digits as log Γ has before its point: up to 17 within decimal.js's range. */
const GAMMA_GUARD_DIGITS = 22;

const MAX_GAMMA_DIGITS = MAX_WIDENED_DIGITS + GAMMA_GUARD_DIGITS;

const arithmetics = /* @__PURE__ */ new Map<number, Arithmetic<Decimal>>();

/**
 * Floating point with `digits` significant decimal digits, on decimal.js, whose global settings are left alone.
 * Values are `Decimal`s, with exponents up to ±9e15. Each operation is good to one unit in the last digit.
 *
 * @example
 * const { from, sqrt, toString } = decimal(50);
 * toString(sqrt(from(2))); // "1.4142135623730950488016887242096980785696718753769"
 */
export function decimal(digits: number): Arithmetic<Decimal> {
  refuseSurplus("decimal", arguments, 1);
  requireCount("decimal", "digits", digits, { min: 1, limit: MAX_DIGITS });
  return withDigits(digits);
}

function withDigits(digits: number): Arithmetic<Decimal> {
  let arithmetic = arithmetics.get(digits);
  if (arithmetic === undefined) {
    const elementary = decimalElementary(digits);
    arithmetic = Object.freeze({
      ...elementary,
      maxDigits: MAX_WIDENED_DIGITS,
      widen: (extra: number) => widen(digits, extra),
      gamma: (x: Decimal) => narrow(elementary, gammaIn(withDigits(digits + GAMMA_GUARD_DIGITS), x)),
      lgamma: (x: Decimal) => narrow(elementary, guardedLgamma(digits, x)),
    });
    arithmetics.set(digits, arithmetic);
  }
  return arithmetic;
}

function widen(digits: number, extra: number): Arithmetic<Decimal> {
  requireCount("widen", "extra", extra, { min: 0, limit: Infinity });
  const advice = "The computation needs more guard digits than there are: ask for fewer digits.";
  requireCount("widen", "the number of digits", digits + extra, { min: 1, limit: MAX_WIDENED_DIGITS, advice });
  return withDigits(digits + extra);
}

function narrow({ mul, from }: Elementary<Decimal>, x: Decimal): Decimal {
  return mul(x, from(1));
}

/** Next to a zero on the negative axis, the reflection formula cancels as many digits as the result lacks. */
function guardedLgamma(digits: number, x: Decimal): Decimal {
  const value = lgammaIn(withDigits(digits + GAMMA_GUARD_DIGITS), x);
  if (!x.isNegative() || !(value.e < -GAMMA_GUARD_DIGITS / 2)) return value;
  return lgammaIn(withDigits(Math.min(2 * digits + GAMMA_GUARD_DIGITS, MAX_GAMMA_DIGITS)), x);
}
