// The Gauss rule of any recurrence, in O(n²) time and O(n) memory. The nodes are the eigenvalues of the Jacobi matrix
// and the weights the squared first components of its eigenvectors.
// Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 2.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Ranged } from "@x/extprec/internal";
import type { Recurrence } from "../../measures/measure.js";
import { type Working, widenWithin } from "../../precision.js";
import { DEEPEST_CANCELLATION, digitsCancelled, offsetFrom, SPARE_DIGITS } from "../cancellation.js";
import { isRanged } from "../column.js";
import { type Job, type KernelRule, stageOf } from "../rule.js";
import type { Eigenpair } from "./bracket.js";
import { mendClusters } from "./clusters.js";
import { type Survey, solveCarefully, solveQuickly, surveySpectrum } from "./spectrum.js";
import { type JacobiMatrix, jacobiMatrix } from "./twisted.js";

/** Gives the recurrence, for mass 1, in an arithmetic that the kernel chooses. */
export type CoefficientSource = (arithmetic: Arithmetic<Working>) => Recurrence<Working[]>;

/** With a constant diagonal the rule is symmetric about that `centre`, which is then taken out of the matrix. */
interface Problem<T> {
  readonly matrix: JacobiMatrix<T>;
  readonly centre?: T;
}

export function generalRule(source: CoefficientSource, job: Job): KernelRule<Working> {
  const arithmetic = job.precision.working;
  const recurrence = source(arithmetic);
  if (recurrence.alpha.length === 1)
    return { size: 1, node: () => recurrence.alpha[0], weight: () => arithmetic.from(1) };
  const { alpha } = recurrence;
  const problem = pose(
    recurrence,
    alpha.every((value) => arithmetic.compare(value, alpha[0]) === 0),
    arithmetic,
  );
  const survey = surveySpectrum(
    problem.matrix,
    problem.centre !== undefined,
    stageOf(job, 0, isRanged(arithmetic) ? 0.4 : 0),
  );
  const pairs = isRanged(arithmetic)
    ? inDoubleDouble(problem.matrix as JacobiMatrix<Ranged>, survey, job)
    : inDecimal(problem, source, survey, job);
  return assemble(problem, pairs);
}

function pose<T>({ alpha, beta }: Recurrence<T[]>, symmetric: boolean, arithmetic: Arithmetic<T>): Problem<T> {
  if (!symmetric) return { matrix: jacobiMatrix({ alpha, beta }, arithmetic) };
  return { matrix: jacobiMatrix({ alpha: alpha.map(() => arithmetic.from(0)), beta }, arithmetic), centre: alpha[0] };
}

/** The wanted pairs. Double-double cannot widen, so it settles for the sums of the weights of close nodes. */
function inDoubleDouble(matrix: JacobiMatrix<Ranged>, survey: Survey, job: Job): Eigenpair<Ranged>[] {
  const all = new Array<Eigenpair<Ranged>>(matrix.alpha.length);
  solveQuickly(matrix, survey, all, stageOf(job, 0.4, 0.8));
  solveCarefully(
    matrix,
    survey,
    survey.groups.filter(({ first }) => all[first] === undefined),
    all,
    stageOf(job, 0.8, 1),
  );
  const pairs = all.slice(survey.groups[0].first);
  mendClusters(matrix, pairs, survey.mirrored ? matrix.arithmetic.from(0) : undefined);
  return pairs;
}

/** The wanted pairs. Those that lose too many digits are solved again with more. */
function inDecimal<T>(problem: Problem<T>, source: CoefficientSource, survey: Survey, job: Job): Eigenpair<T>[] {
  const pairs = new Array<Eigenpair<T>>(problem.matrix.alpha.length);
  let open = survey.groups;
  for (let current = problem; ; ) {
    const { arithmetic } = current.matrix;
    solveCarefully(current.matrix, survey, open, pairs, job);
    const guard = arithmetic.digits - job.precision.digits;
    const losses = open.map(({ first, end }) => digitsLost(current, pairs, first, end));
    const needs = losses.map(
      ({ toGaps, toZero }) => Math.max(toGaps, Math.min(toZero, DEEPEST_CANCELLATION)) + SPARE_DIGITS,
    );
    open = open.filter((_, k) => needs[k] > guard);
    if (arithmetic.digits === arithmetic.maxDigits && losses.some(({ toGaps }) => toGaps + SPARE_DIGITS > guard)) {
      const message = `${job.caller}: some nodes are so close that their weights need more than the limit of ${arithmetic.maxDigits} digits. Ask for fewer digits, or for doubles, which give the sum of those weights.`;
      throw new NumericError("limit-exceeded", message);
    }
    if (open.length === 0 || arithmetic.digits === arithmetic.maxDigits) return pairs.slice(survey.groups[0].first);
    const wider = widenWithin(arithmetic, Math.max(Math.max(...needs) - guard, guard));
    current = pose(source(wider) as Recurrence<T[]>, survey.mirrored, wider);
  }
}

/** The most digits that the pairs from `first` up to `end` lose: their weights to gaps, their nodes to cancellation. */
function digitsLost<T>(
  { matrix, centre }: Problem<T>,
  pairs: Eigenpair<T>[],
  first: number,
  end: number,
): { toGaps: number; toZero: number } {
  const { from, sub, abs } = matrix.arithmetic;
  const loss = (scale: T, size: T): number => digitsCancelled(scale, size, matrix.arithmetic);
  let [toGaps, toZero] = [0, 0];
  for (let i = first; i < end; i++) {
    const { node, scale } = pairs[i];
    for (const other of [pairs[i - 1], pairs[i + 1]])
      if (other) toGaps = Math.max(toGaps, loss(scale, sub(node, other.node)));
    toZero = Math.max(toZero, loss(scale, sub(node, abs(centre ?? from(0)))));
  }
  return { toGaps, toZero };
}

function assemble<T>({ matrix, centre }: Problem<T>, pairs: Eigenpair<T>[]): KernelRule<T> {
  const size = matrix.alpha.length;
  if (centre === undefined) return { size, node: (i) => pairs[i].node, weight: (i) => pairs[i].weight };
  const { from, neg } = matrix.arithmetic;
  const fromCentre = offsetFrom(centre, matrix.arithmetic);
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
