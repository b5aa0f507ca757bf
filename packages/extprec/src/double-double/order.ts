// Comparisons and rounding to integers. All of them are exact.
import { neg } from "./basic.js";
import { twoSum } from "./error-free.js";
import { type DoubleDouble, lift, requireWords } from "./type.js";

function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  return Math.sign(a - b);
}

/** -1, 0 or 1 as `a` is below, equal to or above `b`; NaN if either is NaN. */
export function compare(a: DoubleDouble, b: DoubleDouble): number {
  requireWords(a);
  requireWords(b);
  return a.hi === b.hi ? compareNumbers(a.lo, b.lo) : compareNumbers(a.hi, b.hi);
}

/** -1, 0 or 1; NaN for NaN. */
export function sign(x: DoubleDouble): number {
  requireWords(x);
  return compareNumbers(x.hi, 0);
}

export function isFiniteValue(x: DoubleDouble): boolean {
  requireWords(x);
  return Number.isFinite(x.hi);
}

export function abs(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  return x.hi < 0 || Object.is(x.hi, -0) ? neg(x) : x;
}

export function floor(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  const whole = Math.floor(x.hi);
  return whole === x.hi && x.lo !== 0 ? twoSum(whole, Math.floor(x.lo)) : lift(whole);
}

export function ceil(x: DoubleDouble): DoubleDouble {
  return neg(floor(neg(x)));
}

export function trunc(x: DoubleDouble): DoubleDouble {
  return x.hi < 0 ? ceil(x) : floor(x);
}

/** The nearest integer. As with `Math.round`, a tie goes towards +∞. */
export function round(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  const whole = Math.round(x.hi);
  if (whole === x.hi && x.lo !== 0) return twoSum(whole, Math.round(x.lo));
  const justBelowTie = x.hi === whole - 0.5 && x.lo < 0;
  return lift(justBelowTie ? whole - 1 : whole);
}

export function isInteger(x: DoubleDouble): boolean {
  return Number.isInteger(x.hi) && Number.isInteger(x.lo);
}
