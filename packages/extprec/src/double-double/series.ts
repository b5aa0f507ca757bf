import { div } from "./basic.js";
import { ONE } from "./constants.js";
import { productError, sumError } from "./error-free.js";
import { type DoubleDouble, lift, renormalize } from "./type.js";

const LARGEST_INDEX = 33;

/** Tables of coefficients, as consecutive (hi, lo) pairs. */
let inverseFactorials: Float64Array | undefined;
let reciprocals: Float64Array | undefined;

/** The table that starts with 1 at index 0, and goes on by `next`. */
function tabulate(next: (last: DoubleDouble, k: number) => DoubleDouble): Float64Array {
  const table = new Float64Array(2 * (LARGEST_INDEX + 1));
  for (let k = 0, value = ONE; k <= LARGEST_INDEX; value = next(value, ++k)) table.set([value.hi, value.lo], 2 * k);
  return table;
}

/** The terms of a Taylor series: c(first)·x⁰ + c(first + stride)·x¹ + … + c(last)·xᵏ. */
export interface Terms {
  readonly first: number;
  readonly stride: number;
  /** The terms after this index are below 2⁻⁵³ of the sum, so doubles do for them. */
  readonly lastWide: number;
  readonly last: number;
}

/** The series with the coefficients 1/k!. */
export function sumFactorialSeries(x: DoubleDouble, terms: Terms): DoubleDouble {
  inverseFactorials ??= tabulate((last, k) => div(last, lift(k)));
  return sumSeries(x, inverseFactorials, terms);
}

/** The series with the coefficients 1/k. */
export function sumHarmonicSeries(x: DoubleDouble, terms: Terms): DoubleDouble {
  reciprocals ??= tabulate((_, k) => div(ONE, lift(k)));
  return sumSeries(x, reciprocals, terms);
}

/** Horner's rule, with the rounding errors carried alongside. It is the hot loop of exp, log, sin and cos. */
function sumSeries(x: DoubleDouble, table: Float64Array, { first, stride, lastWide, last }: Terms): DoubleDouble {
  let sum = 0;
  let error = 0;
  let k = last;
  for (; k > lastWide; k -= stride) sum = sum * x.hi + table[2 * k];
  for (; k >= first; k -= stride) {
    const product = sum * x.hi;
    const next = product + table[2 * k];
    const roundings = productError(sum, x.hi, product) + sumError(product, table[2 * k], next);
    error = error * x.hi + (sum * x.lo + table[2 * k + 1] + roundings);
    sum = next;
  }
  return renormalize(sum, error);
}

/** a·b + c for operands of ordinary size, with an error of a few 2⁻¹⁰⁶ of the larger of |a·b| and |c|. */
export function mulAdd(a: DoubleDouble, b: DoubleDouble, c: DoubleDouble): DoubleDouble {
  const product = a.hi * b.hi;
  const sum = product + c.hi;
  const roundings = productError(a.hi, b.hi, product) + sumError(product, c.hi, sum);
  return renormalize(sum, roundings + (a.hi * b.lo + a.lo * b.hi + c.lo));
}
