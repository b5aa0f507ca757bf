// Polynomials as series Σ cₖpₖ in the monic orthogonal polynomials of a recurrence.
import type { Arithmetic } from "@x/extprec";
import type { Recurrence } from "@x/orthopoly";

/** A monic polynomial of degree N, with the first N coefficients of each kind of its basis. */
export interface Series<T> {
  readonly basis: Recurrence<T[]>;
  readonly terms: T[];
}

/** The terms of (x - shift)·current - factor·previous, where `previous` is no longer than `current`. */
export function threeTermStep<T>(
  { alpha, beta }: Recurrence<T[]>,
  { current, previous, shift, factor }: { current: T[]; previous: T[]; shift: T; factor: T },
  { from, add, sub, mul }: Arithmetic<T>,
): T[] {
  const next = [from(0), ...current];
  for (let j = 0; j < current.length; j++) {
    next[j] = add(next[j], mul(sub(alpha[j], shift), current[j]));
    if (j + 1 < current.length) next[j] = add(next[j], mul(beta[j + 1], current[j + 1]));
    if (j < previous.length) next[j] = sub(next[j], mul(factor, previous[j]));
  }
  return next;
}

/** The terms of the derivative, from p′ₖ₊₁ = (x - αₖ)p′ₖ - βₖp′ₖ₋₁ + pₖ. */
export function derivativeOf<T>({ basis, terms }: Series<T>, arithmetic: Arithmetic<T>): T[] {
  const { from, add, mul, sign } = arithmetic;
  const derivative = terms.slice(1).map(() => from(0));
  let [previous, current]: T[][] = [[], []];
  for (let k = 0; k + 1 < terms.length; k++) {
    const step = { current, previous, shift: basis.alpha[k], factor: basis.beta[k] };
    [previous, current] = [current, threeTermStep(basis, step, arithmetic)];
    current[k] = add(current[k], from(1));
    if (sign(terms[k + 1]) === 0) continue;
    for (let j = 0; j <= k; j++) derivative[j] = add(derivative[j], mul(terms[k + 1], current[j]));
  }
  return derivative;
}

export interface SeriesValue<T> {
  readonly value: T;
  readonly slope: T;
  /** ∫ (R(x) - R(y))/(x - y) dμ(y), for mass 1. */
  readonly numerator: T;
}

/** Clenshaw's recurrence, whose last sum but one is the numerator. */
export function seriesAt<T>({ basis, terms }: Series<T>, x: T, { from, add, sub, mul }: Arithmetic<T>): SeriesValue<T> {
  const zero = from(0);
  let [value, numerator, slope, lastSlope] = [terms[terms.length - 1], zero, zero, zero];
  for (let k = terms.length - 2; k >= 0; k--) {
    const [shifted, beta] = [sub(x, basis.alpha[k]), basis.beta[k + 1] ?? zero];
    [slope, lastSlope] = [add(value, sub(mul(shifted, slope), mul(beta, lastSlope))), slope];
    [value, numerator] = [add(terms[k], sub(mul(shifted, value), mul(beta, numerator))), value];
  }
  return { value, slope, numerator };
}

/** p₀(x) to pₙ(x). */
export function monicValues<T>(
  { alpha, beta }: Recurrence<T[]>,
  n: number,
  x: T,
  { from, sub, mul }: Arithmetic<T>,
): T[] {
  const values = [from(1)];
  for (let k = 0; k < n; k++) {
    const product = mul(sub(x, alpha[k]), values[k]);
    values.push(k === 0 ? product : sub(product, mul(beta[k], values[k - 1])));
  }
  return values;
}
