import type { Matrix, MatrixLike, ProgressListener } from "@x/core";
import { copyOf, refuseSurplus, requireOptions, transposed } from "@x/core/internal";
import { readLimitedMatrix, requireSize } from "../checks.js";
import { completeBasis, multiplyByQ, pivotedQr } from "../dense/pivoted-qr.js";
import { columnsOf, largestMagnitude } from "../dense/vectors.js";
import {
  mirrored,
  mirroredVectors,
  type PartialSvd,
  type Svd,
  type SvdOptions,
  VECTORS,
  type VectorChoice,
  type With,
  wants,
} from "../types.js";
import { orthogonalize, singularValues } from "./sweeps.js";

/**
 * The singular value decomposition A = left·diag(values)·rightᵀ of a matrix of any shape and rank.
 *
 * Accuracy: every singular value is within a few eps·σ₁. If A is a well-conditioned matrix with its rows or its columns
 * scaled, every one is within a few eps of itself, however small. The scales of the longer side may span a factor of
 * 1e290, and those of the shorter side any.
 * Cost: O(mn·min(m, n)), for at most 2²⁶ entries.
 * Source: the one-sided Jacobi method on the triangle of a pivoted QR factorisation, as in Drmač and Veselić, "New fast
 * and accurate Jacobi SVD algorithm I" (2008).
 *
 * @example
 * svd([[3, 0], [4, 5]]).values; // [√45, √5]
 * svd([[3, 0], [4, 5]], { vectors: "right" }); // values and right alone
 */
export function svd<Wanted extends VectorChoice = "all">(
  A: MatrixLike,
  options: SvdOptions<Wanted> & { onProgress?: ProgressListener } = {},
): With<Svd, Wanted> {
  refuseSurplus("svd", arguments, 2);
  const matrix = readLimitedMatrix("svd", "A", A);
  requireOptions("svd", options, { vectors: VECTORS, full: "boolean", onProgress: "function" });
  const { vectors = "all", full = false, onProgress } = options;
  if (full) requireFullSizes("svd", matrix, vectors);
  const result = isBetterTransposed(matrix)
    ? mirrored(tallSvd(copyOf(transposed(matrix)), mirroredVectors(vectors), full, onProgress))
    : tallSvd(matrix, vectors, full, onProgress);
  onProgress?.(1);
  return result as With<Svd, Wanted>;
}

export function requireFullSizes(caller: string, { rows, cols }: Omit<Matrix, "data">, vectors: VectorChoice): void {
  if (wants(vectors, "left")) requireSize(caller, "the full left factor", rows, rows, "Ask for thin factors.");
  if (wants(vectors, "right")) requireSize(caller, "the full right factor", cols, cols, "Ask for thin factors.");
}

/** Each column has an exponent of its own, and the rows have none. So a square matrix is turned to suit its grading. */
function isBetterTransposed(matrix: Matrix): boolean {
  if (matrix.rows !== matrix.cols) return matrix.rows < matrix.cols;
  const smallestScale = (a: Matrix): number =>
    columnsOf(a).reduce((smallest, entries) => Math.min(smallest, largestMagnitude(entries) || Infinity), Infinity);
  return smallestScale(copyOf(transposed(matrix))) < Number.EPSILON * smallestScale(matrix);
}

/** With A = QR and RᵀV = UΣ, the left vectors of A are QV, and its right vectors are U. */
function tallSvd(a: Matrix, vectors: VectorChoice, full: boolean, onProgress?: ProgressListener): PartialSvd {
  const factors = pivotedQr(a);
  const signs = new Float64Array(factors.weights.length).fill(1);
  const withLeft = wants(vectors, "left");
  const rotated = orthogonalize("svd", { ...factors.transposedR, signs }, { withRight: withLeft, onProgress });
  const values = new Float64Array(a.cols);
  values.set(singularValues("svd", rotated));
  return {
    ...(withLeft && { left: multiplyByQ(factors, rotated.right, full ? a.rows : a.cols) }),
    values,
    ...(wants(vectors, "right") && { right: completeBasis(rotated.left, a.cols) }),
  };
}
