// The hot loop of the classical rules: the series of walker.ts in double-double, on scalars.
// Each term is a double with its rounding error carried alongside. The errors stay off the chain of dependent
// operations, so the processor overlaps them with it.
import { type DoubleDouble, div, ONE } from "@x/extprec";
import { lift, productError, sumError } from "@x/extprec/internal";

/** Under the limits on a step the terms are negligible well before this. */
const MOST_TERMS = 128;

/** Below this fraction of the first terms, the rounding errors of doubles are as small as those already made. */
const NARROW = 2 ** -46;
const NEGLIGIBLE = 2 ** -98;

/** A row of the table: 1/k, then λₖ₋₂/(k(k - 1)), each as two words. */
const ROW = 4;

export class TaylorSeries {
  /** y at the end of the step, and hy′ there, each as a sum of two doubles. */
  sum = 0;
  sumError = 0;
  weighted = 0;
  weightedError = 0;
  private readonly table = new Float64Array(ROW * MOST_TERMS);

  constructor(eigenvalue: (k: number) => DoubleDouble) {
    for (let k = 2; k < MOST_TERMS; k++) {
      const reciprocal = div(ONE, lift(k));
      const factor = div(eigenvalue(k - 2), lift(k * (k - 1)));
      this.table[ROW * k] = reciprocal.hi;
      this.table[ROW * k + 1] = reciprocal.lo;
      this.table[ROW * k + 2] = factor.hi;
      this.table[ROW * k + 3] = factor.lo;
    }
  }

  /** Sums dₖ and k·dₖ, where dₖ = (drift/k - bend)·dₖ₋₁ - stiffness·λₖ₋₂/(k(k - 1))·dₖ₋₂. */
  evaluate(d0: DoubleDouble, d1: DoubleDouble, drift: DoubleDouble, bend: DoubleDouble, stiffness: DoubleDouble): void {
    const { table } = this;
    const { hi: driftHi, lo: driftLo } = drift;
    const { hi: bendHi, lo: bendLo } = bend;
    const { hi: stiffnessHi, lo: stiffnessLo } = stiffness;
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
      const multiple = k * next;
      const newWeighted = weighted + multiple;
      weightedError += productError(k, next, multiple) + sumError(weighted, multiple, newWeighted) + k * nextError;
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
    this.sum = sum;
    this.sumError = error + tail;
    this.weighted = weighted;
    this.weightedError = weightedError + weightedTail;
  }
}
