// What the automatic routines share: sums that know their rounding error, and rules that grow until two agree.
import { type Complex, type Estimate, NumericError, type Tolerances } from "@x/core";
import { invalidArgument, readTolerances } from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import { compensatedDot } from "@x/extprec";
import type { SemicircleMeasure } from "../functional.js";
import { ruleOf, type SemicircleRule } from "../gauss.js";
import { type ComplexFunction, describe, valueAt } from "../numbers.js";

export const TOLERANCES = { relTol: "checked-later", absTol: "checked-later" } as const;

/** A sum, and the error that one eps in each of its values could cause. */
export interface Sum {
  value: Complex;
  rounding: number;
}

/** The rounding error of a caller's function may be this many eps before it is taken for a lack of convergence. */
export const NOISE = 32;

/** Each size is 1.6 times the last, so the larger rule's error is far below the difference of the two. */
const SIZES = [8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987];

/** An imaginary part of f above this fraction of its size, on the real axis, is no rounding error. */
const NOT_REAL = 2 ** -40;

const rules = /* @__PURE__ */ new WeakMap<SemicircleMeasure, Map<number, SemicircleRule>>();

/** The rule, which is kept for as long as its measure lives. It must not reach the caller. */
export function sharedRule(caller: string, measure: SemicircleMeasure, n: number): SemicircleRule {
  const known = rules.get(measure) ?? new Map<number, SemicircleRule>();
  rules.set(measure, known);
  const rule = known.get(n) ?? ruleOf(caller, measure, n);
  known.set(n, rule);
  return rule;
}

export function toleranceOf(caller: string, options: Tolerances): (value: Complex) => number {
  const { relTol, absTol } = readTolerances(caller, options);
  return (value) => Math.max(absTol, relTol * modulus(value));
}

export const distance = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);

/** Σ weights[k]·values[k], compensated. `sizes` are what the rounding errors of the values are relative to. */
export function weightedSum(weights: Complex[], values: Complex[], sizes = values.map(modulus)): Sum {
  const parts = weights.flatMap(({ re, im }) => [re, im]);
  const dot = (pair: (value: Complex) => number[]): number => compensatedDot(parts, values.flatMap(pair));
  return {
    value: { re: dot(({ re, im }) => [re, -im]), im: dot(({ re, im }) => [im, re]) },
    rounding: weights.reduce((sum, weight, k) => sum + Number.EPSILON * modulus(weight) * sizes[k], 0),
  };
}

/** Refuses an f that is not real at the real point x, where a formula relies on f(z̄) being the conjugate of f(z). */
export function realValueAt(caller: string, f: ComplexFunction, x: number, advice: string): number {
  const value = valueAt(caller, f, { re: x, im: 0 });
  if (Math.abs(value.im) <= NOT_REAL * Math.abs(value.re)) return value.re;
  throw invalidArgument(caller, `f must be real on the real axis, but f(${x}) is ${describe(value)}. ${advice}`);
}

/** Raises the size of the rule until two sums agree. Its `evaluations` are the nodes used. */
export function converge<Value>(
  caller: string,
  tolerances: Tolerances,
  sumFor: (n: number) => Sum,
  present: (value: Complex) => Value,
): Estimate<Value> {
  const tolerance = toleranceOf(caller, tolerances);
  let last = sumFor(SIZES[0]);
  let [error, evaluations] = [Infinity, SIZES[0]];
  for (const n of SIZES.slice(1)) {
    const sum = sumFor(n);
    const change = distance(sum.value, last.value);
    [last, error, evaluations] = [sum, change + 2 * sum.rounding, evaluations + n];
    if (change <= Math.max(tolerance(sum.value), NOISE * sum.rounding)) {
      return { value: present(sum.value), error, evaluations };
    }
  }
  const complaint = `the error is still about ${error.toPrecision(2)} with ${SIZES.at(-1)} nodes.`;
  const advice =
    "f seems to be singular on or next to [-1, 1], or noisy. Allow a larger relTol, or take the singularity out.";
  const best = { value: present(last.value), error, evaluations };
  throw new NumericError("no-convergence", `${caller}: ${complaint} ${advice}`, { best });
}
