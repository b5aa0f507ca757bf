// Sums dₖ and k·dₖ in double-double, where dₖ = (drift/k - bend)·dₖ₋₁ - stiffness·λₖ₋₂/(k(k - 1))·dₖ₋₂. This is the twin
// of assembly/taylor.ts, and gives the same bits. Each term is a double with its rounding error carried alongside,
// which keeps the errors off the chain of dependent operations.
//
// The memory is an array of doubles. Each field is two high words, then their two low words.
import { productError, sumError, upperHalf } from "@x/extprec/internal";

/** d₁ and d₀ on entry. On return, Σdₖ and Σk·dₖ. */
export const TERMS = 0;
/** The drift and the stiffness. */
export const COEFFICIENTS = 4;
/** The bend and 0. */
export const BEND = 8;
/** Row k holds 1/k and λₖ₋₂/(k(k - 1)). */
export const TABLE = 12;
export const ROW = 4;
export const TO_ERROR = 2;

/** Under the limits on a step the terms are negligible well before this. */
export const MOST_TERMS = 128;

/** Below this fraction of the first terms, the rounding errors of doubles are as small as those already made. */
const NARROW = 2 ** -46;
const NEGLIGIBLE = 2 ** -98;

export function sumSeriesInScalars(memory: Float64Array): void {
  const [drift, stiffness, driftError, stiffnessError] = memory.subarray(COEFFICIENTS);
  const [bend, bendError] = [memory[BEND], memory[BEND + TO_ERROR]];
  let [current, previous, currentError, previousError] = memory.subarray(TERMS);
  const size = Math.abs(current) + Math.abs(previous);
  let sum = current + previous;
  let error = sumError(current, previous, sum) + (currentError + previousError);
  let weighted = current;
  let weightedError = currentError;

  let k = 2;
  for (; k < MOST_TERMS && Math.abs(current) + Math.abs(previous) > NARROW * size; k++) {
    const row = TABLE + ROW * k;
    const reciprocal = memory[row];
    const share = drift * reciprocal;
    const shareError =
      productError(drift, reciprocal, share) + (drift * memory[row + TO_ERROR] + driftError * reciprocal);
    const near = share - bend;
    const nearError = shareError + (sumError(share, -bend, near) - bendError);
    const factor = memory[row + 1];
    const far = stiffness * factor;
    const farError =
      productError(stiffness, factor, far) + (stiffness * memory[row + TO_ERROR + 1] + stiffnessError * factor);

    const gain = near * current;
    const gainError = productError(near, current, gain) + nearError * current + near * currentError;
    const loss = far * previous;
    const lossError = productError(far, previous, loss) + farError * previous + far * previousError;
    previous = current;
    previousError = currentError;
    current = gain - loss;
    currentError = sumError(gain, -loss, current) + (gainError - lossError);

    const newSum = sum + current;
    error += sumError(sum, current, newSum) + currentError;
    sum = newSum;
    // k is short, so its products with both halves are exact.
    const upper = upperHalf(current);
    const multiple = k * current;
    const multipleError = k * upper - multiple + k * (current - upper);
    const newWeighted = weighted + multiple;
    weightedError += multipleError + sumError(weighted, multiple, newWeighted) + k * currentError;
    weighted = newWeighted;
  }

  previous += previousError;
  current += currentError;
  let tail = 0;
  let weightedTail = 0;
  for (; k < MOST_TERMS && Math.abs(current) + Math.abs(previous) > NEGLIGIBLE * size; k++) {
    const row = TABLE + ROW * k;
    const next = (drift * memory[row] - bend) * current - stiffness * memory[row + 1] * previous;
    previous = current;
    current = next;
    tail += next;
    weightedTail += k * next;
  }
  storeSum(memory, TERMS, sum, error + tail);
  storeSum(memory, TERMS + 1, weighted, weightedError + weightedTail);
}

function storeSum(memory: Float64Array, index: number, a: number, b: number): void {
  memory[index] = a + b;
  memory[index + TO_ERROR] = sumError(a, b, a + b);
}
