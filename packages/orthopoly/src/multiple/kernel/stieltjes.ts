// The recurrence of any measures along a path. Each step makes x·Pₖ satisfy the latest r + 1 conditions, one after
// another, by subtracting the polynomial that is the last not to satisfy it.
// Source: Milovanović and Stanić, "Multiple orthogonality and quadratures of Gaussian type" (2005), Theorem 3.1.
import type { Arithmetic } from "@x/extprec";
import { settle, type Trial, wideArithmetic, workingDoubleDouble } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import { type Problem, pathTo, sizeOf } from "../system/problem.js";
import { recurrencesOfRows, type TypeTwoRecurrences } from "./banded.js";
import { type Basis, basesOf, blurred, seriesOfProduct, timesLinear } from "./series.js";

/** The recurrence may lose this many digits of the arithmetic that it is for. */
const TOLERATED_LOSS = 5;

/** The trial run disturbs the measures after this many digits, a few above the roundings of double-double. */
const TRIAL_DIGITS = 28;

/** The loss of a step grows a little with the degree. */
const LOSS_GROWTH = 1.15;

/** A trial that breaks down at once tells nothing, and this many digits a step is as much as is usual. */
const MOST_EXPECTED_LOSS = 2.5;

interface Table<T> {
  readonly rows: T[][];
  readonly integrals: T[][];
}

/** The recurrence from the plain and the disturbed run, or the first index on the path that is not normal. */
export type Outcome =
  | { readonly breakdown: number[] }
  | { readonly runs: Table<Working>[]; readonly arithmetic: Arithmetic<Working>; readonly serves: number };

/** The recurrence for an arithmetic with so many digits, computed with as many more as it loses. */
export function settleStieltjes(problem: Problem, serves: number): Outcome {
  const { caller, index } = problem;
  const [size, wanted] = [sizeOf(index), serves - TOLERATED_LOSS];
  const degrees = index.map((entry) => size + entry - 1);
  const bases = basesOf(problem, degrees, wanted);
  const start = wideArithmetic(serves + size * lossPerStep(problem, degrees));
  let check: Table<Working> | undefined;
  const { result, arithmetic, vanishes } = settle(caller, start, wanted, (wide) => {
    const basesIn = bases(wide);
    return (operations) => {
      const trial = stieltjes(problem, basesIn(operations), operations);
      check = trial.result;
      return trial;
    };
  });
  const steps = vanishes.includes(true) ? vanishes.indexOf(true) : result.rows.length;
  if (steps === size) return { runs: [result, check ?? result], arithmetic, serves };
  const path = pathTo(index).slice(0, steps + 1);
  return { breakdown: index.map((_, j) => path.filter((direction) => direction === j).length) };
}

/** The recurrences of one run. The disturbed one keeps its errors, so that they show in whatever is made from it. */
export function recurrencesOfRun(
  { rows, integrals }: Table<Working>,
  source: Arithmetic<Working>,
  target: Arithmetic<Working>,
): TypeTwoRecurrences<Working> {
  const one = target.from(1);
  const narrowed = (row: Working[]): Working[] => row.map((value) => target.mul(convert(value, source, target), one));
  return recurrencesOfRows(rows.map(narrowed), integrals.map(narrowed));
}

/** From the first steps in double-double. A good guess matters because a measure can be dear to ask twice. */
function lossPerStep(problem: Problem, degrees: number[]): number {
  const rough = workingDoubleDouble();
  const bases = basesOf(problem, degrees, 0)(rough)(rough);
  const blurredBases = bases.map((basis, j) => blurred(basis, TRIAL_DIGITS + 1, j, rough));
  const [pivots, others] = [bases, blurredBases].map((data) => stieltjes(problem, data, rough).figures);
  const errors = pivots.map((pivot, k) =>
    Math.abs(rough.toNumber(rough.div(rough.sub(pivot, others[k] ?? rough.from(0)), pivot))),
  );
  const firstLost = errors.findIndex((error) => !(error < 1e-2));
  const steps = firstLost < 0 ? errors.length : firstLost;
  const loss = Math.max(0, TRIAL_DIGITS + Math.log10(Math.max(...errors.slice(0, steps), 0)));
  return Math.min((LOSS_GROWTH * loss) / Math.max(steps - 1, 1), MOST_EXPECTED_LOSS);
}

/** The figures are the pivots: step k divides by the term of Pₖ that its new condition is to make 0. */
function stieltjes(
  { index, fixed }: Problem,
  bases: Basis<Working>[],
  arithmetic: Arithmetic<Working>,
): Trial<Table<Working>> {
  const { from, sub, mul, div, sign } = arithmetic;
  const zero = from(0);
  const reached = index.map(() => 0);
  const [rows, pivots]: [Working[][], Working[]] = [[], []];
  const integrals = index.map((): Working[] => []);
  /** The latest polynomials, oldest first, each as a series for every measure and with the condition that follows it. */
  const recent: { series: Working[][]; j: number; m: number }[] = [];
  let current = bases.map((basis) => seriesOfProduct(fixed, basis, arithmetic));
  for (const direction of pathTo(index)) {
    for (const [j, series] of current.entries()) if (reached[j] === 0) integrals[j].push(series[0]);
    const pivot = current[direction][reached[direction]] ?? zero;
    pivots.push(pivot);
    if (sign(pivot) === 0) break;
    recent.push({ series: current, j: direction, m: reached[direction]++ });
    if (recent.length > reached.filter((count) => count > 0).length + 1) recent.shift();

    const next = current.map((series, j) => timesLinear(series, bases[j], undefined, arithmetic));
    const row = recent.map(({ series, j, m }) => {
      const coefficient = div(next[j][m], series[j][m]);
      series.forEach((terms, i) => {
        for (const [l, term] of terms.entries())
          if (term !== zero) next[i][l] = sub(next[i][l], mul(coefficient, term));
      });
      return coefficient;
    });
    rows.push(row.reverse());
    current = next.map((series, j) => series.fill(zero, 0, reached[j]));
  }
  return { result: { rows, integrals }, figures: pivots };
}
