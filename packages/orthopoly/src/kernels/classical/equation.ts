// The differential equation of a classical polynomial, in the standard form of measures/standard-form.ts:
//
//     σy″ - ty′ + λy = 0,    σ = (1 + lt)(1 - rt),    λ = n(1 + (n - 1)lr).
//
// Every walk goes from t = 0 towards positive t. The other side of the mean is the same walk with l and r exchanged.
import type { Arithmetic } from "@x/extprec";

export interface Equation<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly degree: number;
  /** l, the rate of the end behind the walk: 0 if that end is infinite. */
  readonly behind: T;
  /** r, the rate of the end ahead. */
  readonly ahead: T;
}

/** A point of a walk. It carries 1 - rt as `gap`, because near the end a subtraction could not give it. */
export interface Place<T> {
  readonly t: T;
  readonly gap: T;
}

/** y and y′. */
export interface Jet<T> {
  readonly value: T;
  readonly slope: T;
}

/** A zero, with 1/(σy′²), to which its Gauss weight is proportional. */
export interface Zero<T> extends Place<T> {
  readonly weight: T;
}

/** The function k ↦ λ - k - k(k - 1)lr, which takes λ's place in the equation of the k-th derivative. */
export function eigenvalues<T>({ arithmetic, degree, behind, ahead }: Equation<T>): (k: number) => T {
  const { from, add, mul } = arithmetic;
  const [one, curvature] = [from(1), mul(behind, ahead)];
  return (k) => mul(from(degree - k), add(one, mul(from(degree + k - 1), curvature)));
}

export function sigmaAt<T>({ arithmetic, behind }: Equation<T>, { t, gap }: Place<T>): T {
  const { from, add, mul } = arithmetic;
  return mul(add(from(1), mul(behind, t)), gap);
}

export function zeroAt<T>(equation: Equation<T>, place: Place<T>, slope: T): Zero<T> {
  const { from, mul, div } = equation.arithmetic;
  return { t: place.t, gap: place.gap, weight: div(from(1), mul(sigmaAt(equation, place), mul(slope, slope))) };
}

/**
 * The polynomial at the mean, up to a factor, and the number of its zeros ahead. `skew` is l - r.
 *
 * At t = 0 the equation, differentiated k times, links three derivatives. It is run down from the n-th, which is its
 * stable direction. All the zeros are real, so Descartes's rule of signs counts them exactly.
 */
export function startAtMean<T>(equation: Equation<T>, skew: T): Jet<T> & { zerosAhead: number } {
  const { arithmetic, degree } = equation;
  const { from, add, mul, div, neg, abs, sign } = arithmetic;
  if (sign(skew) === 0) return { value: from(1 - (degree % 2)), slope: from(degree % 2), zerosAhead: degree >> 1 };

  // Each derivative is scaled by the product of the eigenvalues from its order up, which spares the divisions.
  const eigenvalue = eigenvalues(equation);
  let higher = from(0);
  let current = from(1);
  let lastSign = 1;
  let zerosAhead = 0;
  for (let k = degree - 1; k >= 0; k--) {
    const lower = neg(add(mul(eigenvalue(k + 1), higher), mul(mul(from(k), skew), current)));
    higher = current;
    current = lower;
    if (sign(current) === -lastSign) {
      lastSign = -lastSign;
      zerosAhead++;
    }
  }
  const slope = mul(eigenvalue(0), higher);
  const size = add(abs(current), abs(slope));
  return { value: div(current, size), slope: div(slope, size), zerosAhead };
}
