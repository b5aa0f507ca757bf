import type { Matrix, MatrixLike } from "@x/core";
import { refuseSurplus, requireOptions } from "@x/core/internal";
import { ldexp, mul } from "@x/extprec";
import { lift } from "@x/extprec/internal";
import { columnsOf, fromColumns } from "../dense/vectors.js";
import { bunchParlett, type Factorization } from "./bunch-parlett.js";
import { type FactorPrecision, readSymmetric } from "./schur-complement.js";

/** How many eigenvalues have each sign. */
export interface Inertia {
  positive: number;
  negative: number;
  zero: number;
}

/** H = factor·diag(signs)·factorᵀ. */
export interface SymmetricFactorization {
  /** n × r, where r is the rank. */
  factor: Matrix;
  signs: Float64Array;
  /** With its rows in this order, the factor is lower triangular but for 2 × 2 blocks on its diagonal. */
  order: Int32Array;
  inertia: Inertia;
}

export interface FactorOptions {
  /** The arithmetic of the factorisation. The default is `"double-double"`. */
  precision?: FactorPrecision;
}

export const PRECISIONS: readonly FactorPrecision[] = ["double-double", "double"];

/**
 * The factorisation H = GJGᵀ of a symmetric matrix, with complete pivoting, where J is a diagonal matrix of signs.
 * For a positive definite matrix it is Cholesky's. A singular matrix gives fewer columns than rows.
 *
 * Accuracy: in double-double, G is the exact factor of H + δH, rounded, with |δH| of order 1e-29·|G||G|ᵀ entry by
 * entry. In doubles |δH| is a few eps·|G||G|ᵀ. A pivot counts as 0 only if it cancels to that level.
 * Cost: O(n³), for n up to 8192.
 * Source: Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003), (60) and (61).
 *
 * @example
 * factorSymmetric([[0, 1], [1, 0]]).inertia; // { positive: 1, negative: 1, zero: 0 }
 */
export function factorSymmetric(H: MatrixLike, options: FactorOptions = {}): SymmetricFactorization {
  refuseSurplus("factorSymmetric", arguments, 2);
  const caller = "factorSymmetric";
  requireOptions(caller, options, { precision: PRECISIONS });
  const factorization = bunchParlett(caller, readSymmetric(caller, "H", H, options.precision ?? "double-double"));
  const { signs, order } = factorization;
  const inertia = inertiaOf(signs, order.length);
  return { factor: roundedFactor(factorization), signs, order: Int32Array.from(order), inertia };
}

export function roundedFactor({ matrix, factors, exponents }: Factorization): Matrix {
  const columns = columnsOf(matrix).map((entries, j) =>
    entries.map((entry) => ldexp(mul(lift(entry), factors[j]), exponents[j]).hi),
  );
  return fromColumns(matrix.rows, columns);
}

export function inertiaOf(signs: Float64Array, size: number): Inertia {
  const positive = signs.filter((sign) => sign > 0).length;
  return { positive, negative: signs.length - positive, zero: size - signs.length };
}
