import { invalidArgument, refuseSurplus, requireFinite } from "@x/core/internal";
import { normalized, type SecularSolver, type Wide, wide } from "@x/secular/internal";
import { arrowheadSolver, readArrowhead, requireIndex } from "../input.js";
import { distanceFromPole, type Eigenvalue, eigenvaluesIn } from "../spectrum/order.js";
import type { Arrowhead } from "../types.js";

/** Covers the errors of an offset, and the roundings of the bound and of the vector. */
const SLACK = 4 * Number.EPSILON;

/**
 * The eigenvector that an approximation x to the eigenvalue `index` gives, y = [zⱼ/(x - dⱼ); 1] scaled to length 1,
 * with a bound on the sine of its angle to the true one: |f(x)|/(gap·‖y‖), where the gap is the distance from x to the
 * other eigenvalues. The bound is 1 if x is not between the neighbours of that eigenvalue.
 *
 * Accuracy: the bound allows for all rounding.
 * Cost: O(n), after one sort, for an order up to 2²².
 * Source: O'Leary and Stewart, "Computing the eigenvalues and eigenvectors of symmetric arrowhead matrices" (1990),
 * section 4.
 *
 * @example
 * approximateEigenvector({ diagonal: [0], shaft: [2], tip: 3 }, 1, 4.001).sineBound; // 2.2e-4
 */
export function approximateEigenvector(
  matrix: Arrowhead,
  index: number,
  x: number,
): { vector: Float64Array; sineBound: number } {
  refuseSurplus("approximateEigenvector", arguments, 3);
  const caller = "approximateEigenvector";
  const { shaft, ...diagonalPart } = readArrowhead(caller, matrix);
  const { diagonal, tipIndex } = diagonalPart;
  requireIndex(caller, "index", index, shaft.length);
  requireFinite(caller, "x", x);
  const solver = arrowheadSolver(caller, diagonalPart, [shaft, shaft]);
  if (solver.equation.poles.includes(x)) {
    throw invalidArgument(
      caller,
      `x is ${x}, a diagonal entry, where the formula divides by 0. eigArrowhead gives the vectors of eigenvalues that round to one.`,
    );
  }
  const entries = Array.from(shaft, (z, j) =>
    z === 0 ? wide.from(Number(j === tipIndex)) : wide.div(wide.from(z), wide.distance(x, diagonal[j], false)),
  );
  const norm = wide.sqrt(entries.reduce((sum, entry) => wide.add(sum, wide.mul(entry, entry)), wide.from(0)));
  const residual = wide.div(wide.abs(solver.valueAt(x).value), norm);

  let sine = 0;
  for (const side of [-1, 1].filter((side) => index + side >= 0 && index + side < shaft.length)) {
    const [neighbour] = eigenvaluesIn(solver, [index + side, index + side + 1], tipIndex);
    const gap = leastGap(solver, neighbour, x, side);
    sine = Math.max(sine, gap.hi > 0 ? wide.toNumber(wide.div(residual, gap)) : 1);
  }
  return { vector: normalized(entries), sineBound: Math.min(sine * (1 + SLACK) + SLACK, 1) };
}

/** A lower bound on how far the eigenvalue is from x, towards `side`. */
function leastGap(solver: SecularSolver, eigenvalue: Eigenvalue, x: number, side: number): Wide {
  const towardsSide = (distance: Wide): Wide => (side < 0 ? wide.neg(distance) : distance);
  if (typeof eigenvalue === "number")
    return towardsSide(wide.distance(solver.equation.source.poles[eigenvalue], x, false));
  return wide.sub(
    towardsSide(distanceFromPole(solver, eigenvalue, x)),
    wide.mul(wide.abs(eigenvalue.offset), wide.from(SLACK)),
  );
}
