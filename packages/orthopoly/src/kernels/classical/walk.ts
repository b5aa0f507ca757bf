// Both sides of the mean.
import { stageOf } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Job } from "../../measure/kernel.js";
import { type Equation, startAtMean } from "./equation.js";
import { steppersFor } from "./fast-stepper.js";
import { type Side, type SideProblem, walkSide } from "./side.js";
import type { End, StandardForm } from "./standard-form.js";

/** One side of the mean, with the way back from t to x. */
export interface Half<T> {
  readonly side: Side<T>;
  readonly count: number;
  readonly behind?: End<T>;
  readonly ahead?: End<T>;
  /** dx/dt, which is negative on the left. */
  readonly unit: T;
}

export interface Walk<T> {
  readonly left: Half<T>;
  readonly right: Half<T>;
  /** The weight of a zero exactly at the mean, or 0 if there is none. */
  readonly middleWeight: T;
}

export function walkBothSides<T>(form: StandardForm<T>, degree: number, arithmetic: Arithmetic<T>, job: Job): Walk<T> {
  const { from, mul, div, neg, sign, toNumber } = arithmetic;
  const [l, r] = [form.left, form.right].map((end) => end?.rate ?? from(0));
  const rightward = { arithmetic, degree, behind: l, ahead: r };
  const leftward = { arithmetic, degree, behind: r, ahead: l };
  const { value, slope, zerosAhead } = startAtMean(rightward, form.skew);
  const zerosBehind = degree - zerosAhead - (sign(value) === 0 ? 1 : 0);
  const origin = -toNumber(div(form.mean, form.unit));
  const symmetric = sign(form.skew) === 0;
  const share = symmetric ? 1 : zerosAhead / degree;

  const stepperFor = steppersFor(rightward);
  const walk = (equation: Equation<T>, heading: T, problem: Omit<SideProblem<T>, "stepper">, stage: Job): Side<T> =>
    walkSide(
      equation,
      { stepper: stepperFor(equation, { t: from(0), gap: from(1), value, slope: heading }), ...problem },
      stage,
    );
  // The mirror image of a symmetric walk must be as careful next to its own origin.
  const rightSide = { count: zerosAhead, end: form.right, origin: symmetric ? Math.abs(origin) : origin };
  const leftSide = { count: zerosBehind, end: form.left, origin: -origin };
  const right = walk(rightward, slope, rightSide, stageOf(job, 0, share));
  const left = symmetric ? right : walk(leftward, neg(slope), leftSide, stageOf(job, share, 1));
  return {
    left: { side: left, count: zerosBehind, behind: form.right, ahead: form.left, unit: neg(form.unit) },
    right: { side: right, count: zerosAhead, behind: form.left, ahead: form.right, unit: form.unit },
    middleWeight: sign(value) === 0 ? div(from(1), mul(slope, slope)) : from(0),
  };
}
