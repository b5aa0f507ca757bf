import { add, type DoubleDouble, div, ldexp, mul, ONE, sub, twoSum } from "@x/extprec";
import { exponentOf, fromRanged, lift, type Ranged, renormalize, toRanged } from "@x/extprec/internal";
import { type Equation, eigenvalues, type Jet, type Place, type Zero } from "./equation.js";
import { TaylorSeries } from "./taylor.js";
import type { Walker } from "./walker.js";

/** The solution is rescaled outside 2^±100, which leaves room for its square and for any step. */
const LARGEST_SIZE = 2 ** 100;

/** The walker for double-double. The solution grows as 1/√weight, so it carries an exponent. */
export class FastWalker implements Walker<Ranged> {
  t = 0;
  gap = 1;
  value = 0;
  slope = 0;
  private tLo = 0;
  private gapLo = 0;
  private valueLo = 0;
  private slopeLo = 0;
  private exponent = 0;
  private readonly behind: DoubleDouble;
  private readonly ahead: DoubleDouble;
  private readonly lambda: number;
  private readonly series: TaylorSeries;

  constructor(equation: Equation<Ranged>, start: Jet<Ranged>) {
    const eigenvalue = eigenvalues(equation);
    this.behind = fromRanged(equation.behind);
    this.ahead = fromRanged(equation.ahead);
    this.lambda = fromRanged(eigenvalue(0)).hi;
    this.series = new TaylorSeries((k) => fromRanged(eigenvalue(k)));
    this.keep(fromRanged(start.value), fromRanged(start.slope));
  }

  step(h: number): void {
    const { behind, ahead, series } = this;
    const length = lift(h);
    const t = { hi: this.t, lo: this.tLo };
    const gap = { hi: this.gap, lo: this.gapLo };
    const stretch = add(ONE, mul(behind, t));
    const ratio = div(length, mul(stretch, gap));
    const bend = mul(ratio, sub(mul(behind, gap), mul(ahead, stretch)));
    const drift = add(add(bend, bend), mul(ratio, t));
    const rise = mul({ hi: this.slope, lo: this.slopeLo }, length);
    series.evaluate({ hi: this.value, lo: this.valueLo }, rise, drift, bend, mul(ratio, length));

    ({ hi: this.t, lo: this.tLo } = add(t, length));
    ({ hi: this.gap, lo: this.gapLo } = sub(gap, mul(ahead, length)));
    this.keep(twoSum(series.sum, series.sumError), div(twoSum(series.weighted, series.weightedError), length));
  }

  /** Corrects to second order, in doubles. The walker stays where it is, so these errors do not accumulate. */
  settle(): Zero<Ranged> {
    const { t, gap, lambda, behind, ahead } = this;
    const stretch = 1 + behind.hi * t;
    const sigma = stretch * gap;
    const sigmaSlope = behind.hi * gap - ahead.hi * stretch;
    const newton = -this.value / this.slope;
    const offset = newton * (1 - (newton * t) / (2 * sigma));
    // y″/y′ and y‴/y′, from the equation.
    const second = (t + lambda * newton) / sigma;
    const third = ((t - sigmaSlope) * second + 1 - lambda) / sigma;
    const slope = renormalize(this.slope, this.slopeLo + this.slope * offset * (second + (third * offset) / 2));
    const zero = add({ hi: t, lo: this.tLo }, lift(offset));
    const zeroGap = renormalize(gap, this.gapLo - ahead.hi * offset);
    const weight = div(ONE, mul(mul(add(ONE, mul(behind, zero)), zeroGap), mul(slope, slope)));
    return { t: toRanged(zero), gap: toRanged(zeroGap), weight: toRanged(weight, -2 * this.exponent) };
  }

  state(): Place<Ranged> & Jet<Ranged> {
    return {
      t: toRanged({ hi: this.t, lo: this.tLo }),
      gap: toRanged({ hi: this.gap, lo: this.gapLo }),
      value: toRanged({ hi: this.value, lo: this.valueLo }, this.exponent),
      slope: toRanged({ hi: this.slope, lo: this.slopeLo }, this.exponent),
    };
  }

  private keep(value: DoubleDouble, slope: DoubleDouble): void {
    const size = Math.abs(value.hi) + Math.abs(slope.hi);
    const shift = size > LARGEST_SIZE || size < 1 / LARGEST_SIZE ? exponentOf(size) : 0;
    ({ hi: this.value, lo: this.valueLo } = shift === 0 ? value : ldexp(value, -shift));
    ({ hi: this.slope, lo: this.slopeLo } = shift === 0 ? slope : ldexp(slope, -shift));
    this.exponent += shift;
  }
}
