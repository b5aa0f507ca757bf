// The map x = cos θ between measures on the circle that are symmetric about the real axis and measures on [-1, 1].
// Source: Geronimus's relations between the Schur parameters and the recurrence coefficients.
import { NumericError } from "@x/core";
import { invalidArgument, refuseSurplus } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import { settle, type Trial } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { coefficientsOf, logMassOf, type Measure, type Recurrence, requireMeasure } from "../../measure/measure.js";
import { resolutionOf } from "../kernel/chain.js";
import { convertSchur, digitsWanted } from "../measure/convert.js";
import {
  type CircleMeasure,
  endsOnCircle,
  firstParameters,
  requireCircleMeasure,
  requireWhole,
  type SchurSequence,
  schurUpTo,
} from "../measure/measure.js";

/** An imaginary part below this is taken for the rounding errors of a symmetric measure. */
const REAL_TOLERANCE = 16 * Number.EPSILON;

/**
 * The image of a measure under x = cos θ: a measure on [-1, 1] of the same mass. The Schur parameters must be real,
 * and n recurrence coefficients take 2n - 1 of them.
 *
 * Accuracy: computed with guard digits from γ and σ. Cost: O(n).
 *
 * @example
 * gauss(toInterval(rogersSzego(0.5)), 10);
 */
export function toInterval(measure: CircleMeasure): Measure {
  refuseSurplus("toInterval", arguments, 1);
  const caller = "toInterval";
  requireCircleMeasure(caller, measure);
  return {
    support: [-1, 1],
    digits: measure.digits,
    logMass: (arithmetic) => arithmetic.log(measure.mass(arithmetic)),
    coefficients: (n, arithmetic) => {
      const { from, mul, neg } = arithmetic;
      const { onePlus } = complexPlane(arithmetic);
      const [zero, one] = [from(0), from(1)];
      const { gamma: complexGamma, sigma } = realParameters(caller, measure, n, arithmetic);
      const gamma = [one, ...complexGamma.map(({ re }) => re), zero];
      const depths = [zero, ...sigma.map((value) => mul(value, value))];
      const plus = (k: number) => onePlus({ re: gamma[k], im: zero }, depths[k]).re;
      const minus = (k: number) => onePlus({ re: neg(gamma[k]), im: zero }, depths[k]).re;
      const evens = Array.from({ length: n }, (_, k) => 2 * k);
      return {
        alpha: evens.map((k) =>
          halfDifference(mul(minus(k), gamma[k - 1] ?? zero), mul(plus(k), gamma[k + 1]), arithmetic),
        ),
        beta: evens.map((k) => (k === 0 ? one : [plus(k - 2), depths[k - 1], minus(k), from(1 / 4)].reduce(mul))),
      };
    },
  };
}

/** (a - b)/2, or 0 if that is nothing but rounding error. */
function halfDifference<T>(a: T, b: T, arithmetic: Arithmetic<T>): T {
  const { from, sub, mul, abs, compare } = arithmetic;
  const difference = sub(a, b);
  return compare(abs(difference), mul(abs(a), resolutionOf(arithmetic))) < 0 ? from(0) : mul(difference, from(1 / 2));
}

function realParameters<T>(
  caller: string,
  measure: CircleMeasure,
  n: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  const count = 2 * n - 1;
  const sequence = schurUpTo(caller, measure, count, arithmetic);
  const { gamma } = sequence;
  const bad = gamma.findIndex(({ im }) => Math.abs(arithmetic.toNumber(im)) > REAL_TOLERANCE);
  if (bad >= 0) {
    const complaint = `the Schur parameters must be real, and gamma[${bad}] has the imaginary part ${arithmetic.toNumber(gamma[bad].im)}. Only a measure that is symmetric about the real axis maps to the interval.`;
    throw new NumericError("invalid-argument", `${caller}: ${complaint}`, { reason: "complex" });
  }
  // The points 1 and -1 are their own mirror images, so a measure that has them makes do with fewer.
  const hasBothEnds = gamma.length === count - 1 && n > 1 && arithmetic.sign(gamma[count - 2].re) < 0;
  if (endsOnCircle(sequence, arithmetic) && (gamma.length === count || hasBothEnds)) return sequence;
  return requireWhole(caller, sequence, count, arithmetic);
}

/**
 * The measure on the circle, symmetric about the real axis, whose image under x = cos θ is a measure on [-1, 1].
 *
 * Accuracy: the parameters come from the polynomials at ±1, with more digits where a point mass there makes their
 * recurrence unstable. Cost: O(m) for m parameters, besides m/2 recurrence coefficients.
 *
 * @example
 * szego(fromInterval(legendre()), 8); // the weight |sin θ|/2
 */
export function fromInterval(measure: Measure): CircleMeasure {
  refuseSurplus("fromInterval", arguments, 1);
  const caller = "fromInterval";
  requireMeasure(caller, measure);
  const [lo, hi] = measure.support;
  const isUnknown = lo === -Infinity && hi === Infinity && measure.family === undefined;
  if (!isUnknown && (lo < -1 || hi > 1)) {
    throw invalidArgument(caller, `the measure must live on [-1, 1], got the support [${lo}, ${hi}].`);
  }
  return {
    digits: measure.digits,
    mass: (arithmetic) => arithmetic.exp(logMassOf(caller, measure, arithmetic)),
    schur: (count, target) => {
      const size = Math.min(Math.floor(count / 2) + 1, measure.points ?? Infinity, measure.terms ?? Infinity);
      // The last polynomial of a discrete measure vanishes at its points.
      const isWhole = size === measure.points;
      const hasEnds = [1, -1].map((end) => isWhole && measure.support.includes(end));
      const { result, arithmetic, vanishes } = settle(caller, target, digitsWanted(target), (wide) => {
        const recurrence = coefficientsOf(caller, measure, size, wide);
        return (operations) => endRatios(recurrence, hasEnds, operations);
      });
      const bad = result.ratios.flat().findIndex((ratio, j) => vanishes[j] || arithmetic.sign(ratio) < 0);
      if (bad >= 0) {
        const degree = Math.floor(bad / 2) + 1;
        throw invalidArgument(
          caller,
          `the measure must live on [-1, 1], and its polynomial of degree ${degree} has a zero that is not inside.`,
        );
      }
      return convertSchur(firstParameters(parametersFrom(result, isWhole, arithmetic), count), arithmetic, target);
    },
  };
}

/** For each k, and at 1 and at -1: |pₖ₊₁/pₖ|, and βₖ over the ratio before. */
interface EndRatios {
  ratios: Working[][];
  fills: Working[][];
}

function endRatios(
  { alpha, beta }: Recurrence<Working[]>,
  hasEnds: boolean[],
  { from, add, sub, div }: Arithmetic<Working>,
): Trial<EndRatios> {
  const [zero, one] = [from(0), from(1)];
  const result: EndRatios = { ratios: [], fills: [] };
  const { ratios, fills } = result;
  for (let k = 0; k < alpha.length; k++) {
    fills.push(k === 0 ? [zero, zero] : ratios[k - 1].map((ratio) => div(beta[k], ratio)));
    const isLast = k === alpha.length - 1;
    ratios.push(
      [sub, add].map((shift, end) => (isLast && hasEnds[end] ? zero : sub(shift(one, alpha[k]), fills[k][end]))),
    );
  }
  return { result, figures: ratios.flat() };
}

/** With the ratios u and v, γ₂ₖ is u + v - 1 and γ₂ₖ₊₁ is (u - v)/(u + v). 1 - γ₂ₖ is the sum of the fills. */
function parametersFrom(
  { ratios, fills }: EndRatios,
  isWhole: boolean,
  arithmetic: Arithmetic<Working>,
): SchurSequence<Working> {
  const { from, add, sub, mul, div, sqrt, sign } = arithmetic;
  const [zero, one] = [from(0), from(1)];
  const sequence: SchurSequence<Working> = { gamma: [], sigma: [] };
  const push = (gamma: Working, depth: Working): void => {
    sequence.gamma.push({ re: gamma, im: zero });
    sequence.sigma.push(sqrt(depth));
  };
  ratios.forEach(([u, v], k) => {
    const sum = add(u, v);
    if (k > 0) push(sub(sum, one), mul(sum, add(fills[k][0], fills[k][1])));
    if (sign(sum) !== 0) push(div(sub(u, v), sum), div(mul(from(4), mul(u, v)), mul(sum, sum)));
  });
  if (isWhole && !endsOnCircle(sequence, arithmetic)) push(one, zero);
  return sequence;
}
