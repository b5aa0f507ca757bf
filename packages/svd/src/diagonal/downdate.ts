// The two structured problems to which downdating reduces.
// Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), sections 3 and 5.
import type { Matrix } from "@x/core";
import { identity, invalidArgument, readVector, refuseSurplus, requireFinite, requireOptions } from "@x/core/internal";
import { refusal } from "../checks.js";
import { columnsOf, fromColumns, largestMagnitude, normalize } from "../dense/vectors.js";
import { Step } from "../kernel/step.js";
import { leastValue, noiseAfterStep, slack } from "../kernel/subtraction.js";
import { type Svd, VECTORS, type VectorChoice, type With, wants } from "../types.js";
import { readValues, VALUE_COUNTS } from "../update/read-svd.js";
import { RIGHT_VECTORS } from "../update/subtract.js";

export interface RightDowndate {
  values: Float64Array;
  right: Matrix;
  /** 1 - Σ (zⱼ/dⱼ)² over the dⱼ that are not 0. */
  slack: number;
  /** Whether the least eigenvalue was negative, at the level of rounding, and is reported as 0. */
  clamped: boolean;
}

export function readBeside(caller: string, name: string, value: unknown, d: Float64Array): Float64Array {
  const entries = readVector(caller, name, value, VALUE_COUNTS);
  if (entries.length === d.length) return entries;
  throw invalidArgument(caller, `${name} must have ${d.length} entries, as d does, got ${entries.length}.`);
}

/**
 * The SVD of (I - uuᵀ/(1 + μ))·diag(d), where d descends and μ ≥ 0. The vector (u, μ) is taken as scaled to length 1.
 * It is what remains of diag(d) when the row u is deleted from the left factor.
 *
 * Accuracy: every value is within an eps of itself, however small, and the vectors are orthogonal to a few eps.
 * Cost: O(k²) for the values and O(k³) with vectors, for k up to 8192.
 *
 * @example
 * downdateLeft([5], [0.6], 0.8).values; // [4]
 */
export function downdateLeft<Wanted extends VectorChoice = "all">(
  d: ArrayLike<number>,
  u: ArrayLike<number>,
  mu: number,
  options: { vectors?: Wanted } = {},
): With<Svd, Wanted> {
  refuseSurplus("downdateLeft", arguments, 4);
  const caller = "downdateLeft";
  const poles = readValues(caller, "d", d);
  const weights = Float64Array.from([...readBeside(caller, "u", u, poles), 0]);
  requireFinite(caller, "mu", mu);
  if (mu < 0) throw invalidArgument(caller, `mu must not be negative, got ${mu}.`);
  const k = poles.length;
  weights[k] = mu;
  if (largestMagnitude(weights) === 0)
    throw invalidArgument(caller, "u and mu are all 0, so they cannot have length 1.");
  requireOptions(caller, options, { vectors: VECTORS });
  const { vectors = "all" } = options;
  const step = new Step(caller, "delete", poles, weights);
  return {
    ...(wants(vectors, "left") && { left: leftVectors(step, weights) }),
    values: step.values,
    ...(wants(vectors, "right") && { right: step.weightedVectors(columnsOf(identity(k)), k).vectors }),
  } as With<Svd, Wanted>;
}

/** The plain vectors p are orthogonal to (u, μ). The rotation that takes that to the last axis takes them to (28). */
function leftVectors(step: Step, weights: Float64Array): Matrix {
  const k = weights.length - 1;
  const unit = weights.slice();
  normalize(unit);
  const plain = step.plainVectors(columnsOf(identity(k + 1)), (columns) => fromColumns(k + 1, columns));
  const turned = columnsOf(plain).map((p) =>
    p.subarray(0, k).map((entry, j) => entry - (unit[j] * p[k]) / (1 + unit[k])),
  );
  return fromColumns(k, turned);
}

/**
 * The square roots of the eigenvalues of diag(d)² - zzᵀ, descending, and its eigenvectors. It is what remains of diag(d)
 * when the row z is subtracted. An eigenvalue below -8k·eps·d₁² is an error, with the reason `infeasible`.
 *
 * Accuracy: every value is within an eps of itself, however small, and the vectors are orthogonal to a few eps.
 * Cost: O(k²) for the values and O(k³) with vectors, for k up to 8192.
 *
 * @example
 * downdateRight([5], [3]).values; // [4]
 */
export function downdateRight<Wanted extends Exclude<VectorChoice, "left"> = "all">(
  d: ArrayLike<number>,
  z: ArrayLike<number>,
  options: { vectors?: Wanted } = {},
): With<RightDowndate, Wanted> {
  refuseSurplus("downdateRight", arguments, 3);
  const caller = "downdateRight";
  const poles = readValues(caller, "d", d);
  const weights = readBeside(caller, "z", z, poles);
  requireOptions(caller, options, { vectors: RIGHT_VECTORS });
  const least = leastValue(caller, poles, weights);
  if (least < -noiseAfterStep(poles)) {
    const eigenvalue = `-(${(-least).toPrecision(3)})²`;
    throw refusal(
      caller,
      "infeasible",
      `diag(d)² - zzᵀ has the eigenvalue ${eigenvalue}. Σ (zⱼ/dⱼ)² must be at most 1.`,
    );
  }
  const k = poles.length;
  const step = new Step(caller, "subtract", poles, weights);
  const right = (): Matrix => step.plainVectors(columnsOf(identity(k)), (columns) => fromColumns(k, columns));
  return {
    values: step.values,
    ...(options.vectors !== "none" && { right: right() }),
    slack: slack(caller, poles, weights),
    clamped: least < 0,
  } as With<RightDowndate, Wanted>;
}
