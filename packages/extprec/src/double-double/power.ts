import { add, div, isRegular, ldexp, mul, neg, sub } from "./basic.js";
import { LN2, ONE, ZERO } from "./constants.js";
import { twoProduct, twoSum } from "./error-free.js";
import { exp, log, nearestPowerOfTwo } from "./exponential.js";
import { abs, compare, isInteger } from "./order.js";
import { type DoubleDouble, lift, requireWords } from "./type.js";

/** Up to this exponent, repeated squaring is as accurate as exp and log, faster, and exact on small integers. */
const LARGEST_SQUARED_EXPONENT = 64;

/** exp multiplies the relative error of y·log x by its size. Past this size, double-double is too short for it. */
const LARGEST_PLAIN_LOGARITHM = 32;

/** Powers with a logarithm below this stay clear of both ends of the range, and so do their reciprocals. */
const SAFE_LOGARITHM = 600;

/** Past this logarithm the power is 0 or ∞, whatever its last digits. */
const OUT_OF_RANGE_LOGARITHM = 750;

/** log 2 - LN2. */
const LN2_THIRD_WORD = 5.707708438416212e-34;

/** s^(2k)/(2k + 1) is below 2⁻¹¹⁸ by this k, for |s| ≤ 0.172. */
const ATANH_TERMS = 23;

/** xʸ, with the special values of `Math.pow`. */
export function pow(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  requireWords(x);
  requireWords(y);
  const size = abs(x);
  if (!isRegular(y.hi)) {
    // Only which side of 1 the base lies on matters, and its low word may decide that.
    return lift((2 ** compare(size, ONE)) ** y.hi);
  }
  if (x.hi < 0 && Number.isFinite(x.hi) && !isInteger(y)) return lift(Number.NaN);
  const power = isRegular(x.hi) ? positivePower(size, y) : lift(size.hi ** y.hi);
  const odd = isInteger(y) && Math.abs(y.hi % 2) !== Math.abs(y.lo % 2);
  return odd && size !== x ? neg(power) : power;
}

function positivePower(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  const logarithm = mul(y, log(x));
  const size = Math.abs(logarithm.hi);
  if (isInteger(y) && Math.abs(y.hi) <= LARGEST_SQUARED_EXPONENT && size < SAFE_LOGARITHM) {
    return y.hi > 0 ? integerPower(x, y.hi) : div(ONE, integerPower(x, -y.hi));
  }
  if (size < LARGEST_PLAIN_LOGARITHM || size > OUT_OF_RANGE_LOGARITHM) return exp(logarithm);
  const products = logarithmTerms(x).flatMap((term) => exactProduct(y, term));
  const missing = sumAccurately([...products, -logarithm.hi, -logarithm.lo]);
  // The square root keeps the factor finite where the power is within a rounding of overflow.
  const root = exp(ldexp(logarithm, -1));
  return mul(root, mul(root, twoSum(1, missing.hi)));
}

function integerPower(x: DoubleDouble, n: number): DoubleDouble {
  if (n === 1) return x;
  const root = integerPower(x, n >> 1);
  const square = mul(root, root);
  return n % 2 === 0 ? square : mul(square, x);
}

/** Double-doubles whose sum is log x to about 112 bits, from log m = 2 atanh s, where s = (m - 1)/(m + 1). */
function logarithmTerms(x: DoubleDouble): DoubleDouble[] {
  const octave = nearestPowerOfTwo(x.hi);
  const z = sub(ldexp(x, -octave), ONE);
  const s = div(z, add(z, lift(2)));
  const residual = sumAccurately([z.hi, z.lo, -2 * s.hi, -2 * s.lo, ...exactProduct(neg(s), z)]);
  const square = mul(s, s);
  let series = ZERO;
  for (let k = ATANH_TERMS; k >= 1; k--) series = mul(square, add(series, div(ONE, lift(2 * k + 1))));
  return [
    twoProduct(octave, LN2.hi),
    twoProduct(octave, LN2.lo),
    ldexp(s, 1),
    ldexp(mul(s, series), 1),
    lift((2 * residual.hi) / (2 + z.hi) + octave * LN2_THIRD_WORD),
  ];
}

/** Eight doubles whose sum is a·b. */
function exactProduct(a: DoubleDouble, b: DoubleDouble): number[] {
  return [a.hi, a.lo].flatMap((x) => [b.hi, b.lo].map((y) => twoProduct(x, y))).flatMap(({ hi, lo }) => [hi, lo]);
}

/** The sum of terms that cancel by up to 106 bits, to a double's accuracy or better. */
function sumAccurately(terms: number[]): DoubleDouble {
  let sum = 0;
  let errors = ZERO;
  for (const term of terms) {
    const { hi, lo } = twoSum(sum, term);
    sum = hi;
    errors = add(errors, lift(lo));
  }
  return add(lift(sum), errors);
}
