// Problems 2 and 3 of Gu and Eisenstat, "Downdating the singular value decomposition" (1995), for every shape.
import type { Matrix } from "@x/core";
import { invalidArgument, refuseSurplus, requireOptions, show } from "@x/core/internal";
import { extendBasis, rowOf } from "../dense/projection.js";
import { axis, columnsOf } from "../dense/vectors.js";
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
import { type Request, requestOf, requireFactorSize, shaped, withoutRow } from "./factors.js";
import { readSvd } from "./read-svd.js";

/**
 * The SVD of A without its row `index`, from the SVD of A. It needs `svd.left`, and updates `svd.right` if that is
 * there. Deleting the only row leaves no values, a 0 × 0 left factor and an n × 0 right one.
 *
 * Accuracy: the values are within 4 eps·σ₁, however large the row was, and the vectors are orthogonal to a few eps.
 * Cost: for an m × n matrix with k values, O(mk + k²) for the values and O((m + n)k²) for the vectors, which from
 * k = 600 falls to O((m + n)k). Full factors add O(m² + n²). k may be up to 8192, and a factor have 2²⁶ entries.
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), Algorithm II.
 *
 * @example
 * deleteRow(svd([[3, 0], [0, 4], [1, 1]]), 2).values; // [4, 3]
 */
export function deleteRow<Given extends Needing<"left">, Wanted extends VectorChoice = "all">(
  svd: Given,
  index: number,
  options: SvdOptions<Wanted> = {},
): Updated<Given, Wanted> {
  refuseSurplus("deleteRow", arguments, 3);
  const caller = "deleteRow";
  const checked = readSvd(caller, svd, "left", "Without it, give the row itself to subtractRow.");
  requireOptions(caller, options, { vectors: VECTORS, full: "boolean" });
  return deleteChecked(caller, checked, index, requestOf(caller, checked, options)) as Updated<Given, Wanted>;
}

/**
 * The SVD of A without its column `index`: `deleteRow` for the transpose, with its accuracy and cost. It needs
 * `svd.right`, and updates `svd.left` if that is there.
 */
export function deleteColumn<Given extends Needing<"right">, Wanted extends VectorChoice = "all">(
  svd: Given,
  index: number,
  options: SvdOptions<Wanted> = {},
): Updated<Given, Wanted> {
  refuseSurplus("deleteColumn", arguments, 3);
  const caller = "deleteColumn";
  const checked = readSvd(
    caller,
    svd,
    "right",
    "Without it, give the column itself to subtractRow, with svd.left as right.",
  );
  requireOptions(caller, options, { vectors: VECTORS, full: "boolean" });
  const { left, right, full } = requestOf(caller, checked, options);
  const request = { left: right, right: left, full };
  return mirrored(deleteChecked(caller, mirrored(checked), index, request)) as Updated<Given, Wanted>;
}

function deleteChecked(caller: string, svd: PartialSvd, index: number, request: Request): PartialSvd {
  const { left, values, right } = svd as PartialSvd & { left: Matrix };
  const [m, k] = [left.rows, values.length];
  if (!Number.isInteger(index) || index < 0 || index >= m) {
    const expected = m === 0 ? "there is nothing left to delete" : `index must be an integer from 0 to ${m - 1}`;
    throw invalidArgument(caller, `${expected}, got ${show(index)}.`);
  }
  if (request.left) requireFactorSize(caller, m - 1, k, request.full);
  if (request.right && right) requireFactorSize(caller, right.rows, k, request.full);

  const extension = extendBasis(left, k, axis(m, index), rowOf(left, index));
  const step = new Step(caller, "delete", values, extension.weights);
  const result: PartialSvd = { values: step.values };
  if (request.left) {
    const gather = (chosen: Float64Array[]): Matrix => withoutRow(m, chosen, index);
    result.left = shaped(step.plainVectors(extension.columns(), gather), request.full, () =>
      columnsOf(gather(extension.rest)),
    );
  }
  if (request.right && right) {
    const columns = columnsOf(right);
    const { vectors, leftOver } = step.weightedVectors(columns.slice(0, k), right.rows);
    result.right = shaped(vectors, request.full, () => [...leftOver, ...columns.slice(k)]);
  }
  return result;
}
