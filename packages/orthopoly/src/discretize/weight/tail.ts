// The orthogonal polynomials of e⁻ˣ reach x = 4n, and doubles lose the weight at 708. Where a tail has followed
//
//     log w = a + b·log d + c·d + e·d² + f₁/d + f₂/d² + …
//
// to its last digits until it underflows, that law is fitted and carries it on. Two fits, of different orders and to
// different points, show how far it can be trusted.
import type { Arithmetic } from "@x/extprec";
import { type Ranged, rangedDoubleDouble, rational, solveLinear } from "@x/extprec/internal";
import { convert } from "@x/extprec/precision";
import { callInDoubles, type DoubleWeight } from "./density.js";
import type { Sample } from "./probe.js";
import { isSeen, pointAt, type Scan } from "./scan.js";

/** The law is fitted between these fractions of the last distance seen. Past that, a factor of w may be subnormal. */
const [FIT_FROM, FIT_TO] = [0.25, 0.9];
const POINTS_PER_FIT = 64;
const MOST_INVERSE_POWERS = 8;

/** Laws are compared at these multiples of the distance where they take over, and are used up to the last figure. */
const TRIAL_DISTANCES = [1, 1.2, 1.5];
const REACH = 32;

/** The scan's logarithms must follow the law this closely, besides the error of a subnormal factor. */
const LARGEST_MISFIT = 1e-11;
const SUBNORMAL_ERROR = 100;

const LOG_SMALLEST_NORMAL = -708;

/** Places among the terms of a law. */
const [LINEAR_TERM, SQUARE_TERM] = [2, 3];

/** The coefficients of the terms, in the distance over `start`. */
type Law = Ranged[];

export interface Tail {
  /** The distances between which the law stands in for the function. */
  readonly start: number;
  readonly end: number;
  readonly law: Law;
  /** A second opinion. */
  readonly check: Law;
}

/** For an infinite half whose function has decayed to 0. `undefined` if it follows no such law on the way. */
export function tailOf(caller: string, weight: DoubleWeight, { half, samples }: Scan): Tail | undefined {
  const arithmetic = rangedDoubleDouble();
  const { from, sub, div, abs, log, toNumber } = arithmetic;
  const last = samples.filter(isSeen).at(-1) as Sample;
  const start = FIT_TO * last.distance;
  const anchor = rational.roundTo(half.anchor, arithmetic);
  const readings = Array.from({ length: 2 * POINTS_PER_FIT }, (_, k) => {
    // Crowded at both ends, as Chebyshev's points are, and short, so that the function's own products are exact.
    const share = Math.sin((Math.PI * k) / (4 * POINTS_PER_FIT - 2)) ** 2;
    const x = pointAt(half, Math.fround(start * (FIT_FROM / FIT_TO) ** share));
    const terms = termsAt(div(abs(sub(from(x), anchor)), from(start)), arithmetic);
    return [...terms, log(from(callInDoubles(caller, weight, x)))];
  });
  if (!readings.flat().every(arithmetic.isFinite)) return undefined;

  const [fit, refit] = [0, 1].map((parity) => fitter(readings.filter((_, k) => k % 2 === parity)));
  const candidates = [false, true].flatMap((squared) =>
    Array.from({ length: MOST_INVERSE_POWERS }, (_, order) => {
      const tail = { start, end: REACH * start, law: fit(squared, order), check: refit(squared, order + 1) };
      const trials = TRIAL_DISTANCES.map((factor) => from(factor * start));
      return { tail, misfit: readTail(tail, trials, arithmetic).misfit };
    }),
  );
  const { tail } = candidates.reduce((best, next) => (next.misfit < best.misfit ? next : best));
  const follows = (sample: Sample): boolean => {
    const expected = combine(tail.law, termsAt(div(from(sample.distance), from(start)), arithmetic), arithmetic);
    const allowance = LARGEST_MISFIT + SUBNORMAL_ERROR * Math.exp(last.log - sample.log);
    return !sample.negative && Math.abs(sample.log - toNumber(expected)) <= allowance;
  };
  const fitted = samples.filter(({ distance }) => distance >= FIT_FROM * last.distance && distance <= last.distance);
  const firstZero = samples.find(({ distance }) => distance > last.distance);
  return firstZero && underflowsAt(tail, firstZero.distance) && fitted.every(follows) ? tail : undefined;
}

/** Whether the law, or its exponential factor alone, is out of range there. If not, the weight was cut off on purpose. */
function underflowsAt({ law, start }: Tail, distance: number): boolean {
  const arithmetic = rangedDoubleDouble();
  const { from, mul, toNumber } = arithmetic;
  const terms = termsAt(from(distance / start), arithmetic);
  const parts = law.map((coefficient, j) => toNumber(mul(coefficient, terms[j])));
  const whole = parts.reduce((a, b) => a + b);
  return Math.min(whole, parts[LINEAR_TERM] + parts[SQUARE_TERM]) < LOG_SMALLEST_NORMAL;
}

/** The function by its law, and the largest relative error that those values may have. */
export function readTail<T>(
  { start, law, check }: Tail,
  distances: T[],
  target: Arithmetic<T>,
): { values: T[]; misfit: number } {
  const arithmetic = rangedDoubleDouble();
  const { from, sub, div, toNumber } = arithmetic;
  let misfit = 0;
  const values = distances.map((distance) => {
    const terms = termsAt(div(convert(distance, target, arithmetic), from(start)), arithmetic);
    const [log, other] = [law, check].map((coefficients) => combine(coefficients, terms, arithmetic));
    misfit = Math.max(misfit, Math.abs(toNumber(sub(log, other))));
    return target.exp(convert(log, arithmetic, target));
  });
  return { values, misfit };
}

function termsAt<T>(t: T, { from, mul, div, log }: Arithmetic<T>): T[] {
  const terms = [from(1), log(t), t, mul(t, t), div(from(1), t)];
  for (let power = 2; power <= MOST_INVERSE_POWERS; power++) terms.push(div(terms[terms.length - 1], t));
  return terms;
}

function combine<T>(coefficients: T[], terms: T[], { from, add, mul }: Arithmetic<T>): T {
  return coefficients.reduce((sum, coefficient, j) => add(sum, mul(coefficient, terms[j])), from(0));
}

/** Least squares for rows of terms that end with the logarithm. Double-double can afford the normal equations. */
function fitter(rows: Ranged[][]): (squared: boolean, inversePowers: number) => Law {
  const arithmetic = rangedDoubleDouble();
  const columns = rows[0].map((_, j) => rows.map((row) => row[j]));
  const gram = columns.map((a) => columns.map((b) => combine(a, b, arithmetic)));
  return (squared, inversePowers) => {
    const all = Array.from({ length: SQUARE_TERM + 1 + inversePowers }, (_, j) => j);
    const used = all.filter((j) => squared || j !== SQUARE_TERM);
    const equations = used.map((i) => [...used, columns.length - 1].map((j) => gram[i][j]));
    const { unknowns } = solveLinear(equations, arithmetic);
    return all.map((j) => unknowns[used.indexOf(j)] ?? arithmetic.from(0));
  };
}
