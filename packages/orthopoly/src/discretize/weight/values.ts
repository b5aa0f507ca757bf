// The weight at the nodes of a panel, without the power of the distance that the panel's own rule may hold.
import type { Arithmetic } from "@x/extprec";
import { rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import {
  badValue,
  callInArithmetic,
  callInDoubles,
  type Density,
  type DoubleWeight,
  type ExtendedWeight,
} from "./density.js";
import { type InitialMesh, type MeshedHalf, NEGLIGIBLE_LOG } from "./mesh.js";
import { areDisplaced, shiftCorrections } from "./rounding.js";
import { readTail, type Tail } from "./tail.js";

/** The function is not called closer to the anchor 0 than this in doubles, or than the exponential of this otherwise. */
const NEAREST_DOUBLE = 2 ** -1000;
const LOG_NEAREST = -1e6;

/** Closer than it can be called, the function is taken to be level. A look this many times as far out tests that. */
const LOOK_BEYOND = 4;

/** A negative value within this of the typical one is the rounding error of a 0. */
const NEGATIVE_NOISE = 1e-14;

/** Outside doubles, x is taken to have this many digits fewer than the arithmetic. */
const UNSURE_DIGITS = 2;

interface Reading {
  readonly smooth: Working[];
  readonly negligible: boolean[];
  readonly uncertainty: number;
}

/** `stretches` are the derivatives of the distance by the variable of the `unitNodes`, which runs from 0 to 1. */
export type PanelValues = (
  distances: Working[],
  stretches: Working[],
  unitNodes: Float64Array,
) => Reading & { points: Working[] };

interface Place {
  readonly caller: string;
  readonly half: MeshedHalf;
  readonly logPeak: number;
  readonly arithmetic: Arithmetic<Working>;
}

export function valuesOn(
  density: Density,
  { logPeak }: InitialMesh,
  half: MeshedHalf,
  arithmetic: Arithmetic<Working>,
): PanelValues {
  const { add, sub, mul, abs, pow } = arithmetic;
  const { caller, function: weight, singularities } = density;
  const anchor = rational.roundTo(half.anchor, arithmetic);
  const elsewhere = singularities
    .filter(({ at, exponent }) => rational.compare(at, half.anchor) !== 0 && rational.sign(exponent) !== 0)
    .map(({ at, exponent }) => [rational.sub(half.anchor, at), exponent].map((x) => rational.roundTo(x, arithmetic)));
  const step = half.direction > 0 ? add : sub;
  const place = { caller, half, logPeak, arithmetic };
  return (distances, stretches, unitNodes) => {
    const points = distances.map((distance) => step(anchor, distance));
    const reading = isOnTail(half, arithmetic.toNumber(distances[0]))
      ? readLaw(place, distances)
      : weight.inDoubles
        ? readDoubles(weight.at, place, { points, stretches, unitNodes })
        : readExtended(weight.at, place, distances, stretches);
    const smooth = reading.smooth.map((value, j) =>
      elsewhere.reduce(
        (product, [offset, exponent]) => mul(product, pow(abs(step(offset, distances[j])), exponent)),
        value,
      ),
    );
    return { ...reading, smooth, points };
  };
}

export function isOnTail({ tail }: MeshedHalf, distance: number): boolean {
  return tail !== undefined && distance >= tail.start;
}

function readLaw({ half, arithmetic }: Place, distances: Working[]): Reading {
  const { div, pow } = arithmetic;
  const exponent = rational.roundTo(half.undeclared, arithmetic);
  const { values, misfit } = readTail(half.tail as Tail, distances, arithmetic);
  const smooth = values.map((value, j) => div(value, pow(distances[j], exponent)));
  return { smooth, negligible: values.map(() => false), uncertainty: misfit };
}

function readDoubles(
  weight: DoubleWeight,
  { caller, half, logPeak, arithmetic }: Place,
  { points, stretches, unitNodes }: { points: Working[]; stretches: Working[]; unitNodes: Float64Array },
): Reading {
  const { from, add, sub, mul, div, toNumber } = arithmetic;
  const { direction, negligibleFrom, grid } = half;
  const [origin, exponent] = [rational.toNumber(half.anchor), rational.toNumber(half.undeclared)];
  const nearest = Math.max((Number.EPSILON / 2) * Math.abs(origin) * (1 + Number.EPSILON), NEAREST_DOUBLE);
  const checked = (x: number): number => {
    const value = callInDoubles(caller, weight, x);
    if (value >= 0 && value < Infinity) return value;
    if (value < 0 ? -value < NEGATIVE_NOISE * Math.exp(logPeak) : Math.abs(x - origin) > negligibleFrom) return 0;
    throw badValue(caller, x, value);
  };
  const smoothPart = (value: number, x: number): number => value / Math.abs(x - origin) ** exponent;
  const isTooNear = (x: number): boolean => direction * (x - origin) < nearest;
  const shiftsOf = (xs: number[]): number[] =>
    xs.map((x, j) => direction * toNumber(div(sub(from(x), points[j]), stretches[j])));

  const fine = points.map(toNumber).map((x) => (isTooNear(x) ? origin + direction * nearest : x));
  const coarse = grid === undefined ? undefined : fine.map((x) => onGrid(x, grid, origin, direction));
  const rounded = coarse && !areDisplaced(unitNodes, shiftsOf(coarse)) ? coarse : fine;
  const raw = rounded.map(checked);
  const values = raw.map((value, j) => smoothPart(value, rounded[j]));
  const shifts = shiftsOf(rounded);
  const negligible = raw.map((value) => value < NEAREST_DOUBLE || Math.log(value) < logPeak - NEGLIGIBLE_LOG);
  const exact = values.map((value) => from(value));
  if (areDisplaced(unitNodes, shifts)) {
    const largestShift = Math.max(...shifts.map(Math.abs));
    if (!isTooNear(toNumber(points[0])))
      return { smooth: exact, negligible, uncertainty: largestShift * variationOf(values) };
    const beyond = origin + direction * LOOK_BEYOND * nearest;
    const variation = variationOf([...values, smoothPart(checked(beyond), beyond)]);
    return { smooth: exact, negligible, uncertainty: Math.min(1, largestShift) * variation };
  }
  const corrections = shiftCorrections(unitNodes, shifts, values);
  return { smooth: exact.map((value, j) => add(value, mul(value, from(corrections[j])))), negligible, uncertainty: 0 };
}

/** The nearest multiple of `grid` that is clear of the anchor. */
function onGrid(x: number, grid: number, origin: number, direction: number): number {
  const multiple = Math.round(x / grid) * grid;
  return direction * (multiple - origin) < grid / 2 ? multiple + direction * grid : multiple;
}

function readExtended(
  weight: ExtendedWeight,
  { caller, half, arithmetic }: Place,
  distances: Working[],
  stretches: Working[],
): Reading {
  const { from, add, mul, div, abs, exp, pow, sign, compare, toNumber, digits } = arithmetic;
  const [anchor, exponent] = [half.anchor, half.undeclared].map((x) => rational.roundTo(x, arithmetic));
  const nearest = sign(anchor) === 0 ? exp(from(LOG_NEAREST)) : mul(abs(anchor), from(`1e${UNSURE_DIGITS - digits}`));
  const smoothAt = (distance: Working): Working => {
    const x = add(anchor, mul(from(half.direction), distance));
    const value = callInArithmetic(caller, weight, x, arithmetic);
    if (sign(value) >= 0 && arithmetic.isFinite(value)) {
      return sign(exponent) === 0 ? value : div(value, pow(distance, exponent));
    }
    if (toNumber(distance) > half.negligibleFrom) return from(0);
    throw badValue(caller, toNumber(x), toNumber(value));
  };
  const smooth = distances.map((distance) => smoothAt(compare(distance, nearest) < 0 ? nearest : distance));
  const negligible = smooth.map(() => false);
  if (compare(distances[0], nearest) >= 0) return { smooth, negligible, uncertainty: 0 };
  const seen = [...smooth, smoothAt(mul(nearest, from(LOOK_BEYOND)))];
  const largest = seen.reduce((a, b) => (compare(a, b) > 0 ? a : b));
  const shares = seen.map((value) => toNumber(div(value, largest)));
  return { smooth, negligible, uncertainty: Math.min(1, toNumber(div(nearest, stretches[0]))) * variationOf(shares) };
}

/** The function may do anything between the points where it can be called: as much as it does over the whole panel. */
function variationOf(values: number[]): number {
  const most = Math.max(...values);
  return most > 0 ? 1 - Math.min(...values) / most : 0;
}
