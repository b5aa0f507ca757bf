// The five basic operations. Each is a short formula for operands of ordinary size, and hands everything else
// (zeros, infinities, NaN, the ends of the range) to a slower path that rescales.
// Source: Joldes, Muller and Popescu, "Tight and rigorous error bounds for basic building blocks of double-word
// arithmetic" (2017), Algorithms 6, 10 and 17. In the bounds, u = 2⁻⁵³; they hold for results above 2⁻⁹⁶⁰.
import { exponentOf, MIN_NORMAL, scaleByPowerOfTwo } from "../exact/binary.js";
import { isPlainProduct, productError, sumError } from "./error-free.js";
import { type DoubleDouble, lift, renormalize, requireWords } from "./type.js";

/** Whether x is neither zero, infinite nor NaN. */
export function isRegular(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

/** x·2ᵏ for an integer k: exact in the normal range, and rounded once below it. */
export function ldexp(x: DoubleDouble, k: number): DoubleDouble {
  requireWords(x);
  const hi = scaleByPowerOfTwo(x.hi, k);
  if (!Number.isFinite(hi)) return lift(hi);
  if (Math.abs(hi) > MIN_NORMAL) return { hi, lo: scaleByPowerOfTwo(x.lo, k) };
  // The scaling rounded hi without a look at lo, which decides where hi lay halfway between two subnormals.
  const dropped = x.hi - scaleByPowerOfTwo(hi, -k);
  const halfway = 2 * Math.abs(dropped) === scaleByPowerOfTwo(Number.MIN_VALUE, -k);
  const pastHalfway = halfway && x.lo !== 0 && Math.sign(x.lo) === Math.sign(dropped);
  return lift(pastHalfway ? hi + Math.sign(dropped) * Number.MIN_VALUE : hi);
}

export function neg(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  return { hi: -x.hi, lo: 0 - x.lo };
}

/** a + b, with relative error at most 3u², however much cancels. */
export function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const upper = a.hi + b.hi;
  const lower = a.lo + b.lo;
  const carry = sumError(a.hi, b.hi, upper) + lower;
  const head = upper + carry;
  const tail = carry - (head - upper) + sumError(a.lo, b.lo, lower);
  const hi = head + tail;
  return isRegular(hi) ? { hi, lo: tail - (hi - head) } : addAtExtremes(a, b, hi);
}

function addAtExtremes(a: DoubleDouble, b: DoubleDouble, attempt: number): DoubleDouble {
  requireWords(a);
  requireWords(b);
  if (!isRegular(a.hi) || !isRegular(b.hi)) return lift(a.hi + b.hi);
  return attempt === 0 ? lift(0) : ldexp(add(ldexp(a, -2), ldexp(b, -2)), 2);
}

/** a - b, with relative error at most 3u², however much cancels. */
export function sub(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return add(a, neg(b));
}

/** a·b, with relative error at most 7u². */
export function mul(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = a.hi * b.hi;
  if (!isPlainProduct(a.hi, b.hi, product)) return mulAtExtremes(a, b);
  return renormalize(product, productError(a.hi, b.hi, product) + (a.hi * b.lo + a.lo * b.hi));
}

function mulAtExtremes(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  requireWords(a);
  requireWords(b);
  if (!isRegular(a.hi) || !isRegular(b.hi)) return lift(a.hi * b.hi);
  const aExponent = exponentOf(a.hi);
  const bExponent = exponentOf(b.hi);
  return ldexp(mul(ldexp(a, -aExponent), ldexp(b, -bExponent)), aExponent + bExponent);
}

/** A quotient below this would have a subnormal correction. */
const SMALLEST_PLAIN_QUOTIENT = 2 ** -900;

/** a / b, with relative error under 16u². */
export function div(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const quotient = a.hi / b.hi;
  const product = quotient * b.hi;
  if (!isPlainProduct(quotient, b.hi, product) || Math.abs(quotient) < SMALLEST_PLAIN_QUOTIENT) {
    return divAtExtremes(a, b);
  }
  const remainder = a.hi - product - productError(quotient, b.hi, product) + a.lo - quotient * b.lo;
  return renormalize(quotient, remainder / b.hi);
}

function divAtExtremes(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  requireWords(a);
  requireWords(b);
  if (!isRegular(a.hi) || !isRegular(b.hi)) return lift(a.hi / b.hi);
  const aExponent = exponentOf(a.hi);
  const bExponent = exponentOf(b.hi);
  return ldexp(div(ldexp(a, -aExponent), ldexp(b, -bExponent)), aExponent - bExponent);
}

/** √x by one Newton step from the double root, with relative error under 4u². */
export function sqrt(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  const root = Math.sqrt(x.hi);
  const square = root * root;
  if (isPlainProduct(root, root, square)) {
    return renormalize(root, (x.hi - square - productError(root, root, square) + x.lo) / (2 * root));
  }
  if (!isRegular(root)) return lift(root);
  const half = exponentOf(root);
  return ldexp(sqrt(ldexp(x, -2 * half)), half);
}

/** √(a² + b²), without overflow or underflow in the squares. */
export function hypot(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  requireWords(a);
  requireWords(b);
  const larger = Math.max(Math.abs(a.hi), Math.abs(b.hi));
  if (!isRegular(larger)) return lift(Math.hypot(a.hi, b.hi));
  const exponent = exponentOf(larger);
  const x = ldexp(a, -exponent);
  const y = ldexp(b, -exponent);
  return ldexp(sqrt(add(mul(x, x), mul(y, y))), exponent);
}
