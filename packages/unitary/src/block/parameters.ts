import type { ComplexMatrix, ComplexMatrixLike } from "@x/core";
import {
  type CountRange,
  complexProduct,
  invalidArgument,
  requireArray,
  requireCount,
  requireFields,
} from "@x/core/internal";
import { add, compare, type DoubleDouble, doubleDouble, ldexp, neg, ONE, sqrt, sub } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { narrowBlock, polarFactor, type WideSvd, widenBlock, wideSvd } from "@x/extprec/internal";
import { complexIdentity, scaleColumn } from "../complex.js";
import { BLOCK_ORDERS, ORDERS } from "../limits.js";
import { readSquare, readUnitary } from "../reduce.js";

/**
 * The unitary lower block Hessenberg matrix M = diag(I, -T)Gₙ₋₁…G₁ of order np. In the block rows and columns k and
 * k + 1, Gₖ is [[-Hₖ, (I - HₖHₖᴴ)^½], [(I - HₖᴴHₖ)^½, Hₖᴴ]]. For p = 1 it is the transpose of the scalar matrix.
 */
export interface BlockSchurParameters {
  /** The p × p matrices H₁, …, Hₙ₋₁, each of spectral norm below 1, and then the unitary T. */
  readonly gamma: ArrayLike<ComplexMatrixLike>;
}

/**
 * With Hₖ = XΣYᴴ and the polar factor P = XYᴴ, Gₖ = diag(I, Pᴴ)(I - 2WWᴴ)diag(P, I), where W has orthonormal columns.
 * Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), Theorems 4.2 and 4.3.
 */
export interface BlockFactor {
  readonly polar: ComplexMatrix;
  /** The two blocks of W: X((I + Σ)/2)^½ and -X((I - Σ)/2)^½. */
  readonly upper: ComplexMatrix;
  readonly lower: ComplexMatrix;
}

export interface BlockFactors {
  /** p. */
  readonly width: number;
  readonly inner: BlockFactor[];
  /** The unitary matrix nearest to T. */
  readonly closing: ComplexMatrix;
  readonly isReal: boolean;
}

const field = /* @__PURE__ */ complex(doubleDouble);

/** `orders` bounds np. */
export function readBlockParameters(
  caller: string,
  parameters: BlockSchurParameters,
  orders: CountRange,
): BlockFactors {
  requireFields(caller, "the first argument", parameters, ["gamma"]);
  const { gamma } = parameters;
  requireArray(caller, "gamma", gamma, ORDERS);
  const last = gamma.length - 1;
  const closing = readUnitary(caller, `the last parameter, gamma[${last}],`, gamma[last], BLOCK_ORDERS);
  const width = closing.re.rows;
  requireCount(caller, "the order of the matrix", gamma.length * width, orders);

  let isReal = isRealMatrix(closing);
  const inner = Array.from({ length: last }, (_, k) => {
    const matrix = readSquare(caller, `gamma[${k}]`, gamma[k], BLOCK_ORDERS);
    if (matrix.re.rows !== width) {
      throw invalidArgument(caller, `gamma[${k}] has order ${matrix.re.rows}, but the last block has order ${width}.`);
    }
    isReal &&= isRealMatrix(matrix);
    const svd = wideSvd(widenBlock(matrix));
    if (!(compare(svd.values[0], ONE) < 0)) {
      throw invalidArgument(caller, `the spectral norm of gamma[${k}] must be below 1, but is ${svd.values[0].hi}.`);
    }
    return factorOf(svd);
  });
  return { width, inner, closing: narrowBlock(polarFactor(wideSvd(widenBlock(closing)))), isReal };
}

function isRealMatrix({ im }: ComplexMatrix): boolean {
  return im.data.every((part) => part === 0);
}

function factorOf(svd: WideSvd): BlockFactor {
  const rootOfHalf = (x: DoubleDouble): DoubleDouble => sqrt(ldexp(x, -1));
  const scaledLeft = (scale: (value: DoubleDouble) => DoubleDouble): ComplexMatrix =>
    narrowBlock(svd.left.map((vector, k) => vector.map((x) => field.scale(x, scale(svd.values[k])))));
  return {
    polar: narrowBlock(polarFactor(svd)),
    upper: scaledLeft((value) => rootOfHalf(add(ONE, value))),
    lower: scaledLeft((value) => neg(rootOfHalf(sub(ONE, value)))),
  };
}

/** Between the reflections, block k of M is PₖPₖ₋₁ᴴ, with P₀ = I and Pₙ = -T. Indices start at 0 here. */
export function diagonalBlock({ width, inner, closing }: BlockFactors, k: number): ComplexMatrix {
  const previous = k === 0 ? complexIdentity(width) : inner[k - 1].polar;
  const product = complexProduct(k < inner.length ? inner[k].polar : closing, previous, "right");
  if (k === inner.length) for (let col = 0; col < width; col++) scaleColumn(product, col, { re: -1, im: 0 });
  return product;
}
