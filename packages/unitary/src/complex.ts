// The entries of complex arrays and matrices, and the modulus and phase of numbers no larger than 1.
import type { Complex, ComplexArray, ComplexMatrix } from "@x/core";
import { mul } from "@x/core/complex";
import { identity, zeros } from "@x/core/internal";

export const ONE: Complex = { re: 1, im: 0 };

/** The square of a number below this may be subnormal. */
const TINY = 2 ** -500;

export function squaredModulus({ re, im }: Complex): number {
  return re * re + im * im;
}

/** |z|, for a z of at most ordinary size. */
export function modulus(z: Complex): number {
  const size = Math.sqrt(squaredModulus(z));
  return size > TINY ? size : Math.hypot(z.re, z.im);
}

/** z/|z|, or 1 for 0. A subnormal z has an accurate phase too. */
export function phase(z: Complex): Complex {
  if (z.im === 0) return { re: z.re < 0 ? -1 : 1, im: 0 };
  const size = Math.sqrt(squaredModulus(z));
  return size > TINY ? { re: z.re / size, im: z.im / size } : phase(mul(z, 1 / TINY));
}

export function at({ re, im }: ComplexArray, k: number): Complex {
  return { re: re[k], im: im[k] };
}

export function setAt({ re, im }: ComplexArray, k: number, z: Complex): void {
  re[k] = z.re;
  im[k] = z.im;
}

/** Adds a multiple of x to y, in the entries from `from` on. */
export function addMultiple(y: ComplexArray, { re, im }: Complex, x: ComplexArray, from = 0): void {
  for (let i = from; i < y.re.length; i++) {
    y.re[i] += re * x.re[i] - im * x.im[i];
    y.im[i] += re * x.im[i] + im * x.re[i];
  }
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function complexZeros(rows: number, cols: number): ComplexMatrix {
  return { re: zeros(rows, cols), im: zeros(rows, cols) };
}

export function complexIdentity(order: number): ComplexMatrix {
  return { re: identity(order), im: zeros(order, order) };
}

export function entry({ re, im }: ComplexMatrix, row: number, col: number): Complex {
  return { re: re.data[col * re.rows + row], im: im.data[col * re.rows + row] };
}

export function setEntry({ re, im }: ComplexMatrix, row: number, col: number, z: Complex): void {
  re.data[col * re.rows + row] = z.re;
  im.data[col * re.rows + row] = z.im;
}

/** Sets column j of `to` to `factor` times column k of `from`, which may be the same column. */
export function copyColumn(to: ComplexMatrix, j: number, from: ComplexMatrix, k: number, factor = ONE): void {
  const { rows, data: fromRe } = from.re;
  const fromIm = from.im.data;
  const toRe = to.re.data;
  const toIm = to.im.data;
  const { re, im } = factor;
  for (let write = j * rows, read = k * rows; read < (k + 1) * rows; write++, read++) {
    const real = fromRe[read];
    toRe[write] = real * re - fromIm[read] * im;
    toIm[write] = real * im + fromIm[read] * re;
  }
}

export function scaleColumn(matrix: ComplexMatrix, k: number, factor: Complex): void {
  copyColumn(matrix, k, matrix, k, factor);
}
