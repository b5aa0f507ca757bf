// The QR factorisation by Householder reflections, of a matrix of any shape and rank.
import { abs } from "../complex.js";
import type { Complex, ComplexMatrix, Matrix } from "../types.js";
import {
  copyParts,
  divideColumn,
  entry,
  innerProduct,
  type Parts,
  rowOfLargest,
  setEntry,
  subtractMultiple,
} from "./columns.js";
import { identity, zeros } from "./matrix.js";

/** For an m × n matrix, Q has min(m, n) columns if it is thin, and m if it is full. */
type Shape = "thin" | "full";

/** A = QR, where Q has orthonormal columns and R is upper triangular, with a diagonal of either sign. */
export function qr(a: Matrix, shape: Shape = "thin"): { q: Matrix; r: Matrix } {
  const { q, r } = factorize(copyParts({ re: a }), shape);
  return { q: q.re, r: r.re };
}

/** A = QR, where Q has orthonormal columns and R is upper triangular, with a complex diagonal. */
export function qrComplex(a: ComplexMatrix, shape: Shape = "thin"): { q: ComplexMatrix; r: ComplexMatrix } {
  return factorize(copyParts(a), shape) as { q: ComplexMatrix; r: ComplexMatrix };
}

function factorize(a: Parts, shape: Shape): { q: Parts; r: Parts } {
  const { rows, cols } = a.re;
  const steps = Math.min(rows, cols);
  const width = shape === "full" ? rows : steps;
  const q = { re: identity(rows, width), im: a.im && zeros(rows, width) };
  const r = { re: zeros(width, cols), im: a.im && zeros(width, cols) };
  for (let k = 0; k < steps; k++) {
    setEntry(r, k, k, makeReflector(a, k));
    reflect(a, k, a, k + 1);
    for (let j = k + 1; j < cols; j++) setEntry(r, k, j, entry(a, k, j));
  }
  for (let k = steps - 1; k >= 0; k--) reflect(a, k, q, k);
  return { q, r };
}

/** Overwrites column k, from the diagonal down, with the normal of its reflection, and gives the entry that is left. */
function makeReflector(a: Parts, k: number): Complex {
  const largest = abs(entry(a, rowOfLargest(a, k, k), k));
  if (largest === 0) return { re: 0, im: 0 };
  divideColumn(a, k, k, { re: largest, im: 0 });
  const norm = Math.sqrt(innerProduct(a, k, a, k, k).re);
  const head = entry(a, k, k);
  const size = abs(head);
  // Beside a norm of 1 or more, so small a head has no phase that matters, and a subnormal one none that is accurate.
  const [cos, sin] = size < Number.EPSILON ** 2 ? [1, 0] : [head.re / size, head.im / size];
  setEntry(a, k, k, { re: head.re + cos * norm, im: head.im + sin * norm });
  return { re: -cos * norm * largest, im: -sin * norm * largest };
}

/** Applies the k-th reflection to the columns of `target` from `first` on. */
function reflect(normals: Parts, k: number, target: Parts, first: number): void {
  const halfSquare = innerProduct(normals, k, normals, k, k).re / 2;
  if (halfSquare === 0) return;
  for (let j = first; j < target.re.cols; j++) {
    const { re, im } = innerProduct(normals, k, target, j, k);
    subtractMultiple(target, j, { re: re / halfSquare, im: im / halfSquare }, normals, k, k, target.re.rows);
  }
}
