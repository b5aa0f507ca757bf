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

/** The accuracy of the contour sum: a double's 53 bits, and enough more to round it correctly. */
const WANTED_BITS = 80;

/** A sum that is this near the integral is as good as the integral. */
const AGREEMENT = 2 ** -62;

interface Cluster<T> {
  first: number;
  last: number;
  scale: T;
}

/** Corrects, in place, the weights of the clusters among the ascending `pairs`, which if `mirrored` are the positive half. */
export function mendClusters<T>(matrix: JacobiMatrix<T>, pairs: Eigenpair<T>[], mirrored: boolean): void {
  const { from, add, sub, mul, div, toNumber } = matrix.arithmetic;
  const local = findClusters(matrix, pairs, ({ scale }) => scale);
  // The small nodes of a graded matrix are close only by its norm, and are mostly right as they are. But one that came
  // from large entries by cancellation can hide among them, so their sum is checked too. With a zero diagonal
  // nothing cancels.
  const known = new Set(local.map(({ first, last }) => `${first} ${last}`));
  const wide = mirrored ? [] : findClusters(matrix, pairs, () => matrix.norm);
  for (const cluster of [...local, ...wide.filter(({ first, last }) => !known.has(`${first} ${last}`))]) {
    const members = pairs.slice(cluster.first, cluster.last + 1);
    const sum = members.reduce((total, { weight }) => add(total, weight), from(0));
    const factor = div(weightInside(matrix, surroundings(matrix, pairs, cluster, mirrored)), sum);
    if (Math.abs(toNumber(sub(factor, from(1)))) < AGREEMENT) continue;
    members.forEach((pair, k) => {
      pairs[cluster.first + k] = { ...pair, weight: mul(pair.weight, factor) };
    });
  }
}

function surroundings<T>(
  { arithmetic }: JacobiMatrix<T>,
  pairs: Eigenpair<T>[],
  { first, last, scale }: Cluster<T>,
  mirrored: boolean,
): Annulus<T> {
  const { from, add, sub, mul, div, toNumber } = arithmetic;
  const centre = mul(add(pairs[first].node, pairs[last].node), from(1 / 2));
  const distance = (node: T): number => Math.abs(toNumber(div(sub(node, centre), scale)));
  const inner = distance(pairs[last].node);
  const others = [...pairs.slice(0, first), ...pairs.slice(last + 1)].map(({ node }) => distance(node));
  if (mirrored) others.push(distance(from(0)));
  const outer = others.reduce((nearest, other) => Math.min(nearest, other), Infinity);
  return { centre, scale, inner, outer, reciprocalGaps: others.reduce((sum, other) => sum + 1 / (other - inner), 0) };
}

/** Joins neighbours until every gap is wide by the scales of the clusters on both its sides. */
function findClusters<T>(
  { arithmetic }: JacobiMatrix<T>,
  pairs: Eigenpair<T>[],
  scaleOf: (pair: Eigenpair<T>) => T,
): Cluster<T>[] {
  const { from, sub, mul, compare } = arithmetic;
  const clusters: Cluster<T>[] = [];
  pairs.forEach((pair, index) => {
    let cluster = { first: index, last: index, scale: scaleOf(pair) };
    for (let before = clusters.at(-1); before !== undefined; before = clusters.at(-1)) {
      const scale = compare(before.scale, cluster.scale) > 0 ? before.scale : cluster.scale;
      if (compare(sub(pairs[cluster.first].node, pairs[before.last].node), mul(scale, from(UNRESOLVED_GAP))) > 0) break;
      cluster = { first: before.first, last: index, scale };
      clusters.pop();
    }
    clusters.push(cluster);
  });
  return clusters.filter(({ first, last }) => first < last);
}

/** The cluster lies within `inner` of the centre, and no other node within `outer`, both in units of `scale`. */
interface Annulus<T> {
  centre: T;
  scale: T;
  inner: number;
  outer: number;
  /** Σ 1/distance over the other nodes. Together they act as a pole of high order: it bounds the logarithmic slope. */
  reciprocalGaps: number;
}

/** The trapezoidal rule on a circle, which converges geometrically. The lower half mirrors the upper. */
function weightInside<T>(matrix: JacobiMatrix<T>, { centre, scale, inner, outer, reciprocalGaps }: Annulus<T>): T {
  const { from, sub, mul, div, sin, cos, pi } = matrix.arithmetic;
  const { mul: times } = complex(matrix.arithmetic);
  const radius = Math.min(Math.max(4 * inner, SAFE_RADIUS), (2 * inner + outer) / 3, inner + 1 / reciprocalGaps);
  const clearance = Math.min(WIDEST_CLEARANCE * radius, (inner + 2 * outer) / 3);
  const ratio = Math.max(inner / radius, radius / clearance, Math.min(4 * radius * reciprocalGaps, 1 / 2));
  const points = Math.ceil(WANTED_BITS / -Math.log2(ratio) / 2);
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
