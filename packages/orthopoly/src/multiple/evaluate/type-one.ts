// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), Definition 2 and Problem 2.
import { refuseSurplus, requireCount } from "@x/core/internal";
import type { Arithmetic, ArithmeticOf, ExactLike, IfUnset, ValuesOf } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Measure } from "../../measure/measure.js";
import { denseSource, numeratorOf } from "../kernel/dense.js";
import { massesOf } from "../kernel/kernel.js";
import { closedFormOf } from "../kernel/recognize.js";
import {
  type MultiIndex,
  type PrecisionOptions,
  type Problem,
  readPoints,
  readProblem,
  sizeOf,
} from "../system/problem.js";
import { remembered, resolve, rounded } from "../system/resolve.js";

/** Polynomials as their coefficients, from the constant up. */
export interface HermitePadeI<Values = Float64Array> {
  /** The Aⱼ, one for each measure. */
  multipliers: Values[];
  /** B, the polynomial part of Σ Aⱼfⱼ. */
  polynomialPart: Values;
}

/**
 * The coefficients, from the constant up, of the polynomials Aⱼ of degree below index[j] for which Σⱼ ∫ xᵏ·Aⱼ dμⱼ is
 * 0 for k < N - 1, and 1 for k = N - 1. Here N = Σ index[j] is from 1 to 120.
 *
 * Accuracy: each is within an ulp. Cost: O(N³).
 *
 * @example
 * typeI(besselKPair(1, 0), [1, 1]); // [[-1/2], [1/4]]
 */
export function typeI<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): ValuesOf<T>[] | IfUnset<Given, ValuesOf<never>[]> {
  refuseSurplus("typeI", arguments, 3);
  const problem = readProblem("typeI", measures, index, options);
  const derive = deriving(problem);
  return overMasses(
    problem,
    "coefficients",
    derive((polynomials) => polynomials),
  ) as ValuesOf<T>[];
}

/**
 * The values of the {@link typeI} polynomials: one array for each measure, with an entry for each point.
 *
 * Accuracy: each is within an ulp. Cost: O(N³), and O(N) a point.
 */
export function evaluateTypeI<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  points: ArrayLike<ExactLike | NoInfer<T>>,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): ValuesOf<T>[] | IfUnset<Given, ValuesOf<never>[]> {
  refuseSurplus("evaluateTypeI", arguments, 4);
  const problem = readProblem("evaluateTypeI", measures, index, options);
  const exact = readPoints(problem, points);
  const derive = deriving(problem);
  const byPoint = exact.map(
    (x) =>
      derive((polynomials, _, { from, add, mul }) => {
        const point = from(x);
        return [polynomials.map((terms) => terms.reduceRight((sum, term) => add(mul(sum, point), term), from(0)))];
      })[0],
  );
  const values = problem.measures.map((_, j) => byPoint.map((column) => column[j]));
  return overMasses(problem, "values", values) as ValuesOf<T>[];
}

/**
 * The {@link typeI} polynomials Aⱼ, and the B for which Σⱼ Aⱼ(z)fⱼ(z) - B(z) is O(z⁻ᴺ) as z → ∞, where
 * fⱼ(z) = ∫ dμⱼ(x)/(z - x).
 *
 * Accuracy: each coefficient is within an ulp. Cost: O(N³).
 */
export function hermitePadeI<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): HermitePadeI<ValuesOf<T>> | IfUnset<Given, HermitePadeI<ValuesOf<never>>> {
  refuseSurplus("hermitePadeI", arguments, 3);
  const problem = readProblem("hermitePadeI", measures, index, options);
  const [part, ...multipliers] = deriving(problem)((polynomials, moments, operations) => {
    const sum: Working[] = [];
    polynomials.forEach((terms, j) => {
      for (const [k, term] of numeratorOf(terms, moments[j], operations).entries()) {
        sum[k] = operations.add(sum[k] ?? operations.from(0), term);
      }
    });
    return [sum, ...polynomials];
  });
  return {
    multipliers: overMasses(problem, "multipliers", multipliers),
    polynomialPart: rounded(problem, "polynomialPart", part),
  } as HermitePadeI<ValuesOf<T>>;
}

type Derivation = (polynomials: Working[][], moments: Working[][], operations: Arithmetic<Working>) => Working[][];

/** Gives the function that resolves anything derived from the polynomials of the measures with mass 1. */
function deriving(problem: Problem): (derivation: Derivation) => Working[][] {
  const { caller, index } = problem;
  requireCount(caller, "the sum of the index", sizeOf(index), { min: 1, limit: Infinity });
  // A classical family knows at once whether the index is normal.
  closedFormOf(problem);
  const source = remembered(denseSource(problem, [{ type: "I", index }]));
  const ends = index.map((_, j) => sizeOf(index.slice(0, j + 1)));
  return (derivation) =>
    resolve(problem, (arithmetic) => {
      const solved = source(arithmetic);
      return (operations) => {
        const { solutions, moments } = solved(operations);
        const polynomials = ends.map((end, j) => solutions[0].slice(end - index[j], end));
        return derivation(polynomials, moments, operations).map((column) => column.map((value) => ({ value })));
      };
    });
}

function overMasses(problem: Problem, name: string, columns: Working[][]): Values[] {
  const { div } = problem.precision.working;
  return massesOf(problem).map((mass, j) =>
    rounded(
      problem,
      `${name}[${j}]`,
      columns[j].map((value) => div(value, mass)),
    ),
  );
}
