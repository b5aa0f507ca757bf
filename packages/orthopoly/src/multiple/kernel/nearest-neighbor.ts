// Recurrences from nearest-neighbour coefficients. A step in direction l moves each lower neighbour along by
//
//     Pₙ₊ₑₗ₋ₑⱼ = Pₙ + (b(q, j) - b(q, l))·P_q,    q = n - eⱼ,
//
// so that it costs O(r) on any path.
// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), (4.1) and (4.7).
import type { Arithmetic } from "@x/extprec";
import { moved, pathTo } from "../system/problem.js";
import type { BandedRecurrence, Numerator, TypeTwoRecurrences } from "./banded.js";
import type { Neighbors } from "./families.js";

/** Two measures whose distances differ by less than this fraction take turns on a path. It was found by trial. */
const OVERLAP = 0.5;

/** `masses` are those of the measures times the factors of the fixed nodes. */
export function neighborRecurrences<T>(
  neighbors: Neighbors<T>,
  index: readonly number[],
  masses: readonly T[],
  arithmetic: Arithmetic<T>,
): TypeTwoRecurrences<T> {
  const { firstMeasure } = neighbors;
  const path = firstMeasure === undefined ? pathTo(index) : ownPath(firstMeasure, index, neighbors, arithmetic);
  const recurrence = recurrenceAlong(path, index.length, neighbors);
  const numerators: Numerator<T>[] = [];
  const numeratorOf = (j: number): Numerator<T> => {
    const own = ownPath(j, index, neighbors, arithmetic);
    const integrals = integralsAlong(own, j, { neighbors, masses }, arithmetic);
    return { recurrence: recurrenceAlong(own, index.length, neighbors), integrals };
  };
  return { recurrence, numerator: (j) => (numerators[j] ??= numeratorOf(j)) };
}

/**
 * Where the weights of measure j are tiny beside those of another, any path that mixes the two loses them. This one
 * takes all of j's conditions first, and then the other measures from the nearest to the farthest.
 */
function ownPath<T>(j: number, index: readonly number[], { gap }: Neighbors<T>, { toNumber }: Arithmetic<T>): number[] {
  const origin = index.map(() => 0);
  const steps = index.flatMap((count, direction) => {
    const distance = Math.abs(toNumber(gap(origin, j, direction)));
    return Array.from({ length: count }, (_, m) => ({ direction, turn: distance * (1 + (OVERLAP * m) / count) }));
  });
  return steps.sort((a, b) => a.turn - b.turn).map(({ direction }) => direction);
}

export function recurrenceAlong<T>(
  path: readonly number[],
  count: number,
  { a, b, gap }: Neighbors<T>,
): BandedRecurrence<T> {
  const n: number[] = Array(count).fill(0);
  const started: number[] = [];
  return path.map((direction) => {
    const [shift, couplings] = [b(n, direction), started.map((j) => a(n, j))];
    if (n[direction] === 0) started.push(direction);
    const carries = started.map((j, i) =>
      j === direction ? { slot: 0 } : { slot: i + 1, factor: gap(moved(n, j, -1), j, direction) },
    );
    n[direction]++;
    return { shift, couplings, carries };
  });
}

/** The ∫ Pₖ dμⱼ, up to the step that makes them 0. Each is the one before times a gap. */
export function integralsAlong<T>(
  path: readonly number[],
  j: number,
  { neighbors, masses }: { neighbors: Neighbors<T>; masses: readonly T[] },
  { mul }: Arithmetic<T>,
): T[] {
  const n = masses.map(() => 0);
  const integrals = [masses[j]];
  for (let k = 0; k + 1 < path.length && path[k] !== j; n[path[k++]]++) {
    integrals.push(mul(integrals[k], neighbors.gap(n, j, path[k])));
  }
  return integrals;
}
