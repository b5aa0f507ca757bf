import { type Complex, NumericError } from "@x/core";
import { invalidArgument, isArrayLike, show } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { isInRange, isValueOf } from "@x/extprec/internal/precision";
import { type Precision, precisionFor, type Working } from "@x/extprec/precision";
import type { Measure } from "../../measure/measure.js";
import { type Pole, UNIT_TOLERANCE } from "./inputs.js";

/** Schur parameters γ₁, γ₂, …, each with σ = √(1 - |γ|²), which a rounded γ next to the circle no longer tells. */
export interface SchurSequence<T> {
  gamma: Complex<T>[];
  sigma: T[];
}

/**
 * A positive measure on the unit circle. Two members make one, and every rule and polynomial follows from them.
 * Compute with the operations of the arithmetic that is passed in: its values are opaque.
 *
 * @example
 * import type { CircleMeasure } from "@x/orthopoly/circle";
 * const geronimus: CircleMeasure = {
 *   mass: ({ from }) => from(1),
 *   schur: (count, { from }) => ({
 *     gamma: Array(count).fill({ re: from("0.6"), im: from(0) }),
 *     sigma: Array(count).fill(from("0.8")),
 *   }),
 * };
 * schurParameters(geronimus, 2).gamma.re; // [0.6, 0.6]
 */
export interface CircleMeasure {
  mass<T>(arithmetic: Arithmetic<T>): T;
  /**
   * The first `count` Schur parameters γₖ = Φₖ(0), or all that there are. A measure with only k points ends with a
   * unimodular γₖ, whose σ is 0.
   */
  schur<T>(count: number, arithmetic: Arithmetic<T>): SchurSequence<T>;
  /** The same for the orthogonal rational functions, one parameter a pole. Without it they are found from `schur`. */
  rationalSchur?<T>(poles: readonly Pole<T>[], arithmetic: Arithmetic<T>): SchurSequence<T>;
  /** How many digits the parameters are good to, if that does not grow with the arithmetic's. */
  readonly digits?: number;
}

export function requireCircleMeasure(caller: string, measure: CircleMeasure): void {
  if (typeof measure?.schur === "function" && typeof measure.mass === "function") return;
  const isOnLine = typeof (measure as Partial<Measure> | undefined)?.coefficients === "function";
  const got = isOnLine ? "a measure on the line. Carry it over with fromInterval" : show(measure);
  throw invalidArgument(
    caller,
    `the measure must be one on the circle, such as fromSchur(gamma) or lebesgue(), got ${got}.`,
  );
}

/** Checks the measure, and gives the precision for results in `arithmetic`, or in doubles if there is none. */
export function circlePrecision(caller: string, measure: CircleMeasure, arithmetic?: Arithmetic<unknown>): Precision {
  requireCircleMeasure(caller, measure);
  return precisionFor(caller, arithmetic, measure.digits);
}

/** The mass, checked. One that the caller's format cannot hold is an `overflow`. */
export function circleMassOf(caller: string, measure: CircleMeasure, precision: Precision): Working {
  const { working } = precision;
  const mass = measure.mass(working);
  if (!isValueOf(working, mass) || !working.isFinite(mass) || working.sign(mass) <= 0) {
    throw invalidArgument(caller, "the measure's mass must be a positive value of the arithmetic passed in.");
  }
  if (isInRange(precision, mass)) return mass;
  throw new NumericError(
    "overflow",
    `${caller}: the mass, ${working.toString(mass, 6)}, is out of range. Scale it down or up.`,
  );
}

/** Up to `count` parameters, checked, since anyone may have written the measure. */
export function checkedSchur<T>(
  caller: string,
  given: SchurSequence<T>,
  count: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  if (!isArrayLike(given?.gamma) || given.sigma?.length !== given.gamma.length) {
    throw invalidArgument(
      caller,
      "the measure must give its parameters as { gamma, sigma }, two arrays of one length.",
    );
  }
  const [gamma, sigma] = [Array.from(given.gamma).slice(0, count), Array.from(given.sigma).slice(0, count)];
  gamma.forEach((parameter, k) => {
    const parts = [parameter?.re, parameter?.im, sigma[k]];
    const isUnit = () => Math.abs(Math.hypot(...parts.map(arithmetic.toNumber)) - 1) <= UNIT_TOLERANCE;
    const leastSign = k === gamma.length - 1 ? 0 : 1;
    if (parts.every((part) => isValueOf(arithmetic, part)) && isUnit() && arithmetic.sign(sigma[k]) >= leastSign)
      return;
    const expected = "values of the arithmetic passed in, with |gamma|² + sigma² = 1 and sigma > 0";
    throw invalidArgument(caller, `the measure's gamma[${k}] and sigma[${k}] must be ${expected}.`);
  });
  return { gamma, sigma };
}

/** The first `count` parameters, or all that the measure has. */
export function schurUpTo<T>(
  caller: string,
  measure: CircleMeasure,
  count: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  if (count === 0) return { gamma: [], sigma: [] };
  return checkedSchur(caller, measure.schur(count, arithmetic), count, arithmetic);
}

/** Exactly `count` parameters, all inside the circle. */
export function schurOf<T>(
  caller: string,
  measure: CircleMeasure,
  count: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  return requireWhole(caller, schurUpTo(caller, measure, count, arithmetic), count, arithmetic);
}

export function requireWhole<T>(
  caller: string,
  sequence: SchurSequence<T>,
  count: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  const { length } = sequence.gamma;
  if (endsOnCircle(sequence, arithmetic)) {
    const complaint = `this needs a measure with at least ${count + 1} points, and it has ${length}. Lower the degree.`;
    throw invalidArgument(caller, complaint);
  }
  if (length === count) return sequence;
  throw invalidArgument(
    caller,
    `this needs ${count} Schur parameters, and the measure has ${length}. Give more, or lower the degree.`,
  );
}

/** Whether these are all the parameters of a measure with finitely many points. */
export function endsOnCircle<T>({ sigma }: SchurSequence<T>, { sign }: Arithmetic<T>): boolean {
  return sigma.length > 0 && sign(sigma[sigma.length - 1]) === 0;
}

export function firstParameters<T>({ gamma, sigma }: SchurSequence<T>, count: number): SchurSequence<T> {
  return { gamma: gamma.slice(0, count), sigma: sigma.slice(0, count) };
}

/** The sequence, followed by zeros up to the length. */
export function paddedWithZeros<T>(
  { gamma, sigma }: SchurSequence<T>,
  length: number,
  { from }: Arithmetic<T>,
): SchurSequence<T> {
  const [zero, one] = [{ re: from(0), im: from(0) }, from(1)];
  return {
    gamma: Array.from({ length }, (_, k) => gamma[k] ?? zero),
    sigma: Array.from({ length }, (_, k) => sigma[k] ?? one),
  };
}

/** A symmetric measure has real parameters, and its rules are exactly symmetric only if they are exactly real. */
export function realIfNearly<T>(
  sequence: SchurSequence<T>,
  noise: T,
  { from, abs, compare }: Arithmetic<T>,
): SchurSequence<T> {
  if (!sequence.gamma.every(({ im }) => compare(abs(im), noise) < 0)) return sequence;
  return { gamma: sequence.gamma.map(({ re }) => ({ re, im: from(0) })), sigma: sequence.sigma };
}
