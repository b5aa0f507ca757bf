import { column } from "@x/core/internal";
import { compensatedDot } from "@x/extprec";
import { eigSymmetric, hyperbolicSvd } from "@x/svd";
import type { Verdict } from "../../case.js";
import { alignment, closeValues, EPS, orRefused, orthogonality, type Rows } from "./measures.js";

/** The condition numbers that the calls return come from a few steps of the power method. */
const ESTIMATE_FACTOR = 1.25;

/** Up to this condition, a factorisation in double-double leaves no error of its own. */
const HARMLESS_CONDITION = 1e15;

/** The data list only vectors that are well determined, so no condition and no gap excuses a larger error. */
const LARGEST_VECTOR_ERROR = 1e-4;

function checkEstimate(verdict: Verdict, name: string, actual: number, expected: number): void {
  const factor = Math.max(actual / expected, expected / actual);
  verdict.equal(`whether ${name}, ${actual}, is near ${expected}`, factor <= ESTIMATE_FACTOR, true);
}

/** The distance of value j from the nearest other, relative to the two. Values of opposite signs are 1 apart. */
function relativeGap(values: number[], j: number): number {
  const gapTo = (other: number): number => Math.abs(other - values[j]) / (Math.abs(other) + Math.abs(values[j])) || 0;
  return Math.min(1, ...values.filter((_, i) => i !== j).map(gapTo));
}

/**
 * A vector's error is at most that of the values over its relative gap (Slapničar, 2003), which the case's data give as
 * `bound`. The call's own estimate must cover the error too, and must not exceed the bound.
 */
function checkVector(verdict: Verdict, name: string, n: number, error: number, bound: number, estimate = NaN): void {
  verdict.within(`the error of ${name}`, error, Math.min(bound, LARGEST_VECTOR_ERROR));
  verdict.equal(`whether the estimate ${estimate} of ${name} covers ${error}`, error <= 4 * n * estimate, true);
  verdict.equal(`whether the estimate ${estimate} of ${name} is within ${bound}`, estimate <= bound, true);
}

interface ExpectedHsvd {
  sigma: string[];
  sign: number[];
  U: string[][] | null;
  V: string[][] | null;
  condB: number;
  normV2: number;
}

export const hsvdKind = orRefused<{ G: Rows; J: number[] }, ExpectedHsvd>(
  ({ G, J }) => hyperbolicSvd(G, J),
  ({ G, J }, expected, verdict) => {
    const { left, values, signs, right, errors, condition, rightCondition = NaN } = hyperbolicSvd(G, J);
    const [m, n] = [G.length, J.length];
    const order = [...values.keys()].sort((i, j) => signs[i] - signs[j] || signs[i] * (values[i] - values[j]));
    const sorted = Float64Array.from(order, (j) => values[j]);
    verdict.equal("signs", order.map((j) => signs[j]).join(), expected.sign.join());
    const tolerance = (n + 2 * expected.condB) * EPS;
    const signedValues = expected.sigma.map((sigma, k) => expected.sign[k] * Number(sigma));
    closeValues(verdict, "values", sorted, expected.sigma, tolerance);
    checkEstimate(verdict, "condition", condition, expected.condB);
    checkEstimate(verdict, "rightCondition", rightCondition, expected.normV2);
    verdict.within("the loss of orthogonality", orthogonality(left), (4 + 2 * Math.sqrt(m)) * EPS);

    order.forEach((j, place) => {
      const v = column(right, j);
      const signed = v.map((entry, i) => entry * J[i]);
      for (let i = 0; i <= j; i++) {
        const error = Math.abs(compensatedDot([...column(right, i), -1], [...signed, i === j ? signs[j] : 0]));
        verdict.within(
          `entry ${i}, ${j} of VᵀJV - J`,
          error / Math.hypot(...v) / Math.hypot(...column(right, i)),
          4 * n * EPS,
        );
      }
      if (expected.U === null) return;
      const { sign, distance } = alignment(column(left, j), expected.U[place]);
      const bound = tolerance / relativeGap(signedValues, place);
      checkVector(verdict, `left[${j}]`, n, distance, bound, errors.left?.[j]);
      if (expected.V === null) return;
      const ofRight = alignment(v, expected.V[place], sign).distance;
      checkVector(verdict, `right[${j}]`, n, ofRight, bound * expected.normV2, errors.right?.[j]);
    });
  },
);

interface ExpectedEigen {
  lambda: string[];
  inertia: number[];
  U: string[][] | null;
  condA: number | null;
}

export const symEigKind = orRefused<{ H: Rows }, ExpectedEigen>(
  ({ H }) => eigSymmetric(H),
  ({ H }, { lambda, inertia, U, condA }, verdict) => {
    const n = H.length;
    const result = eigSymmetric(H);
    const inherited = condA !== null && condA >= HARMLESS_CONDITION ? condA * EPS : 0;
    const tolerance = (4 * n + inherited) * EPS;
    closeValues(verdict, "values", result.values, lambda, tolerance);
    const { positive, negative, zero } = result.inertia;
    verdict.equal("inertia", [positive, negative, zero].join(), inertia.join());
    verdict.within("the loss of orthogonality", orthogonality(result.vectors), (4 + 2 * Math.sqrt(n)) * EPS);
    U?.forEach((truth, j) => {
      const { distance } = alignment(column(result.vectors, j), truth);
      const bound = tolerance / relativeGap(lambda.map(Number), j);
      checkVector(verdict, `vectors[${j}]`, n, distance, bound, result.errors.vectors?.[j]);
    });

    if (condA === null) return;
    eigSymmetric(H, { precision: "double", vectors: "none" }).values.forEach((value, j) => {
      const [error, limit] = [Math.abs(value / Number(lambda[j]) - 1), (4 * n + 2 * condA) * EPS];
      // This mode trades digits for speed, so its errors are held to their bound but are not the kind's worst.
      verdict.equal(`whether ${error}, the error of values[${j}] in doubles, is within ${limit}`, error <= limit, true);
    });
  },
);
