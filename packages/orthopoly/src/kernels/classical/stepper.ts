import { NumericError } from "@x/core";
import { type Equation, eigenvalues, type Jet, type Place, sigmaAt, type Zero, zeroAt } from "./equation.js";

/**
 * Carries a solution of the equation along by its Taylor series. With dₖ = y⁽ᵏ⁾hᵏ/k! for a step h,
 *
 *     dₖ₊₂ = ((2σ′ + t)/(k + 2) - σ′)·(h/σ)·dₖ₊₁ - λₖ/((k + 1)(k + 2))·(h²/σ)·dₖ,
 *
 * where λₖ is from {@link eigenvalues}. The four fields are the state in doubles, for the step control; `value` and
 * `slope` share an arbitrary positive factor.
 */
export interface TaylorStepper<T> extends Place<number>, Jet<number> {
  step(h: number): void;
  /** The zero that the stepper stands next to: within 2⁻²⁶ of the scale on which the solution changes. */
  settle(): Zero<T>;
  state(): Place<T> & Jet<T>;
}

export type StepperMaker<T> = (equation: Equation<T>, start: Place<T> & Jet<T>) => TaylorStepper<T>;

/** Newton's method doubles the digits of a zero each time, and no arithmetic has 8·2¹⁰ of them. */
const MOST_NEWTON_STEPS = 10;

/** Under the limits on a step the terms fall at least as fast as 2⁻ᵏ, after a rise of a few dozen terms at most. */
const mostTerms = (digits: number): number => 4 * digits + 100;

/** The stepper for any arithmetic. */
export class GenericStepper<T> implements TaylorStepper<T> {
  t = 0;
  gap = 1;
  value = 0;
  slope = 0;
  private exact: Place<T> & Jet<T>;
  private readonly equation: Equation<T>;
  private readonly negligible: T;
  /** λₖ/((k + 1)(k + 2)), as far as any step has needed it. */
  private readonly table: T[] = [];

  constructor(equation: Equation<T>, start: Place<T> & Jet<T>) {
    const { from, digits } = equation.arithmetic;
    this.equation = equation;
    this.negligible = from(`1e-${digits}`);
    this.exact = start;
    this.publish();
  }

  step(h: number): void {
    this.advance(this.equation.arithmetic.from(h));
    this.publish();
  }

  settle(): Zero<T> {
    const { from, mul, div, neg, abs, sign, compare } = this.equation.arithmetic;
    let first: T | undefined;
    for (let count = 0; count < MOST_NEWTON_STEPS && sign(this.exact.value) !== 0; count++) {
      const h = neg(div(this.exact.value, this.exact.slope));
      first ??= abs(h);
      if (compare(abs(h), mul(mul(first, this.negligible), from(2 ** 26))) < 0) break;
      this.advance(h);
    }
    this.publish();
    return zeroAt(this.equation, this.exact, this.exact.slope);
  }

  state(): Place<T> & Jet<T> {
    return this.exact;
  }

  private advance(h: T): void {
    const { arithmetic, behind, ahead } = this.equation;
    const { from, add, sub, mul, div, abs, compare } = arithmetic;
    const { t, gap, value, slope } = this.exact;
    const ratio = div(h, sigmaAt(this.equation, this.exact));
    const bend = mul(ratio, sub(mul(behind, gap), mul(ahead, add(from(1), mul(behind, t)))));
    const drift = add(add(bend, bend), mul(ratio, t));
    const stiffness = mul(ratio, h);

    let [previous, current] = [value, mul(slope, h)];
    let [sum, weightedSum] = [add(previous, current), current];
    const threshold = mul(add(abs(previous), abs(current)), this.negligible);
    for (let k = 2; compare(abs(previous), threshold) > 0 || compare(abs(current), threshold) > 0; k++) {
      if (k > mostTerms(arithmetic.digits))
        throw new NumericError("no-convergence", "gauss: a Taylor series did not converge.");
      const order = from(k);
      const next = sub(mul(sub(div(drift, order), bend), current), mul(mul(this.factor(k - 2), stiffness), previous));
      [previous, current] = [current, next];
      sum = add(sum, next);
      weightedSum = add(weightedSum, mul(next, order));
    }
    this.exact = { t: add(t, h), gap: sub(gap, mul(ahead, h)), value: sum, slope: div(weightedSum, h) };
  }

  private factor(k: number): T {
    const { from, div } = this.equation.arithmetic;
    this.table[k] ??= div(eigenvalues(this.equation)(k), from((k + 1) * (k + 2)));
    return this.table[k];
  }

  private publish(): void {
    const { add, div, abs, toNumber } = this.equation.arithmetic;
    const { t, gap, value, slope } = this.exact;
    const size = add(abs(value), abs(slope));
    [this.t, this.gap, this.value, this.slope] = [t, gap, div(value, size), div(slope, size)].map(toNumber);
  }
}
