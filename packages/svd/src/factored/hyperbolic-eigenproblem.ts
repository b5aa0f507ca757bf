// The hyperbolic eigenproblem GᵀGx = λJx. Its eigenvectors are the columns of V in the hyperbolic SVD, and its
// eigenvalues are Jᵢᵢσᵢ².
// Source: Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003), section 2.
import type { Matrix, MatrixLike } from "@x/core";
import { copyOf, refuseSurplus, requireOptions, transposed } from "@x/core/internal";
import { readLimitedMatrix, readSigns, refusal } from "../checks.js";
import { spectralNorm } from "../dense/condition.js";
import { orthogonalizePair, RUN_OPTIONS, requireIndependentColumns } from "../jacobi/hyperbolic-svd.js";
import { bunchParlett } from "../symmetric/bunch-parlett.js";
import { inertiaOf, roundedFactor } from "../symmetric/factor-symmetric.js";
import { readSymmetric } from "../symmetric/schur-complement.js";
import {
  EIGENVECTORS,
  type EigenOptions,
  type EigenvectorChoice,
  type EigenWith,
  nothingInherited,
  spectrum,
} from "../symmetric/spectrum.js";

/**
 * Solves Ax = λJx for a positive definite A and J = diag(signs). Each vector has xᵀJx = ±1, the sign of its value.
 *
 * Accuracy: a relative error of about 2 eps/√λ_min(Â), where Â is A scaled to a unit diagonal.
 * Cost: O(n³), for n up to 8192.
 *
 * @example
 * eigHyperbolic([[5, 3], [3, 5]], [1, -1]).values; // [-4, 4]
 */
export function eigHyperbolic<Wanted extends EigenvectorChoice = "all">(
  A: MatrixLike,
  signs: ArrayLike<number>,
  options: EigenOptions<Wanted> = {},
): EigenWith<Wanted> {
  refuseSurplus("eigHyperbolic", arguments, 3);
  const caller = "eigHyperbolic";
  requireOptions(caller, options, { vectors: EIGENVECTORS, ...RUN_OPTIONS });
  const matrix = readSymmetric(caller, "A", A, "double-double");
  const diagonal = readSigns(caller, signs, matrix.size);
  const factorization = bunchParlett(caller, matrix);
  const { negative, zero } = inertiaOf(factorization.signs, matrix.size);
  if (negative + zero > 0) {
    const found = `of its eigenvalues ${negative} are negative and ${zero} are 0`;
    throw refusal(caller, "indefinite", `A must be positive definite, but ${found}.`);
  }
  return solve(caller, copyOf(transposed(roundedFactor(factorization))), diagonal, options) as EigenWith<Wanted>;
}

/**
 * Solves GᵀGx = λJx for a matrix G with independent columns, without forming the product.
 *
 * Accuracy: a relative error of about 2 eps/σ_min(B), where B is G with columns of length 1.
 * Cost: O(mn²), for at most 2²⁶ entries.
 *
 * @example
 * eigHyperbolicFactored([[5, 3], [3, 5]], [1, -1]).values; // [-16, 16]
 */
export function eigHyperbolicFactored<Wanted extends EigenvectorChoice = "all">(
  G: MatrixLike,
  signs: ArrayLike<number>,
  options: EigenOptions<Wanted> = {},
): EigenWith<Wanted> {
  refuseSurplus("eigHyperbolicFactored", arguments, 3);
  const caller = "eigHyperbolicFactored";
  requireOptions(caller, options, { vectors: EIGENVECTORS, ...RUN_OPTIONS });
  const matrix = readLimitedMatrix(caller, "G", G);
  return solve(caller, matrix, readSigns(caller, signs, matrix.cols), options) as EigenWith<Wanted>;
}

function solve(
  caller: string,
  matrix: Matrix,
  signs: Float64Array,
  options: EigenOptions,
): EigenWith<EigenvectorChoice> {
  const condition = requireIndependentColumns(caller, matrix);
  const rotated = orthogonalizePair(caller, matrix, signs, { ...options, withRight: options.vectors !== "none" });
  const vectors = { ...rotated.right, rows: matrix.cols };
  const inherited = nothingInherited(matrix.cols, condition);
  const result = spectrum(caller, { ...rotated, left: vectors }, Number.EPSILON * condition, inherited, options);
  // The estimate (58): these vectors are not orthogonal, and are more sensitive by their condition number.
  const rightCondition = spectralNorm(rotated.right) ** 2;
  result.errors.vectors?.set(result.errors.vectors.map((error) => Math.min(1, error * rightCondition)));
  return result;
}
