// Finds the zeros of a recurrence roughly, or shows that they are not all real.
//
// If they are, Laguerre's iteration runs from any point straight to a zero next to it, and its discriminant is never
// negative. So it needs no guesses, and a step back or a negative discriminant proves that some zeros are complex.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Settled, settle, type Trial, wideArithmetic, workingDoubleDouble } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Source } from "../system/resolve.js";
import { type BandedRecurrence, lengthScaleOf, type TypeTwoRecurrences, taylorAt } from "./banded.js";

/** The digits of a zero, beside its gap, that Newton's method starts from. */
const GUESS_DIGITS = 8;

/** The share of the last gap that the next search starts at. It is no simple fraction, lest it land on a known zero. */
const STRIDE = 0.9371;

/** |pp″/p′²| is about the distance to a zero over the gap. Below this, convergence is cubic. */
const NEAR = 1e-2;

/** Below this, a step that does not shrink is rounding error. */
const VERY_NEAR = 1e-7;

/** Towards a cluster of c zeros a digit takes about 2√c steps. */
const MOST_STEPS = 5000;

/**
 * Seen from afar, a cluster cancels twice the digits of its relative width. So it is called a multiple zero only once it
 * has outlasted this many.
 */
const CLUSTER_DIGITS = 850;

export interface Located {
  /** Ascending, each with the distance to the nearest other one. */
  readonly zeros: { x: Working; gap: Working }[];
  readonly arithmetic: Arithmetic<Working>;
}

/** A zero, or the figure that shows that not all are real, unless it is rounding error. */
type Outcome<T> = { zero: T } | { certificate: T };

export function locateZeros(caller: string, source: Source<TypeTwoRecurrences<Working>>): Located {
  let settled = settleZeros(caller, source, workingDoubleDouble());
  if (settled.vanishes.includes(true)) settled = settleZeros(caller, source, wideArithmetic(CLUSTER_DIGITS));
  const { result, arithmetic, vanishes } = settled;
  if (result && !vanishes.includes(true)) return { zeros: result, arithmetic };
  const [reason, defect] = vanishes.includes(true)
    ? ["multiple", `a multiple zero, or zeros that ${arithmetic.digits} digits cannot tell apart`]
    : ["complex", "complex zeros"];
  const advice = "Change the index, or move any fixed node out of the supports.";
  throw new NumericError("no-such-rule", `${caller}: the type II polynomial has ${defect}. ${advice}`, { reason });
}

function settleZeros(
  caller: string,
  source: Source<TypeTwoRecurrences<Working>>,
  start: Arithmetic<Working>,
): Settled<Located["zeros"] | undefined> {
  return settle(caller, start, GUESS_DIGITS, (wide) => {
    const recurrencesIn = source(wide);
    let found: Located["zeros"] | undefined;
    return (operations): Trial<typeof found> => {
      const { recurrence } = recurrencesIn(operations);
      // To check zeros, one disturbed step from each is enough.
      if (found)
        return { result: found, figures: found.map(({ x }) => wide.sub(x, newtonAt(recurrence, x, operations).step)) };
      const outcome = searchAll(recurrence, operations);
      const zeros = withGaps(outcome.zeros, lengthScaleOf(recurrence, wide), wide);
      // Zeros that the arithmetic cannot tell apart must not pass for settled.
      const figures = zeros.map(({ x, gap }) => (wide.sign(gap) > 0 ? x : wide.from(Number.NaN)));
      const scales = zeros.map(({ gap }) => gap);
      const { certificate } = outcome;
      // A certificate of complex zeros counts only if the zeros that were divided out are right: a false one makes a steady certificate.
      if (certificate !== undefined)
        return {
          result: undefined,
          figures: [certificate, ...figures],
          scales: [undefined, ...scales],
          signsOnly: true,
        };
      found = zeros;
      return { result: found, figures, scales };
    };
  });
}

export function newtonAt<T>(recurrence: BandedRecurrence<T>, x: T, arithmetic: Arithmetic<T>): { step: T; slope: T } {
  const [value, slope] = taylorAt({ recurrence }, x, 2, arithmetic);
  return { step: arithmetic.div(value, slope), slope };
}

function withGaps<T>(zeros: T[], lonelyGap: T, { sub, abs, compare }: Arithmetic<T>): { x: T; gap: T }[] {
  return zeros.sort(compare).map((x, i) => {
    const gaps = [zeros[i - 1], zeros[i + 1]].flatMap((other) => (other ? [abs(sub(x, other))] : []));
    return { x, gap: gaps.sort(compare)[0] ?? lonelyGap };
  });
}

function searchAll<T>(recurrence: BandedRecurrence<T>, arithmetic: Arithmetic<T>): { zeros: T[]; certificate?: T } {
  const { from, add, sub, mul } = arithmetic;
  const zeros: T[] = [];
  let [last, gap] = [recurrence[0]?.shift, lengthScaleOf(recurrence, arithmetic)];
  while (zeros.length < recurrence.length) {
    const outcome = search(recurrence, zeros, add(last, mul(from(STRIDE), gap)), arithmetic);
    if ("certificate" in outcome) return { zeros, certificate: outcome.certificate };
    if (zeros.length > 0) gap = sub(outcome.zero, last);
    last = outcome.zero;
    zeros.push(last);
  }
  return { zeros };
}

/** Laguerre's iteration on the polynomial with the known zeros divided out. */
function search<T>(
  recurrence: BandedRecurrence<T>,
  known: readonly T[],
  start: T,
  arithmetic: Arithmetic<T>,
): Outcome<T> {
  const { from, add, sub, mul, div, neg, abs, sqrt, sign, compare, toNumber, digits } = arithmetic;
  const degree = recurrence.length - known.length;
  const converged = 10 ** -Math.min(digits / 3, 300);
  let last: { step: T; nearness: number } | undefined;
  for (let [x, steps] = [start, 0]; steps < MOST_STEPS; steps++) {
    const sums = reciprocalSums(recurrence, known, x, arithmetic);
    if (sums === undefined) return { zero: x };
    const [first, second] = sums;
    const nearness = degree === 1 ? 0 : Math.abs(toNumber(sub(div(second, mul(first, first)), from(1))));
    const discriminant = mul(from(degree - 1), sub(mul(from(degree), second), mul(first, first)));
    if (!(sign(discriminant) >= 0)) return { certificate: discriminant };
    const step = div(from(degree), add(first, sign(first) < 0 ? neg(sqrt(discriminant)) : sqrt(discriminant)));
    x = sub(x, step);
    if (last && last.nearness < NEAR) {
      const isStuck = nearness < VERY_NEAR && compare(abs(add(step, step)), abs(last.step)) >= 0;
      if (nearness < converged || isStuck) return { zero: x };
    }
    if (last && sign(step) !== sign(last.step) && !(nearness < VERY_NEAR)) return { certificate: step };
    last = { step, nearness };
  }
  return { certificate: from(Number.NaN) };
}

/** Σ 1/(x - z) and Σ 1/(x - z)² over the zeros z that are not yet known, unless x is a zero. */
function reciprocalSums<T>(
  recurrence: BandedRecurrence<T>,
  known: readonly T[],
  x: T,
  arithmetic: Arithmetic<T>,
): [T, T] | undefined {
  const { from, add, sub, mul, div, sign } = arithmetic;
  const [value, slope, halfCurvature] = taylorAt({ recurrence }, x, 3, arithmetic);
  if (sign(value) === 0) return undefined;
  const one = from(1);
  let first = div(slope, value);
  let second = sub(mul(first, first), div(add(halfCurvature, halfCurvature), value));
  for (const zero of known) {
    const reciprocal = div(one, sub(x, zero));
    first = sub(first, reciprocal);
    second = sub(second, mul(reciprocal, reciprocal));
  }
  return [first, second];
}
