// What an integration is asked for, and the two ways in which it ends.
import { type Estimate, NumericError, type Tolerances } from "@x/core";
import { type Components, EPS, norm } from "./components.js";
import { CALLER, type Integrand, type Value } from "./integrand.js";

export type Target = Required<Tolerances>;

export interface Approximation {
  readonly value: Components;
  readonly error: number;
  /** The integral of |f|. */
  readonly magnitude: number;
}

export interface Failure {
  readonly reason: "divergent" | "singular" | "roundoff" | "budget" | "degree";
  /** What went wrong, and the way out. */
  readonly explanation: string;
}

export interface Result extends Approximation {
  readonly failure?: Failure;
}

/** No sum of rounded values can promise much less than this share of ∫|f|. It lets an integral of 0 converge. */
const ATTAINABLE = 50 * EPS;

/** Among the subnormal numbers, rounding errors no longer shrink with the values. */
const UNDERFLOW = 2 ** -1060;

/** The share of ∫|f| that the rounding of the weights, the products and the sum may cost. */
export const ROUNDING = 4 * EPS;

export function toleranceFor({ relTol, absTol }: Target, value: Components, magnitude: number): number {
  if (!(magnitude < Infinity)) throw outOfRange();
  return Math.max(absTol, relTol * norm(value), ATTAINABLE * magnitude, UNDERFLOW);
}

export function outOfRange(): NumericError {
  return new NumericError("overflow", `${CALLER}: the integral of |f| is past the largest double. Scale f down.`);
}

export function outOfBudget({ maxEvaluations }: Integrand, worstAt?: number): Failure {
  const place = worstAt === undefined ? "" : ` The error is largest near x = ${worstAt}.`;
  const advice = "Raise maxEvaluations or, if f is noisy or oscillates without end, relTol.";
  return { reason: "budget", explanation: `${maxEvaluations} evaluations were not enough.${place} ${advice}` };
}

function integralOf(integrand: Integrand, { value, error }: Approximation): Estimate<Value> {
  return { value: integrand.restore(value), error, evaluations: integrand.evaluations };
}

export function noConvergence(integrand: Integrand, estimate: Approximation, failure: Failure): NumericError {
  const { value, error } = estimate;
  const shown = value.length === 1 ? `is ${value[0]}, with` : "has";
  const best = error < Infinity ? ` The best estimate ${shown} an error of about ${error.toPrecision(2)}.` : "";
  return new NumericError("no-convergence", `${CALLER}: ${failure.explanation}${best}`, {
    reason: failure.reason,
    best: integralOf(integrand, estimate),
  });
}

export function conclude(integrand: Integrand, result: Result): Estimate<Value> {
  if (result.failure) throw noConvergence(integrand, result, result.failure);
  return integralOf(integrand, result);
}
