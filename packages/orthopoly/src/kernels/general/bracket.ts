// The careful way to a node and its weight, in any arithmetic: isolate it by bisection, then polish it by Newton's
// method, with the inertia as proof of which eigenvalue it is. It copes with any grading and any gap.
import { NumericError } from "@x/core";
import { countBelow, type JacobiMatrix, type Twisted, twistAt } from "./twisted.js";

/** An interval that holds the eigenvalues with the indices from `first` up to, but not including, `end`. */
export interface Bracket<T> {
  readonly lo: T;
  readonly hi: T;
  readonly first: number;
  readonly end: number;
  /** Where to start, if there is one eigenvalue. */
  readonly guess?: T;
}

export interface Eigenpair<T> {
  readonly node: T;
  readonly weight: T;
  /** The node is uncertain by a rounding of this. */
  readonly scale: T;
}

/** A step below this many roundings may be rounding error. One more is taken, and that is the end. */
const LAST_STEP = 1000;

/** A node within this many roundings of 0 is 0. */
const NOISE = 16;

/** A step that cancels x down to this fraction has lost the size of the eigenvalue, which bisection finds faster. */
const DEEPEST_CANCELLATION = 2 ** -20;

/** The first attempt to close in on a cluster shrinks its bracket to this fraction. Each success squares it. */
const FIRST_SHRINKAGE = 2 ** -16;

/** Bisection alone takes 3.4 steps a digit, and 60 for the exponent. */
const mostSteps = (digits: number): number => 8 * digits + 200;

/** Finds each eigenpair in the bracket and hands it to `found`. Those that the arithmetic cannot part come out equal. */
export function solveBracket<T>(
  caller: string,
  matrix: JacobiMatrix<T>,
  whole: Bracket<T>,
  found: (index: number, pair: Eigenpair<T>) => void,
): void {
  const open = [whole];
  let budget = (whole.end - whole.first) * 2 * mostSteps(matrix.arithmetic.digits);
  for (let bracket = open.pop(); bracket !== undefined; bracket = open.pop()) {
    if (budget-- === 0) throw stalled(caller, bracket);
    const { lo, hi, first, end } = bracket;
    if (end === first) continue;
    if (end === first + 1 || hasCollapsed(matrix, lo, hi)) {
      const pair = polish(caller, matrix, bracket);
      for (let index = first; index < end; index++) found(index, pair);
    } else {
      const middle = split(matrix, lo, hi);
      const count = Math.max(first, Math.min(countBelow(matrix, middle), end));
      const halves = [
        { lo: middle, hi, first: count, end },
        { lo, hi: middle, first, end: count },
      ];
      open.push(...halves.map((half) => (half.end - half.first === end - first ? shrinkByNewton(matrix, half) : half)));
    }
  }
}

/** Closes in on eigenvalues that halving did not part. From outside they look like one, so Newton's method finds them. */
function shrinkByNewton<T>(matrix: JacobiMatrix<T>, bracket: Bracket<T>): Bracket<T> {
  const { from, add, sub, mul, abs, compare } = matrix.arithmetic;
  const { first, end } = bracket;
  let { lo, hi } = bracket;
  let shrink = from(FIRST_SHRINKAGE);
  // A bracket that is wide for its size holds graded eigenvalues, not close ones.
  if (compare(sub(hi, lo), mul(abs(lo), shrink)) > 0) return bracket;
  for (; !hasCollapsed(matrix, lo, hi); shrink = mul(shrink, shrink)) {
    const middle = split(matrix, lo, hi);
    const centre = add(middle, twistAt(matrix, middle).step);
    const radius = add(mul(sub(hi, lo), shrink), mul(abs(centre), mul(matrix.roundoff, from(2))));
    const [left, right] = [sub(centre, radius), add(centre, radius)];
    const inside = compare(lo, left) < 0 && compare(right, hi) < 0;
    if (!inside || countBelow(matrix, left) !== first || countBelow(matrix, right) !== end) break;
    [lo, hi] = [left, right];
  }
  return { lo, hi, first, end };
}

function polish<T>(caller: string, matrix: JacobiMatrix<T>, bracket: Bracket<T>): Eigenpair<T> {
  const { from, add, sub, mul, abs, sign, compare, toNumber, digits } = matrix.arithmetic;
  const isBelow = (a: T, b: T): boolean => compare(a, b) < 0;
  let { lo, hi } = bracket;
  let x = bracket.guess ?? split(matrix, lo, hi);
  let longest = sub(hi, lo);
  for (let steps = 0; steps < mostSteps(digits); steps++) {
    const twisted = twistAt(matrix, x);
    const { step, target, scale } = twisted;
    const next = add(x, step);
    const isContracting = target === bracket.first;
    // A large norm means that x is next to a pole of the remainder, where the step is short too.
    const settled =
      isContracting &&
      toNumber(twisted.norm) < 16 * matrix.alpha.length &&
      isBelow(abs(step), mul(mul(scale, matrix.roundoff), from(LAST_STEP)));
    if (settled) return finish(matrix, bracket, next, sign(step) === 0 ? twisted : twistAt(matrix, next));

    if (target + (sign(step) < 0 ? 1 : 0) > bracket.first) hi = x;
    else lo = x;
    if (hasCollapsed(matrix, lo, hi)) return finish(matrix, bracket, x, twisted);
    const useful =
      isBelow(lo, next) &&
      isBelow(next, hi) &&
      isBelow(abs(step), longest) &&
      isBelow(mul(abs(x), from(DEEPEST_CANCELLATION)), abs(next));
    longest = isContracting && useful ? mul(abs(step), from(1 / 2)) : sub(hi, lo);
    x = isContracting && useful ? next : split(matrix, lo, hi);
  }
  throw stalled(caller, bracket);
}

function stalled(caller: string, { first }: Bracket<unknown>): NumericError {
  return new NumericError("no-convergence", `${caller}: node ${first} did not converge.`);
}

function finish<T>(
  { arithmetic, floor, roundoff }: JacobiMatrix<T>,
  { lo, hi }: Bracket<T>,
  x: T,
  { weight, scale }: Twisted<T>,
): Eigenpair<T> {
  const { from, add, mul, abs, compare } = arithmetic;
  // Staying in the bracket keeps the nodes of a cluster in order.
  const node = compare(x, lo) < 0 ? lo : compare(x, hi) > 0 ? hi : x;
  const noise = mul(from(NOISE), add(mul(scale, roundoff), floor));
  return { node: compare(abs(node), noise) < 0 ? from(0) : node, weight, scale };
}

function hasCollapsed<T>({ arithmetic, floor, roundoff }: JacobiMatrix<T>, lo: T, hi: T): boolean {
  const { from, add, sub, mul, abs, compare } = arithmetic;
  const size = add(abs(lo), abs(hi));
  return compare(sub(hi, lo), mul(size, mul(roundoff, from(4)))) <= 0 || compare(size, mul(floor, from(6))) <= 0;
}

/** Halves the bracket: first in sign, then in exponent, then in value. */
function split<T>({ arithmetic, floor }: JacobiMatrix<T>, lo: T, hi: T): T {
  const { from, add, mul, neg, abs, sqrt, sign, compare } = arithmetic;
  if (sign(lo) < 0 && sign(hi) > 0) return from(0);
  const [inner, outer] = (sign(hi) > 0 ? [lo, hi] : [hi, lo]).map(abs);
  const near = compare(inner, floor) > 0 ? inner : floor;
  if (compare(outer, mul(near, from(4))) <= 0) return mul(add(lo, hi), from(1 / 2));
  const mean = sqrt(mul(near, outer));
  return sign(hi) > 0 ? mean : neg(mean);
}
