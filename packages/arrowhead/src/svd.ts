// With u the tip's column of B, and a 0 on the diagonal at the tip, BBᵀ = diag(d²) + uuᵀ. Its eigenvectors are the left
// singular vectors, and Bᵀ takes them to the right ones. No square is ever rounded.
import { refuseSurplus } from "@x/core/internal";
import { CauchyVectors, SecularSolver, wide } from "@x/secular/internal";
import { readArrowhead, readOptions } from "./input.js";
import { decompose, type VectorSource } from "./spectrum/decompose.js";
import { deflatedVector, rowsOnPole } from "./spectrum/deflated.js";
import type { Arrowhead, ChosenVectors, EigenOptions, Svd, VectorChoice } from "./types.js";

/**
 * The singular value decomposition of the triangular arrowhead B = [diag(diagonal) shaft; 0 tip], which has the tip's
 * column but not its row. The values descend, and `range` counts in that order. An origin is the absolute value of a
 * diagonal entry, or 0.
 *
 * Accuracy, cost and limits are those of `eigArrowhead`, for the left and the right vectors alike.
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015), section 6.2.
 *
 * @example
 * svdArrowhead({ diagonal: [3], shaft: [4], tip: 0 }).values; // [5, 0]
 */
export function svdArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead,
  options: EigenOptions<Choice> = {},
): Svd<ChosenVectors<Choice>> {
  refuseSurplus("svdArrowhead", arguments, 2);
  const caller = "svdArrowhead";
  const { diagonal, shaft: u, tip, tipIndex } = readArrowhead(caller, matrix);
  const request = readOptions(caller, options, u.length);
  u[tipIndex] = tip;
  const solver = new SecularSolver(caller, {
    constant: -1,
    slope: 0,
    poles: diagonal.map(Math.abs),
    squared: true,
    factors: [[u, u]],
  });
  const { parts, ...values } = decompose(
    { solver, descending: true, sources: () => singularVectors(solver, diagonal, u, tipIndex) },
    request,
  );
  const [left, right] = parts as ChosenVectors<Choice>[];
  return { ...values, left, right };
}

function singularVectors(
  solver: SecularSolver,
  diagonal: Float64Array,
  u: Float64Array,
  tipIndex: number,
): VectorSource[] {
  const { equation } = solver;
  const { poles } = equation.source;
  const left = new CauchyVectors(solver, { poles, numerators: u });
  const right = new CauchyVectors(solver, { poles, numerators: u, multipliers: diagonal, unitRow: tipIndex });

  const deflatedLeft = (j: number): Float64Array => {
    const vector = deflatedVector(equation, j, 1, (m) => [wide.product(u[m], u[j])]);
    return diagonal[j] < 0 ? vector.map((entry) => 0 - entry) : vector;
  };
  const deflatedRight = (j: number): Float64Array => {
    if (diagonal[j] !== 0) return deflatedLeft(j).map((entry, m) => (diagonal[m] < 0 ? 0 - entry : entry));
    // Each 0 on the diagonal is a zero column of B. The tip's row takes the one column that is left over, if one is.
    const zeroColumn = j === tipIndex ? rowsOnPole(equation, j).at(0) : j;
    if (zeroColumn === undefined) return right.at({ origin: 0, offset: wide.from(0) });
    return poles.map((_, m) => Number(m === zeroColumn));
  };
  return [
    { partCount: 1, ofRoot: (root) => left.at(root), ofRow: deflatedLeft },
    { partCount: 1, ofRoot: (root) => right.at(root), ofRow: deflatedRight },
  ];
}
