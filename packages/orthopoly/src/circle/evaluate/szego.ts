// Szegő polynomials, and the Laurent polynomials that are made of them.
// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), section 2.
import type { Complex, ComplexArray } from "@x/core";
import {
  type CountRange,
  invalidArgument,
  refuseSurplus,
  requireArray,
  requireCount,
  requireOptions,
  show,
} from "@x/core/internal";
import { DERIVATIVE_ORDER } from "../../measure/limits.js";
import type { Normalization } from "../../measure/measure.js";
import type { ExactComplex } from "../measure/inputs.js";
import { QUADRATIC_DEGREES, SEQUENCE_LENGTHS } from "../measure/limits.js";
import { type CircleMeasure, schurOf } from "../measure/measure.js";
import { firstOf } from "../measure/rounding.js";
import { NORMALIZATIONS, type Setting, settingOf, type Wide } from "./setting.js";

export interface NormalizationOption {
  /** By default orthonormal with respect to the measure, whatever its mass. */
  normalization?: Normalization;
}

export interface SzegoOptions extends NormalizationOption {
  /** Gives φ*ₙ(z) = zⁿ·conj(φₙ(1/conj z)) instead. */
  reversed?: boolean;
}

/**
 * The Szegő polynomial of a degree at any point of the plane, or a derivative of it.
 *
 * Accuracy: the recurrence runs in double-double with an unbounded exponent, and is rounded once. The error is at
 * most that of moving z and the parameters by about 1e-30. Cost: O(degree · (derivative + 1)).
 *
 * @example
 * evaluateSzego(oneMinusCos(), 2, 0, { normalization: "monic" }); // γ₂ = { re: 1/3, im: 0 }
 */
export function evaluateSzego(
  measure: CircleMeasure,
  degree: number,
  z: ExactComplex,
  options: SzegoOptions & { derivative?: number } = {},
): Complex {
  refuseSurplus("evaluateSzego", arguments, 4);
  const caller = "evaluateSzego";
  requireOptions(caller, options, { normalization: NORMALIZATIONS, reversed: "boolean", derivative: "checked-later" });
  const { normalization, reversed = false, derivative = 0 } = options;
  const setting = settingOf(caller, measure, normalization);
  requireCount(caller, "degree", degree, SEQUENCE_LENGTHS);
  requireCount(caller, "derivative", derivative, { min: 0, limit: DERIVATIVE_ORDER });
  const { working, plane } = setting;
  const taylor = expand(caller, measure, setting, degree, setting.point(z), derivative);
  let value = taylor[derivative]?.[Number(reversed)] ?? plane.zero;
  for (let factor = 2; factor <= derivative; factor++) value = plane.scale(value, working.from(factor));
  return firstOf(setting.round([value]));
}

/**
 * The coefficients of the Szegő polynomial of a degree, from the constant up. Never find nodes from them.
 *
 * Accuracy: computed in double-double, and rounded once. Cost: O(degree²).
 */
export function szegoCoefficients(measure: CircleMeasure, degree: number, options: SzegoOptions = {}): ComplexArray {
  refuseSurplus("szegoCoefficients", arguments, 3);
  const caller = "szegoCoefficients";
  requireOptions(caller, options, { normalization: NORMALIZATIONS, reversed: "boolean" });
  const setting = settingOf(caller, measure, options.normalization);
  requireCount(caller, "degree", degree, QUADRATIC_DEGREES);
  return coefficientsOf(caller, measure, setting, degree, options.reversed ?? false);
}

/**
 * The orthogonal Laurent polynomials χ₀, …, χₙ at a point. `ordering[k - 1]` says what χₖ adds to the span of those
 * before it: 0 for the next positive power of z, and 1 for the next negative one. 0, 1, 0, 1, … is the CMV basis.
 *
 * Accuracy: as for {@link evaluateSzego}. Cost: O(n).
 *
 * @example
 * evaluateLaurent(lebesgue(), [0, 1, 0], 2).re; // [1, 2, 1/2, 4]
 */
export function evaluateLaurent(
  measure: CircleMeasure,
  ordering: ArrayLike<number>,
  z: ExactComplex,
  options: NormalizationOption = {},
): ComplexArray {
  refuseSurplus("evaluateLaurent", arguments, 4);
  const caller = "evaluateLaurent";
  requireOptions(caller, options, { normalization: NORMALIZATIONS });
  const setting = settingOf(caller, measure, options.normalization);
  const isNegative = readOrdering(caller, ordering, SEQUENCE_LENGTHS);
  const { one, mul, div, isZero } = setting.plane;
  const point = setting.point(z);
  if (isZero(point) && isNegative.includes(true))
    throw invalidArgument(caller, "z must not be 0, where negative powers have a pole.");
  const sequence = schurOf(caller, measure, isNegative.length, setting.working);
  let [value, reversed, power] = [setting.first, setting.first, one];
  const values = isNegative.map((negative, k) => {
    [value, reversed] = setting.step(sequence, k, mul(point, value), reversed);
    if (negative) power = mul(power, point);
    return div(negative ? reversed : value, power);
  });
  return setting.round([setting.first, ...values]);
}

/**
 * The last Laurent polynomial of an ordering, as Σ coefficients[j]·z^(lowest + j). See {@link evaluateLaurent}.
 *
 * Accuracy: computed in double-double, and rounded once. Cost: O(n²).
 */
export function laurentCoefficients(
  measure: CircleMeasure,
  ordering: ArrayLike<number>,
  options: NormalizationOption = {},
): { lowest: number; coefficients: ComplexArray } {
  refuseSurplus("laurentCoefficients", arguments, 3);
  const caller = "laurentCoefficients";
  requireOptions(caller, options, { normalization: NORMALIZATIONS });
  const setting = settingOf(caller, measure, options.normalization);
  const isNegative = readOrdering(caller, ordering, QUADRATIC_DEGREES);
  return {
    lowest: 0 - isNegative.filter(Boolean).length,
    coefficients: coefficientsOf(caller, measure, setting, isNegative.length, isNegative.at(-1) ?? false),
  };
}

function readOrdering(caller: string, ordering: ArrayLike<number>, lengths: CountRange): boolean[] {
  requireArray(caller, "ordering", ordering, lengths);
  return Array.from(ordering, (entry, k) => {
    if (entry === 0 || entry === 1) return entry === 1;
    throw invalidArgument(caller, `ordering[${k}] must be 0 or 1, got ${show(entry)}.`);
  });
}

function coefficientsOf(caller: string, measure: CircleMeasure, setting: Setting, degree: number, reversed: boolean) {
  const taylor = expand(caller, measure, setting, degree, setting.plane.zero, degree);
  return setting.round(taylor.map((pair) => pair[Number(reversed)]));
}

/** The Taylor coefficients of φₙ and φ*ₙ about z, up to the order or the degree. */
function expand(
  caller: string,
  measure: CircleMeasure,
  setting: Setting,
  degree: number,
  z: Wide,
  order: number,
): [Wide, Wide][] {
  const { zero, add, mul } = setting.plane;
  const sequence = schurOf(caller, measure, degree, setting.working);
  const taylor: [Wide, Wide][] = [[setting.first, setting.first]];
  for (let k = 0; k < degree; k++) {
    if (k < order) taylor.push([zero, zero]);
    for (let j = taylor.length - 1; j >= 0; j--) {
      const [value, reversed] = taylor[j];
      taylor[j] = setting.step(sequence, k, add(mul(z, value), j > 0 ? taylor[j - 1][0] : zero), reversed);
    }
  }
  return taylor;
}
