// The quick way from a guess to a node and its weight, for nodes that stand well apart.
//
// The recurrence is stable only while the eigenvector grows. So it runs from both ends of the matrix to a row where the
// eigenvector is large, the twist. The mismatch there gives Newton's step for the node. The weight is corrected by
// its derivative, so that one pass is nearly always enough.
import type { ProgressListener } from "@x/core";
import { loop, progressStage, type Span, type Steps } from "@x/core/internal";
import { add, type DoubleDouble, div, mul, ONE, sub, twoSum } from "@x/extprec";
import { lift, type Ranged, toRanged } from "@x/extprec/internal";
import { type Job, wantsEveryDigit } from "../../measure/kernel.js";
import { diagonalAt, type MatrixTable, type RunResult, runAlong, type ScaledMatrix, tableOf } from "./evaluation.js";
import { findTwists, twistImage } from "./twist-search.js";

/** The estimated relative error at which a node is done. The first leaves 2¹² for the estimate to be off by. */
const TOLERANCE = 2 ** -72;
const TOLERANCE_FOR_EVERY_DIGIT = 2 ** -102;

/** Each pass squares the error. A node that needs more is not the ordinary kind. */
const MOST_PASSES = 3;

/** A smaller node may be an exact 0, or owe its size to entries that underflowed in the scaling. */
const SMALLEST_NODE = 2 ** -60;

/** Nodes are refined this many at a time, which is enough to pair runs of like length. */
const BATCH = 128;

/** Far below the gap of any node that is refined here, and far above the errors of the guesses. */
const CELL = 2 ** -38;

const cellOf = (x: number): number => Math.round(x / CELL);

export interface Guess {
  readonly x: number;
  /** The distance to the nearest other node. */
  readonly gap: number;
}

export interface Refined {
  readonly node: DoubleDouble;
  readonly weight: Ranged;
}

/** Where a pass starts. The first has yet to find its twist. */
export interface Start {
  readonly x: DoubleDouble;
  readonly twist?: number;
}

export interface Pass extends Refined {
  readonly twist: number;
  /** The length of Newton's step, and how fast the weight changes with x, relatively. */
  readonly step: number;
  readonly slope: number;
}

/** The state of a loop that takes one pass from each start. */
export interface Passes {
  readonly table: MatrixTable;
  readonly twists: Float64Array;
  readonly starts: Start[];
  readonly passes: Pass[];
}

export class Refiner {
  private readonly table: MatrixTable;
  private readonly twists: Float64Array;
  private readonly firstPasses = new Map<number, Pass | undefined>();

  constructor(matrix: ScaledMatrix) {
    this.table = tableOf(matrix);
    this.twists = twistImage(matrix);
  }

  /**
   * The first pass needs no gap, so it can be taken while other guesses are still being sought. Of several guesses at
   * one node, the first that is given serves, in whatever order the steps are then run.
   */
  anticipate(points: number[], onProgress: ProgressListener): Steps<void> {
    const fresh: number[] = [];
    for (const x of this.table.block === 0 ? [] : points) {
      if (this.firstPasses.has(cellOf(x))) continue;
      this.firstPasses.set(cellOf(x), undefined);
      fresh.push(x);
    }
    return this.takeFirstPasses(fresh, onProgress);
  }

  private *takeFirstPasses(points: number[], onProgress: ProgressListener): Steps<void> {
    const passes = yield* this.passesFrom(
      points.map((x) => ({ x: lift(x) })),
      onProgress,
    );
    for (const [k, pass] of passes.entries()) this.firstPasses.set(cellOf(points[k]), pass);
  }

  /** The node and the weight for each guess, or `undefined` where they need more care than this. */
  *refine(guesses: Guess[], job: Job): Steps<(Refined | undefined)[]> {
    const results = new Array<Refined | undefined>(guesses.length).fill(undefined);
    if (this.table.block === 0) return results;
    const tolerance = wantsEveryDigit(job, this.table.size) ? TOLERANCE_FOR_EVERY_DIGIT : TOLERANCE;
    const stage = (count: number): ProgressListener =>
      progressStage(job.onProgress, count / MOST_PASSES, (count + 1) / MOST_PASSES);
    yield* this.anticipate(
      guesses.map(({ x }) => x),
      stage(0),
    );

    let open = guesses.map(({ x }, index) => ({ index, pass: this.firstPasses.get(cellOf(x)) as Pass }));
    for (let count = 1; ; count++) {
      open = open.filter(({ index, pass }) => {
        const { x, gap } = guesses[index];
        if (!(Math.abs(pass.node.hi - x) < gap / 4 && Math.abs(pass.node.hi) > SMALLEST_NODE)) return false;
        if (errorAfter(pass, gap) <= tolerance) results[index] = pass;
        return results[index] === undefined;
      });
      if (open.length === 0 || count === MOST_PASSES) return results;
      const passes = yield* this.passesFrom(
        open.map(({ pass }) => ({ x: pass.node, twist: pass.twist })),
        stage(count),
      );
      open = open.map(({ index }, k) => ({ index, pass: passes[k] }));
    }
  }

  private *passesFrom(starts: Start[], onProgress: ProgressListener): Steps<Pass[]> {
    const passes = new Array<Pass>(starts.length);
    yield loop(takePasses, { table: this.table, twists: this.twists, starts, passes }, starts.length, onProgress);
    return passes;
  }
}

export function takePasses(
  { table, twists, starts, passes }: Passes,
  [from, to]: Span,
  onProgress?: ProgressListener,
): void {
  for (let first = from; first < to; first += BATCH) {
    const batch = starts.slice(first, Math.min(first + BATCH, to));
    const rows =
      batch[0].twist === undefined
        ? findTwists(
            twists,
            batch.map(({ x }) => x.hi),
          )
        : batch.map(({ twist }) => twist as number);
    const tops = runAlong(
      table,
      "top",
      batch.map(({ x }, k) => ({ x, length: rows[k] })),
    );
    const bottoms = runAlong(
      table,
      "bottom",
      batch.map(({ x }, k) => ({ x, length: table.size - 1 - rows[k] })),
    );
    batch.forEach(({ x }, k) => {
      passes[first + k] = join(x, rows[k], diagonalAt(table, rows[k]), tops[k], bottoms[k]);
    });
    onProgress?.((first + batch.length - from) / (to - from));
  }
}

/** Joins the two runs into an eigenvector z that is 1 at the twist, where the diagonal is `alpha`. */
function join(x: DoubleDouble, twist: number, alpha: DoubleDouble, top: RunResult, bottom: RunResult): Pass {
  const norm = add(ONE, add(top.norm, bottom.norm));
  const step = div(add(sub(alpha, x), add(top.couplingTerm, bottom.couplingTerm)), norm);
  const node = add(x, step);
  // The weight is z₀²/‖z‖².
  const logSlope = -2 * top.logSlope - (top.normSlope + bottom.normSlope) / norm.hi;
  const weight = div(twoSum(1, logSlope * step.hi), mul(norm, mul(top.value, top.value)));
  const slope = Math.abs(top.logSlope) + (Math.abs(top.normSlope) + Math.abs(bottom.normSlope)) / norm.hi;
  return { node, weight: toRanged(weight, -2 * top.exponent), twist, step: Math.abs(step.hi), slope };
}

/** What is left is of second order in the step, or comes from the derivatives being doubles. */
function errorAfter({ node, step, slope }: Pass, gap: number): number {
  const sensitivity = 1 / gap + slope;
  const change = step * sensitivity;
  return change * (change + Number.EPSILON * sensitivity + step / Math.abs(node.hi));
}
