// What the kinds of the svd topic measure. Sums are compensated, so that the measure adds no error of its own.
import { isNumericError, type Matrix } from "@x/core";
import { column } from "@x/core/internal";
import { compensatedDot, doubleDouble } from "@x/extprec";
import type { Kind, Verdict } from "../../case.js";

export const EPS = Number.EPSILON;

export type Rows = number[][];

/** The `reason` that goes with each of the file's error codes. A bad shape has no particular one. */
const REASONS: Record<string, string> = {
  infeasible: "infeasible",
  rankDeficient: "singular",
  badSigns: "signs",
  notSymmetric: "asymmetric",
};

/** Adds to a kind the cases in which `call` must be refused. */
export function orRefused<Input, Expected extends object>(
  call: (input: Input) => unknown,
  kind: Kind<Input, Expected>,
): Kind<Input, Expected | { error: string }> {
  return (input, expected, verdict) => {
    if (!("error" in expected)) return kind(input, expected, verdict);
    try {
      call(input);
      verdict.equal("the outcome", "a result", expected.error);
    } catch (error) {
      if (!isNumericError(error)) throw error;
      verdict.equal("the error's code", error.code, "invalid-argument");
      if (expected.error !== "badShape") verdict.equal("the error's reason", error.reason, REASONS[expected.error]);
    }
  };
}

/** Compares lists in relative error. An exact zero must be met exactly. */
export function closeValues(
  verdict: Verdict,
  name: string,
  actual: Float64Array,
  expected: string[],
  tolerance: number,
): void {
  verdict.equal(`the length of ${name}`, actual.length, expected.length);
  expected.forEach((truth, i) => {
    verdict.close(`${name}[${i}]`, doubleDouble, doubleDouble.from(actual[i]), truth, tolerance);
  });
}

/** The largest |actualᵖ - expectedᵖ|/scaleᵖ, for p = 1 or 2. */
export function absoluteError(actual: Float64Array, expected: string[], scale: number, power: 1 | 2): number {
  if (actual.length !== expected.length) return Infinity;
  const errors = expected.map((truth, i) => {
    const distance = Math.abs(doubleDouble.sub(doubleDouble.from(actual[i]), doubleDouble.from(truth)).hi);
    return distance && (distance / scale) * (power === 2 ? actual[i] / scale + Number(truth) / scale : 1);
  });
  return Math.max(0, ...errors);
}

/** The largest entry of QᵀQ - I. */
export function orthogonality(q: Matrix): number {
  let worst = 0;
  for (let j = 0; j < q.cols; j++) {
    for (let i = 0; i <= j; i++) {
      const error = compensatedDot([...column(q, i), Number(i === j)], [...column(q, j), -1]);
      worst = Math.max(worst, Math.abs(error));
    }
  }
  return worst;
}

/** The largest entry of left·diag(values)·rightᵀ - A, over `scale`. */
export function residual(rows: Rows, left: Matrix, values: Float64Array, right: Matrix, scale: number): number {
  const errors = rows.map((row, i) => {
    const scaled = Array.from(values, (value, k) => left.data[k * left.rows + i] * value);
    const errorAt = (entry: number, j: number): number =>
      Math.abs(compensatedDot([...scaled, -1], [...values.map((_, k) => right.data[k * right.rows + j]), entry]));
    return Math.max(0, ...row.map(errorAt));
  });
  const worst = Math.max(0, ...errors);
  return worst && worst / scale;
}

/** The sign that makes a vector point the way of the expected one, and their distance then, over its length. */
export function alignment(
  actual: Float64Array,
  expected: string[],
  given?: number,
): { sign: number; distance: number } {
  const truth = expected.map(Number);
  const sign = given ?? (compensatedDot(actual, truth) < 0 ? -1 : 1);
  return { sign, distance: Math.hypot(...truth.map((entry, i) => sign * actual[i] - entry)) / Math.hypot(...truth) };
}
