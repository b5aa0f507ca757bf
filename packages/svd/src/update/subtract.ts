// Problem 1 of Gu and Eisenstat, "Downdating the singular value decomposition" (1995): the row is known, and U is not.
import type { Matrix } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import { exponentOf, scaleByPowerOfTwo } from "@x/extprec/internal";
import { refusal } from "../checks.js";
import { coefficientsOf, columnRange, subtractCombination } from "../dense/projection.js";
import {
  columnsOf,
  fromColumns,
  indices,
  largestMagnitude,
  norm,
  pickColumns,
  shiftExponents,
} from "../dense/vectors.js";
import { roundedErrors } from "../jacobi/estimates.js";
import { Step } from "../kernel/step.js";
import { leastValue, noiseAfterStep, slack } from "../kernel/subtraction.js";
import type { Needing, VectorChoice, With } from "../types.js";
import { readLine } from "./append.js";
import { requestOf, requireFactorSize, shaped } from "./factors.js";
import { type CheckedSvd, readSvd } from "./read-svd.js";

/** What taking a row from a decomposition without `left` would do. */
export interface RowAssessment {
  /** Whether the row can be one of the matrix, to within the decomposition's noise. */
  feasible: boolean;
  /** ‖D⁻¹Vᵀa‖², over the values that are not 0. It is at most 1 for exact data. Near 1, the rest of the matrix is nearly singular. */
  leverage: number;
  /** A change δa in the row moves no value by more than this times ‖δa‖. Infinite if the rest has dependent columns. */
  condition: number;
}

export interface SubtractedSvd extends Omit<RowAssessment, "feasible"> {
  values: Float64Array;
  right: Matrix;
  /** The squared values may be off by noise². It grows with each subtraction, and the next one allows for it. */
  noise: number;
  /** What `noise` means for the relative error of each value. 1 means that no digit is certain. */
  errors: { values: Float64Array };
}

export interface SubtractOptions<Wanted extends VectorChoice = VectorChoice> {
  vectors?: Wanted;
  /** Whether `right` is completed to a square matrix. */
  full?: boolean;
  /**
   * How many rows the matrix has before the subtraction. It is needed only for a square matrix without `left`, which is
   * otherwise taken to be tall, and keeps a last value near 0.
   */
  rows?: number;
}

export const RIGHT_VECTORS: readonly VectorChoice[] = ["all", "right", "none"];

/** The problem in the basis of V, scaled by 2^-exponent. */
interface Reduced extends RowAssessment {
  readonly d: Float64Array;
  readonly z: Float64Array;
  readonly noise: number;
  readonly exponent: number;
  readonly isWide: boolean;
  /** Why the row is not feasible. */
  readonly complaint?: string;
}

/**
 * The singular values and right vectors of A without the row a, from those of A and the row itself. Prefer `deleteRow`
 * if you can keep `left`: this problem can be ill conditioned, and has no solution if a is not a row of such a matrix.
 *
 * Accuracy: the squares of the values are within 8 eps·σ₁², so a value below 1e-8·σ₁ may have no correct digit.
 * `condition` and `errors` say how it went.
 * Cost: O(nk + k²) for k values, up to 8192, and O(nk²) for the vectors, which from k = 600 falls to O(nk).
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), Algorithm I and section 6.
 *
 * @example
 * subtractRow(svd([[3, 0], [0, 4], [1, 1]], { vectors: "right" }), [1, 1]).values; // [4, 3]
 */
export function subtractRow<Wanted extends Exclude<VectorChoice, "left"> = "all">(
  svd: Needing<"right">,
  row: ArrayLike<number>,
  options: SubtractOptions<Wanted> = {},
): With<SubtractedSvd, Wanted> {
  refuseSurplus("subtractRow", arguments, 3);
  const caller = "subtractRow";
  const checked = readRightSvd(caller, svd);
  requireOptions(caller, options, { vectors: RIGHT_VECTORS, full: "boolean", rows: "checked-later" });
  const { d, z, noise, exponent, isWide, complaint, leverage, condition } = reduce(caller, checked, row, options.rows);
  if (complaint !== undefined) {
    const advice = "If the decomposition has drifted, compute it afresh, or keep svd.left and use deleteRow.";
    throw refusal(caller, "infeasible", `the row cannot be one of the matrix: ${complaint}. ${advice}`);
  }
  const request = requestOf(caller, { values: d, right: checked.right }, options);
  const [n, k] = [checked.right.rows, d.length];
  if (request.right) requireFactorSize(caller, n, k, request.full);

  const step = new Step(caller, "subtract", d, z);
  const values = step.values.slice(0, isWide ? k - 1 : k);
  const errors = roundedErrors(values, (i) => (values[i] > 0 ? (noise / values[i]) ** 2 : 1));
  shiftExponents(values, exponent);
  const result = { values, leverage, condition, noise: scaleByPowerOfTwo(noise, exponent), errors: { values: errors } };
  if (!request.right) return result as With<SubtractedSvd, Wanted>;
  const old = columnsOf(checked.right);
  const turned = step.plainVectors(old, (chosen) => fromColumns(n, chosen));
  const nullColumns = (): Float64Array[] => [...columnsOf(turned).slice(values.length), ...old.slice(k)];
  const right = shaped(pickColumns(turned, indices(values.length)), request.full, nullColumns);
  return { ...result, right } as With<SubtractedSvd, Wanted>;
}

/**
 * Tells whether `subtractRow` would accept the row, and how well conditioned the result would be:
 * `condition` = 4·max(‖a‖/σₖ, 1)/√(1 - `leverage`).
 *
 * Cost: O(nk).
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), Lemma 3.1 and section 6.
 *
 * @example
 * assessRow(svd([[3, 0], [0, 4], [1, 1]]), [5, 5]).feasible; // false
 */
export function assessRow(
  svd: Needing<"right">,
  row: ArrayLike<number>,
  options: Pick<SubtractOptions, "rows"> = {},
): RowAssessment {
  refuseSurplus("assessRow", arguments, 3);
  const checked = readRightSvd("assessRow", svd);
  requireOptions("assessRow", options, { rows: "checked-later" });
  const { feasible, leverage, condition } = reduce("assessRow", checked, row, options.rows);
  return { feasible, leverage, condition };
}

function readRightSvd(caller: string, svd: unknown): CheckedSvd & { right: Matrix } {
  return readSvd(caller, svd, "right", "With svd.left alone, use deleteRow.") as CheckedSvd & { right: Matrix };
}

/** Whether the matrix has no more rows than values, so that it loses one of those with the row. */
function isWideMatrix(
  caller: string,
  { left, values, right }: CheckedSvd & { right: Matrix },
  given?: number,
): boolean {
  const k = values.length;
  if (given !== undefined) requireCount(caller, "rows", given, { min: k, limit: Number.MAX_SAFE_INTEGER });
  if (given !== undefined && left && given !== left.rows) {
    throw invalidArgument(caller, `rows is ${given}, but svd.left has ${left.rows}.`);
  }
  const rows = given ?? left?.rows ?? (k < right.rows ? k : k + 1);
  if (rows === 0) throw invalidArgument(caller, "the matrix has no row left to take.");
  return rows === k;
}

function reduce(caller: string, svd: CheckedSvd & { right: Matrix }, row: unknown, rows?: number): Reduced {
  const a = readLine(caller, "row", row, svd.right);
  const isWide = isWideMatrix(caller, svd, rows);
  const d = svd.values.slice();
  const k = d.length;
  const exponent = exponentOf(Math.max(largestMagnitude(d), largestMagnitude(a), svd.noise ?? 0) || 1);
  for (const array of [a, d]) shiftExponents(array, -exponent);
  const noise = noiseAfterStep(d, scaleByPowerOfTwo(svd.noise ?? 0, -exponent));

  const basis = columnRange(svd.right, 0, k);
  const z = coefficientsOf(basis, a);
  const length = norm(a);
  const rest = slack(caller, d, z);
  const isRegular = rest > 0 && !isWide && d[k - 1] > 0;
  const condition = isRegular ? (4 * Math.max(length / d[k - 1], 1)) / Math.sqrt(rest) : Infinity;
  const leverage = z.reduce((sum, weight, j) => (d[j] > 0 ? sum + (weight / d[j]) ** 2 : sum), 0);

  subtractCombination(a, basis, z);
  const outside = k < basis.rows ? norm(a) : 0;
  const least = leastValue(caller, d, z);
  let complaint: string | undefined;
  if (least < -noise) {
    complaint = `it would leave the squared singular value -(${scaleByPowerOfTwo(-least, exponent).toPrecision(3)})²`;
  } else if (outside > 0 && leastValue(caller, Float64Array.of(...d, 0), Float64Array.of(...z, outside)) < -noise) {
    complaint = `a fraction ${(outside / length).toPrecision(2)} of it is outside the span of the rows`;
  } else if (isWide && least > noise) {
    complaint = `its leverage is ${leverage.toPrecision(6)}, but with no more rows than values that of every row is 1`;
  }
  return { d, z, noise, exponent, isWide, complaint, feasible: complaint === undefined, condition, leverage };
}
