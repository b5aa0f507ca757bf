// Eigenproblems of matrices that are given by their factors.
// Source: Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003), section 2.
import type { Matrix, MatrixLike } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions, zeros } from "@x/core/internal";
import { exponentOf } from "@x/extprec/internal";
import { readLimitedMatrix, readSigns, requireSize } from "../checks.js";
import { scaledCondition } from "../dense/condition.js";
import { columnsOf, indices, largestMagnitude, pick, pickColumns, shiftExponents } from "../dense/vectors.js";
import { isDependent, orthogonalizePair, RUN_OPTIONS } from "../jacobi/hyperbolic-svd.js";
import { eigByFactorization } from "../symmetric/eig-symmetric.js";
import { rowLengthsOf } from "../symmetric/factorization-errors.js";
import { exponentFor, SchurComplement } from "../symmetric/schur-complement.js";
import {
  EIGENVECTORS,
  type EigenOptions,
  type EigenvectorChoice,
  type EigenWith,
  nothingInherited,
  spectrum,
} from "../symmetric/spectrum.js";

const COLUMN_COUNTS = { min: 0, limit: 2 ** 20 };

/**
 * The m eigenpairs of G·diag(signs)·Gᵀ for an m × n matrix G, without forming the product. If n < m, m - n of the
 * values are 0. Only if the columns are dependent is the product formed, in double-double.
 *
 * Accuracy: with independent columns, a relative error of about 2 eps/σ_min(B), where B is G with columns of length 1.
 * Otherwise as for `eigSymmetric`.
 * Cost: O(mn²) for the values of independent columns, and O(m²n) with vectors. The limits are 2²⁰ columns
 * and 2²⁶ entries.
 *
 * @example
 * eigFactored([[1, 0], [1, 1e-30]], [1, -1]).values; // [-5e-61, 2]
 */
export function eigFactored<Wanted extends EigenvectorChoice = "all">(
  G: MatrixLike,
  signs: ArrayLike<number>,
  options: EigenOptions<Wanted> = {},
): EigenWith<Wanted> {
  refuseSurplus("eigFactored", arguments, 3);
  const caller = "eigFactored";
  const matrix = readLimitedMatrix(caller, "G", G);
  return eigOfPair(caller, matrix, readSigns(caller, signs, matrix.cols), options) as EigenWith<Wanted>;
}

/**
 * The eigenpairs of G₁G₁ᵀ - G₂G₂ᵀ. It is `eigFactored` for the two matrices side by side, with its accuracy and cost.
 *
 * @example
 * eigDifference([[5], [3]], [[3], [5]]).values; // [-16, 16]
 */
export function eigDifference<Wanted extends EigenvectorChoice = "all">(
  G1: MatrixLike,
  G2: MatrixLike,
  options: EigenOptions<Wanted> = {},
): EigenWith<Wanted> {
  refuseSurplus("eigDifference", arguments, 3);
  const caller = "eigDifference";
  const [added, taken] = [readLimitedMatrix(caller, "G1", G1), readLimitedMatrix(caller, "G2", G2)];
  if (added.rows !== taken.rows) {
    throw invalidArgument(caller, `G1 and G2 must have as many rows, but have ${added.rows} and ${taken.rows}.`);
  }
  requireSize(caller, "G1 and G2", added.rows, added.cols + taken.cols);
  const matrix = zeros(added.rows, added.cols + taken.cols);
  matrix.data.set(added.data);
  matrix.data.set(taken.data, added.data.length);
  const signs = new Float64Array(matrix.cols).fill(1).fill(-1, added.cols);
  return eigOfPair(caller, matrix, signs, options) as EigenWith<Wanted>;
}

function eigOfPair(
  caller: string,
  given: Matrix,
  allSigns: Float64Array,
  options: EigenOptions,
): EigenWith<EigenvectorChoice> {
  requireOptions(caller, options, { vectors: EIGENVECTORS, ...RUN_OPTIONS });
  requireCount(caller, "the number of columns", given.cols, COLUMN_COUNTS);
  const m = given.rows;
  if (options.vectors !== "none") requireSize(caller, "the eigenvectors", m, m, 'Ask for vectors: "none".');
  const sizes = columnsOf(given).map(largestMagnitude);
  const nonzero = indices(given.cols).filter((j) => sizes[j] > 0);
  const [matrix, signs] = [pickColumns(given, nonzero), pick(allSigns, nonzero)];
  const condition = scaledCondition(matrix);
  if (isDependent(condition, matrix.cols)) {
    requireSize(caller, "the product of these dependent columns", m, m, "Leave out the dependent ones.");
    return eigByFactorization(caller, formProduct(matrix, signs), options, rowLengthsOf(matrix));
  }
  const rotated = orthogonalizePair(caller, matrix, signs, { ...options, withRight: false });
  return spectrum(caller, rotated, Number.EPSILON * condition, nothingInherited(matrix.cols, condition), options);
}

function formProduct(matrix: Matrix, signs: Float64Array): SchurComplement {
  const largestSum = 2 * (exponentOf(largestMagnitude(matrix.data)) + 1) + Math.log2(matrix.cols);
  const product = new SchurComplement(matrix.rows, exponentFor(largestSum, matrix.rows), "double-double");
  const los = new Float64Array(matrix.rows);
  for (const [j, entries] of columnsOf(matrix).entries()) {
    const his = entries.slice();
    shiftExponents(his, -product.exponent);
    product.subtractOuterProduct(0, -signs[j], { his, los });
  }
  return product;
}
