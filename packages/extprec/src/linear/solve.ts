import type { Arithmetic } from "../arithmetic.js";

export interface Solution<T> {
  /** Not finite if the determinant is 0. */
  readonly unknowns: T[];
  /** Up to its sign. */
  readonly determinant: T;
}

/** Gaussian elimination with partial pivoting, in any arithmetic. Each row ends with its right-hand side. */
export function solveLinear<T>(augmented: readonly T[][], arithmetic: Arithmetic<T>): Solution<T> {
  const { from, sub, mul, div, abs, sign, compare } = arithmetic;
  const size = augmented.length;
  const rows = augmented.map((row) => row.slice());
  let determinant = from(1);
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (compare(abs(rows[i][k]), abs(rows[best][k])) > 0) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    determinant = mul(determinant, rows[k][k]);
    if (sign(determinant) === 0) return { unknowns: rows.map(() => from(Number.NaN)), determinant };
    for (let i = k + 1; i < size; i++) {
      const multiplier = div(rows[i][k], rows[k][k]);
      for (let j = k + 1; j <= size; j++) rows[i][j] = sub(rows[i][j], mul(multiplier, rows[k][j]));
    }
  }
  const unknowns = new Array<T>(size);
  for (let i = size - 1; i >= 0; i--) {
    let rest = rows[i][size];
    for (let j = i + 1; j < size; j++) rest = sub(rest, mul(rows[i][j], unknowns[j]));
    unknowns[i] = div(rest, rows[i][i]);
  }
  return { unknowns, determinant };
}
