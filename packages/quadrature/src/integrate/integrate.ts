import type { Complex, ComplexArray } from "@x/core";
import { invalidArgument, isArrayLike, refuseSurplus, requireFunction, requireOptions, show } from "@x/core/internal";
import type { ExactLike } from "@x/extprec";
import type { Estimate, IntegrateOptions as IntervalOptions } from "@x/integrate";
import {
  CALLER,
  conclude,
  Integrand,
  integrateInterval,
  limitsOf,
  OPTIONS,
  readRequest,
  type Value,
} from "@x/integrate/internal";
import type { Measure, Roots } from "@x/orthopoly";
import { requireMeasure } from "@x/orthopoly/internal";
import { againstMeasure } from "./measure.js";

export interface IntegrateOptions<Point extends ExactLike = number> extends IntervalOptions {
  /** Points where f jumps, peaks or is singular, in any order. f is never called at them. */
  breakpoints?: ArrayLike<Point>;
  /** Against a measure: poles of f outside the support, each as often as its multiplicity. */
  poles?: Roots;
}

/** An integral, as plain data. */
export type Integral<Value = number> = Estimate<Value>;

/** An interval [a, b], or a measure. */
export type Domain = ArrayLike<ExactLike> | Measure;

const WITH_POLES = { ...OPTIONS, poles: "checked-later" } as const;

/**
 * The integral of f over an interval, as `integrate` of @x/integrate gives it, or against a measure. Either way, on return
 *
 *     error ≤ max(absTol, relTol·|value|, 50·eps·∫|f|),
 *
 * in the Euclidean norm. If that cannot be reached it throws `no-convergence`, with a `reason` and the `best` estimate.
 * The limits may be infinite or reversed, and f may give numbers, complex numbers or vectors of either.
 *
 * Against a measure it doubles n in the generalized averaged rule, which suits a smooth f; if that converges slowly it
 * integrates f times the weight function. f is never called outside the support.
 *
 * Accuracy: `error` is an estimate. No method that samples f can find a peak that leaves no trace in any sample.
 *
 * @example
 * integrate((x) => x ** -0.99, [0, 1]).value; // 100
 * integrate(Math.cos, laguerre()).value; // 0.5000000000, from ∫ e⁻ˣ cos x dx
 */
export function integrate(f: (x: number) => number, domain: Domain, options?: IntegrateOptions<ExactLike>): Integral;
export function integrate(
  f: (x: number) => Complex,
  domain: Domain,
  options?: IntegrateOptions<ExactLike>,
): Integral<Complex>;
export function integrate(
  f: (x: number) => ArrayLike<number>,
  domain: Domain,
  options?: IntegrateOptions<ExactLike>,
): Integral<Float64Array>;
export function integrate(
  f: (x: number) => ArrayLike<Complex | number> | ComplexArray,
  domain: Domain,
  options?: IntegrateOptions<ExactLike>,
): Integral<ComplexArray>;
export function integrate(
  f: (x: number) => unknown,
  domain: Domain,
  options?: IntegrateOptions<ExactLike>,
): Integral<Value> {
  refuseSurplus("integrate", arguments, 3);
  requireFunction(CALLER, "f", f);
  if (typeof domain !== "object" || domain === null) {
    throw invalidArgument(CALLER, `the second argument must be an interval [a, b] or a measure, got ${show(domain)}.`);
  }
  if (!isArrayLike(domain)) requireMeasure(CALLER, domain);
  if (options !== undefined) requireOptions(CALLER, options, WITH_POLES);
  const given = options ?? {};
  if (isArrayLike(domain)) {
    if (given.poles === undefined) return integrateInterval(f, domain, given);
    throw invalidArgument(
      CALLER,
      "poles go with a measure. For an interval, integrate against legendre({ interval }).",
    );
  }
  const [lo, hi] = domain.support;
  const request = { ...readRequest(given), poles: given.poles, limits: limitsOf(lo, hi, given.breakpoints) };
  const integrand = new Integrand(f, request.maxEvaluations, lo, hi);
  return conclude(integrand, againstMeasure(integrand, domain, request));
}
