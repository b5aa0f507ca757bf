// Every way to a type II polynomial ends in one form, a ladder: a recurrence from P₀ = 1 up to P_N whose state is the
// latest polynomial, in slot 0, and a few lower ones. Those are its predecessors in a banded recurrence, and its nearest
// neighbours in the recurrences of the classical families.
import type { Arithmetic } from "@x/extprec";

/** What a slot holds after a step: `state[slot]` or, with a factor, `state[0] + factor·state[slot]`. */
export interface Carry<T> {
  readonly slot: number;
  readonly factor?: T;
}

/** The step Pₖ₊₁ = (x - shift)·Pₖ - Σ couplings[i]·state[i + 1]. The carries fill the slots from 1 on. */
export interface Rung<T> {
  readonly shift: T;
  readonly couplings: readonly T[];
  readonly carries: readonly Carry<T>[];
}

export type Ladder<T> = readonly Rung<T>[];

/** The polynomial Q(x) = ∫ (P_N(x) - P_N(y))/(x - y) dμ(y), which climbs a ladder of P_N from 0. */
export interface Numerator<T> {
  readonly ladder: Ladder<T>;
  /** The ∫ Pₖ dμ, which step k adds. Those past the end are 0. */
  readonly integrals: readonly T[];
}

/** A type II polynomial, and its numerator for each measure scaled to mass 1. */
export interface Ladders<T> {
  readonly ladder: Ladder<T>;
  numerator(j: number): Numerator<T>;
}

/** A value whose square is this small beside the product of its neighbours is too near 0 to divide by. */
const SMALL_PIVOT = 1e-6;

/** A share that has grown this much from its least shows that the Pₖ are no longer the fastest-growing solution. */
const REBOUND = 1e4;

/** The ladders of x·Pₖ = Pₖ₊₁ + Σ rows[k][i]·Pₖ₋ᵢ. No row may be longer than the one before it by more than 1. */
export function bandedLadders<T>(rows: readonly T[][], integrals: readonly T[][]): Ladders<T> {
  const ladder = rows.map(([shift, ...couplings], k) => ({
    shift,
    couplings,
    carries: (rows[k + 1] ?? []).slice(1).map((_, slot) => ({ slot })),
  }));
  return { ladder, numerator: (j) => ({ ladder, integrals: integrals[j] }) };
}

/** The rows of {@link bandedLadders} for any ladder, by expanding each slot in Pₖ₋₁, Pₖ₋₂, … */
export function rowsOf<T>(ladder: Ladder<T>, { from, add, mul }: Arithmetic<T>): T[][] {
  const [zero, one] = [from(0), from(1)];
  let expansions: T[][] = [];
  return ladder.map(({ shift, couplings, carries }) => {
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

function climb<T>(
  { couplings, carries }: Rung<T>,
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
  { ladder, integrals }: { ladder: Ladder<T>; integrals?: readonly T[] },
  x: T,
  count: number,
  arithmetic: Arithmetic<T>,
): T[] {
  const zero = arithmetic.from(0);
  const states = [[integrals ? zero : arithmetic.from(1)]];
  for (let k = 0; k < ladder.length; k++) {
    const rung = ladder[k];
    const distance = arithmetic.sub(x, rung.shift);
    if (states.length < count) states.push(states[0].map(() => zero));
    for (let m = states.length - 1; m >= 0; m--) {
      states[m] = climb(rung, distance, states[m], m > 0 ? states[m - 1][0] : integrals?.[k], arithmetic);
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
export function numeratorAtZero<T>({ ladder, integrals }: Numerator<T>, x: T, arithmetic: Arithmetic<T>): T {
  const { from, sub, mul, div, sign, toNumber } = arithmetic;
  const sizeOver = (a: T, b: T): number => Math.abs(toNumber(div(a, b)));
  const zero = from(0);
  let [before, state, rest] = [zero, [from(1)], [zero]];
  let least: T | undefined;
  let k = 0;
  // The last pivot has no neighbour to be judged by, since P_N is 0.
  for (; k + 1 < ladder.length; k++) {
    const distance = sub(x, ladder[k].shift);
    const next = climb(ladder[k], distance, state, undefined, arithmetic);
    const pivot = state[0];
    if (sign(rest[0]) !== 0 && sizeOver(mul(before, next[0]), mul(pivot, pivot)) * SMALL_PIVOT < 1) {
      const share = div(rest[0], pivot);
      const growth = least === undefined ? 0 : sizeOver(share, least);
      if (growth > REBOUND) break;
      if (growth < 1 && k >= integrals.length) least = share;
      rest[0] = zero;
      for (let i = 1; i < rest.length; i++) rest[i] = sub(rest[i], mul(share, state[i]));
    }
    rest = climb(ladder[k], distance, rest, integrals[k], arithmetic);
    before = pivot;
    state = next;
  }
  for (; k < ladder.length; k++) rest = climb(ladder[k], sub(x, ladder[k].shift), rest, integrals[k], arithmetic);
  return rest[0];
}

/** A length of the order of the distances between zeros, for where any positive one would do. */
export function lengthScaleOf<T>(ladder: Ladder<T>, { from, abs, sqrt, sign }: Arithmetic<T>): T {
  const candidates = [sqrt(abs(ladder[1]?.couplings[0] ?? from(0))), abs(ladder[0]?.shift ?? from(0))];
  return candidates.find((length) => sign(length) > 0) ?? from(1);
}
