import {
  invalidArgument,
  readVector,
  refuseSurplus,
  requireFields,
  requireFinite,
  requireParallelArrays,
} from "@x/core/internal";
import { SecularSolver } from "@x/secular/internal";
import { arrowheadSolver, fitShaft, LENGTHS, readArrowhead, readDiagonal, readOptions } from "./input.js";
import { decompose } from "./spectrum/decompose.js";
import { type RealProblem, realVectors } from "./spectrum/real-vectors.js";
import type { Arrowhead, ChosenVectors, Eigen, EigenOptions, RankOne, VectorChoice } from "./types.js";

/**
 * The eigenvalues and eigenvectors of a real symmetric arrowhead matrix, of order up to 2²². Each eigenvalue is a root of
 * tip - λ - Σ zⱼ²/(dⱼ - λ), with the vector [zⱼ/(λ - dⱼ); 1], or a diagonal entry that is repeated or has zⱼ = 0.
 *
 * Accuracy: relative errors of at most 2·2⁻⁵² in every value and offset, and 8·2⁻⁵² in every entry of every vector,
 * unless it underflows. Exact zeros are 0. The doubles given are taken as the exact matrix.
 * Cost: O(n) for each eigenpair, after one sort; O(n) memory besides the vectors, which may have up to 2²⁸ entries.
 * With `{ vectors: "none", method: "multipole" }` all values take O(n log n), and are within 8·2⁻⁵².
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015).
 *
 * @example
 * eigArrowhead({ diagonal: [0], shaft: [2], tip: 3 }).values; // [-1, 4]
 */
export function eigArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead,
  options: EigenOptions<Choice> = {},
): Eigen<ChosenVectors<Choice>> {
  refuseSurplus("eigArrowhead", arguments, 2);
  return realEigen(readRealArrowhead("eigArrowhead", matrix), options);
}

export function readRealArrowhead(caller: string, matrix: Arrowhead): RealProblem {
  const { shaft, ...diagonalPart } = readArrowhead(caller, matrix);
  return {
    solver: arrowheadSolver(caller, diagonalPart, [shaft, shaft]),
    column: shaft,
    row: shaft,
    tipIndex: diagonalPart.tipIndex,
  };
}

/** An arrowhead whose tip's column and row may differ, though not in the sign of any entry. */
export interface SignSymmetricArrowhead extends Omit<Arrowhead, "shaft"> {
  column: ArrayLike<number>;
  row: ArrayLike<number>;
}

/**
 * The eigenvalues and right eigenvectors of an arrowhead matrix in which `column[j]` and `row[j]` have the same sign,
 * or are both 0. It is similar to a symmetric one, so its eigenvalues are real. For left vectors, swap the two.
 *
 * Accuracy, cost and limits are those of {@link eigArrowhead}. The vectors have length 1, but are not orthogonal.
 * Source: Jakovčević Stor, Slapničar and Barlow (2015), Remark 4.
 *
 * @example
 * eigSignSymmetricArrowhead({ diagonal: [0], column: [1], row: [4], tip: 3 }).values; // [-1, 4]
 */
export function eigSignSymmetricArrowhead<Choice extends VectorChoice = "all">(
  matrix: SignSymmetricArrowhead,
  options: EigenOptions<Choice> = {},
): Eigen<ChosenVectors<Choice>> {
  refuseSurplus("eigSignSymmetricArrowhead", arguments, 2);
  const caller = "eigSignSymmetricArrowhead";
  const diagonalPart = readDiagonal(caller, matrix, ["column", "row"]);
  const [column, row] = (["column", "row"] as const).map((name) =>
    fitShaft(caller, name, readVector(caller, name, matrix[name], LENGTHS), diagonalPart),
  );
  for (let j = 0; j < column.length - 1; j++) {
    const [c, r] = [matrix.column[j], matrix.row[j]];
    if (Math.sign(c) === Math.sign(r)) continue;
    const danger = c === 0 || r === 0 ? "the matrix may be defective" : "eigenvalues may be complex";
    throw invalidArgument(
      caller,
      `column[${j}] is ${c} and row[${j}] is ${r}, so ${danger}. They must have the same sign, or both be 0.`,
    );
  }
  const solver = arrowheadSolver(caller, diagonalPart, [column, row]);
  return realEigen({ solver, column, row, tipIndex: diagonalPart.tipIndex }, options);
}

/**
 * The eigenvalues and eigenvectors of D + ρuuᵀ, for any ρ. Each eigenvalue is a root of 1 + ρΣ uⱼ²/(dⱼ - λ), with the
 * vector [uⱼ/(λ - dⱼ)], or a diagonal entry that is repeated or has ρuⱼ = 0. A vector's last nonzero entry is positive.
 *
 * Accuracy, cost and limits are those of {@link eigArrowhead}.
 * Source: Jakovčević Stor, Slapničar and Barlow (2015), section 6.3, which treats ρ > 0.
 *
 * @example
 * eigRankOne({ diagonal: [1, 1], u: [1, 1], rho: -0.5 }).values; // [0, 1]
 */
export function eigRankOne<Choice extends VectorChoice = "all">(
  matrix: RankOne,
  options: EigenOptions<Choice> = {},
): Eigen<ChosenVectors<Choice>> {
  refuseSurplus("eigRankOne", arguments, 2);
  return realEigen(readRankOne("eigRankOne", matrix), options);
}

export function readRankOne(caller: string, matrix: RankOne): RealProblem {
  requireFields(caller, "the matrix", matrix, ["diagonal", "u", "rho"]);
  const lengths = { ...LENGTHS, min: 1 };
  const diagonal = readVector(caller, "diagonal", matrix.diagonal, lengths);
  const u = readVector(caller, "u", matrix.u, lengths);
  requireParallelArrays(caller, { diagonal, u }, lengths);
  const { rho } = matrix;
  requireFinite(caller, "rho", rho);
  if (rho === 0) u.fill(0);
  const solver = new SecularSolver(caller, {
    constant: -1,
    divisor: rho || 1,
    slope: 0,
    poles: diagonal,
    factors: [[u, u]],
  });
  return { solver, column: u, row: u };
}

function realEigen<Vectors>(problem: RealProblem, options: EigenOptions): Eigen<Vectors> {
  const { solver, column, tipIndex } = problem;
  const request = readOptions(solver.caller, options, column.length);
  const { parts, ...values } = decompose({ solver, tipIndex, sources: () => [realVectors(problem)] }, request);
  return { ...values, vectors: parts[0] as Vectors };
}
