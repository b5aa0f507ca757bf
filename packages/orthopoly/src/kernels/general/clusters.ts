// Where nodes are too close for the arithmetic, each weight is uncertain, and so is the sum of the computed ones.
// The true sum is not: it is the integral of the resolvent around the cluster. The weights are scaled to match it.
import type { Complex } from "@x/core";
import { complex } from "@x/extprec/complex";
import type { Eigenpair } from "./bracket.js";
import { eliminate, type JacobiMatrix } from "./twisted.js";

/** In double-double, a gap of this fraction of the scale leaves a weight with just the digits that a double holds. */
const UNRESOLVED_GAP = 2 ** -45;

/** A circle of this radius, over the scale, is wide enough for rounding errors not to show. */
const SAFE_RADIUS = 2 ** -34;

/** The integrand is kept free of other poles out to at most this many radii. */
const WIDEST_CLEARANCE = 256;

const WANTED_BITS = 80;

interface Cluster<T> {
  first: number;
  last: number;
  scale: T;
}

/** Corrects, in place, the weights of the clusters among the ascending `pairs`. No other node lies above `below`. */
export function mendClusters<T>(matrix: JacobiMatrix<T>, pairs: Eigenpair<T>[], below: T | undefined): void {
  const { from, add, sub, mul, div } = matrix.arithmetic;
  for (const { first, last, scale } of findClusters(matrix, pairs)) {
    if (first === last) continue;
    const centre = mul(add(pairs[first].node, pairs[last].node), from(1 / 2));
    const neighbours = [pairs[first - 1]?.node ?? below, pairs[last + 1]?.node].filter((node) => node !== undefined);
    const [inner, ...outer] = [pairs[last].node, ...neighbours].map((node) =>
      Math.abs(matrix.arithmetic.toNumber(div(sub(node, centre), scale))),
    );
    const members = pairs.slice(first, last + 1);
    const sum = weightInside(matrix, { centre, scale, inner, outer: Math.min(...outer) });
    const factor = div(
      sum,
      members.reduce((total, { weight }) => add(total, weight), from(0)),
    );
    members.forEach((pair, k) => {
      pairs[first + k] = { ...pair, weight: mul(pair.weight, factor) };
    });
  }
}

/** Joins neighbours until every gap is wide by the scales of the clusters on both its sides. */
function findClusters<T>({ arithmetic }: JacobiMatrix<T>, pairs: Eigenpair<T>[]): Cluster<T>[] {
  const { from, sub, mul, compare } = arithmetic;
  const clusters: Cluster<T>[] = [];
  pairs.forEach((pair, index) => {
    let cluster = { first: index, last: index, scale: pair.scale };
    for (let before = clusters.at(-1); before !== undefined; before = clusters.at(-1)) {
      const scale = compare(before.scale, cluster.scale) > 0 ? before.scale : cluster.scale;
      if (compare(sub(pairs[cluster.first].node, pairs[before.last].node), mul(scale, from(UNRESOLVED_GAP))) > 0) break;
      cluster = { first: before.first, last: index, scale };
      clusters.pop();
    }
    clusters.push(cluster);
  });
  return clusters;
}

/** The cluster lies within `inner` of the centre, and no other node within `outer`, both in units of `scale`. */
interface Annulus<T> {
  centre: T;
  scale: T;
  inner: number;
  outer: number;
}

/** The trapezoidal rule on a circle, which converges geometrically. The lower half mirrors the upper. */
function weightInside<T>(matrix: JacobiMatrix<T>, { centre, scale, inner, outer }: Annulus<T>): T {
  const { from, sub, mul, div, sin, cos, pi } = matrix.arithmetic;
  const { mul: times } = complex(matrix.arithmetic);
  const radius = Math.min(Math.max(4 * inner, SAFE_RADIUS), (2 * inner + outer) / 3);
  const clearance = Math.min(WIDEST_CLEARANCE * radius, (inner + 2 * outer) / 3);
  const points = Math.ceil(WANTED_BITS / -Math.log2(Math.max(inner / radius, radius / clearance)) / 2);
  const row = entryRow(matrix, centre, mul(scale, from(clearance)));
  const length = mul(scale, from(radius));
  let sum = from(0);
  for (let j = 0; j < points; j++) {
    const angle = div(mul(pi(), from(j + 1 / 2)), from(points));
    const offset = { re: mul(length, cos(angle)), im: mul(length, sin(angle)) };
    sum = sub(sum, times(offset, resolventPart(matrix, row, centre, offset)).re);
  }
  return div(sum, from(points));
}

/**
 * The row r at which to cut the matrix. The resolvent's first entry is that of the rows above r, plus z₀² times its
 * own r-th entry. If those rows have no eigenvalue near the cluster, their part integrates to 0 and can be left out,
 * which is what lets a tiny sum keep its digits. Of such rows, the best makes z₀² smallest.
 */
function entryRow<T>(matrix: JacobiMatrix<T>, centre: T, clearance: T): number {
  const { from, add, sub, mul, div, sign, compare } = matrix.arithmetic;
  const [left, right] = [sub, add].map((shift) => eliminate(matrix, shift(centre, clearance), "top"));
  let [best, smallest, square, eigenvaluesNear] = [0, from(1), from(1), 0];
  for (let row = 1; row < matrix.alpha.length; row++) {
    eigenvaluesNear += sign(left.pivots[row - 1]) - sign(right.pivots[row - 1]);
    square = mul(square, div(right.fills[row], right.pivots[row - 1]));
    if (eigenvaluesNear === 0 && compare(square, smallest) < 0) [best, smallest] = [row, square];
  }
  return best;
}

/** z₀² over the remainder at the twist `row`, at the complex point centre + offset. */
function resolventPart<T>(
  { arithmetic, alpha, beta }: JacobiMatrix<T>,
  row: number,
  centre: T,
  offset: Complex<T>,
): Complex<T> {
  const { from, sub, mul, div, scale } = complex(arithmetic);
  const pivotAt = (k: number, fill: Complex<T>): Complex<T> =>
    sub(sub({ re: arithmetic.sub(alpha[k], centre), im: arithmetic.from(0) }, offset), fill);
  let [fromTop, fromBottom, firstSquare] = [from(0), from(0), from(1)];
  for (let k = 0; k < row; k++) {
    const inverse = div(from(1), pivotAt(k, fromTop));
    fromTop = scale(inverse, beta[k + 1]);
    firstSquare = mul(firstSquare, mul(fromTop, inverse));
  }
  for (let k = alpha.length - 1; k > row; k--) fromBottom = scale(div(from(1), pivotAt(k, fromBottom)), beta[k]);
  return div(firstSquare, sub(pivotAt(row, fromTop), fromBottom));
}
