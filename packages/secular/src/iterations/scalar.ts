import { NumericError } from "@x/core";
import {
  invalidArgument,
  readVector,
  refuseSurplus,
  requireFinite,
  requireFunction,
  requireOptions,
  show,
} from "@x/core/internal";

/** Gives f(x), or for Newton's method f(x) and f′(x). An infinite value counts by its sign, so an end may be a pole. */
export type ScalarFunction = (x: number) => number | { value: number; derivative: number };

export interface RootOptions {
  /** Stop once the bracket is no wider than this. By default the search goes on to adjacent doubles. */
  absTol?: number;
  /** The first point to try, inside the bracket. */
  guess?: number;
}

export interface BracketedRoot {
  /** The end of the bracket where |f| is smaller. */
  root: number;
  /** The computed f changes sign over it, or is 0 on it. */
  bracket: [lower: number, upper: number];
  evaluations: number;
}

interface Point {
  x: number;
  value: number;
  /** NaN if there is none. */
  derivative: number;
}

/** After so many steps, every other one halves the number of doubles in the bracket. That ends it in 64 more pairs. */
const TRUSTED_STEPS = 24;

/**
 * A point where f changes sign, between two ends where it has opposite signs.
 *
 * Each step is Newton's if f gives its derivative, and otherwise the secant's or, with three points, a hyperbola's.
 * A step that leaves the bracket or shrinks too slowly is replaced by a bisection.
 *
 * Accuracy: the bracket returned is two adjacent doubles, or no wider than `absTol`.
 * Cost: about ten evaluations for a simple root, and never more than 160.
 * Source: Brent, "Algorithms for minimization without derivatives" (1973), chapter 4, for the safeguards.
 *
 * @example
 * findRoot((x) => Math.cos(x) - x, [0, 1]).root; // 0.7390851332151607
 */
export function findRoot(
  f: ScalarFunction,
  bracket: readonly [number, number],
  options: RootOptions = {},
): BracketedRoot {
  refuseSurplus("findRoot", arguments, 3);
  requireFunction("findRoot", "f", f);
  const [lower, upper] = readBracket(bracket, options);
  const { absTol = 0, guess } = options;
  let evaluations = 2;
  let [best, other] = [evaluate(f, lower), evaluate(f, upper)];
  if (Math.sign(best.value) * Math.sign(other.value) > 0) {
    throw invalidArgument(
      "findRoot",
      `f must have opposite signs at the ends, but f(${lower}) = ${best.value} and f(${upper}) = ${other.value}.`,
    );
  }
  let dropped: Point | undefined;
  let [lastStep, stepBefore] = [Infinity, Infinity];
  for (let steps = 0; ; steps++) {
    if (Math.abs(other.value) < Math.abs(best.value)) [best, other] = [other, best];
    if (best.value === 0) other = best;
    const [low, high] = [Math.min(best.x, other.x), Math.max(best.x, other.x)];
    const median = medianDouble(low, high);
    if (high - low <= absTol || median === low || median === high)
      return { root: best.x, bracket: [low, high], evaluations };

    let x = steps === 0 && guess !== undefined ? guess : interpolate(best, other, dropped);
    // A root that is known to the last bit still needs a point on its far side, to close the bracket.
    const shortest = Math.max(absTol / 2, (Math.abs(best.x) * Number.EPSILON) / 1.9, Number.MIN_VALUE);
    if (Math.abs(x - best.x) < shortest) x = best.x + Math.sign(other.x - best.x) * shortest;
    if (!(x > low && x < high && Math.abs(x - best.x) < stepBefore / 2)) x = low / 2 + high / 2;
    if (!(x > low && x < high) || (steps >= TRUSTED_STEPS && steps % 2 === 0)) x = median;
    [lastStep, stepBefore] = [Math.abs(x - best.x), lastStep];

    const point = evaluate(f, x);
    evaluations++;
    if (Math.sign(point.value) === Math.sign(other.value)) [dropped, other] = [other, point];
    else [dropped, best] = [best, point];
  }
}

function readBracket(bracket: unknown, options: RootOptions): Float64Array {
  requireOptions("findRoot", options, { absTol: "checked-later", guess: "checked-later" });
  const ends = readVector("findRoot", "bracket", bracket).sort();
  if (ends.length !== 2) throw invalidArgument("findRoot", `bracket must be two numbers, got ${show(bracket)}.`);
  const { absTol = 1, guess = ends[0] } = options;
  requireFinite("findRoot", "absTol", absTol);
  requireFinite("findRoot", "guess", guess);
  if (absTol <= 0) {
    throw invalidArgument("findRoot", `absTol must be positive, got ${absTol}. Leave it out for the last bit.`);
  }
  if (guess < ends[0] || guess > ends[1]) {
    throw invalidArgument("findRoot", `guess must be in the bracket [${ends[0]}, ${ends[1]}], got ${guess}.`);
  }
  return ends;
}

function evaluate(f: ScalarFunction, x: number): Point {
  const result = f(x);
  const { value, derivative } =
    typeof result === "object" && result !== null ? result : { value: result, derivative: Number.NaN };
  if (typeof value === "number" && !Number.isNaN(value)) return { x, value, derivative };
  throw new NumericError(
    "invalid-argument",
    `findRoot: f(${x}) is ${show(value)}. It must be a number throughout the bracket.`,
  );
}

/** The next point, or a NaN. A hyperbola through three points copes with a pole nearby, where a parabola does not. */
function interpolate(best: Point, other: Point, third: Point | undefined): number {
  if (Number.isFinite(best.derivative) && best.derivative !== 0) return best.x - best.value / best.derivative;
  const slopeTo = ({ x, value }: Point): number => (value - best.value) / (x - best.x);
  let slope = slopeTo(other);
  if (third !== undefined) slope += ((slopeTo(third) - slope) * other.value) / (other.value - third.value);
  return Number.isFinite(slope) ? best.x - best.value / slope : Number.NaN;
}

/** The double with as many doubles between it and `low` as between it and `high`. */
function medianDouble(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  const ends = Float64Array.of(Math.abs(low), Math.abs(high));
  const patterns = new BigInt64Array(ends.buffer);
  patterns[0] = (patterns[0] + patterns[1]) / 2n;
  return low < 0 ? -ends[0] : ends[0];
}
