// Complex arguments. They stay exact until an arithmetic asks for them, so that 1 - |z|² keeps its digits.
import { type Complex, NumericError } from "@x/core";
import { type CountRange, invalidArgument, requireArray, requireParallelArrays, show } from "@x/core/internal";
import type { Arithmetic, Exact } from "@x/extprec";
import { complexPlane, exactValue, type Rational, rational, readExact } from "@x/extprec/internal";
import { PARAMETER_TOLERANCE } from "@x/unitary/internal";
import { LEAST_POLE_DEPTH, SEQUENCE_LENGTHS } from "./limits.js";

/** A real or complex parameter, with parts that are doubles, taken as exact, or strings such as "0.1" and "1/3". */
export type ExactComplex = Exact | Complex<Exact>;

/** An array of parameters, or the two arrays of their parts. */
export type ExactComplexArray = ArrayLike<ExactComplex> | Complex<ArrayLike<Exact>>;

/** A pole α inside the circle, which stands for its mirror image 1/conj(α) too, with 1 - |α|². */
export interface Pole<T> {
  readonly alpha: Complex<T>;
  readonly depth: T;
}

/** What ought to have modulus 1 may miss it by this much, and is then normalised. */
export const UNIT_TOLERANCE = PARAMETER_TOLERANCE;

/** If 1 - |z|² is above this, its sign is certain in doubles and the arithmetic's guard digits absorb what cancels. */
const SAFE_DEPTH = 2 ** -8;

function hasParts(value: unknown): value is Complex<unknown> {
  return typeof value === "object" && value !== null && "re" in value;
}

export function readExactComplex(caller: string, name: string, value: unknown): Complex<Exact> {
  if (hasParts(value)) {
    return { re: readExact(caller, `${name}.re`, value.re), im: readExact(caller, `${name}.im`, value.im) };
  }
  if (typeof value !== "object") return { re: readExact(caller, name, value), im: 0 };
  throw invalidArgument(caller, `${name} must be a real number or { re, im }, got ${show(value)}.`);
}

export function readExactComplexArray(
  caller: string,
  name: string,
  value: unknown,
  lengths: CountRange = SEQUENCE_LENGTHS,
): Complex<Exact>[] {
  if (hasParts(value)) {
    const { re, im } = value as Complex<ArrayLike<unknown>>;
    requireParallelArrays(caller, { [`${name}.re`]: re, [`${name}.im`]: im }, lengths);
    return Array.from(re, (part, k) => readExactComplex(caller, `${name}[${k}]`, { re: part, im: im[k] }));
  }
  requireArray(caller, name, value, lengths);
  return Array.from(value as ArrayLike<unknown>, (entry, k) => readExactComplex(caller, `${name}[${k}]`, entry));
}

export function readPositive(caller: string, name: string, value: unknown): Exact {
  if (rational.sign(exactValue(caller, name, value as Exact)) > 0) return value as Exact;
  throw invalidArgument(caller, `${name} must be positive, got ${show(value)}.`);
}

export function showComplex({ re, im }: Complex<Exact>): string {
  return im === 0 ? show(re) : `{ re: ${show(re)}, im: ${show(im)} }`;
}

export function nearestDouble(value: Exact): number {
  return typeof value === "number" ? value : rational.toNumber(exactValue("from", "a value", value));
}

/** 1 - |z|², to within a few roundings of 1. */
export function roughDepth({ re, im }: Complex<Exact>): number {
  return 1 - nearestDouble(re) ** 2 - nearestDouble(im) ** 2;
}

function exactDepth({ re, im }: Complex<Exact>): Rational {
  const squares = [re, im].map((part) => exactValue("from", "a part", part)).map((part) => rational.mul(part, part));
  return squares.reduce(rational.sub, rational.integer(1));
}

/** The sign of 1 - |z|². */
export function depthSign(z: Complex<Exact>): number {
  const rough = roughDepth(z);
  return Math.abs(rough) > SAFE_DEPTH ? Math.sign(rough) : rational.sign(exactDepth(z));
}

/** A point of the open disc with its depth, 1 - |z|². */
export function liftInside<T>(z: Complex<Exact>, arithmetic: Arithmetic<T>): Pole<T> {
  const { from, add, sub, mul } = arithmetic;
  const alpha = { re: from(z.re), im: from(z.im) };
  if (roughDepth(z) < SAFE_DEPTH) return { alpha, depth: rational.roundTo(exactDepth(z), arithmetic) };
  return { alpha, depth: sub(from(1), add(mul(alpha.re, alpha.re), mul(alpha.im, alpha.im))) };
}

/** Points of the open disc. */
export function readExactPoles(caller: string, poles: unknown, lengths?: CountRange): Complex<Exact>[] {
  const points = readExactComplexArray(caller, "poles", poles, lengths);
  const bad = points.findIndex((point) => depthSign(point) <= 0);
  if (bad < 0) return points;
  const advice = "For a pole p outside the circle give 1/conj(p): each pole brings its mirror image with it.";
  throw invalidArgument(
    caller,
    `poles[${bad}] must lie inside the unit circle, got ${showComplex(points[bad])}. ${advice}`,
  );
}

export function readPoles<T>(
  caller: string,
  poles: unknown,
  arithmetic: Arithmetic<T>,
  lengths?: CountRange,
): Pole<T>[] {
  return readExactPoles(caller, poles, lengths).map((point, k) => {
    const pole = liftInside(point, arithmetic);
    if (arithmetic.toNumber(pole.depth) >= LEAST_POLE_DEPTH) return pole;
    const message = `${caller}: poles[${k}] is ${showComplex(point)}, and 1 - |pole|² is below the limit of ${LEAST_POLE_DEPTH}. Move it inwards.`;
    throw new NumericError("limit-exceeded", message);
  });
}

/** A point of the circle, put exactly on it. */
export function readUnimodular<T>(caller: string, name: string, value: unknown, arithmetic: Arithmetic<T>): Complex<T> {
  const point = readExactComplex(caller, name, value);
  if (Math.abs(roughDepth(point)) <= 2 * UNIT_TOLERANCE) {
    return complexPlane(arithmetic).phase({ re: arithmetic.from(point.re), im: arithmetic.from(point.im) });
  }
  const advice = "For the angle t give { re: Math.cos(t), im: Math.sin(t) }.";
  throw invalidArgument(caller, `${name} must have modulus 1, got ${showComplex(point)}. ${advice}`);
}

export function requirePoleCount(caller: string, poles: readonly unknown[], count: number): void {
  if (poles.length === count) return;
  throw invalidArgument(
    caller,
    `this takes ${count} poles, got ${poles.length}. Repeat a pole, or fill up with zeros.`,
  );
}
