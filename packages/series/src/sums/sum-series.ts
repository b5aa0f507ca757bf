import { type Complex, type Estimate, isNumericError, NumericError, type Tolerances } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireFunction, requireOptions } from "@x/core/checks";
import { complex } from "@x/extprec/complex";
import { LATER, MOST_TERMS, TOLERANCES, toleranceOf } from "../options.js";
import {
  addTail,
  addTerms,
  CONTOUR_OPTIONS,
  type ContourOptions,
  emptySum,
  presentSum,
  readStart,
  type Sum,
  seriesOf,
  sizeOf,
} from "./contour.js";

const CALLER = "sumSeries";

/** The first try adds this many terms one by one, and each further try twice as many. */
const FIRST_TERMS = 8;

/** The nodes of each try. They rise too, for a primitive that grows along the line. The last serves all later tries. */
const NODES = [16, 22, 30, 40, 54, 72];

/** Each try doubles the terms that are summed one by one, so this bounds the cost at 2¹⁴ times the first. */
const MOST_TRIES = 15;

/** Where the behaviour at infinity is sampled. Powers of two keep 1 + 1/z exact in a primitive that cancels. */
const FAR_POINTS = [2 ** 30, 2 ** 40, 2 ** 50, 2 ** 300];

/** Without an m, the terms are sampled for a peak at distances from the start that double, up to this one. */
const FARTHEST_PEAK = 2 ** 16;

export interface SeriesOptions extends ContourOptions, Tolerances {
  /** The primitive is holomorphic for Re z ≥ m - ½, and is not called to the left of that. */
  m?: number;
}

/**
 * Σ term(k) over k ≥ 1, or Σ (-1)ᵏ·term(k), however slowly it converges, with an error estimate. `primitive` is an F
 * with F′ = term that is holomorphic for Re z ≥ ½ and, for a plain series, vanishes at infinity. If it has singularities
 * farther right, give an `m` beyond them. Without one they are passed only if they raise a peak in the first 30,000
 * terms. A term that gives { re, im } makes the series complex.
 *
 * The contour formula takes over at later and later terms, until two sums agree, which also tests that F′ = term.
 * A few values far out catch a divergent series, and a wrong constant in F, unless they show only beyond 1e15.
 *
 * Accuracy: 2 eps·Σ|terms|, beyond the errors of the two functions. Cost: about 70 calls. Source: Theorem 3.2.
 *
 * @example
 * // Σ 1/k², with F = -1/z
 * sumSeries((k) => 1 / k ** 2, ({ re, im }) => ({ re: -re / (re * re + im * im), im: im / (re * re + im * im) }));
 */
export function sumSeries<Value extends number | Complex>(
  term: (k: number) => Value,
  primitive: (z: Complex) => Complex,
  options: SeriesOptions = {},
): Estimate<Value extends number ? number : Complex> {
  refuseSurplus("sumSeries", arguments, 3);
  requireOptions(CALLER, options, { ...CONTOUR_OPTIONS, ...TOLERANCES, m: LATER });
  const start = readStart(CALLER, options);
  const { m, alternating } = options;
  if (m !== undefined) requireCount(CALLER, "m", m, { min: start, limit: start + MOST_TERMS });
  const tolerance = toleranceOf(CALLER, options);
  requireFunction(CALLER, "term", term);
  requireFunction(CALLER, "primitive", primitive);
  let evaluations = 0;
  const counted =
    <Point, Result>(f: (x: Point) => Result) =>
    (x: Point): Result => {
      evaluations++;
      return f(x);
    };
  const [f, F] = [counted(term), counted(primitive)];
  const series = seriesOf(CALLER, f, F, start);
  const { real } = series;
  const least = m ?? pastPeaks(f, start);
  const far = FAR_POINTS.map((x) =>
    farSize(alternating ? f(x + Math.max(start, 0)) : F({ re: x + Math.max(start, 0), im: 0 })),
  );

  let [head, reached] = [emptySum(real), start];
  let last: Sum | undefined;
  let best: Estimate<never> | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const sizes = { m: Math.max(least, 1) + FIRST_TERMS * 2 ** tries, n: NODES[Math.min(tries, NODES.length - 1)] };
    [head, reached] = [addTerms(series, head, reached, sizes.m, alternating), sizes.m];
    let sum: Sum;
    try {
      sum = addTail(series, head, sizes, options);
    } catch (error) {
      // A primitive such as z^(1 - s), for a large Im s, overflows up the line until m is large enough.
      const isSound = isNumericError(error, "invalid-argument") && farSize(F({ re: sizes.m, im: 0 })) < Infinity;
      if (isSound && tries + 1 < MOST_TRIES) continue;
      throw error;
    }
    const value = presentSum(CALLER, series, sum.value) as never;
    const change = last ? sizeOf(real, complex(real).sub(sum.value, last.value)) : Infinity;
    const estimate = {
      value,
      error: change + 2 * Number.EPSILON * sum.magnitude,
      evaluations,
    };
    const allowed = tolerance(sizeOf(real, sum.value), sum.magnitude);
    if (change <= allowed) {
      requireDecay(far, allowed, alternating);
      return estimate;
    }
    if (!best || estimate.error < best.error) best = estimate;
    last = sum;
  }
  const complaint = `the sum still changes by ${best?.error.toPrecision(2)} after ${reached - start} terms.`;
  const advice = "Check that primitive′ = term, and write both without cancellation, or allow a larger relTol.";
  throw new NumericError("no-convergence", `${CALLER}: ${complaint} ${advice}`, { best });
}

/** An index past the last rise and fall of the terms. A singularity next to the axis shows as one. */
function pastPeaks(term: (k: number) => number | Complex, start: number): number {
  const origin = Math.max(start, 1);
  let [past, before, here] = [start, Infinity, Infinity];
  for (let distance = FIRST_TERMS / 2; distance <= FARTHEST_PEAK; distance *= 2) {
    const next = farSize(term(origin + distance));
    if (before < here && here >= next) past = origin + distance;
    [before, here] = [here, next];
  }
  return past;
}

/** NaN where the caller's formula breaks down, which passes every test for a peak or for decay. */
function farSize(value: number | Complex): number {
  return typeof value === "number" ? Math.abs(value) : Math.hypot(value?.re, value?.im);
}

/** The formula has a value whether or not the series converges, and whatever the constant in F. */
function requireDecay([first, second, third, farthest]: number[], negligible: number, alternating = false): void {
  if (!(third > negligible) || farthest < third / 2) return;
  const [early, late] = [Math.abs(second - first), Math.abs(third - second)];
  const settles = late <= early / 2 && late <= third / 100;
  const grows = first < second && second < third && !(farthest <= third);
  if (!settles && !grows) return;
  if (settles && !alternating) {
    const advice = "Subtract its limit, which would shift the sum.";
    throw invalidArgument(CALLER, `the primitive must vanish at infinity, but its size tends to ${third}. ${advice}`);
  }
  const sign = alternating ? "its terms do not tend to 0" : "its primitive grows";
  throw new NumericError("no-convergence", `${CALLER}: the series diverges, since ${sign}.`, { reason: "divergent" });
}
