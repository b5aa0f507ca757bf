// The Gauss rule of any recurrence, in O(n²) time and O(n) memory. The nodes are the eigenvalues of the Jacobi matrix
// and the weights the squared first components of its eigenvectors.
// Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 2.
import { NumericError } from "@x/core";
import { runSteps, type Steps, stageOf } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type Ranged, widenWithin } from "@x/extprec/internal";
import {
  DEEPEST_CANCELLATION,
  digitsCancelled,
  isRanged,
  offsetFrom,
  SPARE_DIGITS,
} from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Job, KernelRule } from "../../measure/kernel.js";
import type { Recurrence } from "../../measure/measure.js";
import type { Eigenpair } from "./bracket.js";
import { mendClusters } from "./clusters.js";
import { type Group, type RoughSpectrum, refinerFor, roughSpectrum, solveCarefully, solveQuickly } from "./spectrum.js";
import { type JacobiMatrix, jacobiMatrix } from "./twisted.js";

/** Gives the recurrence, for mass 1, in an arithmetic that the kernel chooses. */
export type CoefficientSource = (arithmetic: Arithmetic<Working>) => Recurrence<Working[]>;

/** A diagonal that varies by less than this fraction of itself is taken out. The nodes then stay away from 0. */
const NARROW_SPREAD = 1 / 8;

interface Problem<T> {
  /** The Jacobi matrix less `centre`. */
  readonly matrix: JacobiMatrix<T>;
  readonly centre: T;
  /** Whether the diagonal is constant, which makes the rule symmetric about the centre. */
  readonly mirrored: boolean;
}

export function generalRule(source: CoefficientSource, job: Job): KernelRule<Working> {
  return runSteps(generalSteps(source, job));
}

export function* generalSteps(
  source: CoefficientSource,
  job: Job,
  arithmetic = job.precision.working,
): Steps<KernelRule<Working>> {
  const recurrence = source(arithmetic);
  if (recurrence.alpha.length === 1)
    return { size: 1, node: () => recurrence.alpha[0], weight: () => arithmetic.from(1) };
  const problem = pose(recurrence, arithmetic);
  if (isRanged(arithmetic)) {
    const pairs: Eigenpair<unknown>[] = yield* inDoubleDouble(problem as Problem<unknown> as Problem<Ranged>, job);
    return assemble(problem, pairs as Eigenpair<Working>[]);
  }
  const rough = yield* roughSpectrum(problem.matrix, problem.mirrored, stageOf(job, 0, 0));
  return yield* inDecimal(problem, source, rough, job);
}

function pose<T>({ alpha, beta }: Recurrence<T[]>, arithmetic: Arithmetic<T>): Problem<T> {
  const { from, sub, mul, compare } = arithmetic;
  const centre = alpha[0];
  const mirrored = alpha.every((value) => compare(value, centre) === 0);
  const bound = mul(mul(centre, centre), from(NARROW_SPREAD ** 2));
  const offsets = alpha.map((value) => sub(value, centre));
  const narrow = offsets.every(
    (offset, k) => compare(k === 0 ? offset : beta[k], bound) < 0 && compare(mul(offset, offset), bound) < 0,
  );
  if (mirrored || narrow) return { matrix: jacobiMatrix({ alpha: offsets, beta }, arithmetic), centre, mirrored };
  return { matrix: jacobiMatrix({ alpha, beta }, arithmetic), centre: from(0), mirrored };
}

/** The wanted pairs. Double-double cannot widen, so it settles for the sums of the weights of close nodes. */
function* inDoubleDouble({ matrix, mirrored }: Problem<Ranged>, job: Job): Steps<Eigenpair<Ranged>[]> {
  const refiner = refinerFor(matrix);
  const rough = yield* roughSpectrum(matrix, mirrored, stageOf(job, 0, 0.7), refiner);
  const all = new Array<Eigenpair<Ranged>>(matrix.alpha.length);
  yield* solveQuickly(matrix, rough, refiner, all, stageOf(job, 0.7, 0.9));
  yield solveCarefully(
    matrix,
    rough,
    rough.groups.filter(({ first }) => all[first] === undefined),
    all,
    stageOf(job, 0.9, 1),
  );
  // A node that is lost in its own rounding errors has become 0, which may be past smaller nodes that are not.
  const pairs = all.slice(rough.groups[0].first).sort((a, b) => matrix.arithmetic.compare(a.node, b.node));
  mendClusters(matrix, pairs, rough.mirrored);
  return pairs;
}

/** Pairs that lose too many digits are solved again with more. */
function* inDecimal(
  problem: Problem<Working>,
  source: CoefficientSource,
  rough: RoughSpectrum,
  job: Job,
): Steps<KernelRule<Working>> {
  const pairs = new Array<Eigenpair<Working>>(problem.matrix.alpha.length);
  let open = rough.groups;
  for (let current = problem; ; ) {
    const { arithmetic } = current.matrix;
    yield solveCarefully(current.matrix, rough, open, pairs, job);
    const guard = arithmetic.digits - job.precision.digits;
    const losses = open.map((group) => digitsLost(current, pairs, group, job));
    const needs = losses.map(({ certain, possible }) => Math.max(certain, possible) + SPARE_DIGITS);
    open = open.filter((_, k) => needs[k] > guard);
    const atLimit = arithmetic.digits === arithmetic.maxDigits;
    if (atLimit && losses.some(({ certain }) => certain + SPARE_DIGITS > guard)) {
      const message = `${job.caller}: some nodes are so close that their weights need more than the limit of ${arithmetic.maxDigits} digits. Ask for fewer digits, or for doubles, which give the sum of those weights.`;
      throw new NumericError("limit-exceeded", message);
    }
    if (open.length === 0 || atLimit) return assemble(current, pairs.slice(rough.groups[0].first));

    const wider = widenWithin(arithmetic, Math.max(Math.max(...needs) - guard, guard));
    current = pose(source(wider), wider);
    // With more digits, what is left of a diagonal after the centre is taken out can change beyond recognition.
    const shifted = [problem, current].some(({ centre }) => wider.sign(centre) !== 0);
    if (current.mirrored !== problem.mirrored || (shifted && !current.mirrored))
      return yield* generalSteps(source, job, wider);
  }
}

/**
 * The most digits that the pairs of a group lose. A weight is certain to lose them to a gap that is narrow beside the
 * entries that its vector sees. If a measure's coefficients are good only beside the largest, it is possible to lose
 * more, and a node loses them next to 0.
 */
function digitsLost<T>(
  { matrix, centre, mirrored }: Problem<T>,
  pairs: Eigenpair<T>[],
  { first, end }: Group,
  { coarseNearZero }: Job,
): { certain: number; possible: number } {
  const { add, sub, abs } = matrix.arithmetic;
  const loss = (scale: T, size: T): number => digitsCancelled(scale, size, matrix.arithmetic);
  const largest = add(matrix.norm, abs(centre));
  let [certain, possible] = [0, 0];
  for (let i = first; i < end; i++) {
    const { node, scale } = pairs[i];
    const gaps = [pairs[i - 1], pairs[i + 1]].flatMap((other) => (other ? [sub(node, other.node)] : []));
    const toZero = coarseNearZero ? [] : mirrored ? [node, sub(node, abs(centre))] : [add(centre, node)];
    certain = Math.max(certain, ...gaps.map((gap) => loss(scale, gap)));
    possible = Math.max(possible, ...[...gaps, ...toZero].map((size) => loss(largest, size)));
  }
  return { certain, possible: Math.min(possible, DEEPEST_CANCELLATION) };
}

function assemble<T>({ matrix, centre, mirrored }: Problem<T>, pairs: Eigenpair<T>[]): KernelRule<T> {
  const size = matrix.alpha.length;
  const { from, neg } = matrix.arithmetic;
  const fromCentre = offsetFrom(centre, matrix.arithmetic);
  if (!mirrored) return { size, node: (i) => fromCentre(pairs[i].node), weight: (i) => pairs[i].weight };
  const middle = size % 2 === 0 ? [] : [{ node: from(0), weight: middleWeight(matrix) }];
  const all = [...pairs.slice().reverse(), ...middle, ...pairs];
  const node = (i: number): T => fromCentre(i < pairs.length ? neg(all[i].node) : all[i].node);
  return { size, node, weight: (i) => all[i].weight };
}

/** The weight at the centre of a symmetric rule. Every second component of its eigenvector is 0. */
function middleWeight<T>({ arithmetic, beta }: JacobiMatrix<T>): T {
  const { from, add, mul, div } = arithmetic;
  let [square, norm] = [from(1), from(1)];
  for (let k = 2; k < beta.length; k += 2) {
    square = mul(square, div(beta[k - 1], beta[k]));
    norm = add(norm, square);
  }
  return div(from(1), norm);
}
