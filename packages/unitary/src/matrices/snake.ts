// The products of the factors Gₖ in any order. All have the same eigenvalues and the same weights.
// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), Theorems 3.5 and 4.8.
import { type ComplexArray, type ComplexArrayLike, type ComplexMatrix, NumericError } from "@x/core";
import { mul } from "@x/core/complex";
import { invalidArgument, isArrayLike, readComplexVector, readVector, refuseSurplus, show } from "@x/core/internal";
import { reflectColumns } from "../columns.js";
import { at, complexIdentity, scaleColumn } from "../complex.js";
import { DENSE_ORDERS } from "../limits.js";
import { type Factors, readParameters, type SchurParameters } from "../parameters.js";

/**
 * The order of the factors. Starting from G₁, the factor Gₖ₊₁ goes on the right if sₖ = 0 and on the left if sₖ = 1, for
 * the n - 1 entries s₁, s₂, …. "hessenberg" is 0, 0, 0, … and "cmv" is 0, 1, 0, 1, ….
 */
export type Shape = "hessenberg" | "cmv" | ArrayLike<number>;

/** A unitary matrix that is known by its products with vectors. */
export interface UnitaryOperator {
  readonly size: number;
  multiply(vector: ComplexArrayLike): ComplexArray;
  /** The product with the adjoint, which is the inverse. */
  multiplyAdjoint(vector: ComplexArrayLike): ComplexArray;
}

/**
 * The dense snake-shaped matrix of the parameters. Each entry is a single product of them, so it has a small relative
 * error. Cost: O(n²), for n up to 8192.
 *
 * @example
 * snakeMatrix({ gamma: [0.1, 0.2, 0.3, 1] }, [0, 0, 1]); // G₄G₁G₂G₃
 */
export function snakeMatrix(parameters: SchurParameters, shape: Shape): ComplexMatrix {
  refuseSurplus("snakeMatrix", arguments, 2);
  return denseSnake("snakeMatrix", parameters, shape);
}

/** The upper Hessenberg matrix G₁G₂…Gₙ, with σ as its subdiagonal. See {@link snakeMatrix}. */
export function hessenbergMatrix(parameters: SchurParameters): ComplexMatrix {
  refuseSurplus("hessenbergMatrix", arguments, 1);
  return denseSnake("hessenbergMatrix", parameters, "hessenberg");
}

/** The five-diagonal CMV matrix (G₁G₃…)(G₂G₄…). See {@link snakeMatrix}. */
export function cmvMatrix(parameters: SchurParameters): ComplexMatrix {
  refuseSurplus("cmvMatrix", arguments, 1);
  return denseSnake("cmvMatrix", parameters, "cmv");
}

/** The block diagonal factors G₁G₃… and G₂G₄… of the CMV matrix. Its eigenvalues are those of the pencil odd - λ·evenᴴ. */
export function cmvFactors(parameters: SchurParameters): { odd: ComplexMatrix; even: ComplexMatrix } {
  refuseSurplus("cmvFactors", arguments, 1);
  return oddAndEven(readParameters("cmvFactors", parameters, DENSE_ORDERS));
}

/**
 * The snake-shaped matrix as an operator, without its entries.
 * Cost: O(n) a product, for n up to a million.
 *
 * @example
 * snakeOperator({ gamma: [0, 0, -1] }, "hessenberg").multiply([1, 2, 3]).re; // [3, 1, 2]
 */
export function snakeOperator(parameters: SchurParameters, shape: Shape): UnitaryOperator {
  refuseSurplus("snakeOperator", arguments, 2);
  const caller = "snakeOperator";
  const factors = readParameters(caller, parameters);
  const { gamma, sigma } = factors;
  const size = sigma.length;
  const order = factorOrder(caller, shape, size);
  const reversed = order.slice().reverse();
  const conjugated = { gamma: { re: gamma.re, im: gamma.im.map((part) => -part) }, sigma };
  // Every Gₖ is symmetric, so the product with a column is that of a row with the factors in reverse.
  const product = (value: ComplexArrayLike, by: Factors, sequence: number[]): ComplexArray => {
    const vector = readComplexVector(caller, "the vector", value);
    const { re, im } = vector;
    if (re.length !== size) throw invalidArgument(caller, `the vector needs ${size} entries, but has ${re.length}.`);
    multiplyByFactors({ re: { rows: 1, cols: size, data: re }, im: { rows: 1, cols: size, data: im } }, by, sequence);
    if (re.every(Number.isFinite) && im.every(Number.isFinite)) return vector;
    throw new NumericError("overflow", `${caller}: the product is past the largest double. Scale the vector down.`);
  };
  return {
    size,
    multiply: (vector) => product(vector, factors, reversed),
    multiplyAdjoint: (vector) => product(vector, conjugated, order),
  };
}

export function oddAndEven(factors: Factors): { odd: ComplexMatrix; even: ComplexMatrix } {
  const indices = Array.from(factors.sigma, (_, k) => k);
  const productOf = (parity: number): ComplexMatrix =>
    multiplyByFactors(
      complexIdentity(indices.length),
      factors,
      indices.filter((k) => k % 2 === parity),
    );
  return { odd: productOf(0), even: productOf(1) };
}

function denseSnake(caller: string, parameters: SchurParameters, shape: Shape): ComplexMatrix {
  const factors = readParameters(caller, parameters, DENSE_ORDERS);
  const n = factors.sigma.length;
  const order = factorOrder(caller, shape, n);
  return multiplyByFactors(complexIdentity(n), factors, order);
}

/** Multiplies the matrix from the right by some factors, in turn. */
function multiplyByFactors(matrix: ComplexMatrix, { gamma, sigma }: Factors, order: number[]): ComplexMatrix {
  for (const k of order) {
    if (k < sigma.length - 1) reflectColumns(matrix, k, gamma.re[k], gamma.im[k], sigma[k]);
    else scaleColumn(matrix, k, mul(at(gamma, k), -1));
  }
  // Adding 0 turns -0 into 0.
  for (const { data } of [matrix.re, matrix.im]) for (let i = 0; i < data.length; i++) data[i] += 0;
  return matrix;
}

/** The indices of the factors, from left to right. */
function factorOrder(caller: string, shape: Shape, n: number): number[] {
  const left: number[] = [];
  const right = [0];
  readShape(caller, shape, n - 1).forEach((side, k) => {
    (side === 0 ? right : left).push(k + 1);
  });
  return [...left.reverse(), ...right];
}

function readShape(caller: string, shape: Shape, length: number): Float64Array {
  if (shape === "hessenberg") return new Float64Array(length);
  if (shape === "cmv") return Float64Array.from({ length }, (_, k) => k % 2);
  if (!isArrayLike(shape) || shape.length !== length) {
    throw invalidArgument(caller, `shape must be "hessenberg", "cmv" or ${length} zeros and ones, got ${show(shape)}.`);
  }
  const sides = readVector(caller, "shape", shape);
  const k = sides.findIndex((side) => side !== 0 && side !== 1);
  if (k >= 0) throw invalidArgument(caller, `shape[${k}] must be 0 or 1, got ${sides[k]}.`);
  return sides;
}
