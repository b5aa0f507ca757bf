import { invalidArgument, refuseSurplus, requireParallelArrays, show } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { DATA_LENGTHS } from "../../measure/limits.js";
import { exactCopy, signAt } from "../../measure/parameters.js";
import { schurOfAtoms } from "../discretize/atoms.js";
import { rationalSchurOfAtoms } from "../discretize/stieltjes.js";
import type { WeightedNode } from "../kernel/index.js";
import type { CircleMeasure } from "../measure/measure.js";

/**
 * The measure with the given masses at the points e^(iθ). The angles may come in any order; the masses of a repeated
 * angle add up, and a point of mass 0 is dropped. With N points it has rules of up to N nodes.
 *
 * Accuracy: the parameters are within 4 eps, however graded the masses. Cost: O(mN) for m parameters.
 *
 * @example
 * szego(discrete([0, 1, 2, 3], [4, 3, 2, 1]), 2); // two nodes with the same mass and mean
 */
export function discrete(angles: ArrayLike<ExactLike>, masses: ArrayLike<ExactLike>): CircleMeasure {
  refuseSurplus("discrete", arguments, 2);
  const caller = "discrete";
  requireParallelArrays(caller, { angles, masses }, DATA_LENGTHS);
  const weights = exactCopy(caller, "masses", masses);
  const given = exactCopy(caller, "angles", angles).flatMap((angle, k) => {
    const sign = signAt(caller, "masses", weights, k);
    if (sign < 0) throw invalidArgument(caller, `masses[${k}] must not be negative, got ${show(masses[k])}.`);
    return sign > 0 ? [{ angle, mass: weights[k] }] : [];
  });
  if (given.length === 0) throw invalidArgument(caller, "every mass is 0. At least one must be positive.");

  const atoms = <T>({ from, add, compare }: Arithmetic<T>): WeightedNode<T>[] => {
    const merged: WeightedNode<T>[] = [];
    const lifted = given.map(({ angle, mass }) => ({ angle: from(angle), weight: from(mass) }));
    for (const { angle, weight } of lifted.sort((a, b) => compare(a.angle, b.angle))) {
      const twin =
        merged.length > 0 && compare(merged[merged.length - 1].angle, angle) === 0 ? merged.pop() : undefined;
      merged.push({ angle, weight: twin ? add(twin.weight, weight) : weight });
    }
    return merged;
  };
  return {
    mass: ({ from, add }) => given.reduce((sum, { mass }) => add(sum, from(mass)), from(0)),
    schur: (count, arithmetic) => schurOfAtoms(atoms(arithmetic), count, arithmetic),
    rationalSchur: (poles, arithmetic) => rationalSchurOfAtoms(caller, atoms(arithmetic), poles, arithmetic),
  };
}
