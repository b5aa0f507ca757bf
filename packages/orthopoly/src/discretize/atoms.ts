// The recurrence of a discrete measure. This module imports decimal.js, which `gauss` on a classical measure does without.
import type { Arithmetic } from "@x/extprec";
import { type Attempt, escalate } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { type Atom, convertRecurrence, type Moments, type Recurrence } from "../measure/measure.js";
import { absorb } from "./absorb.js";

/** Gives the atoms, by ascending points, in any arithmetic. */
export type AtomSource = <T>(arithmetic: Arithmetic<T>) => Atom<T>[];

/** Ordinary rounding errors over many points cost up to this many digits. A larger loss calls for more precision. */
const TOLERATED_LOSS = 3.5;

/** Past this many points the ordinary errors, which grow in proportion, would come near that by themselves. */
const MANY_POINTS = 1e5;

/**
 * A long tail makes the largest point far larger than the rows of the Jacobi matrix. Up to this many digits larger,
 * the caller's guard digits cover any loss that the comparison misses.
 */
const TOLERATED_GRADING = 10;

/** Added to the measured loss of digits, which is an estimate, so that one more run is enough. */
const GUARD_DIGITS = 8;

/**
 * The first n coefficients for mass 1, to all but the last few digits of the arithmetic.
 *
 * Close points and graded masses can cost any number of digits. So the points go in twice, in different orders, and
 * the precision rises until the two results agree.
 */
export function discreteCoefficients<T>(
  caller: string,
  atoms: AtomSource,
  n: number,
  arithmetic: Arithmetic<T>,
): Recurrence<T[]> {
  const attempt = (wide: Arithmetic<Working>): Attempt<Recurrence<T[]>> => {
    const { digits } = wide;
    const { recurrence, lost } = absorbTwice(atoms, n, wide);
    if (lost <= digits - arithmetic.digits + TOLERATED_LOSS)
      return { result: convertRecurrence(recurrence, wide, arithmetic) };
    // A loss of all the digits does not tell how many more are needed.
    return { needs: arithmetic.digits + (lost >= digits - 1 ? 2 * digits : Math.ceil(lost) + GUARD_DIGITS) };
  };
  const advice = "Merge the closest points, or lower the degree.";
  return escalate(
    arithmetic,
    attempt,
    (limit) =>
      `${caller}: ${n} coefficients of these points and masses need more than the limit of ${limit} digits. ${advice}`,
  );
}

function absorbTwice<T>(
  atoms: AtomSource,
  n: number,
  arithmetic: Arithmetic<T>,
): { recurrence: Recurrence<T[]>; lost: number } {
  const { digits } = arithmetic;
  const ascending = atoms(arithmetic);
  // Not the reverse order: on a symmetric measure that would repeat the same errors.
  const interleaved = [1, 0].flatMap((parity) => ascending.filter((_, i) => i % 2 === parity));
  const [recurrence, check] = [ascending, interleaved].map((order) => absorb(order, n, arithmetic));
  const logError = logDisagreement(recurrence, check, arithmetic);
  const ordinary = Math.max(0, Math.log10(ascending.length / MANY_POINTS));
  const measured = logError < 0 ? digits + logError - ordinary : digits;
  const grading = digitsBelowPoints(
    recurrence,
    [ascending[0].point, ascending[ascending.length - 1].point],
    arithmetic,
  );
  return { recurrence, lost: grading > TOLERATED_GRADING ? Math.max(measured, Math.min(grading, digits)) : measured };
}

/** Each αₖ is a difference of points. If its row is far smaller than they are, both orders can lose it alike. */
function digitsBelowPoints<T>(recurrence: Recurrence<T[]>, ends: T[], arithmetic: Arithmetic<T>): number {
  const { add, div, abs, log, compare, toNumber } = arithmetic;
  const smallest = rowSizes(recurrence, arithmetic).reduce((a, b) => (compare(a, b) < 0 ? a : b));
  return toNumber(log(div(add(abs(ends[0]), abs(ends[1])), smallest))) * Math.LOG10E;
}

function rowSizes<T>({ alpha, beta }: Recurrence<T[]>, { from, add, abs, sqrt }: Arithmetic<T>): T[] {
  const couplings = beta.map((square, k) => (k === 0 ? from(0) : sqrt(square)));
  return alpha.map((entry, k) => add(abs(entry), add(couplings[k], couplings[k + 1] ?? from(0))));
}

/** For the many atoms of a discretisation. Those far out on a tail come last, where they cannot swamp the others. */
export function absorbHeavyFirst<T>(atoms: Atom<T>[], n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const heavyFirst = atoms.slice().sort((a, b) => arithmetic.compare(b.mass, a.mass));
  return absorb(heavyFirst, n, arithmetic);
}

/** An α that is within this many digits of rounding error, beside its row, is the 0 of a symmetric weight. */
const NOISE_DIGITS = 5;

export function withoutNoise<T>(recurrence: Recurrence<T[]>, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, mul, abs, compare, digits } = arithmetic;
  const noise = from(`1e${NOISE_DIGITS - digits}`);
  const rows = rowSizes(recurrence, arithmetic);
  const alpha = recurrence.alpha.map((value, k) => (compare(abs(value), mul(noise, rows[k])) < 0 ? from(0) : value));
  return { alpha, beta: recurrence.beta };
}

/** With `keepsTiny`, no α is taken for noise: next to a pole, one that is minute beside its row still places a node. */
export function momentsOfAtoms<T>(
  atoms: Atom<T>[],
  n: number,
  arithmetic: Arithmetic<T>,
  { keepsTiny = false } = {},
): Moments<T> {
  const { from, add, log } = arithmetic;
  // The mean alone has no row to be measured by.
  const recurrence = absorbHeavyFirst(atoms, Math.max(n, 2), arithmetic);
  const { alpha, beta } = keepsTiny ? recurrence : withoutNoise(recurrence, arithmetic);
  const mass = atoms.reduce((sum, atom) => add(sum, atom.mass), from(0));
  return { alpha: alpha.slice(0, n), beta: beta.slice(0, n), logMass: log(mass) };
}

export function scaledAtoms<T>(atoms: Atom<T>[], logFactor: T, { mul, exp }: Arithmetic<T>): Atom<T>[] {
  const factor = exp(logFactor);
  return atoms.map(({ point, split, mass }) => ({ point, split, mass: mul(mass, factor) }));
}

/** log₁₀ of the largest difference: relative in βₖ, and in αₖ relative to its row of the Jacobi matrix. */
function logDisagreement<T>(a: Recurrence<T[]>, b: Recurrence<T[]>, arithmetic: Arithmetic<T>): number {
  const { from, sub, div, abs, log, sign, compare, toNumber } = arithmetic;
  const rows = rowSizes(a, arithmetic);
  let worst = from(0);
  for (let k = 0; k < a.alpha.length; k++) {
    const shift = sub(a.alpha[k], b.alpha[k]);
    const errors = [div(sub(a.beta[k], b.beta[k]), a.beta[k]), sign(shift) === 0 ? shift : div(shift, rows[k])].map(
      abs,
    );
    if (!errors.every(arithmetic.isFinite)) return Infinity;
    for (const error of errors) if (compare(error, worst) > 0) worst = error;
  }
  return toNumber(log(worst)) * Math.LOG10E;
}
