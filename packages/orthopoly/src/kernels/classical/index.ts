// Gauss rules of the classical weights in O(n): walk along the differential equation from the mean to each end, zero
// by zero, with guard digits that absorb the drift.
// Source of the idea: Glaser, Liu and Rokhlin, "A fast algorithm for the calculation of the roots of special
// functions" (2007).
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational, widenWithin } from "@x/extprec/internal";
import { DEEPEST_CANCELLATION, digitsCancelled, offsetFrom, SPARE_DIGITS } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Job, KernelRule } from "../../measure/kernel.js";
import type { Place } from "./equation.js";
import {
  type ClassicalWeight,
  type End,
  logDensityAtMean,
  logDensityRatio,
  type StandardForm,
  standardForm,
} from "./standard-form.js";
import { type Half, type Walk, walkBothSides } from "./walk.js";

export interface ClassicalRule<T> extends Required<KernelRule<T>> {
  /** From node i to a finite end, with a small relative error. */
  distance(i: number, side: "left" | "right"): T;
}

/** x^(power - 1) e⁻ˣ. */
export function laguerreWeight(power: Rational): ClassicalWeight {
  return { left: { position: rational.integer(0), power } };
}

export function classicalRule(weight: ClassicalWeight, n: number, job: Job): ClassicalRule<Working> {
  // The drift of the walk takes as many digits as n has.
  const spare = SPARE_DIGITS + Math.log10(n);
  for (let arithmetic = job.precision.working; ; ) {
    const form = standardForm(weight, arithmetic);
    const walk = walkBothSides(form, n, arithmetic, job);
    if (arithmetic.digits === arithmetic.maxDigits) return assemble(form, walk, n, arithmetic);
    const guard = arithmetic.digits - job.precision.digits;
    const needed = Math.ceil(Math.min(digitsLostNextToZero(form, walk, arithmetic), DEEPEST_CANCELLATION) + spare);
    if (needed <= guard) return assemble(form, walk, n, arithmetic);
    arithmetic = widenWithin(arithmetic, Math.max(needed - guard, guard));
  }
}

/** The most digits that any node loses, to the point that it is measured from. */
function digitsLostNextToZero<T>(form: StandardForm<T>, { left, right }: Walk<T>, arithmetic: Arithmetic<T>): number {
  const { add, abs } = arithmetic;
  const nodeOf = nodeMap(form.mean, arithmetic);
  const scaleAtMean = add(abs(form.mean), form.unit);
  let most = 0;
  for (const half of [left, right]) {
    for (let k = 0; k < half.count; k++) {
      const scale = half.ahead !== undefined && k >= half.side.firstNearEnd ? half.ahead.position : scaleAtMean;
      most = Math.max(most, digitsCancelled(scale, nodeOf(half, k), arithmetic));
    }
  }
  return most;
}

function assemble<T>(
  form: StandardForm<T>,
  { left, right, middleWeight }: Walk<T>,
  size: number,
  arithmetic: Arithmetic<T>,
): ClassicalRule<T> {
  const { from, add, mul, div, abs, sign } = arithmetic;
  // The weights add up to the mass, so no gamma function of n is needed.
  const scale = div(from(1), add(add(left.side.total, right.side.total), middleWeight));
  const nodeOf = nodeMap(form.mean, arithmetic);

  const firstRight = sign(middleWeight) === 0 ? left.count : left.count + 1;
  const byIndex = (onSide: (half: Half<T>, k: number) => T, atMean: () => T) => (i: number) => {
    if (i < left.count) return onSide(left, left.count - 1 - i);
    return i < firstRight ? atMean() : onSide(right, i - firstRight);
  };
  let peak: T;
  const logPeak = (): T => {
    peak ??= logDensityAtMean(form, arithmetic);
    return peak;
  };
  const distanceTo = (end: End<T>, towards: Half<T>): ((i: number) => T) =>
    byIndex(
      (half, k) => {
        const { t, gap } = placeOf(half, k, arithmetic);
        return mul(abs(end.reach), half === towards ? gap : add(from(1), mul(end.rate, t)));
      },
      () => abs(end.reach),
    );
  const distances = { left: distanceTo(form.left as End<T>, left), right: distanceTo(form.right as End<T>, right) };
  return {
    size,
    distance: (i, side) => distances[side](i),
    mirrored: sign(form.skew) === 0,
    node: byIndex(nodeOf, () => form.mean),
    weight: byIndex(
      (half, k) => mul(scale, half.side.weights.get(k)),
      () => mul(scale, middleWeight),
    ),
    logDensity: byIndex(
      (half, k) => add(logPeak(), logDensityRatio(half, placeOf(half, k, arithmetic), arithmetic)),
      logPeak,
    ),
  };
}

/** Measures each node from the mean or from the end, whichever is nearer. */
function nodeMap<T>(mean: T, arithmetic: Arithmetic<T>): (half: Half<T>, k: number) => T {
  const { sub, mul } = arithmetic;
  const fromMean = offsetFrom(mean, arithmetic);
  return ({ side: { positions, firstNearEnd }, ahead, unit }, k) => {
    if (ahead !== undefined && k >= firstNearEnd) return sub(ahead.position, mul(ahead.reach, positions.get(k)));
    return fromMean(mul(unit, positions.get(k)));
  };
}

function placeOf<T>(
  { side: { positions, firstNearEnd }, ahead }: Half<T>,
  k: number,
  { from, sub, mul, div }: Arithmetic<T>,
): Place<T> {
  const position = positions.get(k);
  if (ahead === undefined) return { t: position, gap: from(1) };
  if (k < firstNearEnd) return { t: position, gap: sub(from(1), mul(ahead.rate, position)) };
  return { t: div(sub(from(1), position), ahead.rate), gap: position };
}
