// Values of orthogonal polynomials. The recurrences run on the monic polynomials, with an exponent that cannot
// overflow, so a value is out of range only if the true one is.
import { isArrayLike, refuseSurplus, requireArray, requireCount, requireOptions } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { roundAll, type Values } from "@x/extprec/internal/precision";
import { type Precision, precisionFor, type Working } from "@x/extprec/precision";
import { CLASSICAL_NODES, COEFFICIENTS, DERIVATIVE_ORDER } from "../measure/limits.js";
import { type Measure, type Normalization, requireMeasure } from "../measure/measure.js";
import { type Evaluator, evaluator, type Level } from "./evaluator.js";
import { basisValues, clenshaw } from "./polynomials.js";

export interface EvaluationOptions {
  /** Norm 1 under the measure (the default), or leading coefficient 1. Leading coefficients are positive. */
  normalization?: Normalization;
  /** The order of the derivative in x. The default is 0, the value itself. */
  derivative?: number;
}

type AnyOptions = EvaluationOptions & { arithmetic?: Arithmetic<unknown> };

/**
 * The orthogonal polynomial of the given degree, or a derivative of it, at x or at each of an array of points.
 *
 * Accuracy: the nearest double or its neighbour, except next to a zero, where the error is below about 1e-19 of the
 * orthonormal value of the degree before. A value too small for a double is 0, and one too large is an `overflow`: see {@link logPolynomial}.
 *
 * Cost: O(degree·(derivative + 1)) a point. At the points of a discrete measure the values of high degree decay, and
 * the recurrence is unstable. There it runs in decimal with the digits that it needs, which is far slower.
 *
 * @example
 * evaluatePolynomial(legendre(), 2, 1, { normalization: "monic" }); // 2/3, from x² - 1/3
 */
export function evaluatePolynomial(
  measure: Measure,
  degree: number,
  x: ExactLike,
  options?: EvaluationOptions & { arithmetic?: undefined },
): number;
export function evaluatePolynomial(
  measure: Measure,
  degree: number,
  x: ArrayLike<ExactLike>,
  options?: EvaluationOptions & { arithmetic?: undefined },
): Float64Array;
export function evaluatePolynomial<T>(
  measure: Measure,
  degree: number,
  x: ExactLike | NoInfer<T>,
  options: EvaluationOptions & { arithmetic: Arithmetic<T> },
): T;
export function evaluatePolynomial<T>(
  measure: Measure,
  degree: number,
  x: ArrayLike<ExactLike | NoInfer<T>>,
  options: EvaluationOptions & { arithmetic: Arithmetic<T> },
): T[];
export function evaluatePolynomial<T>(
  measure: Measure,
  degree: number,
  x: ExactLike,
  options: EvaluationOptions & { arithmetic?: Arithmetic<T> | undefined },
): T | number;
export function evaluatePolynomial<T>(
  measure: Measure,
  degree: number,
  x: ArrayLike<ExactLike>,
  options: EvaluationOptions & { arithmetic?: Arithmetic<T> | undefined },
): T[] | Float64Array;
export function evaluatePolynomial(measure: Measure, degree: number, x: unknown, options: AnyOptions = {}): unknown {
  refuseSurplus("evaluatePolynomial", arguments, 4);
  const caller = "evaluatePolynomial";
  const { precision, evaluate } = prepare(caller, measure, degree, options);
  const advice = "Use logPolynomial, or { arithmetic: decimal(digits) }.";
  const valueAt = (name: string, given: unknown): Working =>
    evaluate(name, given, ({ basis }, point) => basisValues(basis, point, degree))[0];
  return atEachPoint(caller, x, precision, valueAt, advice);
}

/**
 * The orthogonal polynomials of every degree from 0 to `degree`, or their derivatives, at x.
 * The accuracy and the cost are those of {@link evaluatePolynomial} for the last alone.
 */
export function evaluateBasis(
  measure: Measure,
  degree: number,
  x: ExactLike,
  options?: EvaluationOptions & { arithmetic?: undefined },
): Float64Array;
export function evaluateBasis<T>(
  measure: Measure,
  degree: number,
  x: ExactLike | NoInfer<T>,
  options: EvaluationOptions & { arithmetic: Arithmetic<T> },
): T[];
export function evaluateBasis<T>(
  measure: Measure,
  degree: number,
  x: ExactLike,
  options: EvaluationOptions & { arithmetic?: Arithmetic<T> | undefined },
): T[] | Float64Array;
export function evaluateBasis(measure: Measure, degree: number, x: unknown, options: AnyOptions = {}): Values {
  refuseSurplus("evaluateBasis", arguments, 4);
  const caller = "evaluateBasis";
  const { precision, evaluate } = prepare(caller, measure, degree, options);
  const values = evaluate("x", x, ({ basis }, point) => basisValues(basis, point, 0));
  const complaint = (k: number): string =>
    `${caller}: the value of degree ${k} is out of range. Use logPolynomial, or { arithmetic: decimal(digits) }.`;
  return roundAll(precision, degree + 1, (k) => values[k], complaint);
}

/**
 * The sum Σ coefficients[k]·pₖ(x), or a derivative of it, at x or at each of an array of points.
 *
 * Accuracy: an error below about 1e-19 of the sizes of the terms, then one rounding.
 * Cost: O(terms·(derivative + 1)) a point.
 * Source: Clenshaw, "A note on the summation of Chebyshev series" (1955).
 *
 * @example
 * evaluateSeries(hermite(), [1, 0, 2], 3, { normalization: "monic" }); // 1 + 2(3² - ½) = 18
 */
export function evaluateSeries(
  measure: Measure,
  coefficients: ArrayLike<ExactLike>,
  x: ExactLike,
  options?: EvaluationOptions & { arithmetic?: undefined },
): number;
export function evaluateSeries(
  measure: Measure,
  coefficients: ArrayLike<ExactLike>,
  x: ArrayLike<ExactLike>,
  options?: EvaluationOptions & { arithmetic?: undefined },
): Float64Array;
export function evaluateSeries<T>(
  measure: Measure,
  coefficients: ArrayLike<ExactLike | NoInfer<T>>,
  x: ExactLike | NoInfer<T>,
  options: EvaluationOptions & { arithmetic: Arithmetic<T> },
): T;
export function evaluateSeries<T>(
  measure: Measure,
  coefficients: ArrayLike<ExactLike | NoInfer<T>>,
  x: ArrayLike<ExactLike | NoInfer<T>>,
  options: EvaluationOptions & { arithmetic: Arithmetic<T> },
): T[];
export function evaluateSeries<T>(
  measure: Measure,
  coefficients: ArrayLike<ExactLike>,
  x: ExactLike,
  options: EvaluationOptions & { arithmetic?: Arithmetic<T> | undefined },
): T | number;
export function evaluateSeries<T>(
  measure: Measure,
  coefficients: ArrayLike<ExactLike>,
  x: ArrayLike<ExactLike>,
  options: EvaluationOptions & { arithmetic?: Arithmetic<T> | undefined },
): T[] | Float64Array;
export function evaluateSeries(
  measure: Measure,
  coefficients: ArrayLike<unknown>,
  x: unknown,
  options: AnyOptions = {},
): unknown {
  refuseSurplus("evaluateSeries", arguments, 4);
  const caller = "evaluateSeries";
  requireArray(caller, "coefficients", coefficients, { min: 1, limit: COEFFICIENTS.double });
  const { precision, evaluate } = prepare(caller, measure, coefficients.length - 1, options);
  const liftAll = ({ lift }: Pick<Level, "lift">): Working[] =>
    Array.from(coefficients, (value, k) => lift(`coefficients[${k}]`, value));
  const lifted = new Map([[precision.working, liftAll(precision)]]);
  const sum = (level: Level, point: Working): Working[] => {
    const { arithmetic } = level.basis;
    if (!lifted.has(arithmetic)) lifted.set(arithmetic, liftAll(level));
    return [clenshaw(level.basis, lifted.get(arithmetic) as Working[], point)];
  };
  const advice = "Scale the coefficients down, or use { arithmetic: decimal(digits) }.";
  return atEachPoint(caller, x, precision, (name, given) => evaluate(name, given, sum)[0], advice);
}

/**
 * {@link evaluatePolynomial} as a sign and the natural logarithm of the absolute value, which are always in range.
 * At an exact zero they are 0 and -Infinity.
 *
 * @example
 * logPolynomial(hermite(), 2000, 100); // the value itself has over a thousand digits
 */
export function logPolynomial(
  measure: Measure,
  degree: number,
  x: ExactLike,
  options: EvaluationOptions = {},
): { sign: number; log: number } {
  refuseSurplus("logPolynomial", arguments, 4);
  const caller = "logPolynomial";
  requireOptions(caller, options, EVALUATION_OPTIONS);
  const { precision, evaluate } = prepare(caller, measure, degree, options);
  const [value] = evaluate("x", x, ({ basis }, point) => basisValues(basis, point, degree));
  const { abs, log, sign, toNumber } = precision.working;
  return { sign: sign(value), log: toNumber(log(abs(value))) };
}

const EVALUATION_OPTIONS = { normalization: ["orthonormal", "monic"], derivative: "checked-later" } as const;

function prepare(
  caller: string,
  measure: Measure,
  degree: number,
  options: AnyOptions,
): { precision: Precision; evaluate: Evaluator } {
  requireMeasure(caller, measure);
  requireOptions(caller, options, { ...EVALUATION_OPTIONS, arithmetic: "checked-later" });
  const { normalization = "orthonormal", derivative = 0, arithmetic } = options;
  const precision = precisionFor(caller, arithmetic, measure.digits);
  requireCount(caller, "degree", degree, { min: 0, limit: COEFFICIENTS[precision.format] });
  requireCount(caller, "derivative", derivative, { min: 0, limit: DERIVATIVE_ORDER });
  return { precision, evaluate: evaluator(caller, measure, { degree, normalization, derivative }, precision) };
}

/** One value for one point, and an array of them for an array. */
function atEachPoint(
  caller: string,
  x: unknown,
  precision: Precision,
  f: (name: string, x: unknown) => Working,
  advice: string,
): unknown {
  const many = isArrayLike(x);
  const points = many ? x : [x];
  requireArray(caller, "x", points, { min: 0, limit: CLASSICAL_NODES[precision.format] });
  const name = (i: number): string => (many ? `x[${i}]` : "x");
  const complaint = (i: number): string => `${caller}: the value at ${name(i)} is out of range. ${advice}`;
  const values = roundAll(precision, points.length, (i) => f(name(i), points[i]), complaint);
  return many ? values : values[0];
}
