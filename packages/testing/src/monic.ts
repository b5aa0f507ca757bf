import type { Arithmetic } from "@x/extprec";
import type { Coefficients } from "./true-recurrence.js";

/** The monic polynomials of the degrees 0 to `degree` at x, and their derivatives. */
export function monicValues<T>(
  { alpha, beta }: Coefficients<T>,
  degree: number,
  x: T,
  { from, add, sub, mul }: Arithmetic<T>,
): { values: T[]; slopes: T[] } {
  const [values, slopes] = [[from(1)], [from(0)]];
  for (let k = 0; k < degree; k++) {
    const shifted = sub(x, alpha[k]);
    const next = (column: T[]): T => sub(mul(shifted, column[k]), k === 0 ? from(0) : mul(beta[k], column[k - 1]));
    slopes.push(add(next(slopes), values[k]));
    values.push(next(values));
  }
  return { values, slopes };
}

/** The squared norms of the monic polynomials: β₀β₁⋯βₖ. */
export function squaredNorms<T>({ beta }: Coefficients<T>, { mul }: Arithmetic<T>): T[] {
  const norms: T[] = [];
  for (const value of beta) norms.push(norms.length === 0 ? value : mul(norms[norms.length - 1], value));
  return norms;
}
