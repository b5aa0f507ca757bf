// From guesses in doubles to nodes and weights in the working arithmetic.
import { NumericError } from "@x/core";
import { locate, type Site } from "./bracket.js";
import { resolutionOf } from "./chain.js";
import { type WeightedNode, weighCluster } from "./clusters.js";
import type { Factorizer } from "./twisted.js";

/** Newton's method doubles the digits of a guess, and no arithmetic has 2¹⁰ times those of a double. */
const MOST_STEPS = 10;

/** Digits in hand between the error that a weight is estimated to have and the last digit that is wanted. */
const SPARE_DIGITS = 4;

/** A Newton step below the resolution over this is of the size of one rounding, and cannot be bettered. */
const ROUNDINGS_IN_RESOLUTION = 256;

/** A weight loses the digits that its gap lacks. In double-double, nodes nearer than 10 to the minus this are a cluster. */
const LEAST_CLUSTER_DIGITS = 12;

/** Guesses that are close to one another, ascending, and how far they are from all others. */
export interface Group {
  readonly guesses: number[];
  readonly clearance: number;
}

export interface Refinement<T> {
  readonly caller: string;
  readonly factorizer: Factorizer<T>;
  /** The digits that results are to have. */
  readonly digits: number;
  /** How far the poles are from the circle. Weights change over so short a distance, as they do over a gap. */
  readonly poleDistance: number;
}

export function refineGroup<T>(job: Refinement<T>, { guesses, clearance }: Group): WeightedNode<T>[] {
  const { caller, factorizer } = job;
  const { arithmetic } = factorizer.chain;
  const quick = guesses.length === 1 ? polish(job, arithmetic.from(guesses[0]), clearance) : undefined;
  if (quick !== undefined) return [quick];

  const margin = clearance / 4;
  const [from, to] = [guesses[0] - margin, guesses[guesses.length - 1] + margin].map(arithmetic.from);
  const sites = locate(factorizer, { from, to, resolution: resolutionOf(arithmetic) });
  const found = sites.reduce((count, { multiplicity }) => count + multiplicity, 0);
  if (found !== guesses.length) {
    const message = `${caller}: ${guesses.length} nodes were expected near the angle ${guesses[0]}, and ${found} were found. Move the poles or the parameters away from the circle.`;
    throw new NumericError("no-convergence", message);
  }
  return clustersOf(job, sites).flatMap((cluster) => {
    if (cluster.length > 1 || cluster[0].multiplicity > 1) return weighCluster(factorizer, cluster);
    const angle = arithmetic.add(cluster[0].angle, factorizer.estimate(factorizer.sweep(cluster[0].angle)).step);
    return [{ angle, weight: factorizer.estimate(factorizer.sweep(angle)).weight }];
  });
}

/** Newton's method on a node that is `clearance` from any other. `undefined` if it strays or does not settle. */
function polish<T>(job: Refinement<T>, guess: T, clearance: number): WeightedNode<T> | undefined {
  const { factorizer, digits, poleDistance } = job;
  const { arithmetic } = factorizer.chain;
  const { from, add, sub, mul, abs, compare, toNumber } = arithmetic;
  const scale = Math.min(clearance, poleDistance, 1 / factorizer.chain.size);
  let angle = guess;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { step, weight, extrapolated } = factorizer.estimate(factorizer.sweep(angle));
    angle = add(angle, step);
    if (!(Math.abs(toNumber(sub(angle, guess))) < clearance / 4)) return undefined;
    // The weight errs by about the step over the scale, or by the square of that if it was extrapolated. The slopes
    // are doubles, so extrapolation gains no more than their digits.
    const ratio = Math.abs(toNumber(step)) / scale;
    const error = extrapolated ? ratio * Math.max(ratio, Number.EPSILON) : ratio;
    if (error > 0 && Math.log10(error) < -(digits + SPARE_DIGITS)) return { angle, weight };
    // A step as small as the rounding errors cannot be bettered.
    if (compare(mul(abs(step), from(ROUNDINGS_IN_RESOLUTION)), resolutionOf(arithmetic)) < 0) return { angle, weight };
  }
  return undefined;
}

function clustersOf<T>({ factorizer, digits }: Refinement<T>, sites: Site<T>[]): Site<T>[][] {
  const { arithmetic } = factorizer.chain;
  const close = arithmetic.from(`1e-${Math.max(arithmetic.digits - digits - SPARE_DIGITS, LEAST_CLUSTER_DIGITS)}`);
  const clusters: Site<T>[][] = [];
  sites.forEach((site, k) => {
    if (k > 0 && arithmetic.compare(arithmetic.sub(site.angle, sites[k - 1].angle), close) < 0)
      clusters.at(-1)?.push(site);
    else clusters.push([site]);
  });
  return clusters;
}
