import { NumericError } from "@x/core";
import { invalidArgument, refuseSurplus, requireFields, requireFinite } from "@x/core/internal";
import { type RootsLike, readRoots } from "./line/boundary.js";
import { recoverEquation } from "./line/inverse.js";
import * as wide from "./line/wide.js";
import { readPoles } from "./solve.js";

export interface InverseSecularProblem {
  /** n distinct numbers, in any order. */
  poles: ArrayLike<number>;
  /** n - 1, n or n + 1 numbers that interlace the poles strictly, or a result of `solveSecular`. */
  roots: RootsLike;
  /** As in `solveSecular`. */
  squared?: boolean;
  /** Roots fix an equation up to a factor. This is its slope for n + 1 roots, |constant| for n, Σw for n - 1. By default 1. */
  scale?: number;
}

/**
 * The secular equation with given poles and roots, ready for `solveSecular`. The weights are in the order of the poles.
 *
 * Accuracy: the relative error of a weight is at most about 4n·2⁻⁵², and typically √n·2⁻⁵².
 * Cost: O(n²) time, O(n) memory, for up to 2²² poles.
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), Lemmas 3.2 and 5.2.
 *
 * @example
 * secularFromRoots({ poles: [0], roots: [-1, 4] }); // { weights: [4], constant: 3, slope: 1 }
 */
export function secularFromRoots(problem: InverseSecularProblem): {
  poles: Float64Array;
  weights: Float64Array;
  constant: number;
  slope: number;
  squared: boolean;
} {
  refuseSurplus("secularFromRoots", arguments, 1);
  const caller = "secularFromRoots";
  requireFields(caller, "the problem", problem, ["poles", "roots", "squared", "scale"]);
  const { squared = false, scale = 1 } = problem;
  const poles = readPoles(caller, problem.poles, squared);
  const roots = readRoots(caller, "roots", problem.roots);
  requireFinite(caller, "scale", scale);
  if (scale <= 0) throw invalidArgument(caller, `scale must be positive, got ${scale}.`);
  const found = recoverEquation(caller, poles, roots, squared);
  const scaled = (x: wide.Wide): number => wide.toNumber(wide.mul(x, wide.from(scale)));
  const weights = Float64Array.from(found.weights, scaled);
  const constant = scaled(found.constant);
  if (!Number.isFinite(constant) || weights.some((weight) => weight === 0 || weight === Infinity)) {
    throw new NumericError(
      "overflow",
      `${caller}: a coefficient is outside the range of doubles. Change scale, or scale the poles and roots.`,
    );
  }
  return { poles, weights, constant, slope: found.slope * scale, squared };
}
