import { exponentOf } from "../exact/binary.js";
import { type Reduced, reduceExactly } from "../exact/quadrant.js";
import { add, div, isRegular, ldexp, mul, neg, sub } from "./basic.js";
import { PI } from "./constants.js";
import { fromRational, toRational } from "./convert.js";
import { sumError } from "./error-free.js";
import { NEGLIGIBLE } from "./exponential.js";
import { mulAdd, sumFactorialSeries } from "./series.js";
import { type DoubleDouble, lift, renormalize, requireWords } from "./type.js";

/** π/2 in four parts. The first three have 33 bits, so their products with a multiple below 2²⁰ are exact. */
const HALF_PI_1 = 1.5707963267341256;
const HALF_PI_2 = 6.077100506303966e-11;
const HALF_PI_3 = 2.0222662487111665e-21;
const HALF_PI_4 = 8.4784276603689e-32;

/** The four parts hold 152 bits: enough for arguments below this, and remainders above its reciprocal. */
const QUICK_REDUCTION_RANGE = 2 ** 20;

/** The bits of the reduced angle: a double-double's 106, and some to round by. */
const EXACT_REDUCTION_BITS = 120;

/** A reduced argument is split again into a tabulated multiple of 1/128 and a rest of at most 1/256. */
const STEPS_PER_RADIAN = 128;

/** (sin x)/x and cos x as series in -x², for the rest and for the table's arguments up to π/4. */
const SHORT_SINE = { first: 1, stride: 2, lastWide: 5, last: 11 };
const SHORT_COSINE = { first: 0, stride: 2, lastWide: 4, last: 10 };
const LONG_SINE = { first: 1, stride: 2, lastWide: 27, last: 27 };
const LONG_COSINE = { first: 0, stride: 2, lastWide: 28, last: 28 };

/** The sines and cosines of the multiples of 1/128 in [-1, 1], each computed when first needed. */
let stepTable: { sine: DoubleDouble; cosine: DoubleDouble }[] | undefined;

function tabulated(step: number): { sine: DoubleDouble; cosine: DoubleDouble } {
  stepTable ??= new Array(2 * STEPS_PER_RADIAN + 1);
  const index = step + STEPS_PER_RADIAN;
  if (stepTable[index] === undefined) {
    const x = step / STEPS_PER_RADIAN;
    const sine = mul(lift(x), sumFactorialSeries(lift(-x * x), LONG_SINE));
    stepTable[index] = { sine, cosine: sumFactorialSeries(lift(-x * x), LONG_COSINE) };
  }
  return stepTable[index];
}

function reduce(x: DoubleDouble): Reduced<DoubleDouble> {
  const multiple = Math.floor(x.hi * (2 / Math.PI) + 0.5);
  if (multiple === 0) return { quadrant: 0, remainder: x };
  const first = x.hi - multiple * HALF_PI_1;
  const second = first - multiple * HALF_PI_2;
  if (Math.abs(x.hi) > QUICK_REDUCTION_RANGE || Math.abs(second) < 1 / QUICK_REDUCTION_RANGE) {
    const { quadrant, remainder } = reduceExactly(toRational(x), EXACT_REDUCTION_BITS);
    return { quadrant, remainder: fromRational(remainder) };
  }
  const third = second + x.lo;
  const head = third - multiple * HALF_PI_3;
  const roundings =
    sumError(first, -multiple * HALF_PI_2, second) +
    sumError(second, x.lo, third) +
    sumError(third, -multiple * HALF_PI_3, head);
  return { quadrant: multiple & 3, remainder: renormalize(head, roundings - multiple * HALF_PI_4) };
}

/** sin(x + quarterTurns·π/2). */
function shiftedSine(x: DoubleDouble, quarterTurns: number): DoubleDouble {
  requireWords(x);
  if (!Number.isFinite(x.hi)) return lift(Number.NaN);
  const { quadrant, remainder } = reduce(x);
  const step = Math.floor(remainder.hi * STEPS_PER_RADIAN + 0.5) | 0;
  const rest = renormalize(remainder.hi - step / STEPS_PER_RADIAN, remainder.lo);
  const minusSquare = mul(neg(rest), rest);
  const restSine = mul(rest, sumFactorialSeries(minusSquare, SHORT_SINE));
  const restCosine = sumFactorialSeries(minusSquare, SHORT_COSINE);
  const { sine, cosine } = tabulated(step);
  const turns = quadrant + quarterTurns;
  const even = turns % 2 === 0;
  const value = mulAdd(even ? sine : cosine, restCosine, mul(even ? cosine : neg(sine), restSine));
  return turns & 2 ? neg(value) : value;
}

/** sin x, to full relative accuracy for every finite x, next to the multiples of π too. */
export function sin(x: DoubleDouble): DoubleDouble {
  return Math.abs(x.hi) < NEGLIGIBLE ? x : shiftedSine(x, 0);
}

/** cos x, to full relative accuracy for every finite x, next to the odd multiples of π/2 too. */
export function cos(x: DoubleDouble): DoubleDouble {
  return shiftedSine(x, 1);
}

export function tan(x: DoubleDouble): DoubleDouble {
  return div(sin(x), cos(x));
}

/** The angle of the point (x, y), in [-π, π], with the special values of `Math.atan2`. */
export function atan2(y: DoubleDouble, x: DoubleDouble): DoubleDouble {
  requireWords(y);
  requireWords(x);
  const guess = Math.atan2(y.hi, x.hi);
  if (!isRegular(x.hi) || !isRegular(y.hi)) {
    return isRegular(guess) ? mul(PI, lift(Math.round((4 * guess) / Math.PI) / 4)) : lift(guess);
  }
  if (Math.abs(guess) < NEGLIGIBLE) return div(y, x);
  // Turn the point back by the guess. The angle that is left is so small that it equals its tangent.
  const exponent = exponentOf(Math.max(Math.abs(x.hi), Math.abs(y.hi)));
  const [across, up] = [ldexp(x, -exponent), ldexp(y, -exponent)];
  const [sine, cosine] = [sin(lift(guess)), cos(lift(guess))];
  const tangent = sub(mul(up, cosine), mul(across, sine)).hi / (across.hi * cosine.hi + up.hi * sine.hi);
  return add(lift(guess), lift(tangent));
}
