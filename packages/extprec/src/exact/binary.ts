export const MIN_NORMAL = 2 ** -1022;
const MIN_EXPONENT = -1022;
const MAX_EXPONENT = 1023;
const FRACTION_BITS_IN_UPPER_WORD = 20;

/** A shift this long takes every nonzero double out of range. */
const LONGEST_SHIFT = 2200;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2ᵏ for an integer k in [-1022, 1023], built from its bits: `2 ** k` is slower, and not promised to be exact. */
function powerOfTwo(k: number): number {
  bits.setUint32(0, (k + MAX_EXPONENT) << FRACTION_BITS_IN_UPPER_WORD);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** ⌊log₂|x|⌋ for a finite nonzero x, subnormals included. */
export function exponentOf(x: number): number {
  const size = Math.abs(x);
  const lift = size < MIN_NORMAL ? 64 : 0;
  bits.setFloat64(0, lift === 0 ? size : size * 2 ** 64);
  return (bits.getUint32(0) >>> FRACTION_BITS_IN_UPPER_WORD) - MAX_EXPONENT - lift;
}

/** x·2ᵏ for any integer k: exact whenever the result is representable. */
export function scaleByPowerOfTwo(x: number, k: number): number {
  if (k >= MIN_EXPONENT && k <= MAX_EXPONENT) return x * powerOfTwo(k);
  const shift = Math.max(-LONGEST_SHIFT, Math.min(k, LONGEST_SHIFT));
  const third = Math.trunc(shift / 3);
  return x * powerOfTwo(third) * powerOfTwo(third) * powerOfTwo(shift - 2 * third);
}
