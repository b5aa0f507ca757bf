// The nodes and weights of a Szegő or rational Szegő rule, in O(n²) time and O(n) memory. An eigensolver in doubles
// gives the angles to a few rounding errors, and tiny weights not at all; the recurrence in extended precision does
// the rest.
import type { ProgressListener } from "@x/core";
import { progressStage } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, principalAngle } from "@x/extprec/internal";
import { type ClosedSequence, chainOf, resolutionOf } from "./chain.js";
import type { WeightedNode } from "./clusters.js";
import { groupsOf, guessAngles, symmetryOf } from "./guesses.js";
import { refineGroup } from "./refine.js";
import { Factorizer } from "./twisted.js";

export type { ClosedSequence, WeightedNode };

export interface CircleJob<T> {
  readonly caller: string;
  readonly arithmetic: Arithmetic<T>;
  /** The digits that results are to have. */
  readonly digits: number;
  readonly onProgress?: ProgressListener;
}

/** The share of the progress that the guesses take. */
const GUESS_SHARE = 0.4;

/** The rule for mass 1, with angles ascending in (-π, π]. A node at ±1 has exactly the angle 0 or `pi()`. */
export function szegoKernel<T>(sequence: ClosedSequence<T>, job: CircleJob<T>): WeightedNode<T>[] {
  const { arithmetic } = job;
  const { from, sub, abs, compare, pi } = arithmetic;
  const { isZero } = complexPlane(arithmetic);
  const isUniform = sequence.gamma.every(isZero) && (sequence.poles ?? []).every(({ alpha }) => isZero(alpha));
  const resolution = resolutionOf(arithmetic);
  const tidy = (angle: T): T => {
    const principal = principalAngle(angle, arithmetic);
    if (compare(abs(principal), resolution) < 0) return from(0);
    return compare(sub(pi(), abs(principal)), resolution) < 0 ? pi() : principal;
  };
  return (isUniform ? equalSpacing(sequence, arithmetic) : solve(sequence, job))
    .map(({ angle, weight }) => ({ angle: tidy(angle), weight }))
    .sort((a, b) => compare(a.angle, b.angle));
}

/** With every parameter 0 the nodes solve zⁿ = -τ. */
function equalSpacing<T>({ gamma, tau }: ClosedSequence<T>, arithmetic: Arithmetic<T>): WeightedNode<T>[] {
  const { from, add, mul, div, neg, atan2, pi } = arithmetic;
  const size = gamma.length + 1;
  const [first, count] = [atan2(neg(tau.im), neg(tau.re)), from(size)];
  const weight = div(from(1), count);
  return Array.from({ length: size }, (_, k) => ({
    angle: div(add(first, mul(pi(), from(2 * (k - Math.floor(size / 2))))), count),
    weight,
  }));
}

function solve<T>(sequence: ClosedSequence<T>, job: CircleJob<T>): WeightedNode<T>[] {
  const { caller, arithmetic, digits, onProgress = () => {} } = job;
  const { from, add, mul, neg, pi, toNumber } = arithmetic;
  const symmetry = symmetryOf(sequence, arithmetic);
  const guesses = guessAngles(sequence, arithmetic, symmetry, progressStage(onProgress, 0, GUESS_SHARE));
  const poleDistance = (sequence.poles ?? []).reduce((least, { depth }) => Math.min(least, toNumber(depth) / 2), 1);
  const refinement = { caller, factorizer: new Factorizer(chainOf(sequence, arithmetic)), digits, poleDistance };

  const size = guesses.length;
  const groups = groupsOf(guesses).filter((group) => !symmetry || group.guesses.some((guess) => guess >= 0));
  const nodes = new Array<WeightedNode<T>>(size);
  groups.forEach((group, done) => {
    refineGroup(refinement, group).forEach((node, k) => {
      nodes[(group.first + k) % size] = node;
    });
    onProgress(GUESS_SHARE + ((1 - GUESS_SHARE) * (done + 1)) / groups.length);
  });
  if (symmetry === undefined) return nodes;

  // A group that holds its own mirror image was solved whole, and its two halves share their weights.
  const mean = (a: T, b: T): T => mul(add(a, b), from(1 / 2));
  return Array.from({ length: size }, (_, j) => {
    const mirror = (2 * size - 1 - Number(symmetry.hasMinusOne) - j) % size;
    if (mirror === j) return { angle: guesses[j] === 0 ? from(0) : pi(), weight: nodes[j].weight };
    const [upper, lower] = [nodes[Math.max(j, mirror)], nodes[Math.min(j, mirror)]];
    return { angle: j > mirror ? upper.angle : neg(upper.angle), weight: mean(upper.weight, (lower ?? upper).weight) };
  });
}
