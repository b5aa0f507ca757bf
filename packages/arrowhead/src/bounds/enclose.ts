import type { ProgressListener } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite, requireOptions, throttleProgress } from "@x/core/internal";
import { scaleByPowerOfTwo } from "@x/extprec/internal";
import { findRoot } from "@x/secular";
import { readRange, wide } from "@x/secular/internal";
import { arrowheadSolver, outOfRange, readArrowhead, type Spread, withoutRow } from "../input.js";
import { octaveOfLargest } from "../scale.js";
import type { Arrowhead } from "../types.js";

export interface EnclosureOptions {
  /** The width at which to stop narrowing, before the allowance for rounding. By default as small as is useful. */
  absTol?: number;
  /** The eigenvalues to enclose, [from, to) in ascending order. By default all. */
  range?: readonly [from: number, to: number];
  onProgress?: ProgressListener;
}

const CALLER = "encloseEigenvalues";

/** O'Leary and Stewart's constant, which absorbs the terms of higher order. */
const SAFETY = 1.06;

/** With the largest entry near 1, no underflow can move an eigenvalue by as much as this. */
const UNDERFLOW_ALLOWANCE = 2 ** -480;

/**
 * Intervals that are proved to hold the eigenvalues of a real symmetric arrowhead, one each.
 *
 * The secular function f is evaluated as written, in doubles. If f(a) ≥ 0 ≥ f(b), an eigenvalue lies between its two
 * poles and in [a - η(a), b + η(b)], where η(x) = 1.06·n·(|tip| + |x| + Σ|zⱼ|)·2⁻⁵². This shares no arithmetic with
 * `eigArrowhead`, which is far more accurate, so it can serve as a check on it.
 *
 * Accuracy: absolute. A width is at most `absTol` + 2η.
 * Cost: up to about 60 evaluations of O(n) for each eigenvalue, for an order up to 2²².
 * Source: O'Leary and Stewart, "Computing the eigenvalues and eigenvectors of symmetric arrowhead matrices" (1990),
 * section 3.
 *
 * @example
 * encloseEigenvalues({ diagonal: [0], shaft: [2], tip: 3 }); // { lower: [-1, 4], upper: [-1, 4] }, each within 1e-14
 */
export function encloseEigenvalues(
  matrix: Arrowhead,
  options: EnclosureOptions = {},
): { lower: Float64Array; upper: Float64Array } {
  refuseSurplus("encloseEigenvalues", arguments, 2);
  const { shaft, ...diagonalPart } = readArrowhead(CALLER, matrix);
  requireOptions(CALLER, options, { absTol: "checked-later", range: "checked-later", onProgress: "function" });
  const { absTol = Number.MIN_VALUE } = options;
  requireFinite(CALLER, "absTol", absTol);
  if (absTol <= 0) throw invalidArgument(CALLER, `absTol must be positive, got ${absTol}.`);
  const [from, to] = readRange(CALLER, options.range, shaft.length);
  const onProgress = throttleProgress(options.onProgress);

  const narrow = narrower(diagonalPart, shaft, absTol);
  const poles = withoutRow(diagonalPart.diagonal, diagonalPart.tipIndex).sort();
  const [lower, upper] = [new Float64Array(to - from), new Float64Array(to - from)];
  for (let k = from; k < to; k++) {
    const [below, above] = [poles[k - 1] ?? -Infinity, poles[k] ?? Infinity];
    const [a, b] = narrow(below, above);
    [lower[k - from], upper[k - from]] = [Math.max(a, below), Math.min(b, above)];
    onProgress((k - from) / (to - from));
  }
  if (lower[0] === -Infinity || upper.at(-1) === Infinity) throw outOfRange(CALLER, "a bound");
  onProgress(1);
  return { lower, upper };
}

/** Gives the function that encloses the eigenvalue between two adjacent diagonal entries. */
function narrower(
  diagonalPart: Spread,
  shaft: Float64Array,
  absTol: number,
): (below: number, above: number) => number[] {
  const unit = octaveOfLargest(diagonalPart.diagonal, shaft, [diagonalPart.tip]);
  const scaled = (x: number): number => scaleByPowerOfTwo(x, -unit);
  const { equation } = arrowheadSolver(CALLER, diagonalPart, [shaft, shaft]);
  const poles = equation.poles.map(scaled);
  const weights = poles.map((_, j) => wide.toNumber(equation.weights.get(j), 2 * unit));
  const tip = scaled(diagonalPart.tip);
  const reach = shaft.reduce((sum, entry) => sum + Math.abs(scaled(entry)), Math.abs(tip));
  const allowance = (x: number): number =>
    SAFETY * shaft.length * (reach + Math.abs(x)) * Number.EPSILON + UNDERFLOW_ALLOWANCE;
  // Gershgorin's discs, for scaled entries below 2.
  const outermost = 2 * (2 + reach);
  const width = Math.min(Math.max(scaled(absTol), reach * Number.EPSILON, UNDERFLOW_ALLOWANCE), outermost);

  return (below, above) => {
    const ends = [Math.max(scaled(below), -outermost), Math.min(scaled(above), outermost)] as const;
    if (ends[0] === ends[1]) return [below, above];
    // An end without weight is no pole of f. If f keeps its sign up to there, that end is the eigenvalue, and is found.
    const f = (x: number): number => {
      if (x === ends[0] || x === ends[1]) return x === ends[0] ? Infinity : -Infinity;
      let value = tip - x;
      for (let j = 0; j < poles.length; j++) value -= weights[j] / (poles[j] - x);
      return value;
    };
    const [a, b] = findRoot(f, ends, { absTol: width }).bracket;
    return [
      scaleByPowerOfTwo(a - allowance(a), unit) - Number.MIN_VALUE,
      scaleByPowerOfTwo(b + allowance(b), unit) + Number.MIN_VALUE,
    ];
  };
}
