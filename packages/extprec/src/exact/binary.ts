export const MIN_NORMAL = 2 ** -1022;
const MIN_EXPONENT = -1022;
const MAX_EXPONENT = 1023;
const FRACTION_BITS_IN_UPPER_WORD = 20;

/** A shift this long takes every nonzero double out of range. */
const LONGEST_SHIFT = 2200;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

let powersOfTwo: Float64Array | undefined;

function tabulatePowersOfTwo(): Float64Array {
  const table = new Float64Array(MAX_EXPONENT - MIN_EXPONENT + 1);
  for (let k = 0, power = MIN_NORMAL; k < table.length; k++, power *= 2) table[k] = power;
  return table;
}

/** 2ᵏ for an integer k in [-1022, 1023]. `2 ** k` is slower, and not promised to be exact. */
function powerOfTwo(k: number): number {
  powersOfTwo ??= tabulatePowersOfTwo();
  return powersOfTwo[k - MIN_EXPONENT];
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
  // An underflow is slow on most processors, and the weights of a large rule are mostly this small.
  if (k <= -LONGEST_SHIFT && Number.isFinite(x)) return x * 0;
  const shift = Math.max(-LONGEST_SHIFT, Math.min(k, LONGEST_SHIFT));
  const third = Math.trunc(shift / 3);
  return x * powerOfTwo(third) * powerOfTwo(third) * powerOfTwo(shift - 2 * third);
}
