import { productError, sumError } from "../error-free.js";
import { div } from "./basic.js";
import { ONE } from "./constants.js";
import { type DoubleDouble, lift, renormalize } from "./type.js";

const LARGEST_FACTORIAL = 33;

/** 1/k! as consecutive (hi, lo) pairs. */
let inverseFactorials: Float64Array | undefined;

function tabulateInverseFactorials(): Float64Array {
  const table = new Float64Array(2 * (LARGEST_FACTORIAL + 1));
  let value = ONE;
  for (let k = 0; k <= LARGEST_FACTORIAL; k++) {
    table.set([value.hi, value.lo], 2 * k);
    value = div(value, lift(k + 1));
  }
  return table;
}

/** The powers of a Taylor series: x⁰/first! + x¹/(first + stride)! + … + xᵏ/last!. */
export interface FactorialSeries {
  readonly first: number;
  readonly stride: number;
  /** The terms after this factorial are below 2⁻⁵³ of the sum, so doubles do for them. */
  readonly lastWide: number;
  readonly last: number;
}

/**
 * Sums a {@link FactorialSeries}, by Horner's rule with the rounding errors carried alongside.
 * This is the hot loop of exp, log, sin and cos, so it keeps to scalars.
 */
export function sumFactorialSeries(x: DoubleDouble, { first, stride, lastWide, last }: FactorialSeries): DoubleDouble {
  inverseFactorials ??= tabulateInverseFactorials();
  const table = inverseFactorials;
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
