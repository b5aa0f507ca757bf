// Nodes and weights from recurrences. Each node has its own precision: most need no more than double-double.
// Sources: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), (3.1) and Theorem 2;
// Milovanović and Stanić, "Multiple orthogonality and quadratures of Gaussian type" (2005), Theorem 4.2.
import { NumericError, type ProgressListener } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { DEEPEST_CANCELLATION, type Values } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import { massOf } from "../../measure/measure.js";
import type { Problem, Task } from "../system/problem.js";
import {
  type Figure,
  floorBelow,
  remembered,
  resolve,
  rounded,
  type Source,
  tenTo,
  wantedDigits,
} from "../system/resolve.js";
import { type BandedRecurrence, numeratorAtZero, type TypeTwoRecurrences, taylorAt } from "./banded.js";
import { roundEach } from "./families.js";
import { type Located, locateZeros, newtonAt } from "./locate.js";
import { integralsOfProducts, recurrencesOf } from "./source.js";

/** Each step doubles the digits, and this many go from one digit to the limit of decimal. */
const MOST_NEWTON_STEPS = 12;

export interface KernelJob extends Task {
  readonly recurrences: Source<TypeTwoRecurrences<Working>>;
  /** What the weights of each measure are multiplied by, in the working arithmetic. With none, there are no weights. */
  readonly masses: readonly Working[];
  readonly fixed: readonly Rational[];
  readonly onProgress?: ProgressListener;
}

export interface SharedRule {
  nodes: Values;
  weights: Values[];
}

/** A node, followed by its weight for each measure with mass 1. */
type Entry = Working[];

export function massesOf({ caller, measures, precision }: Problem): Working[] {
  return measures.map((measure) => massOf(caller, measure, precision).mass);
}

export function simultaneousKernel(problem: Problem, onProgress: ProgressListener): SharedRule {
  const job = { ...problem, masses: massesOf(problem), recurrences: recurrencesOf(problem), onProgress };
  // These come first because they tell whether a free node is among them.
  const entries = fixedEntries(problem, job);
  return ruleFrom(job, entries);
}

/** The rule on the zeros of the recurrences and on the nodes whose entries are given. */
export function ruleFrom(job: KernelJob, given: readonly Entry[] = []): SharedRule {
  const { mul, compare } = job.precision.working;
  const { zeros, arithmetic } = locateZeros(job.caller, job.recurrences);
  const free = zeros.map((zero, i) => {
    job.onProgress?.(i / zeros.length);
    return freeEntry(job, zero, arithmetic);
  });
  const entries = [...given, ...free].sort(([x], [y]) => compare(x, y));
  return {
    nodes: rounded(
      job,
      "nodes",
      entries.map(([x]) => x),
    ),
    weights: job.masses.map((mass, j) =>
      rounded(
        job,
        `weights[${j}]`,
        entries.map((entry) => mul(mass, entry[j + 1])),
      ),
    ),
  };
}

/** The weight of a free node is Q(x)/P′(x) for the measure times s(x) = Π(x - fixed[i]), divided by s(x). */
function freeEntry(job: KernelJob, zero: Located["zeros"][number], located: Arithmetic<Working>): Entry {
  const { working } = job.precision;
  const source: Source<Figure[][]> = (arithmetic) => {
    const recurrencesIn = job.recurrences(arithmetic);
    const [start, gap] = [zero.x, zero.gap].map((value) => convert(value, located, arithmetic));
    return (operations) => {
      const { sub, mul, div } = operations;
      const { recurrence, numerator } = recurrencesIn(operations);
      const { x, slope } = polished(recurrence, { start, gap, wanted: wantedDigits(job) }, operations);
      const divisor = roundEach(job.fixed, operations).reduce((product, node) => mul(product, sub(x, node)), slope);
      const weights = job.masses.map((_, j) => div(numeratorAtZero(numerator(j), x, operations), divisor));
      return [[{ value: x, floor: floorBelow(gap, job, arithmetic) }, ...weightFigures(job, weights, arithmetic)]];
    };
  };
  return resolve(job, source, located.digits > working.digits ? located : working)[0];
}

/** Newton's method, to all the digits that the arithmetic allows. If those are too few, the zero is NaN. */
function polished(
  recurrence: BandedRecurrence<Working>,
  { start, gap, wanted }: { start: Working; gap: Working; wanted: number },
  arithmetic: Arithmetic<Working>,
): { x: Working; slope: Working } {
  const { from, add, sub, mul, abs, compare, digits } = arithmetic;
  // The slope is from before the last step, which must therefore be short enough not to change it.
  const short = mul(gap, tenTo(-wanted - 1, arithmetic));
  for (let [x, last, steps] = [start, gap, 0]; steps < MOST_NEWTON_STEPS; steps++) {
    const { step, slope } = newtonAt(recurrence, x, arithmetic);
    x = sub(x, step);
    const length = abs(step);
    const scale = compare(abs(x), gap) < 0 ? abs(x) : gap;
    const isExact = compare(mul(length, length), mul(mul(gap, scale), tenTo(-digits, arithmetic))) <= 0;
    const isStuck = !(compare(add(length, length), last) < 0) || steps + 1 === MOST_NEWTON_STEPS;
    if (compare(length, short) <= 0 && (isExact || isStuck)) return { x, slope };
    if (isStuck) break;
    last = length;
  }
  return { x: from(Number.NaN), slope: from(Number.NaN) };
}

/** A weight is followed to 330 digits below its mass, and in any case to the end of the range of doubles. */
function weightFigures(
  { masses, precision }: KernelJob,
  weights: Working[],
  arithmetic: Arithmetic<Working>,
): Figure[] {
  return weights.map((value, j) => {
    const massDigits = Math.log10(Math.max(1, Math.min(precision.working.toNumber(masses[j]), Number.MAX_VALUE)));
    return { value, floor: tenTo(-DEEPEST_CANCELLATION - massDigits, arithmetic) };
  });
}

/** With t = s/(x - y), the weight of a fixed node y is ∫ Pt dμ/(P(y)t(y)), and ∫ Pt dμ = Q(y) + P(y)∫ t dμ. */
function fixedEntries(problem: Problem, job: KernelJob): Entry[] {
  const { caller, fixed, precision } = problem;
  const othersOf = fixed.map((node) => fixed.filter((other) => other !== node));
  const integrals = remembered(integralsOfProducts(problem, othersOf));
  return fixed.map((node, i) => {
    const valueAt = (recurrences: Parameters<typeof taylorAt<Working>>[0], operations: Arithmetic<Working>): Working =>
      taylorAt(recurrences, rational.roundTo(node, operations), 1, operations)[0];
    const [[value]] = resolve(job, (arithmetic) => {
      const recurrencesIn = job.recurrences(arithmetic);
      return (operations) => [[{ value: valueAt(recurrencesIn(operations), operations) }]];
    });
    if (precision.working.sign(value) === 0) {
      const message = `${caller}: the fixed node ${rational.toNumber(node)} is also a free node. Move it, or change the index.`;
      throw new NumericError("no-such-rule", message, { reason: "multiple" });
    }
    const others = othersOf[i].map((other) => rational.sub(node, other)).reduce(rational.mul, rational.integer(1));
    const [weights] = resolve(job, (arithmetic) => {
      const [recurrencesIn, integralsIn] = [job.recurrences(arithmetic), integrals(arithmetic)];
      return (operations) => {
        const { add, div } = operations;
        const recurrences = recurrencesIn(operations);
        const [denominator, divisor] = [valueAt(recurrences, operations), rational.roundTo(others, operations)];
        const weightOf = (integral: Working, j: number): Working =>
          div(add(integral, div(valueAt(recurrences.numerator(j), operations), denominator)), divisor);
        return [weightFigures(job, integralsIn(operations)[i].map(weightOf), arithmetic)];
      };
    });
    return [rational.roundTo(node, precision.working), ...weights];
  });
}
