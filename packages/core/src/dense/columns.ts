// Operations on the lower parts of columns, through which a factorisation is written once for real and complex matrices.
import { abs, div } from "../complex.js";
import type { Complex, Matrix } from "../types.js";
import { copyOf } from "./matrix.js";

/** A matrix that is real unless it has `im`. The operands of an operation are all real, or all complex. */
export interface Parts {
  re: Matrix;
  im?: Matrix;
}

export function copyParts({ re, im }: Parts): Parts {
  return { re: copyOf(re), im: im && copyOf(im) };
}

export function entry({ re, im }: Parts, row: number, col: number): Complex {
  const at = col * re.rows + row;
  return { re: re.data[at], im: im ? im.data[at] : 0 };
}

export function setEntry({ re, im }: Parts, row: number, col: number, value: Complex): void {
  re.data[col * re.rows + row] = value.re;
  if (im) im.data[col * re.rows + row] = value.im;
}

/** Takes `factor` times column `j` of `x` from column `k` of `y`, in the rows from `from` up to `to`. */
export function subtractMultiple(
  y: Parts,
  k: number,
  factor: Complex,
  x: Parts,
  j: number,
  from: number,
  to: number,
): void {
  const [write, read] = [k * y.re.rows, j * x.re.rows];
  const [yRe, xRe] = [y.re.data, x.re.data];
  if (y.im === undefined || x.im === undefined) {
    for (let i = from; i < to; i++) yRe[write + i] -= factor.re * xRe[read + i];
    return;
  }
  const [yIm, xIm] = [y.im.data, x.im.data];
  for (let i = from; i < to; i++) {
    yRe[write + i] -= factor.re * xRe[read + i] - factor.im * xIm[read + i];
    yIm[write + i] -= factor.re * xIm[read + i] + factor.im * xRe[read + i];
  }
}

/** The conjugate of column `j` of `x` times column `k` of `y`, from the row `from` down. */
export function innerProduct(x: Parts, j: number, y: Parts, k: number, from: number): Complex {
  const { rows } = x.re;
  const dot = ({ data: a }: Matrix, { data: b }: Matrix): number => {
    let sum = 0;
    for (let i = from; i < rows; i++) sum += a[j * rows + i] * b[k * rows + i];
    return sum;
  };
  if (x.im === undefined || y.im === undefined) return { re: dot(x.re, y.re), im: 0 };
  return { re: dot(x.re, y.re) + dot(x.im, y.im), im: dot(x.re, y.im) - dot(x.im, y.re) };
}

/** The row, from `from` down, with the entry of largest abs in column `col`. */
export function rowOfLargest(a: Parts, col: number, from: number): number {
  let best = from;
  let largest = 0;
  for (let i = from; i < a.re.rows; i++) {
    const size = abs(entry(a, i, col));
    if (size > largest) [best, largest] = [i, size];
  }
  return best;
}

/** Divides column `col`, from the row `from` down. */
export function divideColumn(a: Parts, col: number, from: number, divisor: Complex): void {
  for (let i = from; i < a.re.rows; i++) setEntry(a, i, col, div(entry(a, i, col), divisor));
}
