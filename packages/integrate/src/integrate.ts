import type { Complex, ComplexArray, Estimate, Tolerances } from "@x/core";
import {
  invalidArgument,
  isArrayLike,
  readTolerances,
  refuseSurplus,
  requireArray,
  requireCount,
  requireFunction,
  requireOptions,
  show,
} from "@x/core/internal";
import type { ExactLike } from "@x/extprec";
import { exactValue, rational } from "@x/extprec/internal";
import { overInterval } from "./drivers/adaptive.js";
import { PROBE_SPACINGS } from "./panels/validate.js";
import { distance, EPS, norm, spacingAt } from "./problem/components.js";
import { CALLER, Integrand, type Value } from "./problem/integrand.js";
import { conclude, outOfBudget, type Result, type Target } from "./problem/outcome.js";

/** `relTol` is 1e-10 by default. */
export interface IntegrateOptions extends Tolerances {
  /** Points where f jumps, peaks or is singular, in any order. f is never called at them. */
  breakpoints?: ArrayLike<ExactLike>;
  /** The most calls of f, a million by default. */
  maxEvaluations?: number;
}

const DEFAULT_REL_TOL = 1e-10;
const DEFAULT_EVALUATIONS = 1_000_000;

/** Every sample is kept, so at these limits the panels take gigabytes. */
const EVALUATIONS = { min: 1, limit: 50_000_000 };
const BREAKPOINTS = { min: 0, limit: 1_000_000 };

/** Two values of f, a few doubles apart, that differ by more than this share show a singularity at the end beside them. */
const SINGULAR_CHANGE = 1e-3;

export const OPTIONS = {
  relTol: "checked-later",
  absTol: "checked-later",
  breakpoints: "checked-later",
  maxEvaluations: "checked-later",
} as const;

/**
 * The integral of f over [a, b]. The limits may be infinite or reversed, or exact, as "1/3" is. f may give numbers,
 * complex numbers or vectors of either. On return
 *
 *     error ≤ max(absTol, relTol·|value|, 50·eps·∫|f|),
 *
 * in the Euclidean norm. If that cannot be reached it throws `no-convergence`, with a `reason` and the `best` estimate.
 * It is globally adaptive, with 21-point Gauss-Kronrod panels, and finds jumps, kinks and integrable singularities by itself.
 *
 * Accuracy: `error` is an estimate. No method that samples f can find a peak that leaves no trace in any sample.
 * Cost: 23 to 278 evaluations for most smooth f, and a few hundred for each singular point.
 * Source: Piessens, de Doncker-Kapenga, Überhuber and Kahaner, "QUADPACK" (1983), for the global strategy.
 *
 * @example
 * integrate((x) => Math.exp(-x * x), [-Infinity, Infinity]).value; // 1.77245385090551…, which is √π
 * integrate((x) => x ** -0.99, [0, 1]).value; // 100
 */
export function integrate(
  f: (x: number) => number,
  interval: ArrayLike<ExactLike>,
  options?: IntegrateOptions,
): Estimate;
export function integrate(
  f: (x: number) => Complex,
  interval: ArrayLike<ExactLike>,
  options?: IntegrateOptions,
): Estimate<Complex>;
export function integrate(
  f: (x: number) => ArrayLike<number>,
  interval: ArrayLike<ExactLike>,
  options?: IntegrateOptions,
): Estimate<Float64Array>;
export function integrate(
  f: (x: number) => ArrayLike<Complex | number> | ComplexArray,
  interval: ArrayLike<ExactLike>,
  options?: IntegrateOptions,
): Estimate<ComplexArray>;
export function integrate(
  f: (x: number) => unknown,
  interval: ArrayLike<ExactLike>,
  options?: IntegrateOptions,
): Estimate<Value> {
  refuseSurplus("integrate", arguments, 3);
  requireFunction(CALLER, "f", f);
  // For integrate(f, a, b), the fault to report is the interval.
  if (!isArrayLike(interval)) readInterval(interval);
  if (options !== undefined) requireOptions(CALLER, options, OPTIONS);
  return integrateInterval(f, interval, options ?? {});
}

export function readRequest(options: IntegrateOptions): Target & { maxEvaluations: number } {
  const { relTol, absTol } = readTolerances(CALLER, options, DEFAULT_REL_TOL);
  const { maxEvaluations = DEFAULT_EVALUATIONS } = options;
  requireCount(CALLER, "maxEvaluations", maxEvaluations, EVALUATIONS);
  return { relTol, absTol, maxEvaluations };
}

/** {@link integrate}, once f and the names of the options have been checked. */
export function integrateInterval(
  f: (x: number) => unknown,
  interval: ArrayLike<ExactLike>,
  options: IntegrateOptions,
): Estimate<Value> {
  const request = readRequest(options);
  const [a, b] = readInterval(interval);
  const lo = Math.min(a, b);
  const hi = Math.max(a, b);
  const limits = limitsOf(lo, hi, options.breakpoints);
  const integrand = new Integrand(f, request.maxEvaluations, lo, hi);
  const result = lo === hi ? emptyIntegral(integrand, lo) : overInterval(integrand, limits, request);
  const signed = a <= b ? result : { ...result, value: result.value.map((part) => 0 - part) };
  const areDoubles = interval[0] === a && interval[1] === b;
  return conclude(
    integrand,
    areDoubles || result.failure ? signed : withExactEnds(integrand, signed, interval, [a, b]),
  );
}

/** Only f can tell the shape of its zero, so it is called once. What it gives there, NaN included, has no weight. */
function emptyIntegral(integrand: Integrand, x: number): Result {
  return { value: integrand.at(x).fill(0), error: 0, magnitude: 0 };
}

/**
 * Adds the integral from each rounded end to the exact one, which counts in a short interval far from 0. A singularity
 * at the end is where f has it, among the doubles, so that end stays.
 */
function withExactEnds(integrand: Integrand, result: Result, exact: ArrayLike<ExactLike>, ends: number[]): Result {
  const width = Math.abs(ends[1] - ends[0]);
  let { value } = result;
  for (const [k, end] of ends.entries()) {
    const gap =
      end === exact[k]
        ? 0
        : rational.toNumber(rational.sub(exactValue(CALLER, "an end", exact[k]), rational.fromNumber(end)));
    if (Math.abs(gap) <= EPS * Math.min(width, 1)) continue;
    if (integrand.evaluations + 2 > integrand.maxEvaluations) return { ...result, failure: outOfBudget(integrand) };
    const step = Math.sign(ends[1 - k] - end) * Math.min(PROBE_SPACINGS * spacingAt(end), width / 4);
    const [near, next] = [integrand.at(end + step), integrand.at(end + 2 * step)];
    if (distance(near, next) <= SINGULAR_CHANGE * norm(near))
      value = value.map((part, c) => part + (k === 0 ? -gap : gap) * near[c]);
  }
  return { ...result, value };
}

function readInterval(ends: ArrayLike<ExactLike>): [number, number] {
  const isPair = isArrayLike(ends) && ends.length === 2;
  const a = isPair ? nearestDouble(ends[0]) : Number.NaN;
  const b = isPair ? nearestDouble(ends[1]) : Number.NaN;
  if (!Number.isNaN(a) && !Number.isNaN(b)) return [a, b];
  const got = isPair ? `[${show(ends[0])}, ${show(ends[1])}]` : show(ends);
  const advice = isArrayLike(ends) && ends.length > 2 ? " Points in between go in breakpoints." : "";
  throw invalidArgument(CALLER, `the interval must be two numbers [a, b], got ${got}.${advice}`);
}

/** NaN for what is no number, or is finite but past the doubles. */
function nearestDouble(value: ExactLike): number {
  if (typeof value === "number") return value;
  try {
    const nearest = rational.toNumber(exactValue(CALLER, "an end", value));
    return Number.isFinite(nearest) ? nearest : Number.NaN;
  } catch {
    return Number.NaN;
  }
}

/** The ends and the breakpoints, ascending and distinct. */
export function limitsOf(lo: number, hi: number, breakpoints: ArrayLike<ExactLike> | undefined): number[] {
  if (breakpoints === undefined) return [lo, hi];
  requireArray(CALLER, "breakpoints", breakpoints, BREAKPOINTS);
  const points = Array.from(breakpoints, (given, k) => {
    const point = nearestDouble(given);
    if (point >= lo && point <= hi) return point;
    throw invalidArgument(CALLER, `breakpoints[${k}] must be a number in [${lo}, ${hi}], got ${show(given)}.`);
  });
  return [...new Set([lo, ...points.sort((a, b) => a - b), hi])];
}
