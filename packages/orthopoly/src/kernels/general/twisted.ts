// Factorisations of J - x, for a Jacobi matrix J in an arithmetic without overflow. They are exact for entries
// perturbed by a few roundings each, however the matrix is graded, and take no square roots.
import type { Arithmetic } from "@x/extprec";
import { isRanged } from "@x/extprec/internal/precision";
import type { Recurrence } from "../../measure/measure.js";

export interface JacobiMatrix<T> extends Recurrence<T[]> {
  readonly arithmetic: Arithmetic<T>;
  /** No entry is larger. */
  readonly norm: T;
  /** No eigenvalue is smaller than this unless cancellation makes it so. */
  readonly floor: T;
  /** Bounds the relative spacing of the arithmetic's numbers. */
  readonly roundoff: T;
}

export function jacobiMatrix<T>({ alpha, beta }: Recurrence<T[]>, arithmetic: Arithmetic<T>): JacobiMatrix<T> {
  const { from, mul, div, abs, sqrt, sign, compare, digits } = arithmetic;
  const larger = (a: T, b: T): T => (compare(a, b) > 0 ? a : b);
  const sizes = alpha.filter((value) => sign(value) !== 0).map(abs);
  const squares = beta.slice(1);
  const norm = sizes.reduce(larger, sqrt(squares.reduce(larger)));
  // Double-double has most of a digit more than it claims.
  const roundoff = div(from(1), from(10n ** BigInt(isRanged(arithmetic) ? digits : digits - 1)));
  // Every term of the determinant and of its minors is a product of some of the entries.
  const squaredNorm = mul(norm, norm);
  const ratios = [...sizes.map((size) => div(size, norm)), ...squares.map((square) => div(square, squaredNorm))];
  const floor = ratios.reduce((product, ratio) => mul(product, div(ratio, from(4))), mul(norm, roundoff));
  return { arithmetic, alpha, beta, norm, floor, roundoff };
}

/** Gaussian elimination from one end. Both arrays are in the order of the elimination. */
export interface Elimination<T> {
  readonly pivots: T[];
  /** What the rows before took from each diagonal entry: β over the pivot before. */
  readonly fills: T[];
}

export function eliminate<T>(matrix: JacobiMatrix<T>, x: T, end: "top" | "bottom"): Elimination<T> {
  const { arithmetic, alpha, beta, floor, roundoff } = matrix;
  const { from, sub, mul, div, neg, sign } = arithmetic;
  const n = alpha.length;
  const pivots: T[] = [];
  const fills: T[] = [];
  for (let k = 0; k < n; k++) {
    const fill = k === 0 ? from(0) : div(beta[end === "top" ? k : n - k], pivots[k - 1]);
    const pivot = sub(sub(alpha[end === "top" ? k : n - 1 - k], x), fill);
    fills.push(fill);
    // Exact zeros do occur. The stand-in cancels from every result.
    pivots.push(sign(pivot) === 0 ? neg(mul(floor, mul(roundoff, roundoff))) : pivot);
  }
  return { pivots, fills };
}

/** The number of eigenvalues below x, by Sylvester's law of inertia. */
export function countBelow<T>(matrix: JacobiMatrix<T>, x: T): number {
  return eliminate(matrix, x, "top").pivots.filter((pivot) => matrix.arithmetic.sign(pivot) < 0).length;
}

/** What the approximate eigenvector z at a point x tells. It is 1 at the twist, the row where it is about largest. */
export interface Twisted<T> {
  /** Newton's step, which is the Rayleigh quotient of z less x. */
  readonly step: T;
  /** The index of the eigenvalue that the step heads for. As many lie below x, or one more if the step is negative. */
  readonly target: number;
  /** ‖z‖², which next to an eigenvalue is at most about n. */
  readonly norm: T;
  /** z₀²/‖z‖². */
  readonly weight: T;
  /** The size of the entries that z sees. A rounding in each moves the eigenvalue by a rounding of this. */
  readonly scale: T;
}

export function twistAt<T>(matrix: JacobiMatrix<T>, x: T): Twisted<T> {
  const { sub, abs, compare, toNumber } = matrix.arithmetic;
  const last = matrix.alpha.length - 1;
  const [top, bottom] = [eliminate(matrix, x, "top"), eliminate(matrix, x, "bottom")];
  const remainders = top.pivots.map((pivot, k) => sub(pivot, bottom.fills[last - k]));
  const twist = remainders.reduce((best, value, k) => (compare(abs(value), abs(remainders[best])) < 0 ? k : best), 0);
  const factorisation = { x, top, bottom, remainders };
  const first = vectorAt(matrix, factorisation, twist);
  if (toNumber(first.norm) <= matrix.alpha.length) return first;
  // At an eigenvalue the remainders are rounding errors, and any of them may be the smallest. The vector knows better.
  const second = vectorAt(matrix, factorisation, first.peak);
  return compare(second.norm, first.norm) < 0 ? second : first;
}

interface Factorisation<T> {
  readonly x: T;
  readonly top: Elimination<T>;
  readonly bottom: Elimination<T>;
  /** What both eliminations leave of each diagonal entry. */
  readonly remainders: T[];
}

/** `peak` is the row where the vector is largest. */
function vectorAt<T>(
  { arithmetic, alpha, floor }: JacobiMatrix<T>,
  { x, top, bottom, remainders }: Factorisation<T>,
  twist: number,
): Twisted<T> & { peak: number } {
  const { from, add, mul, div, abs, sign, compare } = arithmetic;
  const last = alpha.length - 1;
  let [norm, scale, target] = [from(1), abs(alpha[twist]), 0];
  let [peak, peakSquare] = [twist, from(1)];
  /** Walks from the twist out to one end, and gives z² there. */
  const walkOut = ({ pivots, fills }: Elimination<T>, start: number, rowOf: (k: number) => number): T => {
    let square = from(1);
    for (let k = start - 1; k >= 0; k--) {
      const flux = mul(square, fills[k + 1]);
      square = div(flux, pivots[k]);
      norm = add(norm, square);
      scale = add(scale, add(abs(mul(square, alpha[rowOf(k)])), abs(flux)));
      if (sign(pivots[k]) < 0) target++;
      if (compare(square, peakSquare) > 0) [peak, peakSquare] = [rowOf(k), square];
    }
    return square;
  };
  const firstSquare = walkOut(top, twist, (k) => k);
  walkOut(bottom, last - twist, (k) => last - k);
  return {
    step: div(remainders[twist], norm),
    target,
    norm,
    weight: div(firstSquare, norm),
    scale: add(add(div(scale, norm), abs(x)), floor),
    peak,
  };
}
