// The orthonormal recurrence bₖ₊₁vₖ₊₁ = (x - αₖ)vₖ - bₖvₖ₋₁ in double-double, for two points at once, with Σv² and,
// in doubles, the derivatives in x. This is the twin of assembly/recurrence.ts, and gives the same bits.
//
// The memory is an array of doubles. It starts with the state, in which each field has one double for each of the two
// lanes. Tables follow, with six doubles a row: αₖ, bₖ and 1/bₖ₊₁, each as two words.
import { productError, sumError } from "@x/extprec/internal";

export const X_HI = 0;
export const X_LO = 2;
export const CURRENT = 4;
const CURRENT_ERROR = 6;
export const PREVIOUS = 8;
const PREVIOUS_ERROR = 10;
export const SLOPE = 12;
const PREVIOUS_SLOPE = 14;
/** Σv² and Σvv′ over the rows before the current one. */
export const SUM = 16;
const SUM_ERROR = 18;
export const CROSS_SUM = 20;
/** How many times v has been divided by 2^{@link GROWTH_BITS}. */
export const RESCALINGS = 22;
export const STATE_LENGTH = 24;
/** From a field to the field of its rounding error. */
export const TO_ERROR = 2;
export const LANES = 2;
export const ROW = 6;

/** v may grow by this many bits in a block of rows. Between blocks it is rescaled if it is past 2¹⁰⁰. */
export const GROWTH_BITS = 300;
const LARGEST = 2 ** 100;
const SHRINK = 2 ** -300;

/** A row that cancels leaves an error larger than this fraction of its value. Carried on, its own roundings would matter. */
const LARGEST_ERROR = 2 ** -46;

/** Takes the steps from row `from` up to row `to` of the table that starts at the index `table`. */
export type Advance = (table: number, from: number, to: number, block: number) => void;

export function advanceInScalars(memory: Float64Array, table: number, from: number, to: number, block: number): void {
  for (let lane = 0; lane < LANES; lane++) {
    const state = memory.subarray(lane, STATE_LENGTH);
    for (let k = from; k < to; k++) {
      if (k % block === 0) tidy(state);
      step(state, memory, table + ROW * k);
    }
  }
}

/** Each value is a double with its rounding error alongside, which keeps the errors off the chain of dependent operations. */
function step(state: Float64Array, memory: Float64Array, row: number): void {
  const current = state[CURRENT];
  const currentError = state[CURRENT_ERROR];
  const previous = state[PREVIOUS];
  const value = current + currentError;
  const square = current * current;
  const newSum = state[SUM] + square;
  const squareError = productError(current, current, square) + currentError * (current + value);
  state[SUM_ERROR] += sumError(state[SUM], square, newSum) + squareError;
  state[SUM] = newSum;

  const shifted = state[X_HI] - memory[row];
  const shiftedError = sumError(state[X_HI], -memory[row], shifted) + (state[X_LO] - memory[row + 1]);
  const coupling = memory[row + 2];
  const inverse = memory[row + 4];

  const slope = state[SLOPE];
  state[CROSS_SUM] += value * slope;
  state[SLOPE] = ((shifted + shiftedError) * slope + value - coupling * state[PREVIOUS_SLOPE]) * inverse;
  state[PREVIOUS_SLOPE] = slope;

  const gain = shifted * current;
  const gainError = productError(shifted, current, gain) + shiftedError * value;
  const loss = coupling * previous;
  const lossError = productError(coupling, previous, loss) + memory[row + 3] * previous;
  const net = gain - loss;
  const carried = shifted * currentError - coupling * state[PREVIOUS_ERROR];
  const netError = sumError(gain, -loss, net) + (gainError - lossError) + carried;
  const next = net * inverse;
  state[PREVIOUS] = current;
  state[PREVIOUS_ERROR] = currentError;
  state[CURRENT] = next;
  state[CURRENT_ERROR] = productError(net, inverse, next) + net * memory[row + 5] + netError * inverse;
  if (Math.abs(state[CURRENT_ERROR]) > Math.abs(next) * LARGEST_ERROR) fold(state, CURRENT);
}

function fold(state: Float64Array, field: number): void {
  const sum = state[field] + state[field + TO_ERROR];
  state[field + TO_ERROR] = sumError(state[field], state[field + TO_ERROR], sum);
  state[field] = sum;
}

/** Folds the errors into the values before they gather, and rescales. */
function tidy(state: Float64Array): void {
  for (const field of [CURRENT, PREVIOUS, SUM]) fold(state, field);
  if (!(Math.abs(state[CURRENT]) + Math.abs(state[PREVIOUS]) > LARGEST)) return;
  for (let field = CURRENT; field < RESCALINGS; field += LANES) state[field] *= field < SUM ? SHRINK : SHRINK * SHRINK;
  state[RESCALINGS]++;
}
