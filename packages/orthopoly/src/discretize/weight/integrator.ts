// The integrals by which panels are judged.
import type { Arithmetic } from "@x/extprec";
import { fromRanged, type Ranged, Register, toRanged } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import type { Atom, Recurrence } from "../../measure/measure.js";

/** Numbers within this of 1 have both their words in range, and split without overflow. */
const SAFE_SIZE = 2 ** 900;

/** With y = x - anchor, the orthonormal recurrence is pₖ₊₁ = (shifts[k] + y)·inverses[k]·pₖ - ratios[k]·pₖ₋₁. */
interface Rows<T> {
  readonly shifts: T[];
  readonly inverses: T[];
  readonly ratios: T[];
}

interface Start<T> {
  readonly offset: T;
  readonly size: T;
  readonly mass: T;
}

/**
 * The sums of p₀² to pₙ₋₁², and of |x|pₙ₋₁², which stands for the last α. Its kink is at an anchor.
 * The atoms of one call share their anchor, and x - α is formed from their offsets, which have more digits than x.
 */
export function integrator<T>({ alpha, beta }: Recurrence<T[]>, arithmetic: Arithmetic<T>): (atoms: Atom<T>[]) => T[] {
  const { from, sub, mul, div, abs, sqrt } = arithmetic;
  const couplings = beta.map((value) => sqrt(value));
  const inverses = couplings.slice(1).map((value) => div(from(1), value));
  const ratios = inverses.map((inverse, k) => (k === 0 ? from(0) : mul(couplings[k], inverse)));
  return (atoms) => {
    const anchor = atoms[0]?.split?.[0] ?? from(0);
    const rows = { shifts: alpha.slice(0, -1).map((value) => sub(anchor, value)), inverses, ratios };
    const starts = atoms.map(({ point, split, mass }) => ({ offset: split?.[1] ?? point, size: abs(point), mass }));
    const quick = isRanged(arithmetic) && sumsInRegisters(rows as Rows<Ranged>, starts as Start<Ranged>[]);
    return (quick as T[] | undefined) || sumsIn(arithmetic, rows, starts);
  };
}

function sumsIn<T>(arithmetic: Arithmetic<T>, { shifts, inverses, ratios }: Rows<T>, starts: Start<T>[]): T[] {
  const { from, add, sub, mul, sqrt } = arithmetic;
  const last = shifts.length;
  const sums = new Array<T>(last + 2).fill(from(0));
  for (const { offset, size, mass } of starts) {
    let [previous, current] = [from(0), sqrt(mass)];
    for (let k = 0; k < last; k++) {
      sums[k] = add(sums[k], mul(current, current));
      const next = sub(mul(mul(add(shifts[k], offset), inverses[k]), current), mul(ratios[k], previous));
      [previous, current] = [current, next];
    }
    const square = mul(current, current);
    sums[last] = add(sums[last], square);
    sums[last + 1] = add(sums[last + 1], mul(square, size));
  }
  return sums;
}

/** The same without allocation. `undefined` if the numbers are not all of ordinary size. */
function sumsInRegisters(rows: Rows<Ranged>, starts: Start<Ranged>[]): Ranged[] | undefined {
  const load = (x: Ranged): Register => Register.of(fromRanged(x));
  const isSafe = ({ hi }: Register): boolean => hi > 1 / SAFE_SIZE && hi < SAFE_SIZE;
  const [shifts, inverses, ratios] = [rows.shifts, rows.inverses, rows.ratios].map((values) => values.map(load));
  if (!inverses.every(isSafe)) return undefined;
  const last = shifts.length;
  const sums = Array.from({ length: last + 2 }, () => new Register());
  const [previous, current, next, term] = [0, 1, 2, 3].map(() => new Register());
  for (const start of starts) {
    const [offset, size, mass] = [start.offset, start.size, start.mass].map(load);
    if (!isSafe(mass)) return undefined;
    previous.setWords(0, 0);
    current.setWords(1, 0);
    for (let k = 0; k < last; k++) {
      sums[k].add(term.set(current).mul(mass).mul(current));
      next.set(shifts[k]).add(offset).mul(inverses[k]).mul(current).sub(previous.mul(ratios[k]));
      previous.set(current);
      current.set(next);
    }
    sums[last].add(term.set(current).mul(mass).mul(current));
    sums[last + 1].add(term.mul(size));
  }
  return sums.every(isSafe) ? sums.map((sum) => toRanged(sum)) : undefined;
}
