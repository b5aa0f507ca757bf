// The hot loop of the general kernel, for two points at once. This is AssemblyScript.
// src/kernels/general/recurrence.ts describes the memory, and holds the twin, which does the same operations in the
// same order.
import { add, differenceError, mul, productError, sub, sumError } from "./shared/error-free";

const X_HI = 0;
const X_LO = 16;
const CURRENT = 32;
const CURRENT_ERROR = 48;
const PREVIOUS = 64;
const PREVIOUS_ERROR = 80;
const SLOPE = 96;
const PREVIOUS_SLOPE = 112;
const SUM = 128;
const SUM_ERROR = 144;
const CROSS_SUM = 160;
const RESCALINGS = 176;

const ROW_BYTES = 48;
/** 2⁻⁴⁶. */
const LARGEST_ERROR: f64 = 1.4210854715202004e-14;
/** 2¹⁰⁰ and 2⁻³⁰⁰. */
const LARGEST: f64 = 1.2676506002282294e30;
const SHRINK: f64 = 4.909093465297727e-91;

/** Takes the steps from row `from` up to row `to` of the table that starts at the double `table`. */
export function advance(table: i32, from: i32, to: i32, block: i32): void {
  for (let k = from; k < to; ) {
    if (k % block === 0) tidy();
    const stop = min(to, k - (k % block) + block);
    steps(8 * table + ROW_BYTES * k, 8 * table + ROW_BYTES * stop);
    k = stop;
  }
}

function steps(firstRow: i32, endRow: i32): void {
  let current = v128.load(CURRENT);
  let currentError = v128.load(CURRENT_ERROR);
  let previous = v128.load(PREVIOUS);
  let previousError = v128.load(PREVIOUS_ERROR);
  for (let row = firstRow; row < endRow; row += ROW_BYTES) {
    const value = add(current, currentError);
    const square = mul(current, current);
    const sum = v128.load(SUM);
    const newSum = add(sum, square);
    const squareError = add(productError(current, current, square), mul(currentError, add(current, value)));
    v128.store(SUM_ERROR, add(v128.load(SUM_ERROR), add(sumError(sum, square, newSum), squareError)));
    v128.store(SUM, newSum);

    const x = v128.load(X_HI);
    const alpha = v128.load64_splat(row);
    const shifted = sub(x, alpha);
    const shiftedError = add(differenceError(x, alpha, shifted), sub(v128.load(X_LO), v128.load64_splat(row, 8)));
    const coupling = v128.load64_splat(row, 16);
    const inverse = v128.load64_splat(row, 32);

    const slope = v128.load(SLOPE);
    v128.store(CROSS_SUM, add(v128.load(CROSS_SUM), mul(value, slope)));
    const slopeGain = add(mul(add(shifted, shiftedError), slope), value);
    v128.store(SLOPE, mul(sub(slopeGain, mul(coupling, v128.load(PREVIOUS_SLOPE))), inverse));
    v128.store(PREVIOUS_SLOPE, slope);

    const gain = mul(shifted, current);
    const gainError = add(productError(shifted, current, gain), mul(shiftedError, value));
    const loss = mul(coupling, previous);
    const lossError = add(productError(coupling, previous, loss), mul(v128.load64_splat(row, 24), previous));
    const net = sub(gain, loss);
    const carried = sub(mul(shifted, currentError), mul(coupling, previousError));
    const netError = add(add(differenceError(gain, loss, net), sub(gainError, lossError)), carried);
    previous = current;
    previousError = currentError;
    current = mul(net, inverse);
    currentError = add(
      add(productError(net, inverse, current), mul(net, v128.load64_splat(row, 40))),
      mul(netError, inverse),
    );
    const cancelled = f64x2.gt(f64x2.abs(currentError), mul(f64x2.abs(current), f64x2.splat(LARGEST_ERROR)));
    if (v128.any_true(cancelled)) {
      const folded = add(current, currentError);
      currentError = v128.bitselect(sumError(current, currentError, folded), currentError, cancelled);
      current = v128.bitselect(folded, current, cancelled);
    }
  }
  v128.store(CURRENT, current);
  v128.store(CURRENT_ERROR, currentError);
  v128.store(PREVIOUS, previous);
  v128.store(PREVIOUS_ERROR, previousError);
}

function tidy(): void {
  fold(CURRENT);
  fold(PREVIOUS);
  fold(SUM);
  const large = f64x2.gt(add(f64x2.abs(v128.load(CURRENT)), f64x2.abs(v128.load(PREVIOUS))), f64x2.splat(LARGEST));
  if (!v128.any_true(large)) return;
  const factor = v128.bitselect(f64x2.splat(SHRINK), f64x2.splat(1), large);
  for (let field = CURRENT; field < RESCALINGS; field += 16) {
    v128.store(field, mul(v128.load(field), field < SUM ? factor : mul(factor, factor)));
  }
  v128.store(RESCALINGS, add(v128.load(RESCALINGS), v128.and(f64x2.splat(1), large)));
}

function fold(field: i32): void {
  const value = v128.load(field);
  const error = v128.load(field, 16);
  const sum = add(value, error);
  v128.store(field, sum);
  v128.store(field, sumError(value, error, sum), 16);
}
