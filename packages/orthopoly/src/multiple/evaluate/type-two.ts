// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), Definition 1 and Problem 1.
import { refuseSurplus } from "@x/core/internal";
import type { Arithmetic, ArithmeticOf, ExactLike, IfUnset, ValuesOf } from "@x/extprec";
import type { Working } from "@x/extprec/precision";
import type { Measure } from "../../measure/measure.js";
import { lengthScaleOf, taylorAt } from "../kernel/banded.js";
import { massesOf, ruleFrom } from "../kernel/kernel.js";
import { recurrencesOf } from "../kernel/source.js";
import {
  type MultiIndex,
  type PrecisionOptions,
  type Problem,
  readPoints,
  readProblem,
  type Task,
} from "../system/problem.js";
import { type Figure, floorBelow, resolve, rounded } from "../system/resolve.js";

/** Polynomials as their coefficients, from the constant up. */
export interface HermitePadeII<Values = Float64Array> {
  denominator: Values;
  /** One for each measure. */
  numerators: Values[];
}

/**
 * The coefficients, from the constant up, of the monic polynomial of degree N = Σ index[j] with ∫ P·xᵏ dμⱼ = 0 for
 * k < index[j]. Its values and zeros are ill-conditioned in them: for those, use the functions that give them.
 *
 * Accuracy: each is within an ulp. Cost: O(rN²) for a named system, and O(r²N²) for any other.
 *
 * @example
 * typeII(besselKPair(1, 0), [1, 1]); // [36, -18, 1], for 36 - 18x + x²
 */
export function typeII<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): ValuesOf<T> | IfUnset<Given, ValuesOf<never>> {
  refuseSurplus("typeII", arguments, 3);
  const problem = readProblem("typeII", measures, index, options);
  return rounded(problem, "coefficients", polynomialsOf(problem, [])[0]) as ValuesOf<T>;
}

/**
 * Rational approximations with one denominator, the {@link typeII} polynomial, to the functions fⱼ(z) = ∫ dμⱼ(x)/(z - x).
 * As z → ∞, fⱼ - numerators[j]/denominator is O(z^-(N + index[j] + 1)). The poles and the residues are the nodes and
 * the weights of the simultaneous rule, which is the stable way to evaluate them.
 *
 * Accuracy: each coefficient is within an ulp. Cost: O(r²N²).
 */
export function hermitePadeII<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): HermitePadeII<ValuesOf<T>> | IfUnset<Given, HermitePadeII<ValuesOf<never>>> {
  refuseSurplus("hermitePadeII", arguments, 3);
  const problem = readProblem("hermitePadeII", measures, index, options);
  const masses = massesOf(problem);
  const [denominator, ...numerators] = polynomialsOf(problem, Array.from(masses.keys()));
  const { mul } = problem.precision.working;
  return {
    denominator: rounded(problem, "denominator", denominator),
    numerators: masses.map((mass, j) =>
      rounded(
        problem,
        `numerators[${j}]`,
        numerators[j].map((value) => mul(mass, value)),
      ),
    ),
  } as HermitePadeII<ValuesOf<T>>;
}

/** The coefficients of P, and of the numerators of some measures with mass 1. */
function polynomialsOf(problem: Problem, wanted: number[]): Working[][] {
  const recurrences = recurrencesOf(problem);
  return resolve(problem, (arithmetic) => {
    const recurrencesIn = recurrences(arithmetic);
    return (operations) => {
      const { recurrence, numerator } = recurrencesIn(operations);
      const [origin, length] = [arithmetic.from(0), lengthScaleOf(recurrence, arithmetic)];
      const numerators = wanted.map((j) => taylorAt(numerator(j), origin, recurrence.length, operations));
      return [taylorAt({ recurrence }, origin, recurrence.length + 1, operations), ...numerators].map((coefficients) =>
        coefficientFigures(coefficients, length, problem, arithmetic),
      );
    };
  });
}

/** Symmetry makes every other coefficient 0. The one above it shows how large it would otherwise be. */
function coefficientFigures(
  coefficients: readonly Working[],
  length: Working,
  task: Task,
  arithmetic: Arithmetic<Working>,
): Figure[] {
  return coefficients.map((value, k) => {
    const above = coefficients[k + 1];
    if (above === undefined || arithmetic.sign(above) === 0) return { value };
    const floor = floorBelow(arithmetic.mul(above, length), task, arithmetic);
    return arithmetic.compare(arithmetic.abs(value), floor) < 0 ? { value, floor } : { value };
  });
}

/**
 * The {@link typeII} polynomial at each of the points, by its recurrence.
 *
 * Accuracy: each value is within an ulp, also next to a zero. Cost: O(rN) a point, once the recurrence is known.
 */
export function evaluateTypeII<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  points: ArrayLike<ExactLike | NoInfer<T>>,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): ValuesOf<T> | IfUnset<Given, ValuesOf<never>> {
  refuseSurplus("evaluateTypeII", arguments, 4);
  const problem = readProblem("evaluateTypeII", measures, index, options);
  const exact = readPoints(problem, points);
  const recurrences = recurrencesOf(problem);
  const values = exact.map(
    (x) =>
      resolve(problem, (arithmetic) => {
        const recurrencesIn = recurrences(arithmetic);
        return (operations) => [[{ value: taylorAt(recurrencesIn(operations), arithmetic.from(x), 1, operations)[0] }]];
      })[0][0],
  );
  return rounded(problem, "values", values) as ValuesOf<T>;
}

/**
 * The zeros of the {@link typeII} polynomial, ascending. It is an error if they are not real and simple.
 *
 * Accuracy: each is within an ulp. Cost: O(rN²), once the recurrence is known.
 */
export function typeIIZeros<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: PrecisionOptions<T> & ArithmeticOf<Given> = {},
): ValuesOf<T> | IfUnset<Given, ValuesOf<never>> {
  refuseSurplus("typeIIZeros", arguments, 3);
  const problem = readProblem("typeIIZeros", measures, index, options);
  return ruleFrom({ ...problem, masses: [], recurrences: recurrencesOf(problem) }).nodes as ValuesOf<T>;
}
