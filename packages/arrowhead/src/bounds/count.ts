import { refuseSurplus, requireFinite } from "@x/core/internal";
import { arrowheadSolver, readArrowhead } from "../input.js";
import type { Arrowhead } from "../types.js";

/**
 * How many eigenvalues of a real symmetric arrowhead are less than x: the diagonal entries below x, and one more if
 * f(x) = tip - x - Σ zⱼ²/(dⱼ - x) is negative.
 *
 * Accuracy: exact.
 * Cost: O(n), after one sort, for an order up to 2²².
 * Source: O'Leary and Stewart, "Computing the eigenvalues and eigenvectors of symmetric arrowhead matrices" (1990),
 * the proof of Theorem 2.1.
 *
 * @example
 * countEigenvaluesBelow({ diagonal: [0], shaft: [2], tip: 3 }, 4); // 1, since the eigenvalues are -1 and 4
 */
export function countEigenvaluesBelow(matrix: Arrowhead, x: number): number {
  refuseSurplus("countEigenvaluesBelow", arguments, 2);
  const caller = "countEigenvaluesBelow";
  const { shaft, ...diagonalPart } = readArrowhead(caller, matrix);
  requireFinite(caller, "x", x);
  const solver = arrowheadSolver(caller, diagonalPart, [shaft, shaft]);
  // Just below a pole, f tends to -∞.
  const isNegative = solver.equation.poles.includes(x) || solver.valueAt(x).value.hi < 0;
  return (
    diagonalPart.diagonal.filter((entry, j) => entry < x && j !== diagonalPart.tipIndex).length + Number(isNegative)
  );
}
