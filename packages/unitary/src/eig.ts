import type { ComplexMatrixLike, Matrix, MatrixLike } from "@x/core";
import { column, refuseSurplus, runSteps, type Steps, zeros } from "@x/core/internal";
import { ascendingMembers, toEigen, type UnitaryEigen, withoutPairsAtCut } from "./eigen.js";
import { type EigenOptions, requireEigenOptions, VECTORS, type VectorChoice, type WithVectors } from "./options.js";
import type { SchurParameters } from "./parameters.js";
import { solve } from "./solve.js";
import { isReal } from "./spectrum.js";

/**
 * The eigenvalues of a unitary matrix, the squared first components of its eigenvectors, and on request the vectors.
 * The matrix is a Hessenberg one given by its Schur parameters, or any dense one. If it is real, the result is that of
 * {@link eigOrthogonal}.
 *
 * Accuracy: absolute. By divide and conquer the angles are within 10 eps. Residuals and inner products are within
 * 25 eps up to n = 300, in clusters too, and then grow like √n. By QR all these errors grow up to n·eps. A weight errs by
 * up to about 20 eps over its eigenvalue's distance from the others. So a tiny weight has no relative accuracy and may
 * come back as 0, and within a cluster only the sum of the weights means anything. For a complex matrix, an eigenvalue
 * within rounding of -1 may come first or last.
 * Cost: O(n²) time and O(n) memory, for n up to a million. All the vectors, or a dense matrix, take O(n³) time, for n
 * up to 8192.
 * Source: Gragg and Reichel, "A divide and conquer method for unitary and orthogonal eigenproblems" (1989); Guzzo and
 * Gu, "A stable divide and conquer algorithm for the unitary eigenproblem" (1999); Stewart, "An error analysis of a
 * unitary Hessenberg QR algorithm" (1998).
 *
 * @example
 * eigUnitary({ gamma: [0, 0, 0, -1] }); // { angles: [-π/2, 0, π/2, π], weights: [1/4, 1/4, 1/4, 1/4] }
 */
export function eigUnitary<V extends VectorChoice = "none">(
  matrix: SchurParameters | ComplexMatrixLike,
  options: EigenOptions<V> = {},
): WithVectors<UnitaryEigen, V> {
  refuseSurplus("eigUnitary", arguments, 2);
  return runSteps(unitarySteps("eigUnitary", matrix, options, false)) as WithVectors<UnitaryEigen, V>;
}

/**
 * {@link eigUnitary} for real Schur parameters or a dense orthogonal matrix, in real arithmetic. Divide and conquer then
 * takes about half the time, but the QR iteration, with its double shifts, two or three times as long.
 * Conjugate eigenvalues have exactly opposite angles, equal weights and conjugate vectors. The eigenvalues 1 and -1 have
 * exactly the angles 0 and `Math.PI`, and real vectors. Where no σ is 0, 1 is an eigenvalue just if γₙ = -1, and -1 just
 * if γₙ = (-1)ⁿ⁺¹, but a pair within rounding of either may come back as a double eigenvalue there.
 *
 * Accuracy, cost and limits are those of {@link eigUnitary}.
 * Source: Gragg and Reichel (1989), section 4, made stable with the recomputed z of Guzzo and Gu (1999).
 *
 * @example
 * eigOrthogonal({ gamma: [0.5, 0.5, -1] }).angles; // [-2.245…, 0, 2.245…]
 */
export function eigOrthogonal<V extends VectorChoice = "none">(
  matrix: SchurParameters<ArrayLike<number>> | MatrixLike,
  options: EigenOptions<V> = {},
): WithVectors<UnitaryEigen, V> {
  refuseSurplus("eigOrthogonal", arguments, 2);
  return runSteps(unitarySteps("eigOrthogonal", matrix, options, true)) as WithVectors<UnitaryEigen, V>;
}

export function* unitarySteps(
  caller: string,
  matrix: SchurParameters | ComplexMatrixLike,
  options: EigenOptions,
  real: boolean,
): Steps<UnitaryEigen> {
  requireEigenOptions(caller, options, VECTORS);
  const { vectors = "none" } = options;
  const { spectrum, deflations } = yield* solve(matrix, { ...options, vectors, caller, isReal: real });
  return { ...toEigen(spectrum, vectors !== "none"), ...(deflations && { deflations }) };
}

/** H = QBQᵀ, where B is block diagonal. */
export interface RealSchurForm {
  /**
   * One angle for each block of B, ascending in [0, π]. For 0 the block is 1, for `Math.PI` it is -1, and for any other
   * θ it is [[cos θ, -sin θ], [sin θ, cos θ]].
   */
  angles: Float64Array;
  /** The orthogonal Q. */
  basis: Matrix;
}

/**
 * Takes an orthogonal matrix apart into rotations of orthogonal planes, and lines that it keeps or reverses.
 * Arguments, accuracy, cost and limits are those of {@link eigOrthogonal} with all vectors.
 *
 * @example
 * realSchurForm([[0, 0, 1], [1, 0, 0], [0, 1, 0]]); // { angles: [0, 2π/3] }; the first column of basis is the axis
 */
export function realSchurForm(
  matrix: SchurParameters<ArrayLike<number>> | MatrixLike,
  options: Omit<EigenOptions, "vectors"> = {},
): RealSchurForm {
  refuseSurplus("realSchurForm", arguments, 2);
  const caller = "realSchurForm";
  requireEigenOptions(caller, options);
  const solution = runSteps(solve(matrix, { ...options, caller, isReal: true, vectors: "all" }));
  const spectrum = withoutPairsAtCut(solution.spectrum);
  const { re, im } = spectrum.rows;
  const members = ascendingMembers(spectrum);
  const basis = zeros(re.rows, re.rows);
  let filled = 0;
  const append = (vector: Float64Array, factor: number): void =>
    column(basis, filled++).set(vector.map((x) => factor * x));
  for (const { index } of members) {
    const isLine = isReal(spectrum.points.tangents[index]);
    append(column(re, index), isLine ? 1 : Math.SQRT2);
    if (!isLine) append(column(im, index), -Math.SQRT2);
  }
  return { angles: Float64Array.from(members, ({ angle }) => angle), basis };
}
