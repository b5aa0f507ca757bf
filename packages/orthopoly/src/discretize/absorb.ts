// Adds one point at a time to a Jacobi matrix, and chases the bulge down its first n rows with root-free rotations.
// Source: Gragg and Harrod, "The numerically stable reconstruction of Jacobi matrices from spectral data" (1984).
import type { Arithmetic } from "@x/extprec";
import { fromRanged, type Ranged, Register, toRanged } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import type { Atom, Recurrence } from "../measure/measure.js";

/** The product or quotient of two numbers within this of 1 has both its words in range. */
const SAFE_SIZE = 2 ** 450;

/** The first n coefficients, for mass 1. */
export function absorb<T>(atoms: Atom<T>[], n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, add, sub, mul, div, sign } = arithmetic;
  const [zero, one] = [from(0), from(1)];
  const head = absorbInRegisters(isRanged(arithmetic) ? (atoms as Atom<Ranged>[]) : [], n);
  const { alpha, beta } = head as Recurrence<unknown[]> as Recurrence<T[]>;
  for (const { point, mass } of atoms.slice(head.count)) {
    if (alpha.length < n) {
      alpha.push(point);
      beta.push(zero);
    }
    // The rotation's cosine and sine, and the bulge, are all carried as squares.
    let [bulge, cosine, sine, transfer] = [mass, one, zero, zero];
    for (let k = 0; k < alpha.length; k++) {
      const [coupling, lastSine, lastTransfer] = [beta[k], sine, transfer];
      const norm = add(coupling, bulge);
      beta[k] = mul(cosine, norm);
      cosine = sign(norm) > 0 ? div(coupling, norm) : one;
      sine = sign(norm) > 0 ? div(bulge, norm) : zero;
      transfer = sub(mul(sine, sub(alpha[k], point)), mul(cosine, lastTransfer));
      alpha[k] = sub(alpha[k], sub(transfer, lastTransfer));
      bulge = sign(sine) > 0 ? div(mul(transfer, transfer), sine) : mul(lastSine, coupling);
    }
  }
  beta[0] = one;
  return { alpha, beta };
}

const isSafe = ({ hi }: Register): boolean => hi === 0 || (Math.abs(hi) > 1 / SAFE_SIZE && Math.abs(hi) < SAFE_SIZE);

/** The same without allocation, for the `count` atoms before the first that leads to a number of no ordinary size. */
function absorbInRegisters(atoms: Atom<Ranged>[], n: number): Recurrence<Ranged[]> & { count: number } {
  const registers = (length: number): Register[] => Array.from({ length }, () => new Register());
  const size = Math.min(n, atoms.length);
  // A sweep writes to the spare rows, so that one that fails leaves no trace.
  let [rows, spare] = [0, 1].map(() => ({ alpha: registers(size), beta: registers(size) }));
  const [point, bulge, cosine, sine, lastSine, transfer, lastTransfer, norm, term] = registers(9);
  const load = (register: Register, x: Ranged): boolean => {
    const { hi, lo } = fromRanged(x);
    return isSafe(register.setWords(hi, lo)) && (hi !== 0 || x.hi === 0);
  };
  const sweep = (length: number): boolean => {
    cosine.setWords(1, 0);
    sine.setWords(0, 0);
    transfer.setWords(0, 0);
    for (let k = 0; k < length; k++) {
      const coupling = rows.beta[k];
      lastSine.set(sine);
      lastTransfer.set(transfer);
      norm.set(coupling).add(bulge);
      spare.beta[k].set(cosine).mul(norm);
      if (norm.hi > 0) {
        cosine.set(coupling).div(norm);
        sine.set(bulge).div(norm);
      } else {
        cosine.setWords(1, 0);
        sine.setWords(0, 0);
      }
      transfer.set(rows.alpha[k]).sub(point).mul(sine).sub(term.set(cosine).mul(lastTransfer));
      spare.alpha[k].set(rows.alpha[k]).sub(term.set(transfer).sub(lastTransfer));
      if (sine.hi > 0) bulge.set(transfer).div(sine).mul(transfer);
      else bulge.set(lastSine).mul(coupling);
      if (!(isSafe(cosine) && isSafe(sine) && isSafe(transfer) && isSafe(bulge) && isSafe(spare.beta[k]))) return false;
    }
    return true;
  };
  let count = 0;
  for (; count < atoms.length && load(point, atoms[count].point) && load(bulge, atoms[count].mass); count++) {
    if (count < n) rows.alpha[count].set(point);
    if (!sweep(Math.min(count + 1, n))) break;
    [rows, spare] = [spare, rows];
  }
  const unload = (values: Register[]): Ranged[] => values.slice(0, count).map((value) => toRanged(value));
  return { alpha: unload(rows.alpha), beta: unload(rows.beta), count };
}
