import { exponentOf, fromRanged, type Ranged, Register, scaleByPowerOfTwo, toRanged } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import type { Equation, Jet, Place, Zero } from "./equation.js";
import { GenericStepper, type StepperMaker, type TaylorStepper } from "./stepper.js";
import { TaylorSeries } from "./taylor.js";

/** The solution is rescaled outside 2^±100, which leaves room for its square and for any step. */
const LARGEST_SIZE = 2 ** 100;

const load = (x: Ranged): Register => Register.of(fromRanged(x));

/** Makes steppers for the equation and for its mirror image, which share a table. */
export function steppersFor<T>(equation: Equation<T>): StepperMaker<T> {
  if (!isRanged(equation.arithmetic)) return (side, start) => new GenericStepper(side, start);
  return fastSteppers(equation as Equation<unknown> as Equation<Ranged>) as unknown as StepperMaker<T>;
}

function fastSteppers({ degree, behind, ahead }: Equation<Ranged>): StepperMaker<Ranged> {
  const series = new TaylorSeries(degree, load(behind).mul(load(ahead)));
  return (equation, start) => new FastStepper(equation, start, series);
}

/** The stepper for double-double. The solution grows as 1/√weight, so it carries an exponent. */
class FastStepper implements TaylorStepper<Ranged> {
  private readonly one = new Register().setWords(1, 0);
  private readonly behind: Register;
  private readonly ahead: Register;
  private readonly lambda: number;
  private readonly series: TaylorSeries;
  private readonly exact: Place<Register> & Jet<Register>;
  private exponent = 0;
  private readonly scratch = [new Register(), new Register(), new Register(), new Register()];

  constructor({ degree, behind, ahead }: Equation<Ranged>, start: Place<Ranged> & Jet<Ranged>, series: TaylorSeries) {
    this.behind = load(behind);
    this.ahead = load(ahead);
    this.lambda = degree * (1 + (degree - 1) * this.behind.hi * this.ahead.hi);
    this.series = series;
    this.exact = { t: load(start.t), gap: load(start.gap), value: load(start.value), slope: load(start.slope) };
  }

  get t(): number {
    return this.exact.t.hi;
  }

  get gap(): number {
    return this.exact.gap.hi;
  }

  get value(): number {
    return this.exact.value.hi;
  }

  get slope(): number {
    return this.exact.slope.hi;
  }

  step(h: number): void {
    const { one, behind, ahead, series, scratch } = this;
    const { t, gap, value, slope } = this.exact;
    const length = scratch[0].setWords(h, 0);
    const stretch = scratch[1].set(behind).mul(t).add(one);
    const ratio = scratch[2].set(length).div(scratch[3].set(stretch).mul(gap));
    series.bend.set(behind).mul(gap).sub(stretch.mul(ahead)).mul(ratio);
    series.drift.set(ratio).mul(t).add(scratch[3].set(series.bend).scale(2));
    series.stiffness.set(ratio).mul(length);
    series.advance(value, slope.mul(length));
    slope.div(length);
    t.add(length);
    gap.sub(length.mul(ahead));

    const size = Math.abs(value.hi) + Math.abs(slope.hi);
    if (size > LARGEST_SIZE || size < 1 / LARGEST_SIZE) this.rescale(exponentOf(size));
  }

  /** Corrects to second order, in doubles. The stepper stays where it is, so these errors do not accumulate. */
  settle(): Zero<Ranged> {
    const { t, gap, value, slope, lambda, one, behind, ahead, exact, scratch } = this;
    const stretch = 1 + behind.hi * t;
    const sigma = stretch * gap;
    const sigmaSlope = behind.hi * gap - ahead.hi * stretch;
    const newton = -value / slope;
    const offset = newton * (1 - (newton * t) / (2 * sigma));
    // y″/y′ and y‴/y′, from the equation.
    const second = (t + lambda * newton) / sigma;
    const third = ((t - sigmaSlope) * second + 1 - lambda) / sigma;

    const zero = scratch[0].setWords(offset, 0).add(exact.t);
    const zeroGap = scratch[1].setWords(gap, exact.gap.lo - ahead.hi * offset).normalize();
    const zeroSlope = scratch[2]
      .setWords(slope, exact.slope.lo + slope * offset * (second + (third * offset) / 2))
      .normalize();
    const reciprocal = scratch[3].set(behind).mul(zero).add(one).mul(zeroGap).mul(zeroSlope).mul(zeroSlope);
    const weight = toRanged(scratch[2].set(one).div(reciprocal), -2 * this.exponent);
    return { t: toRanged(zero), gap: toRanged(zeroGap), weight };
  }

  state(): Place<Ranged> & Jet<Ranged> {
    const { t, gap, value, slope } = this.exact;
    return {
      t: toRanged(t),
      gap: toRanged(gap),
      value: toRanged(value, this.exponent),
      slope: toRanged(slope, this.exponent),
    };
  }

  private rescale(shift: number): void {
    const factor = scaleByPowerOfTwo(1, -shift);
    this.exact.value.scale(factor);
    this.exact.slope.scale(factor);
    this.exponent += shift;
  }
}
