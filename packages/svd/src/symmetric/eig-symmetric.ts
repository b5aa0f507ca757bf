import type { MatrixLike } from "@x/core";
import { refuseSurplus, requireOptions } from "@x/core/internal";
import { scaleByPowerOfTwo } from "@x/extprec/internal";
import { scaledCondition } from "../dense/condition.js";
import { columnsOf, fromColumns } from "../dense/vectors.js";
import { RUN_OPTIONS } from "../jacobi/hyperbolic-svd.js";
import { orthogonalize } from "../jacobi/sweeps.js";
import { bunchParlett } from "./bunch-parlett.js";
import { type FactorOptions, PRECISIONS } from "./factor-symmetric.js";
import { factorizationErrors, rowLengthsOf } from "./factorization-errors.js";
import { ROUNDING, readSymmetric, type SchurComplement } from "./schur-complement.js";
import { EIGENVECTORS, type EigenOptions, type EigenvectorChoice, type EigenWith, spectrum } from "./spectrum.js";

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, definite, indefinite or singular, to high relative accuracy.
 * The tiny eigenvalues of a graded matrix keep their digits and their signs, whatever the order of the rows.
 *
 * Accuracy: every eigenvalue is within 4n·eps of itself, and usually within a few eps, while `condition` is below 1e15.
 * That is about 1/λ_min of √(H²) scaled to a unit diagonal, on which grading usually has little effect. A 0 among the values
 * means that a change of 1e-29 in that scaled matrix makes H singular. With `precision: "double"` the error is about
 * eps·`condition`. `errors` holds an estimate for each value and each vector.
 * Cost: O(n³), for n up to 8192.
 * Source: Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003), Algorithm 2.
 *
 * @example
 * eigSymmetric([[1e-40, 2e-20], [2e-20, 1]]).values; // [-3e-40, 1]
 */
export function eigSymmetric<Wanted extends EigenvectorChoice = "all">(
  H: MatrixLike,
  options: EigenOptions<Wanted> & FactorOptions = {},
): EigenWith<Wanted> {
  refuseSurplus("eigSymmetric", arguments, 2);
  const caller = "eigSymmetric";
  requireOptions(caller, options, { vectors: EIGENVECTORS, precision: PRECISIONS, ...RUN_OPTIONS });
  const matrix = readSymmetric(caller, "H", H, options.precision ?? "double-double");
  return eigByFactorization(caller, matrix, options) as EigenWith<Wanted>;
}

/** If the matrix was formed as a product, `formedFrom` holds the lengths of the rows of its factor. */
export function eigByFactorization(
  caller: string,
  matrix: SchurComplement,
  options: EigenOptions,
  formedFrom?: Float64Array,
): EigenWith<EigenvectorChoice> {
  const factorization = bunchParlett(caller, matrix);
  const { matrix: columns, factors, order } = factorization;
  const rotated = orthogonalize(caller, factorization, { ...options, withRight: false });

  const scaledColumns = columnsOf(columns).map((entries, j) => entries.map((entry) => entry * factors[j].hi));
  const rowLengths = rowLengthsOf(fromColumns(matrix.size, scaledColumns)).map((length, i) =>
    Math.max(scaleByPowerOfTwo(length, matrix.exponent), formedFrom?.[i] ?? 0),
  );
  // A row so short that its low words underflowed was factorised less precisely.
  const rounding = ROUNDING[matrix.precision];
  const shortest = scaleByPowerOfTwo(Math.sqrt((matrix.size * Number.MIN_VALUE) / rounding), matrix.exponent);
  const backward = { rounding, rowLengths: rowLengths.map((length) => Math.max(length, shortest)), order };
  const error = Number.EPSILON * scaledCondition(columns);
  return spectrum(caller, rotated, error, factorizationErrors(rotated, backward), options);
}
