// The forward recurrence and Clenshaw's backward one, with derivatives, in any arithmetic.
import type { Arithmetic } from "@x/extprec";
import { coefficientsOf, logMassOf, type Measure, type Normalization, type Recurrence } from "../measure/measure.js";

export interface BasisShape {
  readonly degree: number;
  readonly normalization: Normalization;
  readonly derivative: number;
}

/** The derivatives of one order of the polynomials up to one degree. */
export interface Basis<T> extends Recurrence<T[]> {
  readonly arithmetic: Arithmetic<T>;
  readonly degree: number;
  readonly derivative: number;
  /** The leading coefficient of each polynomial. */
  readonly leading: T[];
}

export function basisOf<T>(
  caller: string,
  measure: Measure,
  { degree, normalization, derivative }: BasisShape,
  arithmetic: Arithmetic<T>,
): Basis<T> {
  const { from, mul, div, sqrt, exp } = arithmetic;
  const monic = normalization === "monic";
  // Only the norm needs β at the last degree. On N points the monic polynomial of degree N exists, with norm 0.
  const { alpha, beta } = coefficientsOf(caller, measure, monic ? degree : degree + 1, arithmetic);
  const leading = [monic ? from(1) : exp(mul(from(-0.5), logMassOf(caller, measure, arithmetic)))];
  for (let k = 1; k <= degree; k++) leading.push(monic ? leading[0] : div(leading[k - 1], sqrt(beta[k])));
  return { arithmetic, degree, derivative, alpha, beta, leading };
}

/** The values at x of the degrees from `first` to the last. */
export function basisValues<T>(basis: Basis<T>, x: T, first: number): T[] {
  const { arithmetic, degree, derivative, alpha, beta, leading } = basis;
  let [previous, current] = [constant(basis, 0), constant(basis, 1)];
  const values: T[] = [];
  for (let k = 0; k <= degree; k++) {
    if (k >= first) values.push(arithmetic.mul(leading[k], current[derivative]));
    if (k < degree)
      [previous, current] = [current, advance(arithmetic, arithmetic.sub(x, alpha[k]), beta[k], current, previous)];
  }
  return values;
}

/** Σ coefficients[k]·pₖ(x), from the highest degree down. */
export function clenshaw<T>(basis: Basis<T>, coefficients: T[], x: T): T {
  const { arithmetic, degree, derivative, alpha, beta, leading } = basis;
  const { from, add, sub, mul } = arithmetic;
  let [previous, current] = [constant(basis, 0), constant(basis, 0)];
  for (let k = degree; k >= 0; k--) {
    if (k < degree)
      [previous, current] = [current, advance(arithmetic, sub(x, alpha[k]), beta[k + 1] ?? from(0), current, previous)];
    current[0] = add(current[0], mul(coefficients[k], leading[k]));
  }
  return current[derivative];
}

/** A constant and its derivatives. */
function constant<T>({ arithmetic, derivative }: Basis<T>, value: number): T[] {
  return Array.from({ length: derivative + 1 }, (_, order) => arithmetic.from(order === 0 ? value : 0));
}

/** Overwrites `previous` with (x - α)·current - β·previous and its derivatives, where `shifted` is x - α. */
function advance<T>({ from, add, sub, mul }: Arithmetic<T>, shifted: T, beta: T, current: T[], previous: T[]): T[] {
  for (let order = 0; order < current.length; order++) {
    const value = sub(mul(shifted, current[order]), mul(beta, previous[order]));
    previous[order] = order === 0 ? value : add(value, mul(from(order), current[order - 1]));
  }
  return previous;
}
