import type { Matrix } from "@x/core";
import { deleteRow, subtractRow } from "@x/svd";
import { downdateLeft, downdateRight } from "@x/svd/diagonal";
import type { Verdict } from "../../case.js";
import { absoluteError, closeValues, EPS, orRefused, orthogonality, type Rows, residual } from "./measures.js";

/** Of the values, over the largest old one or, in the kernels, over each value itself. */
const VALUE_ERROR = 4 * EPS;

/** Of the product of the factors, over the largest old value. */
const RESIDUAL = 8 * EPS;

/** Of the squared values, over the largest old square, where the row is subtracted. */
const SQUARE_ERROR = 8 * EPS;

function checkOrthogonal(verdict: Verdict, name: string, factor: Matrix, k: number): void {
  verdict.within(`the loss of orthogonality of ${name}`, orthogonality(factor), (8 + 2 * Math.sqrt(k)) * EPS);
}

interface Decomposed {
  A: Rows;
  row: number;
  U: Rows;
  s: number[];
  V: Rows;
}

export const svdDowndateKind = orRefused<Decomposed, { sigma: string[] }>(
  ({ row, U, s, V }) => deleteRow({ left: U, values: s, right: V }, row),
  ({ A, row, U: left, s: values, V: right }, { sigma }, verdict) => {
    const [largest, k] = [values[0], values.length];
    const remaining = A.filter((_, i) => i !== row);
    const checkValues = (name: string, actual: Float64Array): void => {
      const error = absoluteError(actual, sigma, largest, 1);
      verdict.worst = Math.max(verdict.worst, error / EPS);
      verdict.within(`the error of the values of ${name}`, error, VALUE_ERROR);
    };
    for (const full of [false, true]) {
      const name = full ? "Problem 2, full" : "Problem 2";
      const result = deleteRow({ left, values, right }, row, { full });
      checkValues(name, result.values);
      verdict.within(
        `the residual of ${name}`,
        residual(remaining, result.left, result.values, result.right, largest),
        RESIDUAL,
      );
      checkOrthogonal(verdict, `left in ${name}`, result.left, k);
      checkOrthogonal(verdict, `right in ${name}`, result.right, k);
    }
    const third = deleteRow({ left, values }, row);
    checkValues("Problem 3", third.values);
    checkOrthogonal(verdict, "left in Problem 3", third.left, k);
    checkValues("the call without vectors", deleteRow({ left, values }, row, { vectors: "none" }).values);

    const first = subtractRow({ values, right }, A[row], { rows: A.length });
    verdict.within(
      "the error of the squares of Problem 1",
      absoluteError(first.values, sigma, largest, 2),
      SQUARE_ERROR,
    );
    checkOrthogonal(verdict, "right in Problem 1", first.right, k);
  },
);

export const downdateLeftKind = orRefused<{ d: number[]; u: number[]; mu: number }, { sigma: string[] }>(
  ({ d, u, mu }) => downdateLeft(d, u, mu),
  ({ d, u, mu }, { sigma }, verdict) => {
    const { left, values, right } = downdateLeft(d, u, mu);
    closeValues(verdict, "values", values, sigma, VALUE_ERROR);
    checkOrthogonal(verdict, "left", left, d.length);
    checkOrthogonal(verdict, "right", right, d.length);
    const length = Math.hypot(...u, mu);
    const C = u.map((ui, i) => u.map((uj, j) => (Number(i === j) - ((ui / length) * uj) / (length + mu)) * d[j]));
    verdict.within("the residual", residual(C, left, values, right, d[0]), RESIDUAL);
  },
);

export const downdateRightKind = orRefused<
  { d: number[]; z: number[] },
  { sigma: string[]; oneMinusRho: string; clamped: boolean }
>(
  ({ d, z }) => downdateRight(d, z),
  ({ d, z }, expected, verdict) => {
    const { values, right, slack, clamped } = downdateRight(d, z);
    verdict.equal("clamped", clamped, expected.clamped);
    closeValues(verdict, "slack", Float64Array.of(slack), [expected.oneMinusRho], VALUE_ERROR);
    closeValues(verdict, "values", values, expected.sigma, VALUE_ERROR);
    checkOrthogonal(verdict, "right", right, d.length);
  },
);
