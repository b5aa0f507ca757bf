// The exponential integral Eₙ(w) off the negative axis, in any arithmetic.
import { type Complex, NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { sizeOf } from "../sums/contour.js";

/**
 * The series cancels by e^(|w| + Re w), and the continued fraction needs terms in inverse proportion to that sum. The
 * series serves up to this value of it.
 */
export const SERIES_REACH = 12;

const MOST_TERMS = 1_000_000;

const eulerConstants = /* @__PURE__ */ new WeakMap<object, unknown>();

export function exponentialIntegral<T>(real: Arithmetic<T>, order: number, w: Complex<T>): Complex<T> {
  const reach = sizeOf(real, w) + real.toNumber(w.re);
  return reach < SERIES_REACH ? bySeries(real, order, w, eulerConstant(real)) : byFraction(real, order, w, reach);
}

/** γ is what the series for E₁ lacks, without it, beside the continued fraction. */
function eulerConstant<T>(real: Arithmetic<T>): T {
  const w = complex(real).from(SERIES_REACH / 4);
  const value =
    eulerConstants.get(real) ??
    real.sub(bySeries(real, 1, w, real.from(0)).re, byFraction(real, 1, w, SERIES_REACH / 2).re);
  eulerConstants.set(real, value);
  return value as T;
}

/** Eₙ(w) = (-w)ⁿ⁻¹(ψ(n) - log w)/(n - 1)! - Σ (-w)ᵏ/((k - n + 1)·k!), over k ≠ n - 1. */
function bySeries<T>(real: Arithmetic<T>, order: number, w: Complex<T>, euler: T): Complex<T> {
  const { from, add, sub, mul, div, neg, log } = complex(real);
  const size = sizeOf(real, w);
  if (size > MOST_TERMS / 4)
    throw new NumericError("limit-exceeded", `clausenPrimitive: |θz| is ${size}, past the limit.`);
  // Eₙ(w) is about e⁻ʷ/(|w| + n).
  const logNegligible = -real.toNumber(w.re) - Math.log(size + order) - real.digits * Math.LN10;
  let [sum, power, digamma] = [from(0), from(1), real.neg(euler)];
  for (let k = 0, logPower = 0; k <= Math.max(size, 1) || logPower > logNegligible; logPower += Math.log(size / k)) {
    if (k === order - 1) sum = add(sum, mul(power, sub({ re: digamma, im: real.from(0) }, log(w))));
    else sum = sub(sum, div(power, from(k - order + 1)));
    k++;
    power = div(mul(power, neg(w)), from(k));
    if (k < order) digamma = real.add(digamma, real.div(real.from(1), real.from(k)));
  }
  return sum;
}

/** eʷEₙ(w) = 1/(w + n - 1·n/(w + n + 2 - 2(n + 1)/(w + n + 4 - …))), whose error after k terms is e^(-√(8k·reach)). */
function byFraction<T>(real: Arithmetic<T>, order: number, w: Complex<T>, reach: number): Complex<T> {
  const { from, add, sub, div, neg, exp } = complex(real);
  const logAccuracy = (real.digits + 1) * Math.LN10;
  const depth = Math.ceil(logAccuracy ** 2 / (8 * reach) + logAccuracy / 2);
  let tail = from(0);
  for (let k = depth; k > 0; k--) tail = div(from(k * (order + k - 1)), sub(add(w, from(order + 2 * k)), tail));
  return div(exp(neg(w)), sub(add(w, from(order)), tail));
}
