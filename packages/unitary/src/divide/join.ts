import type { ComplexMatrix } from "@x/core";
import { block, copyInto, copyOf, type Span } from "@x/core/internal";
import { allocatePoints } from "@x/secular/internal/circle";
import { complexZeros } from "../complex.js";
import type { Spectrum } from "../spectrum.js";

/**
 * The spectrum of the direct sum of two matrices. With `ends` it has only so many of the first rows and of the last.
 * Below those are `spare` rows of zeros. `splitRow` is the first row that belongs to the lower matrix.
 */
export function directSum(upper: Spectrum, lower: Spectrum, ends?: number, spare = 0): Spectrum & { splitRow: number } {
  const [upperCount, lowerCount] = [upper.rows.re.cols, lower.rows.re.cols];
  const points = allocatePoints(upperCount + lowerCount);
  points.tangents.set(upper.points.tangents);
  points.tails.set(upper.points.tails);
  points.tangents.set(lower.points.tangents, upperCount);
  points.tails.set(lower.points.tails, upperCount);

  const splitRow = ends ?? upper.rows.re.rows;
  const height = lower.rows.re.rows;
  const below = ends ?? height;
  const rows = complexZeros(splitRow + below + spare, upperCount + lowerCount);
  placeRows(rows, 0, 0, upper.rows, [0, splitRow]);
  placeRows(rows, splitRow, upperCount, lower.rows, [height - below, height]);
  return { points, rows, isPaired: upper.isPaired, splitRow };
}

/** Copies some rows of the source to the target, with their first entry at (row, col). */
export function placeRows(target: ComplexMatrix, row: number, col: number, source: ComplexMatrix, rows: Span): void {
  const to: Span = [row, row + rows[1] - rows[0]];
  const cols: Span = [col, col + source.re.cols];
  copyInto(block(target.re, to, cols), block(source.re, rows));
  copyInto(block(target.im, to, cols), block(source.im, rows));
}

/** The first `count` rows, and below them the last. */
export function endRows(matrix: ComplexMatrix, count = 1): ComplexMatrix {
  const { rows, cols } = matrix.re;
  const ends = complexZeros(2 * count, cols);
  placeRows(ends, 0, 0, matrix, [0, count]);
  placeRows(ends, count, 0, matrix, [rows - count, rows]);
  return ends;
}

/** A copy of some rows. */
export function rowsOf({ re, im }: ComplexMatrix, rows: Span): ComplexMatrix {
  return { re: copyOf(block(re, rows)), im: copyOf(block(im, rows)) };
}
