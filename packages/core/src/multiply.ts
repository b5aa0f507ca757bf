import { invalidArgument, refuseSurplus } from "./checks.js";
import { product } from "./dense/product.js";
import { readMatrix, requireMatrixSize } from "./dense/read.js";
import { NumericError } from "./errors.js";
import type { Matrix, MatrixLike } from "./types.js";

/**
 * The matrix product AB. Each matrix, the result too, may have up to 2²⁸ entries.
 *
 * Accuracy: for an inner dimension k, each entry errs by at most (min(k, 128) + k/128)·2⁻⁵³ times that of |A||B|.
 * Cost: 2mnk operations, in WebAssembly SIMD. Without WebAssembly the result has the same bits.
 * Source: Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008), for the packing.
 *
 * @example
 * multiply([[1, 2], [3, 4]], [[5], [6]]); // { rows: 2, cols: 1, data: [17, 39] }
 */
export function multiply(a: MatrixLike, b: MatrixLike): Matrix {
  refuseSurplus("multiply", arguments, 2);
  const left = readMatrix("multiply", "a", a);
  const right = readMatrix("multiply", "b", b);
  if (left.cols !== right.rows) {
    throw invalidArgument("multiply", `a has ${left.cols} columns, so b needs as many rows, but has ${right.rows}.`);
  }
  requireMatrixSize("multiply", "the product", left.rows, right.cols);
  const result = product(left, right);
  if (!result.data.every(Number.isFinite)) {
    throw new NumericError(
      "overflow",
      "multiply: an entry of the product is past the largest double. Scale a or b down.",
    );
  }
  return result;
}
