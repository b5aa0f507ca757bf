// The two recurrences of multiple orthogonal polynomials.
// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), section 4.
import { invalidArgument, refuseSurplus, requireArray, requireCount, requireFunction } from "@x/core/internal";
import type { Arithmetic, ArithmeticOf, Exact, ExactLike, IfUnset, ValuesOf } from "@x/extprec";
import { readExact } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import type { Measure } from "../../measure/measure.js";
import { exactCopy } from "../../measure/parameters.js";
import { lengthScaleOf, rowsOf, type TypeTwoRecurrences } from "../kernel/banded.js";
import { denseSource, integralOf, type System } from "../kernel/dense.js";
import type { Neighbors } from "../kernel/families.js";
import { massesOf } from "../kernel/kernel.js";
import { closedFormOf } from "../kernel/recognize.js";
import { recurrencesOf, steplineRecurrences } from "../kernel/source.js";
import type { SteplineRecurrence } from "../kernel/table.js";
import {
  MEASURE_COUNTS,
  MOST_DEGREE,
  type MultiIndex,
  moved,
  type PrecisionOptions,
  type Problem,
  readProblem,
  readTask,
  sizeOf,
  steplineIndex,
  type Task,
} from "../system/problem.js";
import { type Figure, floorBelow, resolve, rounded, type Source } from "../system/resolve.js";

const ROW_COUNTS = { min: 1, limit: MOST_DEGREE };

/** The coefficients, at one index n, of x·Pₙ = Pₙ₊ₑₖ + b[k]·Pₙ + Σⱼ a[j]·Pₙ₋ₑⱼ. `a[j]` is 0 where n[j] is. */
export interface NeighborRecurrence<Values = Float64Array> {
  a: Values;
  b: Values;
}

/**
 * The first n rows of x·Pₖ = Pₖ₊₁ + Σᵢ C[k][i]·Pₖ₋ᵢ on the stepline, with the integrals that the rules need. The type I
 * functions obey the transpose, x·Qₖ = Qₖ₋₁ + Σᵢ C[k + i - 1][i]·Qₖ₊ᵢ. Every index on the way must be normal.
 *
 * Accuracy: each number is within an ulp. Cost: O(r²n) for a named system and O(r²n²) for any other.
 *
 * @example
 * steplineRecurrence(besselKPair(1, 0), 3).coefficients; // [[4, 0, 0], [14, 20, 0], [30, 144, 72]]
 */
export function steplineRecurrence<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  n: number,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): SteplineRecurrence<ValuesOf<T>> | IfUnset<Given, SteplineRecurrence<ValuesOf<never>>> {
  refuseSurplus("steplineRecurrence", arguments, 3);
  const caller = "steplineRecurrence";
  requireCount(caller, "n", n, ROW_COUNTS);
  const given = readProblem(caller, measures, n, options);
  const problem = { ...given, index: indexForRows(given.measures.length, n) };
  return tableOf<ValuesOf<T>>(problem, n, massesOf(problem), recurrencesOf(problem, { onStepline: true }));
}

/**
 * The {@link steplineRecurrence} of measures with the given masses, from their nearest-neighbour coefficients. Those are
 * taken as exact. Their differences cancel, so give them with more digits than the result is to have.
 *
 * Cost: O(rn) calls of `neighbors`.
 *
 * @example
 * steplineFromNeighbors(([n, m]) => ({ a: [n / 2, m / 2], b: [-1, 1] }), [1, 1], 10); // two normal distributions
 */
export function steplineFromNeighbors<T = never, Given = unknown>(
  neighbors: (index: number[]) => NeighborRecurrence<ArrayLike<ExactLike>>,
  masses: ArrayLike<ExactLike>,
  n: number,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): SteplineRecurrence<ValuesOf<T>> | IfUnset<Given, SteplineRecurrence<ValuesOf<never>>> {
  refuseSurplus("steplineFromNeighbors", arguments, 4);
  const caller = "steplineFromNeighbors";
  requireFunction(caller, "neighbors", neighbors);
  requireArray(caller, "masses", masses, MEASURE_COUNTS);
  requireCount(caller, "n", n, ROW_COUNTS);
  const task = readTask(caller, options);
  const sizes = exactCopy(caller, "masses", masses).map((mass) => task.precision.working.from(mass));
  const index = indexForRows(sizes.length, n);
  const neighborsIn = readNeighbors(caller, neighbors);
  return tableOf<ValuesOf<T>>(
    task,
    n,
    sizes,
    ({ from }) =>
      (operations) =>
        steplineRecurrences(
          neighborsIn(operations),
          index,
          sizes.map(() => from(1)),
          operations,
        ),
  );
}

/** The integrals take r rows, however few are asked for. */
function indexForRows(count: number, n: number): number[] {
  return steplineIndex(count, Math.max(n, count));
}

function readNeighbors(
  caller: string,
  neighbors: (index: number[]) => NeighborRecurrence<ArrayLike<ExactLike>>,
): (arithmetic: Arithmetic<Working>) => Neighbors<Working> {
  const known = new Map<string, Exact[][]>();
  const read = (index: readonly number[]): Exact[][] => {
    const given = neighbors(index.slice());
    return (["a", "b"] as const).map((name) => {
      const label = `neighbors([${index}]).${name}`;
      if (given?.[name]?.length !== index.length)
        throw invalidArgument(caller, `${label} must have an entry a measure.`);
      return Array.from(given[name], (entry, j) => readExact(caller, `${label}[${j}]`, entry));
    });
  };
  const at = (index: readonly number[]): Exact[][] => {
    const entry = known.get(`${index}`) ?? read(index);
    known.set(`${index}`, entry);
    return entry;
  };
  return ({ from, sub }) => {
    const b = (index: readonly number[], k: number): Working => from(at(index)[1][k]);
    return { a: (index, j) => from(at(index)[0][j]), b, gap: (index, j, k) => sub(b(index, j), b(index, k)) };
  };
}

function tableOf<Row>(
  task: Task,
  n: number,
  masses: Working[],
  recurrences: Source<TypeTwoRecurrences<Working>>,
): SteplineRecurrence<Row> {
  const columns = resolve(task, (arithmetic) => {
    const recurrencesIn = recurrences(arithmetic);
    return (operations) => {
      const { recurrence, numerator } = recurrencesIn(operations);
      const length = lengthScaleOf(recurrence, arithmetic);
      // Each entry of a row has one more power of x than the entry before it.
      const figuresOf = (row: Working[], size: Working): Figure[] => {
        const floors = [floorBelow(size, task, arithmetic)];
        while (floors.length < row.length) floors.push(arithmetic.mul(floors[floors.length - 1], length));
        return row.map((value, i) => ({ value, floor: floors[i] }));
      };
      const rows = rowsOf(recurrence.slice(0, n), operations).map((row) => figuresOf(row, length));
      return [...rows, ...masses.map((_, j) => figuresOf([...numerator(j).integrals], arithmetic.from(1)))];
    };
  });
  const { from, mul } = task.precision.working;
  const padded = (name: string, row: Working[], length: number): Row =>
    rounded(
      task,
      name,
      Array.from({ length }, (_, i) => row[i] ?? from(0)),
    ) as Row;
  return {
    coefficients: columns.slice(0, n).map((row, k) => padded(`coefficients[${k}]`, row, masses.length + 1)),
    integrals: masses.map((mass, j) =>
      padded(
        `integrals[${j}]`,
        columns[n + j].map((value) => mul(mass, value)),
        masses.length,
      ),
    ),
  };
}

/**
 * The coefficients of the nearest-neighbour recurrences at an index n. The type I functions have the same ones, in
 * x·Qₙ = Qₙ₋ₑₖ + b(n - eₖ)[k]·Qₙ + Σⱼ a(n)[j]·Qₙ₊ₑⱼ. The index and those just above it must be normal.
 *
 * Accuracy: each number is within an ulp. Cost: O(r²) for a classical family, and otherwise O(rN³), for N up to 120.
 *
 * @example
 * neighborRecurrence(multipleHermite([-1, 1]), [3, 1]); // { a: [1.5, 0.5], b: [-0.5, 0.5] }
 */
export function neighborRecurrence<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): NeighborRecurrence<ValuesOf<T>> | IfUnset<Given, NeighborRecurrence<ValuesOf<never>>> {
  refuseSurplus("neighborRecurrence", arguments, 3);
  const problem = readProblem("neighborRecurrence", measures, index, options);
  const source = closedNeighbors(problem) ?? denseNeighbors(problem);
  const [a, b] = resolve(problem, (arithmetic) => {
    const { from, add, abs, mul, sqrt } = arithmetic;
    const run = source(arithmetic);
    return (operations) => {
      const { a, b } = run(operations);
      const length = [...a.map((value) => sqrt(abs(value))), ...b.map(abs)].reduce(add, from(0));
      const [floor, squareFloor] = [length, mul(length, length)].map((size) => floorBelow(size, problem, arithmetic));
      return [a.map((value) => ({ value, floor: squareFloor })), b.map((value) => ({ value, floor }))];
    };
  });
  return { a: rounded(problem, "a", a), b: rounded(problem, "b", b) } as NeighborRecurrence<ValuesOf<T>>;
}

function closedNeighbors(problem: Problem): Source<NeighborRecurrence<Working[]>> | undefined {
  const { index } = problem;
  const [form] = [index, ...index.map((_, k) => moved(index, k, 1))].map((n) => closedFormOf({ ...problem, index: n }));
  if (form === undefined) return undefined;
  return ({ from }) =>
    (operations) => {
      const { a, b } = form(operations);
      return { a: index.map((entry, j) => (entry > 0 ? a(index, j) : from(0))), b: index.map((_, k) => b(index, k)) };
    };
}

/** b is the step in the sum of the zeros, and a[j] is ∫ x^n[j]·Pₙ dμⱼ times the leading coefficient of Aⱼ. */
function denseNeighbors(problem: Problem): Source<NeighborRecurrence<Working[]>> {
  const { index } = problem;
  const size = sizeOf(index);
  const above = index.map((_, k): System => ({ type: "II", index: moved(index, k, 1) }));
  const source = denseSource(problem, [{ type: "II", index }, { type: "I", index }, ...above], 2);
  return (arithmetic) => {
    const solved = source(arithmetic);
    return (operations) => {
      const { from, sub, mul } = operations;
      const { solutions, moments } = solved(operations);
      const [own, typeI, ...higher] = solutions;
      const leadingOf = (j: number): Working => typeI[sizeOf(index.slice(0, j + 1)) - 1];
      return {
        a: index.map((entry, j) =>
          entry > 0 ? mul(integralOf(own, moments[j].slice(entry), operations), leadingOf(j)) : from(0),
        ),
        b: higher.map((coefficients) => sub(own[size - 1] ?? from(0), coefficients[size])),
      };
    };
  };
}
