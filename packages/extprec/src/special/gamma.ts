// The gamma functions, written once for every arithmetic.
import type { Elementary } from "../arithmetic.js";
import { stirlingCoefficients, stirlingLeadingTerms, stirlingSeries, stirlingThreshold } from "./stirling.js";

/**
 * Up to here Γ comes from a product of factors, which is exact for small integers and loses fewer digits than
 * exp(log Γ). It covers the whole range of doubles.
 */
const LONGEST_PRODUCT = 172;

/**
 * log Γ(2 + z) for |z| ≤ ½, to full relative accuracy even at its zero z = 0.
 *
 * It is log Γ(N + z) - log Γ(N) - Σ log(1 + z/k) over 2 ≤ k < N. Stirling's formula gives the first difference, and
 * every term of it is arranged as a multiple of z, so that nothing of order 1 has to cancel.
 */
function lgammaNearTwo<T>(arithmetic: Elementary<T>, z: T): T {
  const { from, add, sub, mul, div, neg, log, log1p, sign } = arithmetic;
  if (sign(z) === 0) return from(0);
  /** (1 + a)(1 + b) - 1. */
  const compound = (a: T, b: T): T => add(add(a, b), mul(a, b));
  const threshold = stirlingThreshold(arithmetic.digits);
  const N = from(threshold);

  const shrink = neg(div(z, add(N, z)));
  const shrinkSquared = compound(shrink, shrink);
  const inverseSquare = div(from(1), mul(N, N));
  let series = from(0);
  let power = div(from(1), N);
  let change = shrink;
  for (const coefficient of stirlingCoefficients(arithmetic)) {
    series = add(series, mul(mul(coefficient, power), change));
    power = mul(power, inverseSquare);
    change = compound(change, shrinkSquared);
  }
  const leading = add(mul(add(z, from(threshold - 0.5)), log1p(div(z, N))), mul(z, sub(log(N), from(1))));

  let factors = from(0);
  for (let k = 2; k < threshold; k++) factors = compound(factors, div(z, from(k)));
  return sub(add(leading, series), log1p(factors));
}

/** Γ(x) = Γ(2 + z)·product, for -½ ≤ x. For x below 3/2, the product is the reciprocal of the one returned. */
function shiftToTwo<T>(arithmetic: Elementary<T>, x: T): { z: T; nearest: number; product: T } {
  const { from, add, sub, mul, toNumber } = arithmetic;
  const nearest = Math.max(Math.round(toNumber(x)), 0);
  const z = sub(x, from(nearest));
  let product = nearest === 0 ? x : from(1);
  for (let k = Math.min(Math.max(nearest, 1), 2); k < Math.max(nearest, 2); k++)
    product = mul(product, add(z, from(k)));
  return { z, nearest, product };
}

/** x·sin(πx), with the argument reduced exactly. It is 0 at the integers. */
function reflectionFactor<T>(arithmetic: Elementary<T>, x: T): T {
  const { from, sub, mul, neg, round, floor, compare, sin, pi } = arithmetic;
  const nearest = round(x);
  const half = mul(nearest, from(0.5));
  const factor = mul(x, sin(mul(pi(), sub(x, nearest))));
  return compare(half, floor(half)) === 0 ? factor : neg(factor);
}

export function lgammaIn<T>(arithmetic: Elementary<T>, x: T): T {
  const { from, add, sub, neg, abs, log, log1p, pi, toNumber } = arithmetic;
  if (!arithmetic.isFinite(x)) return abs(x);
  const rough = toNumber(x);
  if (rough >= stirlingThreshold(arithmetic.digits)) {
    return add(stirlingLeadingTerms(arithmetic, x), stirlingSeries(arithmetic, x));
  }
  if (rough < -0.5) {
    const factor = reflectionFactor(arithmetic, x);
    if (arithmetic.sign(factor) === 0) return from(Infinity);
    return sub(sub(log(pi()), log(abs(factor))), lgammaIn(arithmetic, neg(x)));
  }
  const { z, nearest, product } = shiftToTwo(arithmetic, x);
  const nearTwo = lgammaNearTwo(arithmetic, z);
  if (nearest >= 2) return add(nearTwo, log(product));
  return sub(nearTwo, nearest === 1 ? log1p(z) : log(abs(product)));
}

export function gammaIn<T>(arithmetic: Elementary<T>, x: T): T {
  const { from, mul, div, neg, exp, sign, pi, toNumber } = arithmetic;
  if (!arithmetic.isFinite(x)) return sign(x) > 0 ? x : from(Number.NaN);
  const rough = toNumber(x);
  if (rough > LONGEST_PRODUCT) return exp(lgammaIn(arithmetic, x));
  if (rough < -0.5) {
    const factor = neg(reflectionFactor(arithmetic, x));
    if (sign(factor) === 0) return from(Number.NaN);
    // Γ(-x) overflows a little before Γ(x) underflows.
    if (rough < 2 - LONGEST_PRODUCT) return mul(from(sign(factor)), exp(lgammaIn(arithmetic, x)));
    return div(div(pi(), gammaIn(arithmetic, neg(x))), factor);
  }
  const { z, nearest, product } = shiftToTwo(arithmetic, x);
  return (nearest >= 2 ? mul : div)(exp(lgammaNearTwo(arithmetic, z)), product);
}

/**
 * log Γ(x) - ((x - ½) log x - x + ½ log 2π) for x > 0, with a small absolute error however large x is.
 * Ratios of gamma functions at large arguments are accurate once their leading terms are cancelled by hand.
 */
export function stirlingCorrection<T>(arithmetic: Elementary<T>, x: T): T {
  if (arithmetic.toNumber(x) >= stirlingThreshold(arithmetic.digits)) return stirlingSeries(arithmetic, x);
  return arithmetic.sub(lgammaIn(arithmetic, x), stirlingLeadingTerms(arithmetic, x));
}
