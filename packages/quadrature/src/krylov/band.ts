// From a symmetric matrix to the Jacobi matrix with the same eigenvalues and first components.
import type { Arithmetic } from "@x/extprec";
import type { Recurrence } from "@x/orthopoly";

/**
 * The recurrence, for mass 1, of the matrix with the given lower triangle. Rotations that leave the first row's index
 * alone peel off one outer diagonal at a time and chase the bulge down: O(bn²) for the half bandwidth b.
 * It stops short where the matrix splits, since the rest has no weight.
 */
export function bandRecurrence<T>(lower: readonly T[][], arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, mul, sign } = arithmetic;
  const rows = lower.map((row) => row.slice());
  const n = rows.length;
  const width = rows.reduce((most, row, i) => Math.max(most, i - firstNonzero(row, arithmetic)), 1);
  for (let band = width; band > 1; band--) {
    for (let first = 0; first + band < n; first++) {
      for (let column = first, row = first + band; row < n && sign(rows[row][column]) !== 0; row += band) {
        rotate(rows, row, column, band, arithmetic);
        column = row - 1;
      }
    }
  }
  const split = rows.findIndex((row, k) => k > 0 && sign(row[k - 1]) === 0);
  const kept = split < 0 ? rows : rows.slice(0, split);
  return {
    alpha: kept.map((row, k) => row[k]),
    beta: kept.map((row, k) => (k === 0 ? from(1) : mul(row[k - 1], row[k - 1]))),
  };
}

function firstNonzero<T>(row: T[], { sign }: Arithmetic<T>): number {
  const index = row.findIndex((entry) => sign(entry) !== 0);
  return index < 0 ? row.length : index;
}

/** Rotates the indices q - 1 and q so that the entry (q, column) vanishes. */
function rotate<T>(rows: T[][], q: number, column: number, band: number, arithmetic: Arithmetic<T>): void {
  const { from, add, sub, mul, div, hypot } = arithmetic;
  const p = q - 1;
  const radius = hypot(rows[p][column], rows[q][column]);
  const [c, s] = [div(rows[p][column], radius), div(rows[q][column], radius)];
  const turned = (x: T, y: T): [T, T] => [add(mul(c, x), mul(s, y)), sub(mul(c, y), mul(s, x))];
  [rows[p][column], rows[q][column]] = [radius, from(0)];
  for (let j = column + 1; j < p; j++) [rows[p][j], rows[q][j]] = turned(rows[p][j], rows[q][j]);
  const [left, right] = [turned(rows[p][p], rows[q][p]), turned(rows[q][p], rows[q][q])];
  rows[p][p] = turned(left[0], right[0])[0];
  [rows[q][p], rows[q][q]] = turned(left[1], right[1]);
  for (let i = q + 1; i <= Math.min(q + band, rows.length - 1); i++)
    [rows[i][p], rows[i][q]] = turned(rows[i][p], rows[i][q]);
}
