// A symmetric matrix in double-double, from which outer products are taken.
import type { Matrix } from "@x/core";
import { invalidArgument } from "@x/core/internal";
import type { DoubleDouble } from "@x/extprec";
import { exponentOf, sumError, upperHalf } from "@x/extprec/internal";
import { readLimitedMatrix, refusal } from "../checks.js";
import { largestMagnitude, shiftExponents, swap } from "../dense/vectors.js";

export type FactorPrecision = "double-double" | "double";

/** The error of an entry, over the sum of the magnitudes of the products that were taken from it. */
export const ROUNDING: Record<FactorPrecision, number> = { "double-double": 2 ** -96, double: Number.EPSILON };

/** Mirrored entries may differ by this fraction, as they do when each was rounded on its own. */
const ASYMMETRY = 4 * Number.EPSILON;

/**
 * A vector of double-doubles. Its fields are not named `hi` and `lo`: V8 would give it the shape of a double-double, stop
 * taking those fields for numbers, and so slow all double-double arithmetic in the process.
 */
export interface WideVector {
  readonly his: Float64Array;
  readonly los: Float64Array;
}

/** It is 0 before the entry `from`. */
export function wideVector(length: number, from: number, entryAt: (i: number) => DoubleDouble): WideVector {
  const vector = { his: new Float64Array(length), los: new Float64Array(length) };
  for (let i = from; i < length; i++) ({ hi: vector.his[i], lo: vector.los[i] } = entryAt(i));
  return vector;
}

export function entryOf({ his, los }: WideVector, i: number): DoubleDouble {
  return { hi: his[i], lo: los[i] };
}

/** It stands for its entries times 4^exponent. Only the lower triangle is kept, by columns. */
export class SchurComplement {
  readonly hi: Float64Array;
  readonly lo: Float64Array;
  /** The rounding error that each entry may hold. An entry that cancels to less than this becomes 0. */
  private readonly noise: Float64Array;

  constructor(
    readonly size: number,
    readonly exponent: number,
    readonly precision: FactorPrecision,
  ) {
    this.hi = new Float64Array(size * size);
    this.lo = new Float64Array(size * size);
    this.noise = new Float64Array(size * size);
  }

  entry(i: number, j: number): DoubleDouble {
    const at = this.position(i, j);
    return { hi: this.hi[at], lo: this.lo[at] };
  }

  /** Exchanges two rows and the same two columns, within the part that starts at `from`. */
  exchange(from: number, p: number, q: number): void {
    if (p === q) return;
    for (const array of [this.hi, this.lo, this.noise]) {
      swap(array, this.position(p, p), this.position(q, q));
      for (let i = from; i < this.size; i++) {
        if (i !== p && i !== q) swap(array, this.position(i, p), this.position(i, q));
      }
    }
  }

  /** Takes sign·xyᵀ from the lower triangle of the part that starts at `from`. */
  subtractOuterProduct(from: number, sign: number, x: WideVector, y = x): void {
    const uppers = x.his.map(upperHalf);
    for (let j = from; j < this.size; j++) {
      if (y.his[j] === 0) continue;
      if (this.precision === "double") this.addInDoubles(j, x.his, -sign * y.his[j]);
      else this.addInDoubleDoubles(j, x, uppers, { hi: -sign * y.his[j], lo: -sign * y.los[j] });
    }
  }

  private addInDoubles(j: number, x: Float64Array, factor: number): void {
    const { hi, noise, size } = this;
    for (let i = j, at = j * size + j; i < size; i++, at++) {
      const product = x[i] * factor;
      hi[at] += product;
      noise[at] += ROUNDING.double * Math.abs(product);
      if (Math.abs(hi[at]) <= noise[at]) hi[at] = noise[at] = 0;
    }
  }

  /** This loop is nearly all of the factorisation, so Dekker's product is written out, with its splits done once. */
  private addInDoubleDoubles(
    j: number,
    { his: xHi, los: xLo }: WideVector,
    uppers: Float64Array,
    factor: DoubleDouble,
  ): void {
    const { hi, lo, noise, size } = this;
    const rounding = ROUNDING["double-double"];
    const { hi: b, lo: bLo } = factor;
    const bUpper = upperHalf(b);
    const bLower = b - bUpper;
    for (let i = j, at = j * size + j; i < size; i++, at++) {
      const a = xHi[i];
      const aUpper = uppers[i];
      const aLower = a - aUpper;
      const product = a * b;
      const error = aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
      const sum = hi[at] + product;
      const tail = sumError(hi[at], product, sum) + (lo[at] + (error + (a * bLo + xLo[i] * b)));
      const head = sum + tail;
      const floor = noise[at] + rounding * Math.abs(product);
      if (Math.abs(head) <= floor) hi[at] = lo[at] = noise[at] = 0;
      else {
        hi[at] = head;
        lo[at] = tail - (head - sum);
        noise[at] = floor;
      }
    }
  }

  private position(i: number, j: number): number {
    return Math.min(i, j) * this.size + Math.max(i, j);
  }
}

/**
 * The power of four to take out of a matrix of order n with entries below 2^exponent. It leaves them as large as their
 * growth allows, so that the low words of the smallest do not underflow.
 */
export function exponentFor(exponent: number, n: number): number {
  return Math.ceil((exponent + Math.log2(32 * Math.max(n, 1)) - 1023) / 2);
}

/** The symmetric part of a matrix that is symmetric but for rounding. */
export function readSymmetric(
  caller: string,
  name: string,
  value: unknown,
  precision: FactorPrecision,
): SchurComplement {
  const matrix = readLimitedMatrix(caller, name, value);
  requireSymmetric(caller, name, matrix);
  const { rows: n, data } = matrix;
  const exponent = exponentFor(exponentOf(largestMagnitude(data) || 1) + 1, n);
  shiftExponents(data, -2 * exponent);
  const symmetric = new SchurComplement(n, exponent, precision);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const [below, above] = [data[j * n + i], data[i * n + j]];
      const sum = below + above;
      symmetric.hi[j * n + i] = sum / 2;
      if (precision !== "double") symmetric.lo[j * n + i] = sumError(below, above, sum) / 2;
    }
  }
  return symmetric;
}

function requireSymmetric(caller: string, name: string, { rows: n, cols, data }: Matrix): void {
  if (n !== cols) throw invalidArgument(caller, `${name} must be square, but is ${n} × ${cols}.`);
  const root = (i: number): number => Math.sqrt(Math.abs(data[i * n + i]));
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) {
      const [below, above] = [data[j * n + i], data[i * n + j]];
      if (below === above || Math.abs(below - above) <= ASYMMETRY * Math.max(Math.abs(below), root(i) * root(j)))
        continue;
      const entries = `${name}[${i}][${j}] is ${below}, but ${name}[${j}][${i}] is ${above}`;
      throw refusal(caller, "asymmetric", `${name} is not symmetric: ${entries}. Pass its symmetric part.`);
    }
  }
}
