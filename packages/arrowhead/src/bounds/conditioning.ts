import { invalidArgument, refuseSurplus } from "@x/core/internal";
import { type Wide, wide } from "@x/secular/internal";
import { arrowheadSolver, readArrowhead, requireIndex } from "../input.js";
import { distanceFromPole } from "../spectrum/order.js";
import type { Arrowhead } from "../types.js";

/** The figures for the shift to dᵢ, the diagonal entry nearest an eigenvalue λ. One past the largest double is ∞. */
export interface Conditioning {
  /** dᵢ. */
  pole: number;
  /** K_ν = ‖(A - dᵢI)⁻¹‖·|λ - dᵢ| ≥ 1. It is large if another eigenvalue is much nearer to dᵢ. */
  kNu: number;
  /** K_b ≥ 1: by how much the sum for the tip of that inverse cancels. */
  kB: number;
  /** Σ|zⱼ|/|zᵢ| over j ≠ i. */
  shaftRatio: number;
  /** The bounds (27) and (26), in units of 2⁻⁵², on the errors of λ - dᵢ and λ in plain doubles. They assume K_ν = 1. */
  offsetBound: number;
  valueBound: number;
}

/** O'Leary and Stewart's constant, in the bound (22) for bisection. */
const SAFETY = 1.06;

/**
 * How hard the eigenvalue `index` is for shift-and-invert in plain doubles: easy if `kNu` is moderate, and either `kB`
 * is small or `shaftRatio` is of order n. `eigArrowhead` keeps its accuracy whatever these are.
 * The matrix must be irreducible: of order 2 or more, with distinct diagonal entries and no 0 in its shaft.
 *
 * Accuracy: a few roundings.
 * Cost: O(n), after one sort, for an order up to 2²².
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015), equations (13), (18) and (25) to (27).
 *
 * @example
 * conditioning({ diagonal: [0], shaft: [2], tip: 3 }, 1).kNu; // 4
 */
export function conditioning(matrix: Arrowhead, index: number): Conditioning {
  refuseSurplus("conditioning", arguments, 2);
  const caller = "conditioning";
  const { shaft, ...diagonalPart } = readArrowhead(caller, matrix);
  const n = shaft.length;
  requireIndex(caller, "index", index, n);
  const solver = arrowheadSolver(caller, diagonalPart, [shaft, shaft]);
  const { poles, weights, members } = solver.equation;
  if (n < 2 || poles.length < n - 1) {
    throw invalidArgument(
      caller,
      "the figures are defined for an irreducible matrix. Drop the rows with a 0 in the shaft, and merge equal diagonal entries.",
    );
  }
  const { abs, add, div, from, toNumber } = wide;
  const ratio = (a: Wide, b: Wide): number => (b.hi === 0 ? Infinity : toNumber(div(a, abs(b))));
  const separation = (k: number, i: number): Wide => abs(distanceFromPole(solver, solver.root(k), poles[i]));
  const isUpperNearer =
    index === 0 || (index < n - 1 && ratio(separation(index, index), separation(index, index - 1)) < 1);
  const i = isUpperNearer ? index : index - 1;

  let magnitude = abs(wide.distance(diagonalPart.tip, poles[i], false));
  let shaftRatio = 0;
  poles.forEach((pole, j) => {
    if (j === i) return;
    magnitude = add(magnitude, abs(div(weights.get(j), wide.distance(pole, poles[i], false))));
    shaftRatio += ratio(abs(from(shaft[members[j]])), from(shaft[members[i]]));
  });
  const kB = magnitude.hi === 0 ? 1 : ratio(magnitude, solver.valueAt(poles[i]).value);
  const kNu = Math.max(ratio(separation(index, i), separation(isUpperNearer ? index + 1 : index - 1, i)), 1);
  const inversion = Math.min((n + 3) * Math.sqrt(n) * kB, 3 * Math.sqrt(n) + (n + 3) * (1 + 2 * shaftRatio));
  const error = inversion + SAFETY * n * (Math.sqrt(n) + 1);
  return { pole: poles[i], kNu, kB, shaftRatio, offsetBound: error + 1, valueBound: 3 * error + 4 };
}
