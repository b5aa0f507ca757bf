import { type Complex, NumericError } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite, requireFunction, requireOptions, show } from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import { complex } from "@x/extprec/complex";
import type { Working } from "@x/extprec/precision";
import { findRoot } from "@x/secular";
import type { SemicircleMeasure } from "../functional.js";
import { rounded } from "../numbers.js";
import { isEven, zerosOf } from "../zeros.js";
import { logModulus, Remainder } from "./kernel.js";

/** The grid of angles has this spacing, and is graded towards ±1, where the peak is as narrow as r - 1. */
const COARSE_STEP = Math.PI / 8;

/** The step of the difference quotient, and the tolerance of the angle, as fractions of the bracket. */
const SLOPE_STEP = 2 ** -24;
const EXACT_ANGLE = 2 ** -46;

/** The maximum is flat, so this gives its value to 1e-9, which is enough to choose a radius by. */
const ROUGH_ANGLE = 2 ** -15;

/** The radius is sought as its least value plus e^s, for s in this range and to this tolerance. */
const SEARCH = { lowest: -12, highest: 28, tolerance: 1e-4 };

const GOLDEN_CUT = (3 - Math.sqrt(5)) / 2;

export interface BoundOptions {
  /** The radius of the circle. By default it is the one that gives the least bound. */
  radius?: number;
  /** The search stays below this radius, such as the modulus of the nearest singularity of f. */
  maxRadius?: number;
}

function requireRadius(caller: string, name: string, radius: number, least: number): void {
  requireFinite(caller, name, radius);
  if (radius > least) return;
  const reason = least > 1 ? ", the modulus of a node" : "";
  throw invalidArgument(caller, `${name} must be greater than ${least}${reason}, got ${radius}.`);
}

/** Angles in the right half plane, or all round the circle, with one more at each end for a neighbour. */
function gridFor(radius: number, isSymmetric: boolean): number[] {
  const quarter: number[] = [];
  for (let angle = COARSE_STEP / 2; angle > (radius - 1) / 2; angle /= 2) quarter.unshift(angle);
  for (let k = 1; k <= 4; k++) quarter.push(k * COARSE_STEP);
  const right = [...quarter.map((angle) => -angle).reverse(), 0, ...quarter];
  const left = right.slice(1).map((angle) => angle + Math.PI);
  const angles = isSymmetric ? right : [...right, ...left];
  return [angles[0] - COARSE_STEP, ...angles, angles[angles.length - 1] + COARSE_STEP];
}

function maximumOn(remainder: Remainder, radius: number, tolerance: number): { angle: number; peak: Complex<Working> } {
  const { real } = remainder.functional;
  const { abs, scale } = complex(real);
  const at = (angle: Working): Complex<Working> =>
    remainder.kernel(scale({ re: real.cos(angle), im: real.sin(angle) }, real.from(radius)));
  const isSymmetric = isEven(remainder.functional);
  const grid = gridFor(radius, isSymmetric);
  const heights = grid.map((angle) => logModulus(real, at(real.from(angle))));

  const refine = (k: number): number => {
    const step = SLOPE_STEP * (grid[k + 1] - grid[k - 1]);
    const slope = (angle: number): number => {
      const [before, after] = [-step, step].map((offset) => at(real.add(real.from(angle), real.from(offset))));
      const ratio = real.div(abs(after), abs(before));
      return real.toNumber(real.sub(ratio, real.from(1)));
    };
    const here = slope(grid[k]);
    const beyond = grid[here > 0 ? k + 1 : k - 1];
    if (!(here * slope(beyond) < 0)) return grid[k];
    return findRoot(slope, [grid[k], beyond], { absTol: tolerance * Math.abs(beyond - grid[k]) }).root;
  };
  const summits = grid
    .flatMap((_, k) => (heights[k] >= heights[k - 1] && heights[k] >= heights[k + 1] ? [refine(k)] : []))
    .concat(grid[heights.indexOf(Math.max(...heights))])
    .map((angle) => ({ angle, peak: at(real.from(angle)) }));
  const best = summits.reduce((a, b) => (logModulus(real, b.peak) > logModulus(real, a.peak) ? b : a));
  const peak = { re: abs(best.peak), im: real.from(0) };
  if (isSymmetric && Math.abs(best.angle) > Math.PI / 2)
    return { angle: Math.sign(best.angle) * Math.PI - best.angle, peak };
  return { angle: best.angle > Math.PI ? best.angle - 2 * Math.PI : best.angle, peak };
}

/**
 * The largest |Kₙ(z)| on the circle |z| = radius > 1, and the angle where it is. An even weight has it at π - angle too,
 * and the one in [-π/2, π/2] is given.
 *
 * Accuracy: 1 eps in the value, and about 12 digits in the angle. Cost: some 50 values of the kernel. Source: (2.2.7).
 */
export function kernelMaximum(measure: SemicircleMeasure, n: number, radius: number): { angle: number; value: number } {
  refuseSurplus("kernelMaximum", arguments, 3);
  const caller = "kernelMaximum";
  requireRadius(caller, "radius", radius, 1);
  const remainder = new Remainder(caller, measure, n, 1);
  const { angle, peak } = maximumOn(remainder, radius, EXACT_ANGLE);
  return { angle, value: rounded(caller, remainder.functional.precision, peak).re };
}

/**
 * The bound r·max|Kₙ|·max|f| on the error of the n-point Gauss rule, where the maxima are over |z| = r and f is
 * holomorphic inside. `maxModulus(r)` gives max|f|, or more, or Infinity. Rounding errors come on top.
 *
 * Cost: one {@link kernelMaximum} for a given radius, and about 25 for the best one. Source: (2.2.6).
 *
 * @example
 * errorBound(chebyshev(), 5, Math.exp); // { radius: 10.05, bound: 2.9e-8 }, for f = exp
 */
export function errorBound(
  measure: SemicircleMeasure,
  n: number,
  maxModulus: (radius: number) => number,
  options: BoundOptions = {},
): { radius: number; bound: number } {
  refuseSurplus("errorBound", arguments, 4);
  const caller = "errorBound";
  requireFunction(caller, "maxModulus", maxModulus);
  requireOptions(caller, options, { radius: "checked-later", maxRadius: "checked-later" });
  const remainder = new Remainder(caller, measure, n, 1);
  // The circle must hold the nodes, and that of a one-point rule can lie outside the unit circle.
  const { toNumber } = complex(remainder.functional.real);
  const least = Math.max(1, ...zerosOf(measure, remainder.functional, n).map((node) => modulus(toNumber(node))));
  const logBound = (radius: number, tolerance: number): number => {
    const size = maxModulus(radius);
    if (typeof size !== "number" || !(size >= 0)) {
      throw invalidArgument(caller, `maxModulus(${radius}) must be a number that is not negative, got ${show(size)}.`);
    }
    if (size === Infinity) return size;
    const { peak } = maximumOn(remainder, radius, tolerance);
    return Math.log(radius) + Math.log(size) + logModulus(remainder.functional.real, peak);
  };

  const { maxRadius = Infinity } = options;
  if (maxRadius !== Infinity) requireRadius(caller, "maxRadius", maxRadius, least);
  if (options.radius !== undefined) requireRadius(caller, "radius", options.radius, least);
  const highest = Math.min(Math.log(maxRadius - least), SEARCH.highest);
  const radiusAt = (s: number): number => least + Math.exp(s);
  const radius = options.radius ?? radiusAt(minimize((s) => logBound(radiusAt(s), ROUGH_ANGLE), highest));
  const bound = Math.max(Math.exp(logBound(radius, EXACT_ANGLE)), Number.MIN_VALUE);
  if (bound < Infinity) return { radius, bound };
  throw new NumericError("overflow", `${caller}: the bound at the radius ${radius} is out of range. Raise n.`);
}

/** Golden section. By Hadamard's three-circle theorem the bound has one minimum. Of two infinite values the lower wins. */
function minimize(f: (s: number) => number, highest: number): number {
  let [low, high] = [Math.min(SEARCH.lowest, highest - 1), highest];
  let best = low + GOLDEN_CUT * (high - low);
  let least = f(best);
  while (high - low > SEARCH.tolerance) {
    const trial = best + GOLDEN_CUT * (best - low > high - best ? low - best : high - best);
    const value = f(trial);
    const isBetter = value < least || (value === least && trial < best);
    const loser = isBetter ? best : trial;
    if (isBetter) [best, least] = [trial, value];
    if (loser < best) low = loser;
    else high = loser;
  }
  return best;
}
