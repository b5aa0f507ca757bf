import type { Matrix } from "@x/core";
import { invalidArgument, readVector, refuseSurplus, requireOptions } from "@x/core/internal";
import { requireInRange } from "../checks.js";
import { coefficientsOf, extendBasis } from "../dense/projection.js";
import { columnsOf, extractExponent, fromColumns, shiftExponents } from "../dense/vectors.js";
import { Step } from "../kernel/step.js";
import {
  mirrored,
  type Needing,
  type PartialSvd,
  type SvdOptions,
  type Updated,
  VECTORS,
  type VectorChoice,
} from "../types.js";
import { type Request, requestOf, requireFactorSize, shaped } from "./factors.js";
import { type CheckedSvd, readSvd } from "./read-svd.js";

/**
 * The SVD of A with one more row at its end, from the SVD of A. It needs `svd.right`, and updates `svd.left` if that is
 * there.
 *
 * Accuracy: the values are within 4 eps of the new σ₁, and the vectors are orthogonal to a few eps.
 * Cost: as for `deleteRow`, with O(nk + k²) for the values.
 * Source: the eigenvalues of D² + zzᵀ, as in Bunch and Nielsen, "Updating the singular value decomposition" (1978).
 *
 * @example
 * appendRow(svd([[3, 0]]), [0, 4]).values; // [4, 3]
 */
export function appendRow<Given extends Needing<"right">, Wanted extends VectorChoice = "all">(
  svd: Given,
  row: ArrayLike<number>,
  options: SvdOptions<Wanted> = {},
): Updated<Given, Wanted> {
  refuseSurplus("appendRow", arguments, 3);
  const caller = "appendRow";
  const checked = readSvd(caller, svd, "right", "A row cannot be appended without it.");
  const entries = readLine(caller, "row", row, checked.right as Matrix);
  requireOptions(caller, options, { vectors: VECTORS, full: "boolean" });
  const result = appendChecked(caller, checked, entries, requestOf(caller, checked, options));
  return withNoise(result, checked) as Updated<Given, Wanted>;
}

/**
 * The SVD of A with one more column at its end: `appendRow` for the transpose, with its accuracy and cost. It needs
 * `svd.left`, and updates `svd.right` if that is there.
 */
export function appendColumn<Given extends Needing<"left">, Wanted extends VectorChoice = "all">(
  svd: Given,
  column: ArrayLike<number>,
  options: SvdOptions<Wanted> = {},
): Updated<Given, Wanted> {
  refuseSurplus("appendColumn", arguments, 3);
  const caller = "appendColumn";
  const checked = readSvd(caller, svd, "left", "A column cannot be appended without it.");
  const entries = readLine(caller, "column", column, checked.left as Matrix);
  requireOptions(caller, options, { vectors: VECTORS, full: "boolean" });
  const { left, right, full } = requestOf(caller, checked, options);
  const result = mirrored(appendChecked(caller, mirrored(checked), entries, { left: right, right: left, full }));
  return withNoise(result, checked) as Updated<Given, Wanted>;
}

/** A row or a column of the matrix, which is as long as the columns of `factor`. */
export function readLine(caller: string, name: string, value: unknown, { rows }: Matrix): Float64Array {
  const entries = readVector(caller, name, value);
  if (entries.length === rows) return entries;
  throw invalidArgument(caller, `${name} must have ${rows} entries, as the others do, got ${entries.length}.`);
}

/** What earlier subtractions left in the decomposition stays in it. */
function withNoise(result: PartialSvd, { noise }: CheckedSvd): CheckedSvd {
  return noise === undefined ? result : { ...result, noise };
}

function appendChecked(caller: string, svd: PartialSvd, row: Float64Array, request: Request): PartialSvd {
  const { left, values, right } = svd as PartialSvd & { right: Matrix };
  const k = values.length;
  if (request.left && left) requireFactorSize(caller, left.rows + 1, Math.min(k + 1, right.rows), request.full);
  if (request.right) requireFactorSize(caller, right.rows, k + 1, request.full);

  const exponent = extractExponent(row);
  const extension = extendBasis(right, k, row, coefficientsOf(right, row));
  const { weights, rest } = extension;
  shiftExponents(weights, exponent);
  const step = new Step(caller, "append", values, requireInRange(caller, "singular value", weights));
  const result: PartialSvd = { values: step.values };
  if (request.left && left) {
    const columns = columnsOf(left);
    const { vectors, leftOver } = step.weightedVectors(columns.slice(0, k), left.rows + 1);
    result.left = shaped(vectors, request.full, () => [...leftOver, ...columns.slice(k)]);
  }
  if (request.right) {
    const vectors = step.plainVectors(extension.columns(), (chosen) => fromColumns(right.rows, chosen));
    result.right = shaped(vectors, request.full, () => rest);
  }
  return result;
}
