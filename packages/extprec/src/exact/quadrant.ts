import type { Rational } from "./rational.js";
import * as rational from "./rational.js";

/** x = (4m + quadrant)·π/2 + remainder for some integer m, with |remainder| ≤ π/4. */
export interface Reduced<T> {
  quadrant: number;
  remainder: T;
}

/** Absorbs the truncation of every term of the series for π. */
const GUARD_BITS = 32;

let known = { bits: 0, scaledPi: 0n };

/** `one`·atan(1/q), by its Taylor series in integers. */
function arccotangent(q: bigint, one: bigint): bigint {
  let sum = 0n;
  for (let k = 1n, power = one / q; power !== 0n; k += 2n, power /= -q * q) sum += power / k;
  return sum;
}

/** π within 2^(1 - bits), by Machin's formula. */
export function rationalPi(bits: number): Rational {
  if (known.bits < bits) {
    const one = 1n << BigInt(2 * bits + GUARD_BITS);
    const scaledPi = 16n * arccotangent(5n, one) - 4n * arccotangent(239n, one);
    known = { bits: 2 * bits, scaledPi: scaledPi >> BigInt(GUARD_BITS) };
  }
  return rational.scale(rational.integer(known.scaledPi >> BigInt(known.bits - bits)), -bits);
}

/** Reduces a nonzero x by multiples of π/2, keeping `bits` correct bits in the remainder however much cancels. */
export function reduceExactly(x: Rational, bits: number): Reduced<Rational> {
  const magnitude = Math.max(rational.binaryExponent(x), 0) + GUARD_BITS;
  // π is irrational, so the remainder is not 0 and some number of bits resolves it.
  for (let cancelled = 2 * bits; ; cancelled *= 2) {
    const halfPi = rational.scale(rationalPi(magnitude + bits + cancelled), -1);
    const multiple = rational.nearestInteger(rational.div(x, halfPi));
    const remainder = rational.sub(x, rational.mul(rational.integer(multiple), halfPi));
    if (multiple === 0n || (rational.sign(remainder) !== 0 && rational.binaryExponent(remainder) > -cancelled)) {
      return { quadrant: Number(multiple & 3n), remainder };
    }
  }
}
