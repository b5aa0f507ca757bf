// The zeros on one side of the mean.
import { NumericError } from "@x/core";
import { type Column, column, isRanged } from "@x/extprec/internal/precision";
import { type Job, wantsEveryDigit } from "../../measure/kernel.js";
import { endZero, STEEP_END_POWER } from "./end-zero.js";
import type { Equation } from "./equation.js";
import type { End } from "./standard-form.js";
import { StepControl } from "./step-control.js";
import type { TaylorStepper } from "./stepper.js";

/** From this near a zero, the fast stepper's correction leaves 2⁻⁷⁸. From the second, it leaves nothing. */
const NEAR_ENOUGH = 2 ** -26;
const NEAR_ENOUGH_FOR_EVERY_DIGIT = 2 ** -50;

const ZEROS_PER_REPORT = 16;

export interface Side<T> {
  /** For each zero, outwards from the mean: its t or, from the index `firstNearEnd` on, its gap. */
  readonly positions: Column<T>;
  readonly firstNearEnd: number;
  /** The weights, up to a factor that both sides share, and their sum. */
  readonly weights: Column<T>;
  readonly total: T;
}

export interface SideProblem<T> {
  /** A stepper that stands at the mean. */
  readonly stepper: TaylorStepper<T>;
  readonly count: number;
  /** The end ahead, if it is finite. */
  readonly end?: End<T>;
  /** The t of x = 0. */
  readonly origin: number;
}

export function walkSide<T>(equation: Equation<T>, { stepper, count, end, origin }: SideProblem<T>, job: Job): Side<T> {
  const { arithmetic, degree } = equation;
  const { from, add, toNumber } = arithmetic;
  const everyDigit = isRanged(arithmetic) && wantsEveryDigit(job, degree);
  const tolerance = everyDigit ? NEAR_ENOUGH_FOR_EVERY_DIGIT : NEAR_ENOUGH;
  const control = new StepControl(equation, stepper, { tolerance, origin });
  const steepEnd = end !== undefined && toNumber(end.power) < STEEP_END_POWER ? end : undefined;

  const [positions, weights] = [column(arithmetic, count), column(arithmetic, count)];
  let firstNearEnd = count;
  let total = from(0);
  for (let k = 0; k < count; k++) {
    const bySeries = steepEnd !== undefined && k === count - 1;
    if (!bySeries && !control.advance()) {
      throw new NumericError(
        "no-convergence",
        `${job.caller}: the walk lost zero ${k} past the mean, of ${degree} in all.`,
      );
    }
    const zero = bySeries ? endZero(equation, steepEnd.power, stepper.state()) : stepper.settle();
    if (k < firstNearEnd && toNumber(zero.gap) < 1 / 2) firstNearEnd = k;
    positions.set(k, k < firstNearEnd ? zero.t : zero.gap);
    weights.set(k, zero.weight);
    total = add(total, zero.weight);
    if (k % ZEROS_PER_REPORT === 0) job.onProgress(k / count);
  }
  return { positions, firstNearEnd, weights, total };
}
