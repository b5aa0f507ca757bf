// The parameters δₖ of a measure for given poles. A measure that has only its Schur parameters to offer is cut off after
// L of them, which leaves a Bernstein-Szegő measure. That one has a rational rule in closed form, with L poles at 0
// and then the given ones, and the rule is an exact discretisation however near the circle the poles are.
import { NumericError } from "@x/core";
import { invalidArgument } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import { szegoKernel, type WeightedNode } from "../kernel/index.js";
import { digitsWanted } from "../measure/convert.js";
import type { Pole } from "../measure/inputs.js";
import {
  type CircleMeasure,
  checkedSchur,
  endsOnCircle,
  firstParameters,
  paddedWithZeros,
  requireWhole,
  type SchurSequence,
  schurOf,
  schurUpTo,
} from "../measure/measure.js";
import { rationalSchurOfAtoms } from "./stieltjes.js";

/** The most Schur parameters that are taken. The work grows as the square. */
const LONGEST_CUT = 4096;

/** Leaving out a tail changes the weight by its sum, relatively, so each parameter must be this much below the aim. */
const TAIL_DIGITS = 3;

/** One parameter for each pole, all inside the circle. */
export function rationalSchurOf<T>(
  caller: string,
  measure: CircleMeasure,
  poles: readonly Pole<T>[],
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  const { isZero } = complexPlane(arithmetic);
  if (poles.every(({ alpha }) => isZero(alpha))) return schurOf(caller, measure, poles.length, arithmetic);
  const given = measure.rationalSchur?.(poles, arithmetic) ?? byCuttingOff(caller, measure, poles, arithmetic);
  return requireWhole(caller, checkedSchur(caller, given, poles.length, arithmetic), poles.length, arithmetic);
}

/** A rule that is exact for the rational functions of the poles, of the measure whose parameters are 0 after `head`. */
export function bernsteinSzegoAtoms<T>(
  caller: string,
  head: SchurSequence<T>,
  poles: readonly Pole<T>[],
  arithmetic: Arithmetic<T>,
): WeightedNode<T>[] {
  const { zero, one } = complexPlane(arithmetic);
  const allPoles = [...head.gamma.map(() => ({ alpha: zero, depth: one.re })), ...poles];
  const sequence = { ...paddedWithZeros(head, allPoles.length, arithmetic), tau: one, poles: allPoles };
  return szegoKernel(sequence, { caller, arithmetic, digits: arithmetic.digits });
}

/** The largest difference of two sequences: absolute in γ, and relative in σ. */
export function distanceBetween<T>(a: SchurSequence<T>, b: SchurSequence<T>, arithmetic: Arithmetic<T>): T {
  const { from, add, sub, div, abs, compare } = arithmetic;
  const plane = complexPlane(arithmetic);
  if (a.gamma.length !== b.gamma.length || endsOnCircle(a, arithmetic)) return from(1);
  return a.gamma
    .map((gamma, k) => add(plane.abs(plane.sub(gamma, b.gamma[k])), abs(div(sub(a.sigma[k], b.sigma[k]), a.sigma[k]))))
    .reduce((largest, distance) => (compare(distance, largest) > 0 ? distance : largest), from(0));
}

function byCuttingOff<T>(
  caller: string,
  measure: CircleMeasure,
  poles: readonly Pole<T>[],
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  const digits = Math.min(digitsWanted(arithmetic) - 1, measure.digits ?? Infinity);
  const tolerance = arithmetic.from(`1e-${digits}`);
  const fromCut = (cut: SchurSequence<T>): SchurSequence<T> =>
    rationalSchurOfAtoms(caller, bernsteinSzegoAtoms(caller, cut, poles, arithmetic), poles, arithmetic);
  // What lies past a cut at L counts for about |α|ᴸ.
  const leastDepth = poles.reduce((least, { depth }) => Math.min(least, arithmetic.toNumber(depth)), 1);
  const enough = Math.ceil((2 * digits * Math.LN10) / -Math.log1p(-leastDepth)) + poles.length;

  for (let count = Math.min(2 * enough, LONGEST_CUT); ; count = Math.min(2 * count, LONGEST_CUT)) {
    const all = schurUpTo(caller, measure, count, arithmetic);
    const { length } = all.gamma;
    if (endsOnCircle(all, arithmetic)) {
      const whole = { ...firstParameters(all, length - 1), tau: all.gamma[length - 1] };
      return rationalSchurOfAtoms(caller, szegoKernel(whole, { caller, arithmetic, digits }), poles, arithmetic);
    }
    const long = withoutNegligibleTail(all, arithmetic);
    const result = fromCut(long);
    const half = Math.floor(length / 2);
    const short = long.gamma.length <= half ? result : fromCut(firstParameters(long, half));
    const agree = arithmetic.compare(distanceBetween(result, short, arithmetic), tolerance) <= 0;
    if (agree && length >= Math.min(count, poles.length)) return result;

    const advice = "Move the poles inwards, or define the measure by fromWeight, discrete or fromRationalSchur.";
    if (length < count) {
      const complaint = `${length} Schur parameters do not determine the measure's parameters for these poles: that takes about ${2 * enough}.`;
      throw invalidArgument(caller, `${complaint} ${advice}`);
    }
    if (count === LONGEST_CUT) {
      const complaint = `the parameters for these poles did not settle within the limit of ${LONGEST_CUT} Schur parameters.`;
      throw new NumericError("no-convergence", `${caller}: ${complaint} ${advice}`);
    }
  }
}

function withoutNegligibleTail<T>(sequence: SchurSequence<T>, arithmetic: Arithmetic<T>): SchurSequence<T> {
  const { abs } = complexPlane(arithmetic);
  const negligible = arithmetic.from(`1e-${digitsWanted(arithmetic) + TAIL_DIGITS}`);
  let { length } = sequence.gamma;
  while (length > 0 && arithmetic.compare(abs(sequence.gamma[length - 1]), negligible) < 0) length--;
  return firstParameters(sequence, length);
}
