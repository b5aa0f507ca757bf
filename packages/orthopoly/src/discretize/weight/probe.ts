// Rough looks at the weight, by its logarithm, for finding out where its mass is.
import { type Rational, rangedDoubleDouble, rational } from "@x/extprec/internal";
import { callInArithmetic, callInDoubles, type Density, type Half } from "./density.js";

export interface Sample {
  /** Where the function was really called, and the distance from the anchor to there. */
  readonly x: number;
  readonly distance: number;
  /** Of the function's absolute value. It is -∞ if that is 0 or not finite. */
  readonly log: number;
  readonly negative: boolean;
  /** Whether it is NaN or infinite. */
  readonly undefinedThere: boolean;
}

export type Probe = (distance: number) => Sample;

export function probeOf({ caller, function: weight }: Density, { anchor, direction }: Half): Probe {
  const origin = rational.toNumber(anchor);
  const sample = (x: number, distance: number, log: number, sign: number): Sample => ({
    x,
    distance,
    log: log < Infinity ? log : -Infinity,
    negative: sign < 0,
    undefinedThere: !(log < Infinity),
  });
  if (weight.inDoubles) {
    return (distance) => {
      const x = origin + direction * distance;
      const value = x === origin || !Number.isFinite(x) ? 0 : callInDoubles(caller, weight.at, x);
      return sample(x, Math.abs(x - origin), Math.log(Math.abs(value)), value);
    };
  }
  const arithmetic = rangedDoubleDouble();
  const { from, add, abs, log, sign, toNumber } = arithmetic;
  const start = rational.roundTo(anchor, arithmetic);
  return (distance) => {
    const value = callInArithmetic(caller, weight.at, add(start, from(direction * distance)), arithmetic);
    return sample(origin + direction * distance, distance, toNumber(log(abs(value))), sign(value));
  };
}

/** The top of the hill whose highest known point is the middle one. */
export function maximize(probe: Probe, [below, middle, above]: Sample[]): Sample {
  let [lo, top, hi] = [below.distance, middle, above.distance];
  for (let step = 0; step < MOST_CLIMBING_STEPS; step++) {
    const upwards = hi - top.distance > top.distance - lo;
    const next = probe((top.distance + (upwards ? hi : lo)) / 2);
    if (next.distance === top.distance) break;
    const [higher, lower] = next.log > top.log ? [next, top] : [top, next];
    if (lower.distance > higher.distance) hi = lower.distance;
    else lo = lower.distance;
    top = higher;
  }
  return top;
}

/** Two steps at least halve the bracket. */
const MOST_CLIMBING_STEPS = 100;

/** The exponent is measured between distances this far apart, twice, and must come out alike. */
export const SPAN = 8;
const AGREEMENT = 1e-9;

/** Past this, a zero of the weight is smooth enough for the panels as it is. */
const LARGEST_EXPONENT = 10;

/** Fractions with such denominators lie 10⁻⁶ apart, so a slope that is within 10⁻¹² of one is not there by chance. */
const LARGEST_DENOMINATOR = 1000;
const FRACTION_TOLERANCE = 1e-12;

/** The power of the distance that the function follows next to the anchor, from `nearest` on. 0 if it follows none. */
export function undeclaredExponent(probe: Probe, nearest: number, length: number): Rational {
  if (nearest * SPAN * SPAN > length) return rational.integer(0);
  const [a, b, c] = [1, SPAN, SPAN * SPAN].map((factor) => probe(nearest * factor));
  const [slope, check] = [slopeBetween(a, b), slopeBetween(b, c)];
  if (!(Math.abs(slope - check) < AGREEMENT && slope < LARGEST_EXPONENT)) return rational.integer(0);
  const whole = Math.round(slope);
  if (Math.abs(slope - whole) < AGREEMENT) return rational.integer(Math.min(whole, 0));
  return fractionNear(slope, FRACTION_TOLERANCE) ?? rational.fromNumber(slope);
}

export function fractionNear(slope: number, tolerance: number): Rational | undefined {
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
    const numerator = Math.round(slope * denominator);
    if (!(Math.abs(slope - numerator / denominator) <= tolerance)) continue;
    return rational.div(rational.integer(numerator), rational.integer(denominator));
  }
  return undefined;
}

export function slopeBetween(a: Sample, b: Sample): number {
  return (b.log - a.log) / Math.log(b.distance / a.distance);
}
