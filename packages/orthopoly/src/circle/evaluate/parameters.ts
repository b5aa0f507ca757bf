// What a measure on the circle tells of itself.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import { type Arithmetic, type ArithmeticOf, doubleDouble, type IfUnset } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import { roundAll } from "@x/extprec/internal/precision";
import type { Precision, Working } from "@x/extprec/precision";
import { wideMomentsFromSchur } from "@x/unitary/internal";
import { rationalSchurOf } from "../discretize/rational.js";
import {
  depthSign,
  type ExactComplex,
  type ExactComplexArray,
  liftInside,
  readExactComplex,
  readPoles,
  readUnimodular,
  showComplex,
} from "../measure/inputs.js";
import { QUADRATIC_DEGREES, SEQUENCE_LENGTHS } from "../measure/limits.js";
import {
  type CircleMeasure,
  circleMassOf,
  circlePrecision,
  endsOnCircle,
  paddedWithZeros,
  requireWhole,
  type SchurSequence,
  schurOf,
  schurUpTo,
} from "../measure/measure.js";
import { roundComplexAll, type ValuesOf } from "../measure/rounding.js";

/** One value: a double, or a value of the arithmetic that was asked for. */
export type ValueOf<T> = NoInfer<[T] extends [never] ? number : T>;

export interface ArithmeticOption<T> {
  /** `doubleDouble` or `decimal(digits)`, for results in that arithmetic. */
  arithmetic?: Arithmetic<T>;
}

/**
 * The Schur parameters γ₁, …, γ_count of a measure, with σₖ = √(1 - |γₖ|²) and the mass. Verblunsky's αₖ₋₁ is -conj(γₖ).
 *
 * Accuracy: computed with guard digits and rounded once; σ keeps its relative accuracy.
 *
 * @example
 * schurParameters(oneMinusCos(), 3).gamma.re; // [1/2, 1/3, 1/4]
 */
export function schurParameters<T = never, Given = unknown>(
  measure: CircleMeasure,
  count: number,
  options: ArithmeticOption<T> & ArithmeticOf<Given> = {},
):
  | { gamma: Complex<ValuesOf<T>>; sigma: ValuesOf<T>; mass: ValueOf<T> }
  | IfUnset<Given, { gamma: Complex<ValuesOf<never>>; sigma: ValuesOf<never>; mass: ValueOf<never> }> {
  refuseSurplus("schurParameters", arguments, 3);
  const caller = "schurParameters";
  const precision = begin(caller, measure, options);
  requireCount(caller, "count", count, SEQUENCE_LENGTHS);
  return rounded(caller, measure, precision, schurOf(caller, measure, count, precision.working)) as never;
}

/**
 * The parameters δ₁, …, δₘ of the orthogonal rational functions of a measure, for m poles inside the circle. With every
 * pole at 0 they are the Schur parameters.
 *
 * Accuracy: within 4 eps for poles up to 1e-12 from the circle. Cost: O(m²) and up, by the measure. One that has only
 * its Schur parameters to offer needs about 100/(1 - |α|) of them, unless they fall quickly.
 *
 * @example
 * rationalSchurParameters(oneMinusCos(), ["1/2", "1/3"]).delta.re[0]; // 2/3
 */
export function rationalSchurParameters<T = never, Given = unknown>(
  measure: CircleMeasure,
  poles: ExactComplexArray,
  options: ArithmeticOption<T> & ArithmeticOf<Given> = {},
):
  | { delta: Complex<ValuesOf<T>>; sigma: ValuesOf<T>; mass: ValueOf<T> }
  | IfUnset<Given, { delta: Complex<ValuesOf<never>>; sigma: ValuesOf<never>; mass: ValueOf<never> }> {
  refuseSurplus("rationalSchurParameters", arguments, 3);
  const caller = "rationalSchurParameters";
  const precision = begin(caller, measure, options);
  const { working } = precision;
  const sequence = rationalSchurOf(caller, measure, readPoles(caller, poles, working, QUADRATIC_DEGREES), working);
  const { gamma: delta, ...rest } = rounded(caller, measure, precision, sequence);
  return { delta, ...rest } as never;
}

/**
 * The moments μₖ = ∫ z⁻ᵏ dμ for k = 0, …, order.
 *
 * Accuracy: within eps of the mass. Cost: O(order²).
 */
export function moments<T = never, Given = unknown>(
  measure: CircleMeasure,
  order: number,
  options: ArithmeticOption<T> & ArithmeticOf<Given> = {},
): Complex<ValuesOf<T>> | IfUnset<Given, Complex<ValuesOf<never>>> {
  refuseSurplus("moments", arguments, 3);
  const caller = "moments";
  const precision = begin(caller, measure, options);
  requireCount(caller, "order", order, QUADRATIC_DEGREES);
  const { working } = precision;
  const given = schurUpTo(caller, measure, order, working);
  // Past a unimodular parameter the rest have no effect.
  const { gamma } = endsOnCircle(given, working)
    ? paddedWithZeros(given, order, working)
    : requireWhole(caller, given, order, working);
  const [mass, { scale }] = [circleMassOf(caller, measure, precision), complexPlane(working)];
  const values = wideMomentsFromSchur(gamma, working).map((moment) => scale(moment, mass));
  return roundComplexAll(caller, precision, values) as never;
}

/** The τ for which zΦₙ₋₁ + τΦ*ₙ₋₁ has the zeros of Φₙ + vΦ*ₙ: (γₙ + v)/(1 + conj(γₙ)v). */
export function tauFromV(v: ExactComplex, gamma: ExactComplex): Complex {
  refuseSurplus("tauFromV", arguments, 2);
  return moveAlongCircle("tauFromV", "v", v, gamma, 1);
}

/** The v for which Φₙ + vΦ*ₙ has the zeros of zΦₙ₋₁ + τΦ*ₙ₋₁: (τ - γₙ)/(1 - conj(γₙ)τ). */
export function vFromTau(tau: ExactComplex, gamma: ExactComplex): Complex {
  refuseSurplus("vFromTau", arguments, 2);
  return moveAlongCircle("vFromTau", "tau", tau, gamma, -1);
}

function moveAlongCircle(caller: string, name: string, value: unknown, gamma: unknown, sign: number): Complex {
  const point = readUnimodular(caller, name, value, doubleDouble);
  const centre = readExactComplex(caller, "gamma", gamma);
  if (depthSign(centre) <= 0) {
    throw invalidArgument(caller, `gamma must lie inside the unit circle, got ${showComplex(centre)}.`);
  }
  const { alpha, depth } = liftInside(centre, doubleDouble);
  const plane = complexPlane(doubleDouble);
  const { re, im } = plane.toNumber(plane.mobius(point, plane.scale(alpha, doubleDouble.from(sign)), depth).image);
  return { re: re + 0, im: im + 0 };
}

function begin(caller: string, measure: CircleMeasure, options: ArithmeticOption<unknown>): Precision {
  requireOptions(caller, options, { arithmetic: "checked-later" });
  return circlePrecision(caller, measure, options.arithmetic);
}

function rounded(
  caller: string,
  measure: CircleMeasure,
  precision: Precision,
  { gamma, sigma }: SchurSequence<Working>,
) {
  return {
    gamma: roundComplexAll(caller, precision, gamma),
    sigma: roundAll(precision, sigma.length, (k) => sigma[k], String),
    mass: precision.round(circleMassOf(caller, measure, precision)),
  };
}
