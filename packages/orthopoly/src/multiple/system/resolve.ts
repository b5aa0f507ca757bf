// Raises the precision of a computation until its figures are right, and tells exact zeros from rounding error.
import type { Arithmetic } from "@x/extprec";
import { type Attempt, escalate, roundAll, settle, type Values } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Task } from "./problem.js";

/** The digits that results have beyond those they are rounded to. */
const GUARD_DIGITS = 2;

/** A node or a coefficient is followed until it has cancelled this many digits more than the results have. */
const FOLLOWED_DIGITS = 24;

/** Two runs that share fewer digits than this hold nothing but rounding error. */
const SIGNAL_DIGITS = 3;

/** Fetches the data in an arithmetic. The second call has either that arithmetic or its disturbed twin. */
export type Source<Result> = (arithmetic: Arithmetic<Working>) => (operations: Arithmetic<Working>) => Result;

export interface Figure {
  readonly value: Working;
  /** Below this, rounding error is taken for 0. Without a floor, that is once it has outlasted 330 digits. */
  readonly floor?: Working;
}

export function wantedDigits({ precision }: Task): number {
  return precision.digits + GUARD_DIGITS;
}

/** The floor of a figure that would be about as large as `size`, but for a cancellation. */
export function floorBelow(size: Working, { precision }: Task, arithmetic: Arithmetic<Working>): Working {
  return arithmetic.mul(arithmetic.abs(size), tenTo(-precision.digits - FOLLOWED_DIGITS, arithmetic));
}

const powersOfTen = /* @__PURE__ */ new Map<string, unknown>();

/** Remembered, because reading a string takes longer than a hundred operations in double-double. */
export function tenTo<T>(exponent: number, { name, from }: Arithmetic<T>): T {
  const key = `${name} ${Math.floor(exponent)}`;
  if (!powersOfTen.has(key)) powersOfTen.set(key, from(`1e${Math.floor(exponent)}`));
  return powersOfTen.get(key) as T;
}

/** The values of columns of figures in the task's working arithmetic, each right to the digits that it asks for. */
export function resolve(task: Task, source: Source<Figure[][]>, start = task.precision.working): Working[][] {
  const advice = "Lower the index, or ask for fewer digits.";
  const complaint = (limit: number): string =>
    `${task.caller}: this needs more than the limit of ${limit} digits. ${advice}`;
  return escalate(start, (arithmetic) => resolveFrom(task, source, arithmetic), complaint);
}

function resolveFrom(task: Task, source: Source<Figure[][]>, start: Arithmetic<Working>): Attempt<Working[][]> {
  const wanted = wantedDigits(task);
  let check: Figure[] = [];
  const { result, arithmetic, vanishes } = settle(task.caller, start, wanted, (wide) => {
    const run = source(wide);
    return (operations) => {
      const columns = run(operations);
      check = columns.flat();
      const scales = check.map((figure) =>
        isUnderFloor(figure, wide) ? wide.mul(figure.floor as Working, tenTo(wanted, wide)) : undefined,
      );
      return { result: columns, figures: check.map(({ value }) => value), scales };
    };
  });
  const { sub, mul, abs, compare } = arithmetic;
  const figures = result.flat();
  const agrees = (k: number, digits: number): boolean => {
    const { value } = figures[k];
    return (
      k < check.length && compare(abs(sub(value, check[k].value)), mul(abs(value), tenTo(-digits, arithmetic))) <= 0
    );
  };
  const isNegligible = (k: number): boolean =>
    figures[k].floor === undefined ? vanishes[k] : !vanishes[k] && isUnderFloor(figures[k], arithmetic);
  // `settle` stops looking at the first figure that vanishes.
  if (vanishes.includes(true) && !figures.every((_, k) => isNegligible(k) || agrees(k, wanted))) {
    return { needs: 2 * arithmetic.digits };
  }
  const { working } = task.precision;
  let k = -1;
  const narrowed = ({ value }: Figure): Working =>
    isNegligible(++k) && !agrees(k, SIGNAL_DIGITS) ? working.from(0) : convert(value, arithmetic, working);
  return { result: result.map((column) => column.map(narrowed)) };
}

function isUnderFloor({ value, floor }: Figure, { abs, compare }: Arithmetic<Working>): boolean {
  return floor !== undefined && compare(abs(value), floor) < 0;
}

/** Rounds values of the working arithmetic into the caller's format. */
export function rounded({ caller, precision }: Task, name: string, values: readonly Working[]): Values {
  const advice = "Rescale x or the measures, or ask for { arithmetic: decimal(digits) }.";
  const complaint = (i: number): string => `${caller}: ${name}[${i}] is out of range. ${advice}`;
  return roundAll(precision, values.length, (i) => values[i], complaint);
}

/** Keeps both runs of a source in each arithmetic. Decimals also serve for any narrower decimal. */
export function remembered<Result>(source: Source<Result>): Source<Result> {
  const known: { arithmetic: Arithmetic<Working>; run: ReturnType<Source<Result>>; results: Result[] }[] = [];
  return (arithmetic) => {
    let entry = known.find(
      ({ arithmetic: { name, digits } }) => name === arithmetic.name && digits >= arithmetic.digits,
    );
    if (entry === undefined) {
      entry = { arithmetic, run: source(arithmetic), results: [] };
      known.push(entry);
    }
    const { run, results } = entry;
    return (operations) => (results[Number(operations !== arithmetic)] ??= run(operations));
  };
}
