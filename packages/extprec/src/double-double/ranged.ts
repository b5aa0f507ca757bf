// Double-double with an exponent of its own. Monic polynomials, masses and tiny weights leave the range of doubles
// long before anything else goes wrong, so algorithms run on this type and round into range once, at the end.
import { exponentOf } from "../exact/binary.js";
import * as basic from "./basic.js";
import { isRegular, ldexp } from "./basic.js";
import { productError, sumError } from "./error-free.js";
import type { DoubleDouble } from "./type.js";

/** The number (hi + lo)·2^exponent. */
export interface Ranged extends DoubleDouble {
  readonly exponent: number;
}

/** Significands are left alone within 2^±200, so that ordinary numbers keep the exponent 0 and add without a shift. */
const LARGEST_SIGNIFICAND = 2 ** 200;

/** A shift this long separates any two significands by more than their precision. */
const SEPARATING_SHIFT = 600;

/** x·2^exponent. */
export function toRanged(x: DoubleDouble, exponent = 0): Ranged {
  return isCentred(x.hi) ? { hi: x.hi, lo: x.lo, exponent } : recentre(x, exponent);
}

export function isCentred(significand: number): boolean {
  const size = Math.abs(significand);
  return size < LARGEST_SIGNIFICAND && size > 1 / LARGEST_SIGNIFICAND;
}

function recentre(x: DoubleDouble, exponent: number): Ranged {
  if (!isRegular(x.hi)) return { hi: x.hi, lo: 0, exponent: 0 };
  const shift = exponentOf(x.hi);
  const { hi, lo } = ldexp(x, -shift);
  return { hi, lo, exponent: exponent + shift };
}

/** Rounds into the range of doubles: to a subnormal, 0 or ±∞ if need be. */
export function fromRanged(x: Ranged): DoubleDouble {
  return x.exponent === 0 ? { hi: x.hi, lo: x.lo } : ldexp(x, x.exponent);
}

export function add(a: Ranged, b: Ranged): Ranged {
  if (a.exponent !== b.exponent) return addShifted(a, b);
  const upper = a.hi + b.hi;
  // If the low words are small beside the sum, the rounding of their own sum does not matter.
  if (!isCentred(upper) || Math.abs(a.lo) + Math.abs(b.lo) > Number.EPSILON * Math.abs(upper)) {
    return toRanged(basic.add(a, b), a.exponent);
  }
  const error = sumError(a.hi, b.hi, upper) + (a.lo + b.lo);
  const hi = upper + error;
  return { hi, lo: error - (hi - upper), exponent: a.exponent };
}

function addShifted(a: Ranged, b: Ranged): Ranged {
  if (a.hi === 0 || !Number.isFinite(b.hi)) return b;
  if (b.hi === 0 || !Number.isFinite(a.hi)) return a;
  const shift = a.exponent - b.exponent;
  if (shift < 0) return addShifted(b, a);
  return shift > SEPARATING_SHIFT ? a : toRanged(basic.add(a, ldexp(b, -shift)), a.exponent);
}

export function neg(x: Ranged): Ranged {
  return { hi: -x.hi, lo: 0 - x.lo, exponent: x.exponent };
}

export function sub(a: Ranged, b: Ranged): Ranged {
  return add(a, neg(b));
}

/** The product of two centred significands is far from the ends of the range, so it needs no guards. */
export function mul(a: Ranged, b: Ranged): Ranged {
  const product = a.hi * b.hi;
  const exponent = a.exponent + b.exponent;
  if (!isCentred(product)) return toRanged(basic.mul(a, b), exponent);
  const error = productError(a.hi, b.hi, product) + (a.hi * b.lo + a.lo * b.hi);
  const hi = product + error;
  return { hi, lo: error - (hi - product), exponent };
}

export function div(a: Ranged, b: Ranged): Ranged {
  return toRanged(basic.div(a, b), a.exponent - b.exponent);
}

export function sqrt(x: Ranged): Ranged {
  const half = Math.floor(x.exponent / 2);
  return toRanged(basic.sqrt(ldexp(x, x.exponent - 2 * half)), half);
}
