// The arguments that every function of several measures takes, checked.
import { NumericError } from "@x/core";
import {
  type CountRange,
  invalidArgument,
  isArrayLike,
  type OptionKind,
  requireArray,
  requireCount,
  requireOptions,
  show,
} from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational, readExact } from "@x/extprec/internal";
import { type Precision, precisionFor } from "@x/extprec/precision";
import { type Measure, requireMeasure } from "../../measure/measure.js";

/** How many conditions of orthogonality each measure imposes. A number N stands for the stepline's index of size N. */
export type MultiIndex = number | ArrayLike<number>;

export interface PrecisionOptions<T = never> {
  /** `doubleDouble` or `decimal(digits)`, for more digits than doubles hold. */
  arithmetic?: Arithmetic<T>;
}

export const MEASURE_COUNTS: CountRange = { min: 1, limit: 100 };
const FIXED_COUNTS: CountRange = { min: 0, limit: 100 };
const POINT_COUNTS: CountRange = { min: 0, limit: 1_000_000 };

/** The largest size of an index. */
export const MOST_DEGREE = 500;

export interface Task {
  /** The public function, for error messages. */
  readonly caller: string;
  readonly precision: Precision;
}

export interface Problem extends Task {
  readonly measures: readonly Measure[];
  readonly index: readonly number[];
  /** Ascending. The polynomials are those of the measures times Π(x - fixed[i]). */
  readonly fixed: readonly Rational[];
}

export function readProblem<T>(
  caller: string,
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & { fixed?: ArrayLike<ExactLike> },
  otherOptions: Record<string, OptionKind> = {},
): Problem {
  const list = readMeasures(caller, measures);
  const task = readTask(caller, options, otherOptions, fewestDigits(list));
  const { fixed = [] } = options;
  return { ...task, measures: list, index: readIndex(caller, list.length, index), fixed: readFixed(caller, fixed) };
}

export function readTask<T>(
  caller: string,
  options: PrecisionOptions<T>,
  otherOptions: Record<string, OptionKind> = {},
  digits = Infinity,
): Task {
  requireOptions(caller, options, { ...otherOptions, arithmetic: "checked-later" });
  return { caller, precision: precisionFor(caller, options.arithmetic, digits) };
}

function readMeasures(caller: string, measures: ArrayLike<Measure>): Measure[] {
  requireArray(caller, "measures", measures, MEASURE_COUNTS);
  const list = Array.from(measures);
  for (const measure of list) requireMeasure(caller, measure);
  return list;
}

export function fewestDigits(measures: readonly Measure[]): number {
  return Math.min(...measures.map(({ digits }) => digits ?? Infinity));
}

function readIndex(caller: string, count: number, index: MultiIndex): number[] {
  const range = { min: 0, limit: MOST_DEGREE };
  if (!isArrayLike(index)) {
    requireCount(caller, "n, if it is not a multi-index,", index, range);
    return steplineIndex(count, index);
  }
  if (index.length !== count) {
    throw invalidArgument(caller, `the index must have an entry for each of ${count} measures, got ${index.length}.`);
  }
  const entries = Array.from(index);
  for (const [j, entry] of entries.entries()) requireCount(caller, `index[${j}]`, entry, range);
  requireCount(caller, "the sum of the index", sizeOf(entries), range);
  return entries;
}

function readFixed(caller: string, fixed: ArrayLike<ExactLike>): Rational[] {
  requireArray(caller, "fixed", fixed, FIXED_COUNTS);
  const nodes = Array.from(fixed, (given, i) => ({ given, exact: exactValue(caller, `fixed[${i}]`, given) }));
  nodes.sort((a, b) => rational.compare(a.exact, b.exact));
  const repeated = nodes.find(({ exact }, i) => i > 0 && rational.compare(exact, nodes[i - 1].exact) === 0);
  if (repeated) throw invalidArgument(caller, `the fixed nodes must differ, but ${show(repeated.given)} is repeated.`);
  return nodes.map(({ exact }) => exact);
}

export function readPoints({ caller }: Task, points: ArrayLike<unknown>): Exact[] {
  requireArray(caller, "points", points, POINT_COUNTS);
  return Array.from(points, (x, i) => readExact(caller, `points[${i}]`, x as ExactLike));
}

export function steplineIndex(count: number, size: number): number[] {
  return Array.from({ length: count }, (_, j) => Math.ceil((size - j) / count) + 0);
}

export function sizeOf(index: readonly number[]): number {
  return index.reduce((sum, entry) => sum + entry, 0);
}

/** The index with `change` added to its entry j. */
export function moved(index: readonly number[], j: number, change: number): number[] {
  return index.map((entry, i) => (i === j ? entry + change : entry));
}

/**
 * The measure that each step from 0 to the index adds a condition to. The measures join in as late as they can and then
 * take turns, so that the recurrence has r + 2 terms whatever the index. The path to a stepline index is the stepline.
 */
export function pathTo(index: readonly number[]): number[] {
  const turns = Array.from(index.keys()).sort((i, j) => index[i] - index[j]);
  const rounds = Math.max(...index);
  return Array.from({ length: rounds }, (_, round) => turns.filter((j) => index[j] >= rounds - round)).flat();
}

export function notNormal(caller: string, index: readonly number[], cause?: string): NumericError {
  const why = cause ?? "its conditions of orthogonality do not determine one polynomial";
  const message = `${caller}: the index (${index.join(", ")}) is not normal: ${why}. Change the index or the measures.`;
  return new NumericError("no-such-rule", message, { reason: "singular" });
}
