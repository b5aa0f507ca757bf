import { exponentOf, scaleByPowerOfTwo } from "../exact/binary.js";
import type { DoubleDouble } from "./type.js";

/** Multiplying by 2²⁷ + 1 splits a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 134217729;

/** Past this the multiplication by the splitter overflows. */
const LARGEST_TO_SPLIT = 2 ** 995;

/** Below this the error of a product, or the error of that error, would be subnormal. */
const SMALLEST_PLAIN_PRODUCT = 2 ** -900;

/** a + b - sum, exactly, where `sum` is the rounded a + b (Knuth). Nothing may overflow. */
export function sumError(a: number, b: number, sum: number): number {
  const bRounded = sum - a;
  return a - (sum - bRounded) + (b - bRounded);
}

/** The leading 26 bits of `a`. The rest, `a - upperHalf(a)`, fits in 26 bits too. */
export function upperHalf(a: number): number {
  const spread = SPLITTER * a;
  return spread - (spread - a);
}

/** a·b - product, exactly, where `product` is the rounded a·b and {@link isPlainProduct} holds. */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** Whether {@link productError} is safe from overflow and underflow. False for zeros, infinities and NaN. */
export function isPlainProduct(a: number, b: number, product: number): boolean {
  const size = Math.abs(product);
  return size > SMALLEST_PLAIN_PRODUCT && size + Math.abs(a) + Math.abs(b) < LARGEST_TO_SPLIT;
}

/** The rounded sum and its rounding error: hi + lo = a + b exactly. If `hi` is not finite, `lo` is 0. */
export function twoSum(a: number, b: number): DoubleDouble {
  const hi = a + b;
  if (!Number.isFinite(hi)) return { hi, lo: 0 };
  // With the larger operand first, no intermediate can overflow.
  return { hi, lo: Math.abs(a) >= Math.abs(b) ? b - (hi - a) : a - (hi - b) };
}

/**
 * The rounded product and its rounding error: hi + lo = a·b exactly, unless the error is below the smallest
 * subnormal (which takes a product under 2⁻⁹⁶⁹). If `hi` is not finite, `lo` is 0.
 */
export function twoProduct(a: number, b: number): DoubleDouble {
  const hi = a * b;
  if (isPlainProduct(a, b, hi)) return { hi, lo: productError(a, b, hi) };
  if (hi === 0 || !Number.isFinite(hi)) return { hi, lo: 0 };
  const aExponent = exponentOf(a);
  const bExponent = exponentOf(b);
  const exponent = aExponent + bExponent;
  const error = productError(
    scaleByPowerOfTwo(a, -aExponent),
    scaleByPowerOfTwo(b, -bExponent),
    scaleByPowerOfTwo(hi, -exponent),
  );
  return { hi, lo: scaleByPowerOfTwo(error, exponent) };
}
