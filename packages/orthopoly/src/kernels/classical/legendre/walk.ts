// The zeros that the expansion leaves, by the steppers of the classical weights. These need no step control: every zero is
// known to three digits beforehand, and a polynomial can be summed as far as its end in one step.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Job } from "../../../measure/kernel.js";
import { steppersFor } from "../fast-stepper.js";
import type { TaylorStepper } from "../stepper.js";
import type { Half } from "./half.js";

/** From this near a zero, as a fraction of the spacing, the fast stepper's correction leaves nothing. */
const NEAR_ENOUGH = 2 ** -50;

/** Newton's method needs three steps from the worst guess. */
const MOST_NEWTON_STEPS = 8;

/** Fills in the zeros before number `known`, starting from that one or, if there is none, from x = 0. */
export function walkToEnd<T>(half: Half<T>, known: number, arithmetic: Arithmetic<T>, job: Job): void {
  const { from, add, sub, mul, div, sqrt } = arithmetic;
  const { size, count, gaps, weights } = half;
  const fromMiddle = known >= count;
  const first = fromMiddle ? count - 1 : known;
  const knownWeight = fromMiddle ? undefined : weights.get(first);

  // In the standard form, x = t/√2.
  const rate = sqrt(from(1 / 2));
  const equation = { arithmetic, degree: size, behind: rate, ahead: rate };
  const gap = fromMiddle ? from(1) : gaps.get(first);
  const slope = fromMiddle ? size % 2 : 1;
  const start = { t: div(sub(from(1), gap), rate), gap, value: from(1 - slope), slope: from(slope) };
  const stepper = steppersFor(equation)(equation, start);

  let total = from(0);
  for (let k = first; k >= 0; k--) {
    if ((k < first || slope === 0) && !approach(stepper, roughGap(size, k))) {
      throw new NumericError("no-convergence", `${job.caller}: the walk lost zero ${k}, of ${size} in all.`);
    }
    const zero = stepper.settle();
    gaps.set(k, zero.gap);
    weights.set(k, zero.weight);
    total = add(total, 2 * k + 1 === size ? zero.weight : add(zero.weight, zero.weight));
    job.onProgress(1 - k / count);
  }
  const scale = knownWeight === undefined ? div(from(1), total) : div(knownWeight, weights.get(first));
  for (let k = 0; k <= first; k++) weights.set(k, mul(scale, weights.get(k)));
}

/** 1 - x for zero number k, by the first two terms of its angle. */
function roughGap(n: number, k: number): number {
  const rho = n + 1 / 2;
  const phi = ((k + 3 / 4) * Math.PI) / rho;
  return 2 * Math.sin((phi + 1 / (8 * rho * rho * Math.tan(phi))) / 2) ** 2;
}

/** Walks up to the zero next to `gap`. False if it was not found. */
function approach(stepper: TaylorStepper<unknown>, gap: number): boolean {
  const spacing = (stepper.gap - gap) * Math.SQRT2;
  for (let steps = 0, h = spacing; steps <= MOST_NEWTON_STEPS; steps++) {
    stepper.step(h);
    h = -stepper.value / stepper.slope;
    if (Math.abs(h) < NEAR_ENOUGH * spacing) return true;
  }
  return false;
}
