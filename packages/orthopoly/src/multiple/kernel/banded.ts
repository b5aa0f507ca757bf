// Every way to a type II polynomial ends in one form, a banded recurrence from P₀ = 1 up to P_N whose state is the
// latest polynomial, in slot 0, and a few lower ones. Those are its predecessors on the stepline, and its nearest
// neighbours in the recurrences of the classical families.
import type { Arithmetic } from "@x/extprec";

/** What a slot holds after a step: `state[slot]` or, with a factor, `state[0] + factor·state[slot]`. */
export interface Carry<T> {
  readonly slot: number;
  readonly factor?: T;
}

/** The step Pₖ₊₁ = (x - shift)·Pₖ - Σ couplings[i]·state[i + 1]. The carries fill the slots from 1 on. */
export interface RecurrenceStep<T> {
  readonly shift: T;
  readonly couplings: readonly T[];
  readonly carries: readonly Carry<T>[];
}

export type BandedRecurrence<T> = readonly RecurrenceStep<T>[];

/** The polynomial Q(x) = ∫ (P_N(x) - P_N(y))/(x - y) dμ(y), which follows a recurrence of P_N from 0. */
export interface Numerator<T> {
  readonly recurrence: BandedRecurrence<T>;
  /** The ∫ Pₖ dμ, which step k adds. Those past the end are 0. */
  readonly integrals: readonly T[];
}

/** A type II polynomial, and its numerator for each measure scaled to mass 1. */
export interface TypeTwoRecurrences<T> {
  readonly recurrence: BandedRecurrence<T>;
  numerator(j: number): Numerator<T>;
}

/** A value whose square is this small beside the product of its neighbours is too near 0 to divide by. */
const SMALL_PIVOT = 1e-6;

/** A share that has grown this much from its least shows that the Pₖ are no longer the fastest-growing solution. */
const MOST_REGROWTH = 1e4;

/** The recurrences of x·Pₖ = Pₖ₊₁ + Σ rows[k][i]·Pₖ₋ᵢ. No row may be longer than the one before it by more than 1. */
export function recurrencesOfRows<T>(rows: readonly T[][], integrals: readonly T[][]): TypeTwoRecurrences<T> {
  const recurrence = rows.map(([shift, ...couplings], k) => ({
    shift,
    couplings,
    carries: (rows[k + 1] ?? []).slice(1).map((_, slot) => ({ slot })),
  }));
  return { recurrence, numerator: (j) => ({ recurrence, integrals: integrals[j] }) };
}

/** The rows of {@link recurrencesOfRows} for any recurrence, by expanding each slot in Pₖ₋₁, Pₖ₋₂, … */
export function rowsOf<T>(recurrence: BandedRecurrence<T>, { from, add, mul }: Arithmetic<T>): T[][] {
  const [zero, one] = [from(0), from(1)];
  let expansions: T[][] = [];
  return recurrence.map(({ shift, couplings, carries }) => {
    const row = [shift];
    couplings.forEach((coupling, slot) => {
      for (const [i, term] of expansions[slot].entries()) row[i + 1] = add(row[i + 1] ?? zero, mul(coupling, term));
    });
    expansions = carries.map(({ slot, factor }) => {
      if (slot === 0) return [one];
      const earlier = expansions[slot - 1];
      return factor === undefined ? [zero, ...earlier] : [one, ...earlier.map((term) => mul(factor, term))];
    });
    return row;
  });
}

function runRecurrence<T>(
  { couplings, carries }: RecurrenceStep<T>,
  distance: T,
  state: readonly T[],
  source: T | undefined,
  { add, sub, mul }: Arithmetic<T>,
): T[] {
  let value = mul(distance, state[0]);
  for (let i = 0; i < couplings.length; i++) value = sub(value, mul(couplings[i], state[i + 1]));
  const next = new Array<T>(carries.length + 1);
  next[0] = source === undefined ? value : add(value, source);
  for (let i = 0; i < carries.length; i++) {
    const { slot, factor } = carries[i];
    next[i + 1] = factor === undefined ? state[slot] : add(state[0], mul(factor, state[slot]));
  }
  return next;
}

/** The first `count` Taylor coefficients at x of P_N or, given its integrals, of a numerator. */
export function taylorAt<T>(
  { recurrence, integrals }: { recurrence: BandedRecurrence<T>; integrals?: readonly T[] },
  x: T,
  count: number,
  arithmetic: Arithmetic<T>,
): T[] {
  const zero = arithmetic.from(0);
  const states = [[integrals ? zero : arithmetic.from(1)]];
  for (let k = 0; k < recurrence.length; k++) {
    const row = recurrence[k];
    const distance = arithmetic.sub(x, row.shift);
    if (states.length < count) states.push(states[0].map(() => zero));
    for (let m = states.length - 1; m >= 0; m--) {
      states[m] = runRecurrence(row, distance, states[m], m > 0 ? states[m - 1][0] : integrals?.[k], arithmetic);
    }
  }
  return Array.from({ length: count }, (_, m) => states[m]?.[0] ?? zero);
}

/**
 * A numerator at a zero of P_N. There any multiple of the Pₖ may be taken from the Qₖ, and taking out all of it at each
 * step keeps the digits of a tiny weight, which the growth of the Pₖ would bury. It is elimination from the top in the
 * Hessenberg matrix, so it gives the weights of Van Assche's Theorem 2 without forming the left eigenvector.
 *
 * Far from the measure's support what is left of the Qₖ can outgrow the Pₖ, which then lose their own digits. From
 * there on nothing is taken out. Which steps take out anything affects only the rounding errors.
 */
export function numeratorAtZero<T>({ recurrence, integrals }: Numerator<T>, x: T, arithmetic: Arithmetic<T>): T {
  const { from, sub, mul, div, sign, toNumber } = arithmetic;
  const sizeOver = (a: T, b: T): number => Math.abs(toNumber(div(a, b)));
  const zero = from(0);
  let [before, state, rest] = [zero, [from(1)], [zero]];
  let least: T | undefined;
  let k = 0;
  // The last pivot has no neighbour to be judged by, since P_N is 0.
  for (; k + 1 < recurrence.length; k++) {
    const distance = sub(x, recurrence[k].shift);
    const next = runRecurrence(recurrence[k], distance, state, undefined, arithmetic);
    const pivot = state[0];
    if (sign(rest[0]) !== 0 && sizeOver(mul(before, next[0]), mul(pivot, pivot)) * SMALL_PIVOT < 1) {
      const share = div(rest[0], pivot);
      const growth = least === undefined ? 0 : sizeOver(share, least);
      if (growth > MOST_REGROWTH) break;
      if (growth < 1 && k >= integrals.length) least = share;
      rest[0] = zero;
      for (let i = 1; i < rest.length; i++) rest[i] = sub(rest[i], mul(share, state[i]));
    }
    rest = runRecurrence(recurrence[k], distance, rest, integrals[k], arithmetic);
    before = pivot;
    state = next;
  }
  for (; k < recurrence.length; k++)
    rest = runRecurrence(recurrence[k], sub(x, recurrence[k].shift), rest, integrals[k], arithmetic);
  return rest[0];
}

/** A length of the order of the distances between zeros, for where any positive one would do. */
export function lengthScaleOf<T>(recurrence: BandedRecurrence<T>, { from, abs, sqrt, sign }: Arithmetic<T>): T {
  const candidates = [sqrt(abs(recurrence[1]?.couplings[0] ?? from(0))), abs(recurrence[0]?.shift ?? from(0))];
  return candidates.find((length) => sign(length) > 0) ?? from(1);
}
