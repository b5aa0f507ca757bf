// Gaussian elimination with partial pivoting, for small systems.
import { abs, div } from "../complex.js";
import type { ComplexMatrix, Matrix } from "../types.js";
import { copyParts, divideColumn, entry, type Parts, rowOfLargest, setEntry, subtractMultiple } from "./columns.js";

/** X with AX = B, for a square A. `undefined` if a pivot is exactly 0, or X overflows. */
export function solve(a: Matrix, b: Matrix): Matrix | undefined {
  return eliminate(copyParts({ re: a }), copyParts({ re: b }))?.re;
}

/** X with AX = B, for a square A. `undefined` if a pivot is exactly 0, or X overflows. */
export function solveComplex(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix | undefined {
  return eliminate(copyParts(a), copyParts(b)) as ComplexMatrix | undefined;
}

function eliminate(a: Parts, x: Parts): Parts | undefined {
  const order = a.re.rows;
  for (let k = 0; k < order; k++) {
    const pivotRow = rowOfLargest(a, k, k);
    swapRows(a, k, pivotRow);
    swapRows(x, k, pivotRow);
    const pivot = entry(a, k, k);
    if (abs(pivot) === 0) return undefined;
    divideColumn(a, k, k + 1, pivot);
    for (let j = k + 1; j < order; j++) subtractMultiple(a, j, entry(a, k, j), a, k, k + 1, order);
    for (let j = 0; j < x.re.cols; j++) subtractMultiple(x, j, entry(x, k, j), a, k, k + 1, order);
  }
  for (let j = 0; j < x.re.cols; j++) {
    for (let k = order - 1; k >= 0; k--) {
      const unknown = div(entry(x, k, j), entry(a, k, k));
      if (!Number.isFinite(abs(unknown))) return undefined;
      setEntry(x, k, j, unknown);
      subtractMultiple(x, j, unknown, a, k, 0, k);
    }
  }
  return x;
}

function swapRows(a: Parts, first: number, second: number): void {
  for (let j = 0; j < a.re.cols; j++) {
    const held = entry(a, first, j);
    setEntry(a, first, j, entry(a, second, j));
    setEntry(a, second, j, held);
  }
}
