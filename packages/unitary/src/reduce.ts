// From a dense unitary matrix to its Schur parameters.
import type { Complex, ComplexArray, ComplexMatrix, ComplexMatrixLike, ProgressListener } from "@x/core";
import { add, conj, mul } from "@x/core/complex";
import {
  column,
  complexProduct,
  invalidArgument,
  readComplexMatrix,
  refuseSurplus,
  requireOptions,
  throttleProgress,
} from "@x/core/internal";
import {
  addMultiple,
  at,
  complexArray,
  complexIdentity,
  entry,
  modulus,
  phase,
  scaleColumn,
  setAt,
  setEntry,
} from "./complex.js";
import { DENSE_ORDERS, UNITARY_TOLERANCE } from "./limits.js";
import { type Factors, normalize, unitDefect } from "./parameters.js";

/** U = QHQᴴ, where Qe₁ = e₁ and H is the Hessenberg matrix of these parameters. */
export interface Reduction {
  gamma: ComplexArray;
  sigma: Float64Array;
  /** Q, if it was asked for. */
  basis?: ComplexMatrix;
}

/**
 * The Schur parameters of a dense unitary matrix U: those of the Hessenberg matrix H = QᴴUQ with Qe₁ = e₁ and a
 * subdiagonal that is not negative. If U is such a matrix already, they are its own. A real U has a real γ and Q.
 *
 * Accuracy: backward stable. No entry of UᴴU - I may exceed 1e-12.
 * Cost: O(n³), for n up to 8192.
 * Source: Gragg and Reichel, "A divide and conquer method for unitary and orthogonal eigenproblems" (1989), section 1.
 *
 * @example
 * reduceUnitary([[0.6, -0.8], [0.8, 0.6]]); // { gamma: { re: [-0.6, 1] }, sigma: [0.8] }
 */
export function reduceUnitary(
  matrix: ComplexMatrixLike,
  options: { basis?: boolean; onProgress?: ProgressListener } = {},
): Reduction {
  refuseSurplus("reduceUnitary", arguments, 2);
  const caller = "reduceUnitary";
  requireOptions(caller, options, { basis: "boolean", onProgress: "function" });
  const unitary = readUnitary(caller, "the matrix", matrix);
  const basis = options.basis ? complexIdentity(unitary.re.rows) : undefined;
  const { gamma, sigma } = reduce(unitary, basis, throttleProgress(options.onProgress));
  return { gamma, sigma: sigma.slice(0, -1), ...(basis && { basis }) };
}

export function readSquare(caller: string, name: string, value: unknown, orders = DENSE_ORDERS): ComplexMatrix {
  const matrix = readComplexMatrix(caller, name, value, orders);
  const { rows, cols } = matrix.re;
  if (rows !== cols) throw invalidArgument(caller, `${name} must be square, but is ${rows} × ${cols}.`);
  return matrix;
}

export function readUnitary(caller: string, name: string, value: unknown, orders = DENSE_ORDERS): ComplexMatrix {
  const matrix = readSquare(caller, name, value, orders);
  const gram = complexProduct(matrix, matrix, "left");
  for (let j = 0; j < gram.re.cols; j++) {
    for (let i = 0; i <= j; i++) {
      const defect = modulus(add(entry(gram, i, j), { re: i === j ? -1 : 0, im: 0 }));
      if (defect <= UNITARY_TOLERANCE) continue;
      const found = `entry (${i}, ${j}) of UᴴU - I has modulus ${Number.isNaN(defect) ? Infinity : defect}`;
      const advice = "Orthonormalise its columns first.";
      throw invalidArgument(caller, `${name} must be unitary to ${UNITARY_TOLERANCE}, but ${found}. ${advice}`);
    }
  }
  return matrix;
}

/**
 * Overwrites the matrix, and multiplies `basis` by Q. Step k brings column k to the form (-γ, σ, 0, …) by a similarity
 * and divides out Gₖ, which leaves a unitary matrix of one order less.
 */
export function reduce(matrix: ComplexMatrix, basis?: ComplexMatrix, onProgress?: ProgressListener): Factors {
  const n = matrix.re.rows;
  const factors = { gamma: complexArray(n), sigma: new Float64Array(n) };
  for (let k = 0; k < n; k++) {
    setAt(factors.gamma, k, mul(entry(matrix, k, k), -1));
    if (k < n - 1) factors.sigma[k] = clearColumn(matrix, k, basis);
    normalize(factors, k, unitDefect(at(factors.gamma, k), factors.sigma[k]));
    // Of the two rows that the adjoint of Gₖ changes, only the second is still needed.
    for (let j = k + 1; j < n; j++) {
      const fromAbove = mul(entry(matrix, k, j), factors.sigma[k]);
      setEntry(matrix, k + 1, j, add(fromAbove, mul(at(factors.gamma, k), entry(matrix, k + 1, j))));
    }
    onProgress?.(1 - (1 - (k + 1) / n) ** 3);
  }
  return factors;
}

/** Applies the similarity that leaves one positive entry below the diagonal in column k, and gives that entry. */
function clearColumn(matrix: ComplexMatrix, k: number, basis?: ComplexMatrix): number {
  const n = matrix.re.rows;
  const head = entry(matrix, k + 1, k);
  let restLength = 0;
  for (let i = k + 2; i < n; i++) restLength = Math.hypot(restLength, modulus(entry(matrix, i, k)));
  // What is this far below rounding needs no reflection, and could not have an accurate one.
  const isClear = restLength < Number.EPSILON ** 4;
  const length = isClear ? modulus(head) : Math.hypot(modulus(head), restLength);
  if (!isClear) {
    const normal = complexArray(n);
    const scale = 1 / Math.sqrt(length * (length + modulus(head)));
    for (let i = k + 2; i < n; i++) setAt(normal, i, mul(entry(matrix, i, k), scale));
    setAt(normal, k + 1, mul(phase(head), (length + modulus(head)) * scale));
    reflectFromLeft(matrix, normal, k + 1);
    reflectFromRight(matrix, normal, k + 1, k);
    if (basis) reflectFromRight(basis, normal, k + 1, 1);
  }
  const turn: Complex = mul(phase(head), isClear ? 1 : -1);
  for (let j = k + 1; j < n; j++) setEntry(matrix, k + 1, j, mul(conj(turn), entry(matrix, k + 1, j)));
  scaleColumn(matrix, k + 1, turn);
  if (basis) scaleColumn(basis, k + 1, turn);
  return length;
}

/** A ← (I - uuᴴ)A in the rows and columns from `from` on. */
function reflectFromLeft(matrix: ComplexMatrix, { re: uRe, im: uIm }: ComplexArray, from: number): void {
  const { rows: n, data: re } = matrix.re;
  const im = matrix.im.data;
  for (let start = from * n; start < n * n; start += n) {
    let dotRe = 0;
    let dotIm = 0;
    for (let i = from; i < n; i++) {
      dotRe += uRe[i] * re[start + i] + uIm[i] * im[start + i];
      dotIm += uRe[i] * im[start + i] - uIm[i] * re[start + i];
    }
    for (let i = from; i < n; i++) {
      re[start + i] -= uRe[i] * dotRe - uIm[i] * dotIm;
      im[start + i] -= uRe[i] * dotIm + uIm[i] * dotRe;
    }
  }
}

/** A ← A(I - uuᴴ) in the columns from `from` on and the rows from `top` on. */
function reflectFromRight(matrix: ComplexMatrix, normal: ComplexArray, from: number, top: number): void {
  const n = matrix.re.rows;
  const image = complexArray(n);
  const columnOf = (j: number): ComplexArray => ({ re: column(matrix.re, j), im: column(matrix.im, j) });
  for (let j = from; j < n; j++) addMultiple(image, at(normal, j), columnOf(j), top);
  for (let j = from; j < n; j++) addMultiple(columnOf(j), mul(conj(at(normal, j)), -1), image, top);
}
