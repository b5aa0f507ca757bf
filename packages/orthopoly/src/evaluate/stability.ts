// How many digits the forward recurrence loses at a point. It loses them where x - α cancels, and where the values
// decay, as they do at a point that carries mass.
import type { Arithmetic } from "@x/extprec";
import type { Basis } from "./polynomials.js";

/** Of the guard digits of any working arithmetic, the recurrence may take this many. Doubles can still measure it. */
const AFFORDABLE_LOSS = 11;

/** With no β at all, the measure is taken to be as narrow as this fraction of its mean. */
const NARROWEST_SPREAD = 1e-100;

/** The orthonormal recurrence is vₖ₊₁ = (x - alpha)·inverse·vₖ - far·vₖ₋₁. A rounding of `size` is alpha's error. */
interface Row<T> {
  readonly alpha: T;
  readonly inverse: T;
  readonly far: T;
  readonly size: T;
}

type Operations<T> = Pick<Arithmetic<T>, "add" | "sub" | "mul" | "div" | "abs"> & {
  max(a: T, b: T): T;
  zero: T;
  one: T;
};

const DOUBLES: Operations<number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  abs: Math.abs,
  max: Math.max,
  zero: 0,
  one: 1,
};

/** Gives the test of whether the basis, which has `extraDigits` beyond its guard digits, has enough for the point x. */
export function stabilityTest<T>(basis: Basis<T>, extraDigits: number): (x: T) => boolean {
  const { from, compare, toNumber } = basis.arithmetic;
  const max = (a: T, b: T): T => (compare(a, b) > 0 ? a : b);
  const operations = { ...basis.arithmetic, max, zero: from(0), one: from(1) };
  const rows = rowsOf(basis);
  const roughRows = rows.map(({ alpha, inverse, far, size }) => ({
    alpha: toNumber(alpha),
    inverse: toNumber(inverse),
    far: toNumber(far),
    size: toNumber(size),
  }));
  const affordable = from(`1e${2 * (AFFORDABLE_LOSS + extraDigits)}`);
  // Doubles pass most points quickly. Where they leave their range they give NaN, which passes nothing.
  return (x) =>
    worstVariance(roughRows, toNumber(x), DOUBLES) <= 10 ** (2 * AFFORDABLE_LOSS) ||
    compare(worstVariance(rows, x, operations), affordable) <= 0;
}

function rowsOf<T>({ arithmetic, degree, alpha, beta }: Basis<T>): Row<T>[] {
  const { from, add, mul, div, abs, sqrt, sign } = arithmetic;
  const couplings = beta.map((value, k) => (k === 0 ? from(0) : sqrt(value)));
  // The monic polynomial of the last degree comes without its β, so the one before stands in.
  const lastCoupling = (k: number): T =>
    k > 0 ? couplings[k] : sign(alpha[0]) === 0 ? from(1) : mul(abs(alpha[0]), from(NARROWEST_SPREAD));
  return Array.from({ length: degree }, (_, k) => {
    const next = couplings[k + 1] ?? lastCoupling(k);
    const size = add(abs(alpha[k]), add(couplings[k], next));
    return { alpha: alpha[k], inverse: div(from(1), next), far: div(couplings[k], next), size };
  });
}

/**
 * Takes the rounding errors as random, and carries their variance through the recurrence. Gives the largest variance
 * of a value, in roundings of the larger of that value and the one before.
 */
function worstVariance<T>(rows: Row<T>[], x: T, { add, sub, mul, div, abs, max, zero, one }: Operations<T>): T {
  let [previous, current] = [zero, one];
  let [previousVariance, covariance, variance, worst] = [zero, zero, zero, one];
  for (const { alpha, inverse, far, size } of rows) {
    const near = mul(sub(x, alpha), inverse);
    const rounding = add(abs(mul(mul(add(abs(x), size), inverse), current)), abs(mul(far, previous)));
    const withPrevious = sub(mul(near, covariance), mul(far, previousVariance));
    covariance = sub(mul(near, variance), mul(far, covariance));
    previousVariance = variance;
    variance = add(abs(sub(mul(near, covariance), mul(far, withPrevious))), mul(rounding, rounding));
    const next = sub(mul(near, current), mul(far, previous));
    previous = current;
    current = next;
    worst = max(worst, div(variance, add(mul(previous, previous), mul(current, current))));
  }
  return worst;
}
