// The matrices of rational Szegő rules, for A = diag(α₀, …, αₙ₋₁) and ν = (I - AAᴴ)^½. The poles are 1/conj αₖ.
// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), section 7.
import {
  type Complex,
  type ComplexArray,
  type ComplexArrayLike,
  type ComplexMatrix,
  type ComplexMatrixLike,
  NumericError,
} from "@x/core";
import { add, conj, mul } from "@x/core/complex";
import { invalidArgument, readComplexVector, refuseSurplus, solveComplex } from "@x/core/internal";
import { at, complexArray, complexZeros, entry, setEntry } from "../complex.js";
import { DENSE_ORDERS } from "../limits.js";
import { readParameters, type SchurParameters, unitDefect } from "../parameters.js";
import { readUnitary } from "../reduce.js";
import { oddAndEven } from "./snake.js";

/** The eigenvalues of a pencil are the λ at which a - λb is singular. */
export interface Pencil {
  a: ComplexMatrix;
  b: ComplexMatrix;
}

/**
 * The matrix Möbius transform V = ν⁻¹(S + A)(I + AᴴS)⁻¹ν of a unitary S, for A = diag(alpha) with |αₖ| < 1 and
 * ν = (I - AAᴴ)^½. V is unitary. If S is any snake of a rational rule's parameters and α₀ = 0, then `eigUnitary(V)` gives
 * the rule's nodes and weights.
 *
 * Accuracy: absolute, about eps/(1 - max |αₖ|).
 * Cost: O(n³), for n up to 8192.
 * Source: Bultheel, Cantero and Cruz-Barroso (2015), (7.2), whose numerator and denominator are swapped in print.
 */
export function mobiusTransform(matrix: ComplexMatrixLike, alpha: ComplexArrayLike): ComplexMatrix {
  refuseSurplus("mobiusTransform", arguments, 2);
  const caller = "mobiusTransform";
  const unitary = readUnitary(caller, "the matrix", matrix);
  const n = unitary.re.rows;
  const points = readPoints(caller, alpha, n);
  const nu = points.re.map((_, k) => Math.sqrt(unitDefect(at(points, k))));
  // The same matrix is A + ν(I + SAᴴ)⁻¹Sν, which divides by no small ν.
  const denominator = tabulate(n, (i, j) => add(identityEntry(i, j), mul(entry(unitary, i, j), conj(at(points, j)))));
  const quotient = solveComplex(denominator, unitary);
  if (quotient === undefined) {
    const message = `${caller}: alpha is so near the circle that I + SAᴴ is singular in doubles. Use mobiusPencil.`;
    throw new NumericError("invalid-argument", message, { reason: "singular" });
  }
  return tabulate(n, (i, j) => add(mul(identityEntry(i, j), at(points, i)), mul(entry(quotient, i, j), nu[i] * nu[j])));
}

/**
 * The pencil (S + A, I + AᴴS), which has the eigenvalues of {@link mobiusTransform} and needs no inverse. A left
 * eigenvector times ν is one of V.
 * Cost: O(n³) to check that S is unitary, for n up to 8192.
 * Source: Bultheel, Cantero and Cruz-Barroso (2015), Theorem 7.2.
 */
export function mobiusPencil(matrix: ComplexMatrixLike, alpha: ComplexArrayLike): Pencil {
  refuseSurplus("mobiusPencil", arguments, 2);
  const caller = "mobiusPencil";
  const unitary = readUnitary(caller, "the matrix", matrix);
  const n = unitary.re.rows;
  const points = readPoints(caller, alpha, n);
  return {
    a: tabulate(n, (i, j) => add(entry(unitary, i, j), mul(identityEntry(i, j), at(points, i)))),
    b: tabulate(n, (i, j) => add(identityEntry(i, j), mul(conj(at(points, i)), entry(unitary, i, j)))),
  };
}

/**
 * The tridiagonal pencil (E + OᴴA, Oᴴ + EAᴴ), for the CMV matrix OE. It has the eigenvalues of that matrix's
 * {@link mobiusTransform} V, or without `alpha` those of the matrix itself. ν times a right eigenvector is one of V.
 * Cost: O(n²), for n up to 8192.
 * Source: Bultheel, Cantero and Cruz-Barroso (2015), Theorem 7.3.
 */
export function cmvPencil(parameters: SchurParameters, alpha?: ComplexArrayLike): Pencil {
  refuseSurplus("cmvPencil", arguments, 2);
  const caller = "cmvPencil";
  const { odd, even } = oddAndEven(readParameters(caller, parameters, DENSE_ORDERS));
  const n = odd.re.rows;
  const points = alpha === undefined ? complexArray(n) : readPoints(caller, alpha, n);
  return {
    a: tabulate(n, (i, j) => add(entry(even, i, j), mul(conj(entry(odd, j, i)), at(points, j)))),
    b: tabulate(n, (i, j) => add(conj(entry(odd, j, i)), mul(entry(even, i, j), conj(at(points, j))))),
  };
}

function readPoints(caller: string, alpha: ComplexArrayLike, n: number): ComplexArray {
  const points = readComplexVector(caller, "alpha", alpha);
  if (points.re.length !== n) {
    throw invalidArgument(caller, `alpha needs ${n} entries, α₀ included, but has ${points.re.length}.`);
  }
  const k = points.re.findIndex((_, j) => !(unitDefect(at(points, j)) > 0));
  if (k < 0) return points;
  const found = `|alpha[${k}]| must be below 1, but is ${Math.hypot(points.re[k], points.im[k])}`;
  throw invalidArgument(caller, `${found}. For a pole outside the disc, pass 1/conj(pole).`);
}

function identityEntry(i: number, j: number): Complex {
  return { re: i === j ? 1 : 0, im: 0 };
}

function tabulate(n: number, entryAt: (row: number, col: number) => Complex): ComplexMatrix {
  const matrix = complexZeros(n, n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) setEntry(matrix, i, j, entryAt(i, j));
  return matrix;
}
