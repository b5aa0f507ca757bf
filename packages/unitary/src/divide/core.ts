// The part of a merge that deflation leaves: a secular equation, its roots, and the coefficients of their vectors.
import type { ProgressListener } from "@x/core";
import type { Steps } from "@x/core/internal";
import {
  AT_PI,
  allocatePoints,
  CircleEquation,
  type CircleSolution,
  copyPoint,
  mirrorIndex,
  type Points,
  type Roots,
  solveEquation,
  solveSymmetricEquation,
} from "@x/secular/internal/circle";
import { isReal } from "../spectrum.js";

export interface Core {
  readonly equation: CircleEquation;
  readonly roots: Roots;
  /** The new eigenvalues. */
  readonly points: Points;
  /** For a real matrix: the gap of each point, and the conjugate pole of each column. The columns' own poles come last. */
  readonly mirror?: { readonly gaps: number[]; readonly images: number[] };
}

/** A new column is `scale` times the real parts of the old ones combined by `real`, and likewise for the other parts. */
export interface ColumnFactors {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  readonly scale: number;
}

/** The equation with the poles of some columns. Those before `mirrored` are conjugated. */
function equationOf(points: Points, sizes: Float64Array, columns: number[], mirrored = 0): CircleEquation {
  const poles = allocatePoints(columns.length);
  const z = new Float64Array(columns.length);
  columns.forEach((k, j) => {
    const sign = j < mirrored ? -1 : 1;
    poles.tangents[j] = sign * points.tangents[k];
    poles.tails[j] = sign * points.tails[k];
    z[j] = sizes[k];
  });
  return new CircleEquation(poles, z);
}

export function* solveComplexCore(
  points: Points,
  sizes: Float64Array,
  kept: number[],
  onProgress?: ProgressListener,
): Steps<Core> {
  const equation = equationOf(points, sizes, kept);
  const solution = yield* solveEquation(equation, onProgress);
  return { equation, roots: solution.roots, points: solution.points };
}

/**
 * The real problem is the complex one with every pair written out, so it is as stable. With the real coefficients r₊ and
 * r₋ of a column w and of its conjugate, the pair adds (r₊ + r₋) Re w + i(r₊ - r₋) Im w to an eigenvector. So the real
 * and the imaginary parts never meet, and each takes a real product of half the order.
 */
export function* solveRealCore(
  points: Points,
  sizes: Float64Array,
  kept: number[],
  onProgress?: ProgressListener,
): Steps<Core> {
  const pairs = kept.filter((k) => !isReal(points.tangents[k])).reverse();
  const equation = equationOf(points, sizes, [...pairs, ...kept], pairs.length);
  const solution = yield* solveSymmetricEquation(equation, onProgress);
  const gaps = upperGaps(solution);
  const upper = allocatePoints(gaps.length);
  gaps.forEach((gap, j) => {
    copyPoint(upper, j, solution.points, gap);
  });
  const images = kept.map((_, k) => mirrorIndex(equation.poles, pairs.length + k));
  return { equation, roots: solution.roots, points: upper, mirror: { gaps, images } };
}

/** The gaps whose roots are in [0, π]. */
function upperGaps({ points }: CircleSolution): number[] {
  const gaps: number[] = [];
  for (let gap = 0; gap < points.tangents.length; gap++) if (points.tangents[gap] >= 0) gaps.push(gap);
  return gaps;
}

/** Gives the eigenvector of point j in terms of the columns that deflation kept. It lasts until the next call. */
export function columnFactorsOf({ equation, roots, points, mirror }: Core): (j: number) => ColumnFactors {
  if (mirror === undefined) {
    return (gap) => {
      const vector = equation.eigenvector(roots, gap);
      return { real: vector, imaginary: vector, scale: 1 / equation.vectorLength };
    };
  }
  const { gaps, images } = mirror;
  const [real, imaginary] = [new Float64Array(images.length), new Float64Array(images.length)];
  return (j) => {
    const vector = equation.eigenvector(roots, gaps[j]);
    for (let k = 0, own = vector.length - real.length; k < real.length; k++, own++) {
      const other = images[k] === own ? 0 : vector[images[k]];
      real[k] = vector[own] + other;
      imaginary[k] = vector[own] - other;
    }
    // At 0 and at π one of the two parts is nothing but rounding errors.
    if (points.tangents[j] === 0) real.fill(0);
    if (points.tangents[j] === AT_PI) imaginary.fill(0);
    return { real, imaginary, scale: 1 / equation.vectorLength };
  };
}
