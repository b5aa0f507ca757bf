// What the samples say of the polynomial through them. The error of a panel comes from its six highest coefficients, as
// in Berntsen and Espelid, "Error estimation in automatic quadrature routines" (1991): the difference of the Kronrod
// and Gauss sums is only one of them, and one can vanish by chance.
import type { Components } from "../problem/components.js";
import { COLUMNS, type Rows, TABLE } from "./rules.js";

/** Coefficients that fall by less than this in two degrees are those of a function that is not resolved. */
export const ROUGH_DECAY = 0.4;

/** The error over the height of the coefficients. A kink or a jump anywhere among the nodes stays within these. */
export const SMOOTH_FACTOR = 2.5;
export const ROUGH_FACTOR = 6;

/** The polynomial is expected to miss f by up to this many times its highest coefficients, or its rounding errors. */
export const EXPECTED_MISS = 8;

/** Level coefficients below this share of the values, 256 eps, come from rounding inside f. */
export const NOISE_PLATEAU = 2 ** -44;

/**
 * With true decay, the third pair is far below 2% of the samples' departure from a line. A fall by `ABRUPT` in two
 * degrees is that of a polynomial.
 */
const UNDECAYED = 0.02;
const ABRUPT = 1e-6;

export interface Spectrum {
  /** The sums of the samples and of their moduli. */
  sum: number;
  absolute: number;
  /** The coefficients in pairs, an even and an odd one. In a panel they have the degrees 20 and 19, 18 and 17, 16 and 15. */
  top: number;
  second: number;
  third: number;
  /** The polynomial at -1 and 1. */
  atLo: number;
  atHi: number;
}

/** Reused, because V8 would box every number of a new object. The fractions tell it that the fields are doubles. */
const latest: Spectrum = { sum: 0.5, absolute: 0.5, top: 0.5, second: 0.5, third: 0.5, atLo: 0.5, atHi: 0.5 };

/** For component c of the samples, times `scale`. The next call overwrites the result. */
export function spectrumOf(ys: Components, c: number, size: number, scale: number, rows: Rows): Readonly<Spectrum> {
  const { first, middle } = rows;
  const last = (first + middle) * COLUMNS;
  const centre = ys[middle * size + c];
  let sum = TABLE[last + 8] * centre;
  let absolute = Math.abs(sum);
  let even1 = 0;
  let odd1 = 0;
  let even2 = 0;
  let odd2 = 0;
  let even3 = 0;
  let odd3 = 0;
  let excess = 0;
  let bend = 0;
  let evenEnd = centre;
  let oddEnd = 0;
  // The rule is symmetric. Differences from the centre make the coefficients of a constant exactly 0.
  for (let row = first * COLUMNS, i = c, k = 2 * middle * size + c; row < last; row += COLUMNS, i += size, k -= size) {
    const left = ys[i];
    const right = ys[k];
    const even = left - centre + (right - centre);
    const odd = left - right;
    even1 += TABLE[row] * even;
    odd1 += TABLE[row + 1] * odd;
    even2 += TABLE[row + 2] * even;
    odd2 += TABLE[row + 3] * odd;
    even3 += TABLE[row + 4] * even;
    odd3 += TABLE[row + 5] * odd;
    evenEnd += TABLE[row + 6] * even;
    oddEnd += TABLE[row + 7] * odd;
    excess += TABLE[row + 8] * even;
    bend += TABLE[row + 8] * Math.abs(even);
    sum += TABLE[row + 8] * (left + right);
    absolute += TABLE[row + 8] * (Math.abs(left) + Math.abs(right));
  }
  // Taken from the centre, the sum is exact for a constant. But a centre far larger than the rest would round it.
  latest.sum = (Math.abs(centre) <= absolute ? 2 * centre + excess : sum) * scale;
  latest.absolute = absolute * scale;
  latest.top = (Math.abs(even1) + Math.abs(odd1)) * scale;
  latest.second = (Math.abs(even2) + Math.abs(odd2)) * scale;
  latest.third = (Math.abs(even3) + Math.abs(odd3)) * scale;
  // A spike near an end makes coefficients that beat slowly, and may seem to decay just at the top. They have not
  // decayed on the way there, so they count as level. Only a polynomial stops short, and then at rounding level.
  if (latest.third > UNDECAYED * bend * scale && latest.second > ABRUPT * latest.third)
    latest.top = Math.max(latest.top, latest.second);
  latest.atLo = (evenEnd + oddEnd) * scale;
  latest.atHi = (evenEnd - oddEnd) * scale;
  return latest;
}

/** The slowest fall from one pair of coefficients to the next, and 1 if there is none. */
export function decayOf(top: number, second: number, third: number): number {
  return top < second && second < third ? Math.max(top / second, second / third) : 1;
}

/** The top pair, or what the others lead one to expect of it if that is more. */
export function heightOf(top: number, second: number, third: number): number {
  const decay = decayOf(top, second, third);
  return Math.max(top, decay * second, decay * decay * third);
}

/** How often the first component of the samples turns from rising to falling, or back. */
export function turnsOf(ys: Components, size: number): number {
  let turns = 0;
  for (let k = 2 * size; k < ys.length; k += size)
    if (ys[k] > ys[k - size] !== ys[k - size] > ys[k - 2 * size]) turns++;
  return turns;
}
