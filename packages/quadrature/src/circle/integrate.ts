// Source: Jagels, Reichel and Tang, "Generalized averaged Szegő quadrature rules" (2017), section 6, for the estimate.
import {
  type Complex,
  type ComplexArrayLike,
  type Estimate,
  isNumericError,
  NumericError,
  type Tolerances,
} from "@x/core";
import { readTolerances, refuseSurplus, requireCount, requireFunction, requireOptions } from "@x/core/internal";
import type { Working } from "@x/extprec/precision";
import type { CircleMeasure, SchurSequence, UnitaryProduct } from "@x/orthopoly/circle";
import { CIRCLE_NODES, endsOnCircle, firstParameters, spectralMeasure } from "@x/orthopoly/internal";
import { type CircleFunction, type CircleSum, circleSum } from "../apply/circle.js";
import { thereAndBack } from "./averaged.js";
import { RuleBuilder, type Wide } from "./builder.js";

const DEFAULT_REL_TOL = 1e-10;
const DEFAULT_EVALUATIONS = 20_000;

/** The sum cannot be trusted beyond this fraction of ∫|f|, whatever the tolerance. */
const ROUNDING_FLOOR = 50 * Number.EPSILON;

/** n starts here and grows by half. The last rule I then has more nodes than the next Szegő rule, and can judge it. */
const FIRST_SIZE = 9;
const GROWTH = 1.5;

/**
 * The angle of τ, which is no rational multiple of π. With τ = ±1 the nodes are symmetric, 0 or π may be among them,
 * and two rules can mistake a high frequency for the same constant.
 */
const CLOSING_ANGLE = 1;

const SMOOTHING = "Move what is not smooth in f into the measure";

/** `relTol` is 1e-10 by default. */
export interface IntegrateOptions extends Tolerances {
  /** By default 20,000, which allows rules of some four thousand nodes. */
  maxEvaluations?: number;
}

export type Integral<Value = number> = Estimate<Value>;

/**
 * ∫ f dμ for a periodic f, real or complex. It raises n until the generalized averaged rule I differs from the Szegő
 * rule, and from the rule I before it, by at most max(absTol, relTol·|value|, 50 eps·∫|f|), and gives that rule's value.
 * Otherwise it throws `no-convergence`, with the `best` result so far. For a smooth f the error falls geometrically.
 *
 * Cost: O(n²) for the last n, and about 9n values of f.
 *
 * @example
 * integrate((theta) => Math.exp(Math.cos(theta)), lebesgue()).value; // 1.26606587775…, the mean over a period: I₀(1)
 */
export function integrate(f: CircleFunction<number>, measure: CircleMeasure, options?: IntegrateOptions): Integral;
export function integrate(f: CircleFunction, measure: CircleMeasure, options?: IntegrateOptions): Integral<Complex>;
export function integrate(
  f: CircleFunction,
  measure: CircleMeasure,
  options: IntegrateOptions = {},
): Integral<number | Complex> {
  refuseSurplus("integrate", arguments, 3);
  return refine("integrate", f, measure, options);
}

/**
 * u*f(U)u for a unitary U that is known only by its products with vectors: {@link integrate} on the measure
 * `fromOperator(multiply, u)`. A Szegő rule of n nodes takes n - 1 `products`, and its error estimate takes no more.
 *
 * @example
 * quadraticForm(Math.cos, ({ re, im }) => ({ re: [re[1], re[0]], im: [im[1], im[0]] }), [1, 2]).value; // 4, for a swap
 */
export function quadraticForm(
  f: CircleFunction<number>,
  multiply: UnitaryProduct,
  u: ComplexArrayLike,
  options?: IntegrateOptions,
): Integral & { products: number };
export function quadraticForm(
  f: CircleFunction,
  multiply: UnitaryProduct,
  u: ComplexArrayLike,
  options?: IntegrateOptions,
): Integral<Complex> & { products: number };
export function quadraticForm(
  f: CircleFunction,
  multiply: UnitaryProduct,
  u: ComplexArrayLike,
  options: IntegrateOptions = {},
): Integral<number | Complex> & { products: number } {
  refuseSurplus("quadraticForm", arguments, 4);
  requireFunction("quadraticForm", "multiply", multiply);
  let products = 0;
  const counted: UnitaryProduct = (x) => {
    products++;
    return multiply(x);
  };
  return { ...refine("quadraticForm", f, spectralMeasure("quadraticForm", counted, u), options), products };
}

function refine(
  caller: string,
  f: CircleFunction,
  measure: CircleMeasure,
  options: IntegrateOptions,
): Integral<number | Complex> {
  requireFunction(caller, "f", f);
  requireOptions(caller, options, {
    relTol: "checked-later",
    absTol: "checked-later",
    maxEvaluations: "checked-later",
  });
  const { relTol, absTol } = readTolerances(caller, options, DEFAULT_REL_TOL);
  const { maxEvaluations = DEFAULT_EVALUATIONS } = options;
  requireCount(caller, "maxEvaluations", maxEvaluations, { min: 1, limit: 4 * CIRCLE_NODES.double });
  const builder = new RuleBuilder(caller, measure, {});
  const { working, plane } = builder;
  const tau = plane.cis(working.from(CLOSING_ANGLE));
  let evaluations = 0;
  let isComplex = false;
  const apply = (sequence: SchurSequence<Working>, closing: Wide): CircleSum => {
    const sum = circleSum(caller, builder.finish<Float64Array>(builder.solve({ ...sequence, tau: closing }), 0), f);
    evaluations += sequence.gamma.length + 1;
    isComplex ||= sum.isComplex;
    return sum;
  };
  const result = ({ value }: CircleSum, error: number) => ({
    value: isComplex ? value : value.re,
    error,
    evaluations,
  });

  const parametersFor = (n: number, best?: Integral<unknown>): SchurSequence<Working> => {
    try {
      return builder.parametersUpTo(n - 1);
    } catch (error) {
      if (best === undefined || !isNumericError(error, "limit-exceeded")) throw error;
      throw notConverged(caller, best, "degree", `the largest rule that the measure allows. ${SMOOTHING}`);
    }
  };

  let best: Integral<number | Complex> | undefined;
  let previous: CircleSum | undefined;
  for (let n = FIRST_SIZE; evaluations + 3 * n - 2 <= maxEvaluations; n = nextSize(n)) {
    const sequence = parametersFor(n, best);
    const count = sequence.gamma.length;
    if (endsOnCircle(sequence, working)) {
      // The rule is the measure itself.
      const sum = apply(firstParameters(sequence, count - 1), sequence.gamma[count - 1]);
      return result(sum, Number.EPSILON * sum.magnitude);
    }
    const isLast = count < n - 1;
    const ranOut = `the measure's ${count} Schur parameters. Give more`;
    // Rule I would be the Szegő rule itself.
    if (count < 2) throw notConverged(caller, best, "degree", ranOut);
    const others = [apply(sequence, tau), ...(previous ? [previous] : [])];
    const sum = apply(thereAndBack(sequence), tau);
    const distances = others.map(({ value }) => Math.hypot(value.re - sum.value.re, value.im - sum.value.im));
    best = result(sum, Math.max(...distances, Number.EPSILON * sum.magnitude));
    const tolerance = Math.max(absTol, relTol * Math.hypot(sum.value.re, sum.value.im), ROUNDING_FLOOR * sum.magnitude);
    // One comparison is too easily met by chance, unless the measure allows no other.
    if (best.error <= tolerance && (previous !== undefined || isLast)) return best;
    if (isLast) throw notConverged(caller, best, "degree", ranOut);
    previous = sum;
  }
  throw notConverged(caller, best, "budget", `${maxEvaluations} evaluations. ${SMOOTHING}, raise maxEvaluations`);
}

/**
 * Always odd, so that n and 2n - 2 have no common factor. If they had, two rules with equal weights could put the same
 * share of their nodes on each side of a jump, and agree exactly on a wrong value.
 */
function nextSize(n: number): number {
  return Math.floor(GROWTH * n) | 1;
}

function notConverged(
  caller: string,
  best: Integral<unknown> | undefined,
  reason: string,
  spent: string,
): NumericError {
  const state = best ? `the error is still about ${best.error.toPrecision(2)} after` : "there is no estimate within";
  return new NumericError("no-convergence", `${caller}: ${state} ${spent}, or loosen the tolerance.`, { reason, best });
}
