// The quick way from a guess to a node and its weight, for nodes that stand well apart.
//
// The recurrence is stable only while the eigenvector grows. So it runs from both ends of the matrix to a row where the
// eigenvector is large, the twist. The mismatch there gives Newton's step for the node. The weight is corrected by
// its derivative, so that one pass is nearly always enough.
import { add, type DoubleDouble, div, mul, ONE, sub, twoSum } from "@x/extprec";
import { lift, type Ranged, toRanged } from "@x/extprec/internal";
import { type Job, wantsEveryDigit } from "../rule.js";
import { type Arrival, Runner, type ScaledMatrix } from "./runner.js";
import { twistFinder } from "./twist-search.js";

/** The estimated relative error at which a node is done. The first leaves 2¹² for the estimate to be off by. */
const TOLERANCE = 2 ** -72;
const TOLERANCE_FOR_EVERY_DIGIT = 2 ** -102;

/** Each pass squares the error. A node that needs more is not the ordinary kind. */
const MOST_PASSES = 3;

/** A smaller node may be an exact 0, or owe its size to entries that underflowed in the scaling. */
const SMALLEST_NODE = 2 ** -60;

/** Nodes are refined this many at a time, which is enough to pair runs of like length. */
const BATCH = 128;

export interface Guess {
  readonly x: number;
  /** The distance to the nearest other node. */
  readonly gap: number;
}

export interface Refined {
  readonly node: DoubleDouble;
  readonly weight: Ranged;
}

/** The node and the weight for each guess, or `undefined` where they need more care than this. */
export function refine(matrix: ScaledMatrix, guesses: Guess[], job: Job): (Refined | undefined)[] {
  const n = matrix.diagonal.length;
  const runner = new Runner(matrix);
  const results = new Array<Refined | undefined>(guesses.length).fill(undefined);
  if (runner.block === 0) return results;
  const findTwists = twistFinder(matrix);
  const tolerance = wantsEveryDigit(job, n) ? TOLERANCE_FOR_EVERY_DIGIT : TOLERANCE;

  for (let first = 0; first < guesses.length; first += BATCH) {
    const points = guesses.slice(first, first + BATCH).map(({ x }) => x);
    let open = findTwists(points).map((twist, k) => ({ index: first + k, x: lift(points[k]), twist }));
    for (let pass = 0; pass < MOST_PASSES && open.length > 0; pass++) {
      const tops = runner.run(
        "top",
        open.map(({ x, twist }) => ({ x, length: twist })),
      );
      const bottoms = runner.run(
        "bottom",
        open.map(({ x, twist }) => ({ x, length: n - 1 - twist })),
      );
      open = open.flatMap(({ index, x, twist }, k) => {
        const guess = guesses[index];
        const { node, weight, error } = join(x, matrix.diagonal[twist], tops[k], bottoms[k], guess.gap);
        if (!(Math.abs(node.hi - guess.x) < guess.gap / 4 && Math.abs(node.hi) > SMALLEST_NODE)) return [];
        if (!(error <= tolerance)) return [{ index, x: node, twist }];
        results[index] = { node, weight };
        return [];
      });
    }
    job.onProgress(first / guesses.length);
  }
  return results;
}

/** Joins the two runs into an eigenvector z that is 1 at the twist, where the diagonal is `alpha`. */
function join(
  x: DoubleDouble,
  alpha: DoubleDouble,
  top: Arrival,
  bottom: Arrival,
  gap: number,
): Refined & { error: number } {
  const norm = add(ONE, add(top.norm, bottom.norm));
  const step = div(add(sub(alpha, x), add(top.inflow, bottom.inflow)), norm);
  const node = add(x, step);
  // The weight is z₀²/‖z‖².
  const logSlope = -2 * top.logSlope - (top.normSlope + bottom.normSlope) / norm.hi;
  const weight = div(twoSum(1, logSlope * step.hi), mul(norm, mul(top.value, top.value)));

  // What is left is of second order in the step, or comes from the derivatives being doubles.
  const sensitivity =
    1 / gap + Math.abs(top.logSlope) + (Math.abs(top.normSlope) + Math.abs(bottom.normSlope)) / norm.hi;
  const change = Math.abs(step.hi) * sensitivity;
  const error = change * (change + Number.EPSILON * sensitivity + Math.abs(step.hi / node.hi));
  return { node, weight: toRanged(weight, -2 * top.exponent), error };
}
