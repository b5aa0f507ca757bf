// decimal.js as it comes, with none of the package's own code in between.
import { Decimal } from "decimal.js";
import fc from "fast-check";

export const Oracle = Decimal.clone({ precision: 70 });
/** Holds any sum or product of doubles exactly. */
export const Exact = Decimal.clone({ precision: 2400 });

export function exactDouble(x) {
  if (x === 0) return new Exact(0);
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(x));
  const bits = view.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const significand = (bits & (2n ** 52n - 1n)) + (biased > 0 ? 2n ** 52n : 0n);
  const shift = Math.max(biased, 1) - 1075;
  const text = shift >= 0 ? `${significand << BigInt(shift)}` : `${significand * 5n ** BigInt(-shift)}e${shift}`;
  return new Exact(x < 0 ? `-${text}` : text);
}

export const exact = ({ hi, lo }) => exactDouble(hi).plus(exactDouble(lo));
export const oracle = (x) => new Oracle(exact(x));

export function nearestPair(value) {
  const hi = value.toNumber();
  return { hi, lo: new Exact(value).minus(exactDouble(hi)).toNumber() };
}

export function relativeError(computed, truth) {
  if (computed.hi + computed.lo !== computed.hi) return Infinity;
  const error = exact(computed).minus(truth);
  return error.isZero() ? 0 : new Oracle(error).div(truth).abs().toNumber();
}

const significand = fc.bigInt(2n ** 52n, 2n ** 53n - 1n).map((bits) => Number(bits) / 2 ** 52);
const sign = fc.constantFrom(1, -1);

/** Positive double-doubles with every bit in use, in [2^min, 2^(max + 1)). */
export const positive = (min, max) =>
  fc.tuple(significand, significand, sign, fc.integer({ min, max })).map(([upper, lower, side, exponent]) => {
    const [large, small] = [upper * 2 ** exponent, side * lower * 2 ** (exponent - 54)];
    const hi = large + small;
    return { hi, lo: small - (hi - large) };
  });

export const signed = (min, max) =>
  fc.tuple(positive(min, max), sign).map(([{ hi, lo }, side]) => ({ hi: side * hi, lo: side * lo }));
