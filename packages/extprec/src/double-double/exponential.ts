import { exponentOf, scaleByPowerOfTwo } from "../exact/binary.js";
import { add, div, isRegular, ldexp, mul, neg, sub } from "./basic.js";
import { LN2, ONE } from "./constants.js";
import { sumError } from "./error-free.js";
import { abs } from "./order.js";
import { mulAdd, sumFactorialSeries, sumHarmonicSeries } from "./series.js";
import { type DoubleDouble, lift, renormalize, requireWords } from "./type.js";

/** The argument of exp is reduced by multiples of (log 2)/256, to |r| ≤ 0.00136. */
const STEPS_PER_OCTAVE = 256;

/** (log 2)/256 in three parts. The first two have 34 bits, so their products with a step count are exact. */
const STEP_1 = 0.002707606173999011;
const STEP_2 = 6.327543041506426e-14;
const STEP_3 = 1.5629239639119998e-24;

/** (eʳ - 1)/r, for a reduced argument and for the table's arguments up to (log 2)/2. */
const SHORT_SERIES = { first: 1, stride: 1, lastWide: 5, last: 9 };
const LONG_SERIES = { first: 1, stride: 1, lastWide: 24, last: 24 };

/** log(1 + r)/r, for a reduced argument. */
const LOG_SERIES = { first: 1, stride: 1, lastWide: 6, last: 11 };

/** Past this, eˣ and e⁻ˣ are out of range with room to spare. */
const OUT_OF_RANGE = 800;

/** Below this, x² is lost beside x, so that expm1, log1p, sinh and tanh all equal x. */
export const NEGLIGIBLE = 2 ** -110;

/** Past this, e⁻ˣ is lost beside eˣ. */
const ONE_SIDED = 40;

/** 2^(j/256) - 1 for j from -128 to 128, each computed when first needed. */
let stepTable: DoubleDouble[] | undefined;

function stepMinusOne(j: number): DoubleDouble {
  stepTable ??= new Array(STEPS_PER_OCTAVE + 1);
  const index = j + STEPS_PER_OCTAVE / 2;
  if (stepTable[index] === undefined) {
    const x = mul(LN2, lift(j / STEPS_PER_OCTAVE));
    stepTable[index] = mul(x, sumFactorialSeries(x, LONG_SERIES));
  }
  return stepTable[index];
}

function nearestStep(x: DoubleDouble): number {
  return Math.floor(x.hi * (STEPS_PER_OCTAVE * Math.LOG2E) + 0.5) | 0;
}

function nearestOctave(step: number): number {
  return Math.floor(step / STEPS_PER_OCTAVE + 0.5) | 0;
}

/** eˣ/2^octave - 1, to full relative accuracy, where `octave` is the one nearest to x's `step`. */
function expm1InOctave(x: DoubleDouble, step: number): DoubleDouble {
  const coarse = x.hi - step * STEP_1;
  const finer = coarse - step * STEP_2;
  const head = finer + x.lo;
  const tail = sumError(coarse, -step * STEP_2, finer) + sumError(finer, x.lo, head) - step * STEP_3;
  const r = renormalize(head, tail);
  const small = mul(r, sumFactorialSeries(r, SHORT_SERIES));
  const large = stepMinusOne(step - STEPS_PER_OCTAVE * nearestOctave(step));
  return mulAdd(large, small, add(large, small));
}

/** eˣ·2^shift, which may be in range where eˣ is not. */
function shiftedExp(x: DoubleDouble, shift: number): DoubleDouble {
  requireWords(x);
  if (!(Math.abs(x.hi) < OUT_OF_RANGE)) return lift(Math.exp(x.hi));
  const step = nearestStep(x);
  return ldexp(add(ONE, expm1InOctave(x, step)), nearestOctave(step) + shift);
}

/** eˣ. */
export function exp(x: DoubleDouble): DoubleDouble {
  return shiftedExp(x, 0);
}

/** eˣ - 1, to full relative accuracy near 0. */
export function expm1(x: DoubleDouble): DoubleDouble {
  if (Math.abs(x.hi) < NEGLIGIBLE) return x;
  return Math.abs(x.hi) < 1 / 3 ? expm1InOctave(x, nearestStep(x)) : sub(exp(x), ONE);
}

/** log((1 + z)·2^octave) for 1 + z in [1/√2, √2]. The table of exp takes 1 + z to within half a step of 1. */
function logInOctave(z: DoubleDouble, octave: number): DoubleDouble {
  if (octave === 0 && Math.abs(z.hi) < NEGLIGIBLE) return z;
  const j = nearestStep(lift(Math.log(1 + z.hi)));
  const shrink = stepMinusOne(-j);
  const r = mulAdd(z, shrink, add(z, shrink));
  const step = STEPS_PER_OCTAVE * octave + j;
  const head = step * STEP_1 + step * STEP_2;
  const steps = { hi: head, lo: step * STEP_2 - (head - step * STEP_1) + step * STEP_3 };
  return mulAdd(r, sumHarmonicSeries(neg(r), LOG_SERIES), steps);
}

/** The k for which x/2ᵏ lies in [1/√2, √2], for a finite positive x. */
export function nearestPowerOfTwo(x: number): number {
  return x > 1 ? exponentOf(x * Math.SQRT1_2) + 1 : exponentOf(x * 2 ** 64 * Math.SQRT2) - 64;
}

/** The natural logarithm. */
export function log(x: DoubleDouble): DoubleDouble {
  requireWords(x);
  if (!(x.hi > 0 && x.hi < Infinity)) return lift(Math.log(x.hi));
  const octave = nearestPowerOfTwo(x.hi);
  // The subtraction is exact, and leaves 0 or a multiple of the last place of hi.
  const z = renormalize(scaleByPowerOfTwo(x.hi, -octave) - 1, scaleByPowerOfTwo(x.lo, -octave));
  return logInOctave(z, octave);
}

/** log(1 + x), to full relative accuracy near 0. */
export function log1p(x: DoubleDouble): DoubleDouble {
  return Math.abs(x.hi) < 1 / 4 ? logInOctave(x, 0) : log(add(ONE, x));
}

export function sinh(x: DoubleDouble): DoubleDouble {
  if (Math.abs(x.hi) < NEGLIGIBLE) return x;
  if (x.hi < 0) return neg(sinh(neg(x)));
  if (x.hi > ONE_SIDED) return shiftedExp(x, -1);
  const growth = expm1(x);
  return ldexp(add(growth, div(growth, add(growth, ONE))), -1);
}

export function cosh(x: DoubleDouble): DoubleDouble {
  const half = shiftedExp(abs(x), -1);
  return isRegular(half.hi) ? add(half, div(lift(1 / 4), half)) : half;
}

export function tanh(x: DoubleDouble): DoubleDouble {
  if (Math.abs(x.hi) < NEGLIGIBLE) return x;
  if (Math.abs(x.hi) > ONE_SIDED) return lift(Math.sign(x.hi));
  const growth = expm1(ldexp(x, 1));
  return div(growth, add(growth, lift(2)));
}
