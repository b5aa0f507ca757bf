import type { Arithmetic } from "../arithmetic.js";
import { gammaExcess } from "../exact/gamma-excess.js";
import { gammaIn, lgammaIn } from "../special/gamma.js";
import { add, div, hypot, mul, neg, sqrt, sub } from "./basic.js";
import { PI } from "./constants.js";
import { format, from, fromRational, toNumber, toRational } from "./convert.js";
import { cosh, exp, expm1, log, log1p, sinh, tanh } from "./exponential.js";
import { abs, ceil, compare, floor, isFiniteValue, round, sign, trunc } from "./order.js";
import { pow } from "./power.js";
import { atan2, cos, sin, tan } from "./trigonometric.js";
import { DIGITS, type DoubleDouble } from "./type.js";

/** Γ(x), with relative error under 1e-28. It is ±∞ at ±0 and NaN at the negative integers. */
export function gamma(x: DoubleDouble): DoubleDouble {
  return gammaIn(doubleDouble, x);
}

/** For x < 0, a log |Γ(x)| below this fraction of |x| has lost too many digits in the reflection formula. */
const CANCELLED_LGAMMA = 1 / 128;

/** log |Γ(x)|, with relative error under 1e-28, next to its zeros too. */
export function lgamma(x: DoubleDouble): DoubleDouble {
  const value = lgammaIn(doubleDouble, x);
  const cancelled = Math.abs(value.hi) < -x.hi * CANCELLED_LGAMMA;
  return cancelled ? log1p(fromRational(gammaExcess(toRational(x)))) : value;
}

/**
 * Double-double as an {@link Arithmetic}: 31 digits in the range of doubles.
 *
 * Accuracy, in relative error for results above 2⁻⁹⁶⁰: 2⁻¹⁰² for + - × ÷ √, 1e-29 for the elementary functions and
 * 1e-28 for the gamma functions. Overflow, infinities, NaN and signed zeros behave as in doubles.
 *
 * @example
 * const { from, add, toString } = doubleDouble;
 * toString(add(from("0.1"), from("0.2"))); // "0.3"
 */
export const doubleDouble: Arithmetic<DoubleDouble> = /* @__PURE__ */ Object.freeze({
  name: "doubleDouble",
  digits: DIGITS,
  maxDigits: DIGITS,
  widen: () => doubleDouble,
  from,
  toNumber,
  toString: format,
  compare,
  sign,
  isFinite: isFiniteValue,
  pi: () => PI,
  neg,
  abs,
  floor,
  ceil,
  trunc,
  round,
  add,
  sub,
  mul,
  div,
  sqrt,
  hypot,
  exp,
  expm1,
  log,
  log1p,
  pow,
  sin,
  cos,
  tan,
  atan2,
  sinh,
  cosh,
  tanh,
  gamma,
  lgamma,
});
