import type { ComplexMatrix } from "@x/core";
import { complexProduct, refuseSurplus } from "@x/core/internal";
import {
  type BlockFactor,
  type BlockSchurParameters,
  diagonalBlock,
  readBlockParameters,
} from "../block/parameters.js";
import { complexIdentity, complexZeros } from "../complex.js";
import { placeRows, rowsOf } from "../divide/join.js";
import { DENSE_ORDERS } from "../limits.js";

/**
 * The dense unitary lower block Hessenberg matrix of block Schur parameters.
 *
 * Accuracy: absolute, a few eps, also for a parameter whose norm is next to 1.
 * Cost: O(n²p³), for np up to 8192.
 * Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), Theorems 4.1 to 4.3.
 */
export function blockHessenbergMatrix(parameters: BlockSchurParameters): ComplexMatrix {
  refuseSurplus("blockHessenbergMatrix", arguments, 1);
  const factors = readBlockParameters("blockHessenbergMatrix", parameters, DENSE_ORDERS);
  const { width, inner } = factors;
  const matrix = complexIdentity((inner.length + 1) * width);
  const multiplyRows = (from: number, factor: ComplexMatrix): void => {
    const height = factor.re.rows;
    placeRows(matrix, from, 0, complexProduct(factor, rowsOf(matrix, [from, from + height])), [0, height]);
  };
  for (let k = 0; k <= inner.length; k++) {
    multiplyRows(k * width, diagonalBlock(factors, k));
    if (k < inner.length) multiplyRows(k * width, reflectionOf(inner[k]));
  }
  return matrix;
}

/** I - 2WWᴴ. */
function reflectionOf({ upper, lower }: BlockFactor): ComplexMatrix {
  const width = upper.re.rows;
  const normals = complexZeros(2 * width, width);
  placeRows(normals, 0, 0, upper, [0, width]);
  placeRows(normals, width, 0, lower, [0, width]);
  const { re, im } = complexProduct(normals, normals, "right");
  return {
    re: { ...re, data: re.data.map((x, k) => (k % (2 * width + 1) === 0 ? 1 : 0) - 2 * x) },
    im: { ...im, data: im.data.map((x) => -2 * x) },
  };
}
