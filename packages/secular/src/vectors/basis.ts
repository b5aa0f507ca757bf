// What the public forms of an implicit eigenvector matrix share.
import { type Matrix, type MatrixLike, NumericError } from "@x/core";
import {
  addProduct,
  type Block,
  block,
  column,
  copyInto,
  invalidArgument,
  isArrayLike,
  multiplyInto,
  readMatrix,
  readVector,
  requireMatrixSize,
  transposed,
  zeros,
} from "@x/core/internal";
import { exponentOf, scaleByPowerOfTwo } from "@x/extprec/internal";
import type { SecularSolver } from "../line/solver.js";
import { type CauchyRows, CauchyVectors } from "./cauchy.js";
import { type Operator, vectorsOfRoughRoots } from "./fast.js";
import type { RootPoints } from "./root-points.js";

/** Takes a vector to a vector, and a matrix to a matrix. */
export interface Product {
  (x: ArrayLike<number>): Float64Array;
  (x: MatrixLike): Matrix;
}

/** Eigenvalues, ascending, and the matrix V of their unit eigenvectors, which is known by its products alone. */
export interface Eigenbasis {
  values: Float64Array;
  /** With `offsets`, each value as an unrounded sum. */
  origins: Float64Array;
  offsets: Float64Array;
  /** Vx: the combination of the eigenvectors with the coefficients x. */
  multiply: Product;
  /** Vᵀx: the coefficients of x. */
  multiplyTransposed: Product;
}

/** By multipoles, or where the range of doubles forbids them by forming one vector at a time. */
export function rootVectors(roots: RootPoints, rows: CauchyRows): Operator {
  return vectorsOfRoughRoots(roots, rows) ?? oneByOne(roots.solver, rows);
}

function oneByOne(solver: SecularSolver, rows: CauchyRows): Operator {
  const roots = Array.from({ length: solver.rootCount }, (_, k) => solver.root(k));
  const vectors = new CauchyVectors(solver, rows);
  const vectorOf = (k: number): Matrix => ({ rows: rows.poles.length, cols: 1, data: vectors.at(roots[k]) });
  return {
    multiply(result, x) {
      const total = zeros(result.rows, result.cols);
      for (let k = 0; k < roots.length; k++) addProduct(total, vectorOf(k), block(x, [k, k + 1]));
      copyInto(result, total);
    },
    multiplyTransposed(result, x) {
      for (let k = 0; k < roots.length; k++) multiplyInto(block(result, [k, k + 1]), transposed(vectorOf(k)), x);
    },
  };
}

/** The products of a `rows` × `cols` operator, with their input checked and at any scale. */
export function checkedProducts(
  caller: string,
  operator: Operator,
  rows: number,
  cols: number,
): Pick<Eigenbasis, keyof Operator> {
  const checked = (name: keyof Operator, from: number, to: number): Product =>
    ((x: unknown) => {
      const method = `${caller}(…).${name}`;
      const isVector = isArrayLike(x) && !isArrayLike(x[0]);
      const operand = isVector
        ? { rows: x.length, cols: 1, data: readVector(method, "x", x) }
        : readMatrix(method, "x", x);
      if (operand.rows !== from) {
        throw invalidArgument(method, `x must have ${from} ${isVector ? "entries" : "rows"}, but has ${operand.rows}.`);
      }
      requireMatrixSize(method, "the product", to, operand.cols);
      const result = zeros(to, operand.cols);
      atUnitScale(method, result, operand, (a, b) => operator[name](a, b));
      return isVector ? result.data : result;
    }) as Product;
  return { multiply: checked("multiply", cols, rows), multiplyTransposed: checked("multiplyTransposed", rows, cols) };
}

/** Overwrites `x`. */
function atUnitScale(caller: string, result: Matrix, x: Matrix, multiply: (result: Block, x: Block) => void): void {
  const scale = (entries: Float64Array, octaves: number): void => {
    for (let i = 0; i < entries.length; i++) entries[i] = scaleByPowerOfTwo(entries[i], octaves) + 0;
  };
  const octaves = Array.from({ length: x.cols }, (_, c) => {
    const octave = exponentOf(column(x, c).reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0) || 1);
    scale(column(x, c), -octave);
    return octave;
  });
  multiply(block(result), block(x));
  for (const [c, octave] of octaves.entries()) scale(column(result, c), octave);
  if (result.data.every(Number.isFinite)) return;
  throw new NumericError("overflow", `${caller}: an entry of the product is past the largest double. Scale x down.`);
}
