// The distance to a close pole keeps its digits if it is measured by way of a centre: a point of the support next to
// the pole, at which the panels of a discretisation are anchored.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Ends } from "../../measure/support.js";

/** The digits that x - z may cancel before the work moves to a wider arithmetic. */
export const AFFORDABLE_CANCELLATION = 6;

/** An anchor that has been through a change of variable may differ from its centre in this many last digits. */
const ANCHOR_NOISE_DIGITS = 2;

/** The nearer end for a root that is not above the support, and otherwise the double under it. */
export function centreOf(re: Rational, [lo, hi]: Ends): Rational {
  if (lo && rational.compare(re, lo) <= 0) return lo;
  if (hi && rational.compare(re, hi) >= 0) return hi;
  const nearest = rational.toNumber(re);
  return Number.isFinite(nearest) ? rational.fromNumber(nearest) : re;
}

/** anchor - centre, which is exactly 0 for an anchor that stands for the centre. */
export function gapFrom<T>(centre: Rational, arithmetic: Arithmetic<T>): (anchor: T) => T {
  const { from, sub, mul, abs, compare, digits } = arithmetic;
  const rounded = rational.roundTo(centre, arithmetic);
  const noise = mul(abs(rounded), from(`1e${ANCHOR_NOISE_DIGITS - digits}`));
  return (anchor) => {
    const gap = sub(anchor, rounded);
    return compare(abs(gap), noise) <= 0 ? from(0) : gap;
  };
}

/** The most digits that x - z loses for any x in the support, if both are measured from `origin`. */
export function digitsCancelledAt({ re, im }: Complex<Rational>, [lo, hi]: Ends, origin: Rational): number {
  const offset = rational.sub(re, origin);
  if (rational.sign(offset) === 0) return 0;
  const beyond = [lo && rational.sub(lo, re), hi && rational.sub(re, hi)].find((gap) => gap && rational.sign(gap) > 0);
  const distance = beyond ? rational.add(beyond, im) : im;
  return Math.ceil((rational.binaryExponent(offset) - rational.binaryExponent(distance)) * Math.log10(2));
}

/**
 * The distinct centres of the poles that are too close to do without one, and the most digits that they cancel.
 * A pole next to 0 cancels none, until it has to be measured from the centre of another.
 */
export function closePoles(poles: Complex<Rational>[], ends: Ends): { centres: Rational[]; cancelled: number } {
  const lossesFrom = (origins: Rational[]): number[] =>
    poles.map((pole) => Math.max(0, ...origins.map((origin) => digitsCancelledAt(pole, ends, origin))));
  const centresFor = (losses: number[]): Rational[] =>
    poles
      .filter((_, k) => losses[k] > AFFORDABLE_CANCELLATION)
      .map(({ re }) => centreOf(re, ends))
      .sort(rational.compare)
      .filter((centre, k, all) => k === 0 || rational.compare(centre, all[k - 1]) !== 0);
  const zero = rational.integer(0);
  const losses = lossesFrom([zero, ...centresFor(lossesFrom([zero]))]);
  return { centres: centresFor(losses), cancelled: Math.max(0, ...losses) };
}
