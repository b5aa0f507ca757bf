// Step control: takes the Taylor stepper from zero to zero, in doubles. Nothing here affects the accuracy of a zero, only the time to find it.
//
// Without its growth, the solution is a wave: u = y·exp(-∫g), with g = t/2σ, solves u″ + k²u = 0, where
// k² = λ/σ - g² + g′. The phase of that wave tells how far the next zero is (Prüfer's transformation).
import { type Equation, eigenvalues } from "./equation.js";
import type { TaylorStepper } from "./stepper.js";

/** A step may span this many radians or e-foldings of the solution. More would need a longer series. */
const LONGEST_STEP = 12;

/** Enough for the 300 steps, each half as long again as the last, that leave the sharpest singularity allowed. */
const MOST_STEPS_PER_ZERO = 1000;

/** A node that is nearer to x = 0 than this fraction of a wavelength has lost its digits to cancellation anyway. */
const NEAREST_ORIGIN = 2 ** -24;

/** Over this fraction of the longest step, k changes too little to matter. */
const NEAR = 2 ** -10;

/** Stands in for k where the solution does not oscillate. The phase then gives Newton's step. */
const LEAST_WAVENUMBER = 1e-100;

/** A correction to the predicted spacing that is larger than this comes from an end, and will not repeat. */
const LARGEST_CORRECTION = 1 / 8;

export interface StepTarget {
  /** How near to a zero the stepper must come, as a fraction of the scale on which anything changes there. */
  readonly tolerance: number;
  /** The t of x = 0. Relative accuracy asks for more care next to it. */
  readonly origin: number;
}

export class StepControl {
  private readonly stepper: TaylorStepper<unknown>;
  private readonly target: StepTarget;
  private readonly behind: number;
  private readonly ahead: number;
  private readonly lambda: number;
  /** The sign of the solution from here to the next zero. */
  private sign: number;
  private atZero: boolean;
  /** By what fraction the last two spacings exceeded their predictions. It varies smoothly, so it is extrapolated. */
  private lastExcess = 0;
  private olderExcess = 0;

  constructor(equation: Equation<unknown>, stepper: TaylorStepper<unknown>, target: StepTarget) {
    const { toNumber, sign } = equation.arithmetic;
    const { value, slope } = stepper.state();
    this.stepper = stepper;
    this.target = target;
    this.behind = toNumber(equation.behind);
    this.ahead = toNumber(equation.ahead);
    this.lambda = toNumber(eigenvalues(equation)(0));
    this.atZero = sign(value) === 0;
    this.sign = sign(this.atZero ? slope : value);
  }

  /** Walks up to the next zero. False if it was not found. */
  advance(): boolean {
    const { stepper } = this;
    let spacing = 0;
    let travelled = 0;
    if (this.atZero) {
      spacing = Math.PI / this.wavenumber(this.limit(Math.PI / this.wavenumber(0)) / 2);
      const excess = 2 * this.lastExcess - this.olderExcess;
      travelled = stepper.value / stepper.slope;
      const h = this.limit(spacing * (Math.abs(excess) < LARGEST_CORRECTION ? 1 + excess : 1) - travelled);
      stepper.step(h);
      travelled += h;
    }
    for (let steps = 0; !this.hasArrived(); steps++) {
      if (steps === MOST_STEPS_PER_ZERO) return false;
      const h = this.nextStep();
      stepper.step(h);
      travelled += h;
    }
    this.olderExcess = this.lastExcess;
    this.lastExcess = this.atZero ? (travelled - stepper.value / stepper.slope) / spacing - 1 : 0;
    this.sign = -this.sign;
    this.atZero = true;
    return true;
  }

  private nextStep(): number {
    const { value, slope } = this.stepper;
    const near = this.sign * slope < 0 && Math.abs(value) < NEAR * this.limit(Infinity) * Math.abs(slope);
    return this.limit(this.distanceToZero(near ? 0 : this.limit(this.distanceToZero(0)) / 2));
  }

  private hasArrived(): boolean {
    const { t, value, slope } = this.stepper;
    const radian = this.limit(Infinity) / LONGEST_STEP;
    const scale = Math.min(radian, Math.max(Math.abs(t - this.target.origin), NEAREST_ORIGIN * radian));
    return this.sign * slope < 0 && Math.abs(value) <= this.target.tolerance * scale * Math.abs(slope);
  }

  /** The signed distance to the zero that comes next, if k were everywhere what it is `offset` ahead. */
  private distanceToZero(offset: number): number {
    const { t, gap, value, slope } = this.stepper;
    const waveSlope = slope - (value * t) / (2 * (1 + this.behind * t) * gap);
    const k = this.wavenumber(offset);
    return Math.atan2(this.sign * k * value, -this.sign * waveSlope) / k;
  }

  private wavenumber(offset: number): number {
    const t = this.stepper.t + offset;
    const gap = this.stepper.gap - this.ahead * offset;
    const stretch = 1 + this.behind * t;
    const sigma = stretch * gap;
    const sigmaSlope = this.behind * gap - this.ahead * stretch;
    const square = (this.lambda + 1 / 2 - (t * (t + 2 * sigmaSlope)) / (4 * sigma)) / sigma;
    return square > 0 ? Math.sqrt(square) : LEAST_WAVENUMBER;
  }

  /** Cuts a step to what the series can take: half the distance to either end, and a few turns of the solution. */
  private limit(h: number): number {
    const { t, gap } = this.stepper;
    const stretch = 1 + this.behind * t;
    const toEnd = Math.min(stretch / this.behind, gap / this.ahead);
    const longest = Math.min(toEnd / 2, LONGEST_STEP * Math.sqrt((stretch * gap) / this.lambda));
    return Math.max(-longest, Math.min(h, longest));
  }
}
