// For computations that can lose any number of digits. Each runs twice, the second time with every operation disturbed
// in its last digits. The digits that the two runs share are right, and the precision rises until there are enough.
import type { Arithmetic } from "../arithmetic.js";
import { DEEPEST_CANCELLATION, SPARE_DIGITS } from "./cancellation.js";
import { type Attempt, escalate } from "./escalate.js";
import type { Working } from "./working.js";

/** The disturbance is this many digits above the roundings, so that it is not rounded away. */
const DISTURBED_DIGITS = 2;

/** A figure with fewer digits than this may be nothing but rounding error. */
const MEANINGFUL_DIGITS = 5;

export interface Trial<Result> {
  readonly result: Result;
  /** The numbers that must be right. */
  readonly figures: Working[];
  /** What each figure's error is measured against, if not the figure itself. */
  readonly scales?: (Working | undefined)[];
  /** Whether the signs of the figures are all that matters. */
  readonly signsOnly?: boolean;
  /**
   * Numbers that are never 0, of which the figures are ratios. Where rounding errors swamp a recurrence, both runs
   * follow its dominant solution and agree on every ratio. Only its size shows that they are both wrong.
   */
  readonly sizes?: Working[];
}

/** Fetches the data in an arithmetic, and gives the computation, which must use only the operations passed to it. */
export type Computation<Result> = (
  arithmetic: Arithmetic<Working>,
) => (operations: Arithmetic<Working>) => Trial<Result>;

export interface Settled<Result> {
  readonly result: Result;
  /** The arithmetic that the result is in. */
  readonly arithmetic: Arithmetic<Working>;
  /** For each figure, whether it cancels beyond the digits that we follow. Such a figure is taken as exactly 0. */
  readonly vanishes: boolean[];
}

/** Runs the computation in `start`, or in as wide a decimal as it takes for its figures to have `wanted` digits. */
export function settle<Result>(
  caller: string,
  start: Arithmetic<unknown>,
  wanted: number,
  computation: Computation<Result>,
): Settled<Result> {
  const attempt = (arithmetic: Arithmetic<Working>): Attempt<Settled<Result>> => {
    const run = computation(arithmetic);
    const trial = run(arithmetic);
    const check = run(disturbed(arithmetic));
    const right = sharedDigits(trial, check, arithmetic);
    const swamped = sharedDigits({ figures: trial.sizes ?? [] }, { figures: check.sizes ?? [] }, arithmetic).some(
      (digits) => digits < MEANINGFUL_DIGITS,
    );
    const needed = trial.signsOnly ? MEANINGFUL_DIGITS : wanted;
    const vanishes = right.map((digits) => digits < MEANINGFUL_DIGITS);
    const firstLost = vanishes.indexOf(true);
    const fewest = (firstLost < 0 ? right : right.slice(0, firstLost)).reduce(
      (a, b) => Math.min(a, b),
      arithmetic.digits,
    );
    if (!swamped && fewest >= (firstLost < 0 ? needed : Math.max(needed, DEEPEST_CANCELLATION))) {
      return { result: { result: trial.result, arithmetic, vanishes } };
    }
    const missing = firstLost < 0 && !swamped ? Math.ceil(needed - fewest) : arithmetic.digits + SPARE_DIGITS;
    return { needs: arithmetic.digits + missing + SPARE_DIGITS };
  };
  const advice = "Lower the degree, or ask for fewer digits.";
  return escalate(
    start,
    attempt,
    (limit) => `${caller}: this loses so many digits that it needs more than the limit of ${limit}. ${advice}`,
  );
}

/** Disturbing an operand, and not the result, also shows what a cancellation does to the errors of the data. */
function disturbed(arithmetic: Arithmetic<Working>): Arithmetic<Working> {
  const { from, add, sub, mul, div, digits } = arithmetic;
  const factors = [-97, -71, -43, -29, 31, 47, 67, 89].map((hundredths) =>
    add(from(1), from(`${hundredths}e${DISTURBED_DIGITS - digits - 2}`)),
  );
  let state = 1;
  const disturb = (x: Working): Working => {
    // A linear congruential generator, whose top three bits pick the factor.
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return mul(x, factors[state >>> 29]);
  };
  return {
    ...arithmetic,
    add: (a, b) => add(disturb(a), disturb(b)),
    sub: (a, b) => sub(disturb(a), disturb(b)),
    div: (a, b) => div(disturb(a), b),
  };
}

type Figures = Pick<Trial<unknown>, "figures" | "scales">;

function sharedDigits(trial: Figures, check: Figures, arithmetic: Arithmetic<Working>): number[] {
  const { sub, div, abs, log, sign, toNumber, digits } = arithmetic;
  return trial.figures.map((figure, k) => {
    if (k >= check.figures.length) return 0;
    const difference = sub(figure, check.figures[k]);
    if (sign(difference) === 0) return digits;
    const error = abs(div(difference, trial.scales?.[k] ?? figure));
    const rough = toNumber(error);
    if (!(rough < 1)) return 0;
    return -(rough > 0 ? Math.log10(rough) : toNumber(log(error)) * Math.LOG10E) + DISTURBED_DIGITS - 1;
  });
}
