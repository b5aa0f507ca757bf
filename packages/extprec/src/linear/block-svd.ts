// The singular value decomposition of a small complex matrix in double-double, by one-sided Jacobi rotations.
// In doubles, √(1 - σ²) would lose half its digits for a singular value σ next to 1.
import { type Complex, NumericError } from "@x/core";
import { complex } from "../complex/index.js";
import { doubleDouble } from "../double-double/arithmetic.js";
import { add, div, hypot, ldexp, mul, neg, sqrt, sub } from "../double-double/basic.js";
import { ONE, ZERO } from "../double-double/constants.js";
import { abs, compare } from "../double-double/order.js";
import type { DoubleDouble } from "../double-double/type.js";

export type WideVector = Complex<DoubleDouble>[];

/** A = left·diag(values)·rightᴴ. The matrices are unitary, and given by columns. The values descend. */
export interface WideSvd {
  left: WideVector[];
  values: DoubleDouble[];
  right: WideVector[];
}

const field = /* @__PURE__ */ complex(doubleDouble);

/** Columns whose cosine is below this are orthogonal. It is a hundred roundings of double-double. */
const ORTHOGONAL = 1e-30;

/** A column below this fraction of the matrix is rounding errors, and counts as 0. */
const NEGLIGIBLE = 1e-29;

/** Convergence is quadratic, and takes about eight. */
const MOST_SWEEPS = 60;

/** For a square matrix, by columns, with entries of ordinary size or all tiny. The errors are 1e-29 of its norm. */
export function wideSvd(matrix: WideVector[]): WideSvd {
  const largest = matrix.flat().reduce((most, { re, im }) => Math.max(most, Math.abs(re.hi), Math.abs(im.hi)), 0);
  const exponent = largest === 0 ? 0 : Math.round(Math.log2(largest));
  const columns = matrix.map((vector) =>
    vector.map(({ re, im }) => ({ re: ldexp(re, -exponent), im: ldexp(im, -exponent) })),
  );
  const right = columns.map((_, k) => unitVector(columns.length, k));
  orthogonalize(columns, right);

  const lengths = columns.map(lengthOf);
  const order = columns.map((_, k) => k).sort((j, k) => compare(lengths[k], lengths[j]));
  const left: WideVector[] = [];
  for (const k of order)
    left.push(lengths[k].hi > NEGLIGIBLE ? normalized(columns[k]) : complement(left, order.length));
  return { left, values: order.map((k) => ldexp(lengths[k], exponent)), right: order.map((k) => right[k]) };
}

/** Rotates pairs of columns, and those of `right` with them, until all are orthogonal. */
function orthogonalize(columns: WideVector[], right: WideVector[]): void {
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let isDone = true;
    for (let k = 1; k < columns.length; k++) {
      for (let j = 0; j < k; j++) {
        const rotation = rotationFor(columns[j], columns[k]);
        if (rotation === undefined) continue;
        isDone = false;
        rotate(columns, j, k, rotation);
        rotate(right, j, k, rotation);
      }
    }
    if (isDone) return;
  }
  throw new NumericError("no-convergence", `A block's singular values were not found in ${MOST_SWEEPS} sweeps.`);
}

interface Rotation {
  readonly cosine: DoubleDouble;
  readonly sine: Complex<DoubleDouble>;
}

function rotationFor(x: WideVector, y: WideVector): Rotation | undefined {
  const [xx, yy, xy] = [innerProduct(x, x).re, innerProduct(y, y).re, innerProduct(x, y)];
  const overlap = field.abs(xy);
  if (Math.min(xx.hi, yy.hi) <= NEGLIGIBLE ** 2 || overlap.hi <= ORTHOGONAL * Math.sqrt(xx.hi * yy.hi))
    return undefined;
  const cotangent = div(sub(yy, xx), ldexp(overlap, 1));
  const tangent = div(cotangent.hi < 0 ? neg(ONE) : ONE, add(abs(cotangent), hypot(ONE, cotangent)));
  const cosine = div(ONE, hypot(ONE, tangent));
  return { cosine, sine: field.scale(xy, div(mul(tangent, cosine), overlap)) };
}

function rotate(columns: WideVector[], j: number, k: number, { cosine, sine }: Rotation): void {
  const [x, y] = [columns[j], columns[k]];
  columns[j] = x.map((entry, i) => field.sub(field.scale(entry, cosine), field.mul(field.conj(sine), y[i])));
  columns[k] = y.map((entry, i) => field.add(field.scale(entry, cosine), field.mul(sine, x[i])));
}

/** A unit vector that is orthogonal to some orthonormal ones, from the coordinate axis furthest from their span. */
function complement(basis: WideVector[], order: number): WideVector {
  const projections = Array.from({ length: order }, (_, i) =>
    basis.reduce((sum, x) => sum + x[i].re.hi ** 2 + x[i].im.hi ** 2, 0),
  );
  let vector = unitVector(order, projections.indexOf(Math.min(...projections)));
  for (const other of basis) {
    const overlap = innerProduct(other, vector);
    vector = vector.map((entry, i) => field.sub(entry, field.mul(overlap, other[i])));
  }
  return normalized(vector);
}

function unitVector(length: number, k: number): WideVector {
  return Array.from({ length }, (_, i) => ({ re: i === k ? ONE : ZERO, im: ZERO }));
}

/** xᴴy. */
function innerProduct(x: WideVector, y: WideVector): Complex<DoubleDouble> {
  return x.reduce((sum, entry, i) => field.add(sum, field.mul(field.conj(entry), y[i])), { re: ZERO, im: ZERO });
}

function lengthOf(x: WideVector): DoubleDouble {
  return sqrt(innerProduct(x, x).re);
}

function normalized(x: WideVector): WideVector {
  const scale = div(ONE, lengthOf(x));
  return x.map((entry) => field.scale(entry, scale));
}
