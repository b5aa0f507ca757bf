// Double-doubles with an exponent of their own. Entries of 1e±300 have weights of 1e±600 and offsets beyond that.
import {
  exponentOf,
  productError,
  type Ranged,
  ranged,
  scaleByPowerOfTwo,
  sumError,
  toRanged,
} from "@x/extprec/internal";

export type Wide = Ranged;

/** A significand within this of 1 needs no recentring. */
const ORDINARY = 2 ** 200;

/** (hi + lo)·2^exponent. */
export function from(hi: number, lo = 0, exponent = 0): Wide {
  const size = Math.abs(hi);
  // The usual case, without a second object.
  if (size < ORDINARY && size > 1 / ORDINARY) return { hi, lo, exponent };
  return toRanged({ hi, lo }, exponent);
}

export function add(a: Wide, b: Wide): Wide {
  return ranged.add(a, b);
}

export function sub(a: Wide, b: Wide): Wide {
  return ranged.sub(a, b);
}

export function mul(a: Wide, b: Wide): Wide {
  return ranged.mul(a, b);
}

export function div(a: Wide, b: Wide): Wide {
  return ranged.div(a, b);
}

export function sqrt(x: Wide): Wide {
  return ranged.sqrt(x);
}

export function neg({ hi, lo, exponent }: Wide): Wide {
  return { hi: -hi, lo: -lo, exponent };
}

export function abs(x: Wide): Wide {
  return x.hi < 0 ? neg(x) : x;
}

/** x + y, exactly. */
export function sum(x: number, y: number): Wide {
  const hi = x + y;
  const lo = sumError(x, y, hi);
  return Number.isFinite(lo) ? from(hi, lo) : add(from(x), from(y));
}

/** x·y, exactly. */
export function product(x: number, y: number): Wide {
  const hi = x * y;
  const lo = productError(x, y, hi);
  return Number.isFinite(lo) && Math.abs(hi) > 1 / ORDINARY ? from(hi, lo) : mul(from(x), from(y));
}

/** pole - origin, or pole² - origin². */
export function distance(pole: number, origin: number, squared: boolean): Wide {
  return squared ? mul(sum(pole, -origin), sum(pole, origin)) : sum(pole, -origin);
}

/** ⌊log₂|x|⌋, and -∞ for 0. */
export function exponent(x: Wide): number {
  return x.hi === 0 ? -Infinity : x.exponent + exponentOf(x.hi);
}

/** x as a double, in units of 2^unit. Never -0. */
export function toNumber(x: Wide, unit = 0): number {
  return scaleByPowerOfTwo(x.hi, x.exponent - unit) + 0;
}

/** What {@link toNumber} leaves out. */
export function lowWord(x: Wide, unit = 0): number {
  return scaleByPowerOfTwo(x.lo, x.exponent - unit);
}
