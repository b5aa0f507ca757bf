// The search for one root, as a distance from the nearer end of its interval.
import { NumericError } from "@x/core";
import { scaleByPowerOfTwo, sumError } from "@x/extprec/internal";
import type { Precision } from "./evaluator.js";
import { type Sample, smallStep, stepRatio, turnAround } from "./model.js";
import type { Origin } from "./scaled-equation.js";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";

/** A root of a secular equation: origin + offset, or for squared poles origin² + offset. */
export interface Root {
  /** The nearest pole, or 0 if that is nearer. */
  readonly origin: number;
  readonly offset: Wide;
  /** The sum of the sizes of f's terms, over |offset·f′|: the factor by which their errors grow in the offset. */
  readonly amplification: number;
  readonly precision: Precision;
  readonly evaluations: number;
}

/** What a search needs of an equation. The `Evaluator` tells what each member does. */
export interface Sampler {
  readonly sample: Sample;
  readonly unit: number;
  readonly origin: Origin;
  moveTo(origin: Origin, unit: number): void;
  prepare(distance: number): number;
  evaluate(side: number, distance: number, precision: Precision): void;
  poleTerm(distance: number): number;
}

/** The relative error that rounding in the sums may leave in an offset. */
const TOLERANCE = Number.EPSILON;

/** The model's error is cubic, so a step this short lands within 2⁻⁵⁹ of the root. */
const LAST_STEP = 2 ** -20;

/** After a step this short the next is nearly always the last, so it is time for the precision that the root needs. */
const LAST_STEP_BUT_ONE = 2 ** -5;

/** Keeps the ends of a bracket within the range of doubles of each other. */
const LONGEST_STEP = 2 ** 600;

/** The first stride towards an open end. Each further one is the square of the last. */
const FIRST_STRIDE = 16;

/** After so many steps, every other one bisects. */
const TRUSTED_STEPS = 32;

/** No offset is 2²⁰ octaves from its pole, so it takes under 2000 strides to enclose and 32 bisections to find. */
const MOST_STEPS = 4096;

/** Allows for the rounding of the middle of an interval. */
const PAST_THE_MIDDLE = 1 + 2 ** -30;

export class Search {
  /** The root is at origin + side·d for some d between `low` and `high`. */
  private side = 1;
  private distance = 0;
  private low = 0;
  private high = 0;
  private stride = 0;
  /** The factors, at least 1, by which the last two steps changed the distance. */
  private lastFactor = 0;
  private factorBefore = 0;
  private precision: Precision = "double";
  private evaluations = 0;

  constructor(
    private readonly caller: string,
    private readonly evaluator: Sampler,
    /** From "multipole" the precision never rises: the search ends with whatever accuracy that gives. */
    private readonly firstPrecision: Precision = "double",
  ) {}

  /** The one root between two origins that are `width` apart. */
  between(left: Origin, right: Origin, width: Wide): Root {
    const { evaluator } = this;
    this.start(left, 1, width.hi / 2, width.exponent);
    if (evaluator.sample.value > 0) {
      evaluator.moveTo(right, evaluator.unit);
      turnAround(evaluator.sample, evaluator.poleTerm(this.distance));
      this.side = -1;
      this.high = this.distance * PAST_THE_MIDDLE;
      this.step(true);
      this.evaluate();
    }
    return this.converge();
  }

  /** The one root on a side of the origin that has no poles. The search starts 2^unit away. */
  beyond(origin: Origin, side: number, unit: number): Root {
    this.start(origin, side, 1, unit);
    return this.converge();
  }

  /** The root from an estimate that is within a last step of it, so that one evaluation is enough as a rule. */
  refine(origin: Origin, offset: Wide, precision: Precision): Root {
    this.start(origin, Math.sign(offset.hi), Math.abs(offset.hi), offset.exponent, precision);
    return this.converge();
  }

  private start(origin: Origin, side: number, distance: number, unit: number, precision = this.firstPrecision): void {
    this.evaluator.moveTo(origin, unit);
    this.side = side;
    this.distance = distance;
    this.low = 0;
    this.high = Infinity;
    this.stride = FIRST_STRIDE;
    this.lastFactor = this.factorBefore = Infinity;
    this.precision = precision;
    this.evaluations = 0;
    this.evaluate();
  }

  private converge(): Root {
    const { sample } = this.evaluator;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const newtonStep = Math.abs(sample.value) / (sample.pole + sample.slope);
      const isPreciseEnough = this.isPreciseEnough();
      if (isPreciseEnough && newtonStep <= LAST_STEP) return this.root(smallStep(sample));
      if (sample.value > 0) this.low = this.distance;
      else this.high = this.distance;
      // Where noise hides the root, the signs close in on a point that is as good. A NaN comes of leaving the range.
      const isStuck = this.high <= this.low * (1 + LAST_STEP) || Number.isNaN(newtonStep);
      if (isStuck && this.precision === "multipole") return this.root(0);
      if (!isPreciseEnough && newtonStep <= LAST_STEP_BUT_ONE) this.raisePrecision();
      this.step(steps < TRUSTED_STEPS || steps % 2 === 1);
      this.evaluate();
    }
    throw new NumericError(
      "no-convergence",
      `${this.caller}: no root was found in ${MOST_STEPS} steps. Please report this input.`,
    );
  }

  /** Evaluates in rising precision until the sign is certain, or the doubt is too small to matter. */
  private evaluate(): void {
    const { evaluator } = this;
    const octaves = evaluator.prepare(this.distance);
    if (octaves !== 0) {
      this.distance = scaleByPowerOfTwo(this.distance, octaves);
      this.low = scaleByPowerOfTwo(this.low, octaves);
      this.high = scaleByPowerOfTwo(this.high, octaves);
    }
    for (;;) {
      evaluator.evaluate(this.side, this.distance, this.precision);
      this.evaluations++;
      if (Math.abs(evaluator.sample.value) > evaluator.sample.noise || this.isPreciseEnough()) return;
      this.raisePrecision();
    }
  }

  private isPreciseEnough(): boolean {
    const { noise, pole, slope } = this.evaluator.sample;
    return noise <= TOLERANCE * (pole + slope) || this.precision === "exact" || this.precision === "multipole";
  }

  private raisePrecision(): void {
    this.precision = this.precision === "double" ? "double-double" : "exact";
  }

  /** Moves to the model's root if that is wanted, in the bracket and converging. Otherwise bisects the logarithm. */
  private step(byModel: boolean): void {
    const { low, high, distance, evaluator } = this;
    let ratio = stepRatio(evaluator.sample);
    // Next to a pole the model always has a root, so a ratio of 0 is an underflow.
    if (ratio > 0 || (ratio === 0 && evaluator.origin.index >= 0))
      ratio = Math.max(1 / LONGEST_STEP, Math.min(ratio, LONGEST_STEP));
    const guess = distance * ratio;
    const isConverging = Math.max(ratio, 1 / ratio) <= Math.max(Math.sqrt(this.factorBefore), 2);
    if (byModel && guess > low && guess < high && isConverging) {
      this.distance = guess;
    } else if (low > 0 && high < Infinity) {
      this.distance = Math.sqrt(low) * Math.sqrt(high);
    } else {
      this.distance = low > 0 ? low * this.stride : high / this.stride;
      this.stride = Math.min(this.stride * this.stride, LONGEST_STEP);
    }
    this.factorBefore = this.lastFactor;
    this.lastFactor = Math.max(this.distance / distance, distance / this.distance);
  }

  private root(lastStep: number): Root {
    const { sample, origin, unit } = this.evaluator;
    const start = this.side * this.distance;
    const step = start * lastStep;
    return {
      origin: origin.position,
      offset: wide.from(start + step, sumError(start, step, start + step), unit),
      amplification: sample.magnitude / (sample.pole + sample.slope),
      precision: this.precision,
      evaluations: this.evaluations,
    };
  }
}
