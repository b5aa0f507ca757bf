// The hot loop of the classical rules: the series of walker.ts in double-double, on scalars.
// Each term is a double with its rounding error carried alongside. The errors stay off the chain of dependent
// operations, so the processor overlaps them with it.
import { productError, Register, sumError, upperHalf } from "@x/extprec/internal";

/** Under the limits on a step the terms are negligible well before this. */
const MOST_TERMS = 128;

/** Below this fraction of the first terms, the rounding errors of doubles are as small as those already made. */
const NARROW = 2 ** -46;
const NEGLIGIBLE = 2 ** -98;

/** A row of the table: 1/k, then λₖ₋₂/(k(k - 1)), each as two words. */
const ROW = 4;

export class TaylorSeries {
  /** The coefficients of the next step. */
  readonly drift = new Register();
  readonly bend = new Register();
  readonly stiffness = new Register();
  private readonly table = new Float64Array(ROW * MOST_TERMS);

  /** `curvature` is lr. */
  constructor(degree: number, curvature: Register) {
    const [entry, operand] = [new Register(), new Register()];
    const integer = (value: number): Register => operand.setWords(value, 0);
    const store = (index: number): void => {
      this.table[index] = entry.hi;
      this.table[index + 1] = entry.lo;
    };
    for (let k = 2; k < MOST_TERMS; k++) {
      entry.setWords(1, 0).div(integer(k));
      store(ROW * k);
      entry.set(curvature).mul(integer(degree + k - 3));
      entry.add(integer(1)).mul(integer(degree - k + 2));
      entry.div(integer(k * (k - 1)));
      store(ROW * k + 2);
    }
  }

  /**
   * Replaces d₀ = y by Σdₖ and d₁ = hy′ by Σk·dₖ, which are y and hy′ at the end of the step, where
   * dₖ = (drift/k - bend)·dₖ₋₁ - stiffness·λₖ₋₂/(k(k - 1))·dₖ₋₂.
   */
  advance(d0: Register, d1: Register): void {
    const { table } = this;
    const { hi: driftHi, lo: driftLo } = this.drift;
    const { hi: bendHi, lo: bendLo } = this.bend;
    const { hi: stiffnessHi, lo: stiffnessLo } = this.stiffness;
    let { hi: previous, lo: previousError } = d0;
    let { hi: current, lo: currentError } = d1;
    const size = Math.abs(previous) + Math.abs(current);
    let sum = previous + current;
    let error = sumError(previous, current, sum) + previousError + currentError;
    let weighted = current;
    let weightedError = currentError;

    let k = 2;
    for (; k < MOST_TERMS && Math.abs(previous) + Math.abs(current) > NARROW * size; k++) {
      const reciprocal = table[ROW * k];
      const share = driftHi * reciprocal;
      const near = share - bendHi;
      const shareError =
        productError(driftHi, reciprocal, share) + (driftHi * table[ROW * k + 1] + driftLo * reciprocal);
      const nearError = shareError + (sumError(share, -bendHi, near) - bendLo);

      const factor = table[ROW * k + 2];
      const far = stiffnessHi * factor;
      const farError =
        productError(stiffnessHi, factor, far) + (stiffnessHi * table[ROW * k + 3] + stiffnessLo * factor);

      const gain = near * current;
      const loss = far * previous;
      const next = gain - loss;
      const roundings =
        productError(near, current, gain) - productError(far, previous, loss) + sumError(gain, -loss, next);
      const nextError =
        roundings + (nearError * current - farError * previous) - far * previousError + near * currentError;
      previous = current;
      previousError = currentError;
      current = next;
      currentError = nextError;

      const newSum = sum + next;
      error += sumError(sum, next, newSum) + nextError;
      sum = newSum;
      // k is short, so its products with both halves are exact.
      const upper = upperHalf(next);
      const multiple = k * next;
      const multipleError = k * upper - multiple + k * (next - upper);
      const newWeighted = weighted + multiple;
      weightedError += multipleError + sumError(weighted, multiple, newWeighted) + k * nextError;
      weighted = newWeighted;
    }

    previous += previousError;
    current += currentError;
    let tail = 0;
    let weightedTail = 0;
    for (; k < MOST_TERMS && Math.abs(previous) + Math.abs(current) > NEGLIGIBLE * size; k++) {
      const next = (driftHi * table[ROW * k] - bendHi) * current - stiffnessHi * table[ROW * k + 2] * previous;
      previous = current;
      current = next;
      tail += next;
      weightedTail += k * next;
    }
    d0.hi = sum + (error + tail);
    d0.lo = sumError(sum, error + tail, d0.hi);
    d1.hi = weighted + (weightedError + weightedTail);
    d1.lo = sumError(weighted, weightedError + weightedTail, d1.hi);
  }
}
