// Gauss rules of the classical weights in O(n): walk along the differential equation from the mean to each end, zero
// by zero, with guard digits that absorb the drift.
// Source of the idea: Glaser, Liu and Rokhlin, "A fast algorithm for the calculation of the roots of special
// functions" (2007).
import type { Arithmetic } from "@x/extprec";
import { type Ranged, type Rational, rational } from "@x/extprec/internal";
import {
  type ClassicalWeight,
  type End,
  logDensityAtMean,
  logDensityRatio,
  type StandardForm,
  standardForm,
} from "../../measures/standard-form.js";
import type { Working } from "../../precision.js";
import { isRanged } from "../column.js";
import { type Job, type KernelRule, offsetFrom, stageOf } from "../rule.js";
import { type Equation, type Place, startAtMean } from "./equation.js";
import { fastWalkers } from "./fast-walker.js";
import { type Route, type Side, walkSide } from "./side.js";
import { GenericWalker, type WalkerMaker } from "./walker.js";

/** One side of the mean, with the way back from t to x. */
interface Half<T> {
  readonly side: Side<T>;
  readonly count: number;
  readonly behind?: End<T>;
  readonly ahead?: End<T>;
  /** dx/dt, which is negative on the left. */
  readonly unit: T;
}

/** x^(power - 1) e⁻ˣ. */
export function laguerreWeight(power: Rational): ClassicalWeight {
  return { left: { position: rational.integer(0), power } };
}

export function classicalRule(weight: ClassicalWeight, n: number, job: Job): Required<KernelRule<Working>> {
  const arithmetic = job.precision.working;
  const { from, add, mul, div, sign } = arithmetic;
  const form = standardForm(weight, arithmetic);
  const { left, right, middleWeight } = walkBothSides(form, n, arithmetic, job);
  // The weights add up to the mass, so no gamma function of n is needed.
  const scale = div(from(1), add(add(left.side.total, right.side.total), middleWeight));
  const nodeOf = nodeMap(form.mean, arithmetic);

  const firstRight = sign(middleWeight) === 0 ? left.count : left.count + 1;
  const byIndex = (onSide: (half: Half<Working>, k: number) => Working, atMean: () => Working) => (i: number) => {
    if (i < left.count) return onSide(left, left.count - 1 - i);
    return i < firstRight ? atMean() : onSide(right, i - firstRight);
  };
  let peak: Working;
  const logPeak = (): Working => {
    peak ??= logDensityAtMean(form, arithmetic);
    return peak;
  };
  return {
    size: n,
    mirrored: sign(form.skew) === 0,
    node: byIndex(nodeOf, () => form.mean),
    weight: byIndex(
      (half, k) => mul(scale, half.side.weights.get(k)),
      () => mul(scale, middleWeight),
    ),
    logDensity: byIndex(
      (half, k) => add(logPeak(), logDensityRatio(half, placeOf(half, k, arithmetic), arithmetic)),
      logPeak,
    ),
  };
}

/** `middleWeight` is the weight of a zero exactly at the mean, or 0 if there is none. */
function walkBothSides<T>(
  form: StandardForm<T>,
  degree: number,
  arithmetic: Arithmetic<T>,
  job: Job,
): { left: Half<T>; right: Half<T>; middleWeight: T } {
  const { from, mul, div, neg, sign, toNumber } = arithmetic;
  const [l, r] = [form.left, form.right].map((end) => end?.rate ?? from(0));
  const rightward = { arithmetic, degree, behind: l, ahead: r };
  const leftward = { arithmetic, degree, behind: r, ahead: l };
  const { value, slope, zerosAhead } = startAtMean(rightward, form.skew);
  const zerosBehind = degree - zerosAhead - (sign(value) === 0 ? 1 : 0);
  const origin = -toNumber(div(form.mean, form.unit));
  const symmetric = sign(form.skew) === 0;
  const share = symmetric ? 1 : zerosAhead / degree;

  const walkerFor = walkers(rightward);
  const walk = (equation: Equation<T>, heading: T, route: Omit<Route<T>, "walker">, stage: Job): Side<T> =>
    walkSide(equation, { walker: walkerFor(equation, { value, slope: heading }), ...route }, stage);
  // The mirror image of a symmetric walk must be as careful next to its own origin.
  const rightRoute = { count: zerosAhead, end: form.right, origin: symmetric ? Math.abs(origin) : origin };
  const leftRoute = { count: zerosBehind, end: form.left, origin: -origin };
  const right = walk(rightward, slope, rightRoute, stageOf(job, 0, share));
  const left = symmetric ? right : walk(leftward, neg(slope), leftRoute, stageOf(job, share, 1));
  return {
    left: { side: left, count: zerosBehind, behind: form.right, ahead: form.left, unit: neg(form.unit) },
    right: { side: right, count: zerosAhead, behind: form.left, ahead: form.right, unit: form.unit },
    middleWeight: sign(value) === 0 ? div(from(1), mul(slope, slope)) : from(0),
  };
}

function walkers<T>(equation: Equation<T>): WalkerMaker<T> {
  if (!isRanged(equation.arithmetic)) return (side, start) => new GenericWalker(side, start);
  return fastWalkers(equation as Equation<unknown> as Equation<Ranged>) as unknown as WalkerMaker<T>;
}

/** Measures each node from the mean or from the end, whichever is nearer. */
function nodeMap<T>(mean: T, arithmetic: Arithmetic<T>): (half: Half<T>, k: number) => T {
  const { sub, mul } = arithmetic;
  const fromMean = offsetFrom(mean, arithmetic);
  return ({ side: { positions, firstNearEnd }, ahead, unit }, k) => {
    if (ahead !== undefined && k >= firstNearEnd) return sub(ahead.position, mul(ahead.reach, positions.get(k)));
    return fromMean(mul(unit, positions.get(k)));
  };
}

function placeOf<T>(
  { side: { positions, firstNearEnd }, ahead }: Half<T>,
  k: number,
  { from, sub, mul, div }: Arithmetic<T>,
): Place<T> {
  const position = positions.get(k);
  if (ahead === undefined) return { t: position, gap: from(1) };
  if (k < firstNearEnd) return { t: position, gap: sub(from(1), mul(ahead.rate, position)) };
  return { t: div(sub(from(1), position), ahead.rate), gap: position };
}
