import type { Matrix, MatrixLike, ProgressListener } from "@x/core";
import { copyOf, refuseSurplus, requireOptions, transposed } from "@x/core/internal";
import { readLimitedMatrix, readSigns, refusal } from "../checks.js";
import { scaledCondition, spectralNorm } from "../dense/condition.js";
import { completeBasis } from "../dense/pivoted-qr.js";
import { type Svd, type SvdOptions, VECTORS, type VectorChoice, type With, wants } from "../types.js";
import { relativeGaps, roundedErrors, vectorErrors } from "./estimates.js";
import { requireFullSizes } from "./svd.js";
import { type JacobiOptions, type Orthogonalized, orthogonalize, singularValues } from "./sweeps.js";

/** G·right = left·diag(values), where `left` has orthonormal columns and rightᵀ·J·right = diag(signs). */
export interface HyperbolicSvd extends Svd {
  /** The sign that goes with each value: a permutation of the diagonal of J. */
  signs: Float64Array;
  /** The inverse of `right`, if asked for. */
  rightInverse?: Matrix;
  /** Estimates of the relative error of each value and vector. 1 means that no digit is certain. */
  errors: { values: Float64Array; left?: Float64Array; right?: Float64Array };
  /** The relative distance from each signed value to the nearest other. */
  gaps: Float64Array;
  /** 1/σ_min(B), where B is G with columns of length 1. */
  condition: number;
  /** ‖right‖², which is its condition number, if it was computed. */
  rightCondition?: number;
  sweeps: number;
  /** A first-order bound on the relative error of every value, if `runningBound` asked for it. */
  bound?: number;
}

export interface JacobiRunOptions {
  /** Adds `bound`, which sums the worst case of every rotation. It is pessimistic, and about doubles the cost. */
  runningBound?: boolean;
  onProgress?: ProgressListener;
}

export interface HyperbolicSvdOptions<Wanted extends VectorChoice = VectorChoice>
  extends SvdOptions<Wanted>,
    JacobiRunOptions {
  /** Adds `rightInverse`, so that G = left·diag(values)·rightInverse. */
  inverse?: boolean;
}

export const RUN_OPTIONS = { runningBound: "boolean", onProgress: "function" } as const;

/**
 * The hyperbolic singular value decomposition G = UΣV⁻¹ of an m × n matrix with independent columns, where UᵀU = I and
 * VᵀJV is a permutation of J = diag(signs). If the signs are all alike it is the ordinary SVD.
 *
 * Accuracy: every value has a relative error of about eps·`condition`, whatever the lengths of the columns.
 * Cost: O(mn²) for each of about ten sweeps, for at most 2²⁶ entries.
 * Source: Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003), Algorithm 1, with
 * the estimates (56) to (58).
 *
 * @example
 * hyperbolicSvd([[5, 3], [3, 5]], [1, -1]); // { values: [4, 4], signs: [1, -1] }
 */
export function hyperbolicSvd<Wanted extends VectorChoice = "all">(
  G: MatrixLike,
  signs: ArrayLike<number>,
  options: HyperbolicSvdOptions<Wanted> = {},
): With<HyperbolicSvd, Wanted> {
  refuseSurplus("hyperbolicSvd", arguments, 3);
  const caller = "hyperbolicSvd";
  const matrix = readLimitedMatrix(caller, "G", G);
  const diagonal = readSigns(caller, signs, matrix.cols);
  requireOptions(caller, options, { vectors: VECTORS, full: "boolean", inverse: "boolean", ...RUN_OPTIONS });
  const { vectors = "all", full = false, inverse = false } = options;
  if (full) requireFullSizes(caller, matrix, vectors);
  const condition = requireIndependentColumns(caller, matrix);

  const [withLeft, withRight] = [wants(vectors, "left"), wants(vectors, "right")];
  const rotated = orthogonalizePair(caller, matrix, diagonal, { ...options, withRight: withRight || inverse });
  const values = singularValues(caller, rotated);
  const error = Number.EPSILON * condition;
  const gaps = relativeGaps(rotated);
  const rightCondition = withRight || inverse ? Math.max(1, spectralNorm(rotated.right) ** 2) : undefined;
  const result = {
    ...(withLeft && { left: completeBasis(rotated.left, full ? matrix.rows : matrix.cols) }),
    values,
    signs: rotated.signs,
    ...(withRight && { right: rotated.right }),
    ...(inverse && { rightInverse: inverseOfRight(rotated, diagonal) }),
    errors: {
      values: roundedErrors(values, () => error),
      ...(withLeft && { left: vectorErrors(error, gaps) }),
      ...(withRight && rightCondition && { right: vectorErrors(error * rightCondition, gaps) }),
    },
    gaps,
    condition,
    ...(rightCondition && { rightCondition }),
    sweeps: rotated.sweeps,
    ...(options.runningBound && { bound: rotated.bound }),
  };
  options.onProgress?.(1);
  return result as With<HyperbolicSvd, Wanted>;
}

export function orthogonalizePair(
  caller: string,
  matrix: Matrix,
  signs: Float64Array,
  options: JacobiOptions,
): Orthogonalized {
  return orthogonalize(caller, { matrix, signs, exponents: new Array(matrix.cols).fill(0) }, options);
}

/** Whether roundings of the entries could make n columns with this scaled condition dependent. */
export function isDependent(condition: number, n: number): boolean {
  return condition * Number.EPSILON * 2 * Math.sqrt(n) >= 1;
}

/** Gives the scaled condition. */
export function requireIndependentColumns(caller: string, matrix: Matrix): number {
  const advice = "For the eigenvalues of GJGᵀ use eigFactored, and for an ordinary SVD use svd.";
  if (matrix.rows < matrix.cols) {
    const shape = `${matrix.rows} × ${matrix.cols}`;
    throw refusal(caller, "singular", `G must have at least as many rows as columns, but is ${shape}. ${advice}`);
  }
  const condition = scaledCondition(matrix);
  if (!isDependent(condition, matrix.cols)) return condition;
  const smallest = `scaled to length 1, they have the singular value ${(1 / condition).toPrecision(2)}`;
  throw refusal(caller, "singular", `the columns are dependent to working precision: ${smallest}. ${advice}`);
}

/** V⁻¹ = diag(signs)·VᵀJ. */
function inverseOfRight({ right, signs }: Orthogonalized, diagonal: Float64Array): Matrix {
  const inverse = copyOf(transposed(right));
  const n = signs.length;
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) inverse.data[j * n + i] *= signs[i] * diagonal[j];
  return inverse;
}
