// The arguments and results that several functions share, and their checks.
import { type Complex, NumericError, type Tolerances } from "@x/core";
import { invalidArgument, readTolerances, requireCount, requireFinite, show } from "@x/core/checks";
import { type Arithmetic, doubleDouble, type Exact } from "@x/extprec";
import { decimal, MAX_DIGITS } from "@x/extprec/decimal";
import type { Working } from "@x/extprec/precision";

/** The two parameters of a contour formula. */
export interface FormulaOptions {
  /** The number of nodes, up to 150. */
  n: number;
  /** The first index that the rule takes over. The terms before it are added one by one. */
  m: number;
}

export const LATER = "checked-later";
export const TOLERANCES = { relTol: LATER, absTol: LATER } as const;

/** At 150 nodes the last weight is already below 1e-390. */
const NODE_COUNTS = { min: 1, limit: 150, advice: "Raising m helps far more than raising n." };

export const MOST_TERMS = 10_000_000;

const ROUNDING_FLOOR = 50 * Number.EPSILON;

/** More digits than any measure gives, so that a parameter less an integer is as good as exact. */
const PARAMETER_DIGITS = 400;

/** The error that is accepted in a sum of this size, whose terms have this total size. */
export function toleranceOf(caller: string, options: Tolerances): (size: number, magnitude: number) => number {
  const { relTol, absTol } = readTolerances(caller, options);
  return (size, magnitude) => Math.max(absTol, relTol * size, ROUNDING_FLOOR * magnitude);
}

export function requireSizes(caller: string, { n, m }: FormulaOptions, start = 1): void {
  requireCount(caller, "n", n, NODE_COUNTS);
  requireCount(caller, "m", m, { min: start, limit: start + MOST_TERMS });
}

export function requireComplex(caller: string, name: string, z: Complex): void {
  if (typeof z !== "object" || z === null) throw invalidArgument(caller, `${name} must be { re, im }, got ${show(z)}.`);
  requireFinite(caller, `${name}.re`, z.re);
  requireFinite(caller, `${name}.im`, z.im);
}

/** A parameter plus an integer, as a string, and its sign. */
export function offsetParameter(
  caller: string,
  name: string,
  value: Exact,
  offset: number,
): { text: string; sign: number } {
  if (typeof value !== "string") requireFinite(caller, name, value);
  const { from, add, sign, isFinite: isNumber, toString: write } = decimal(PARAMETER_DIGITS);
  const sum = add(from(value), from(offset));
  if (!isNumber(sum)) throw invalidArgument(caller, `${name} must be finite, got ${show(value)}.`);
  return { text: write(sum), sign: sign(sum) };
}

/** The arithmetic for a result in `target`, or in doubles, if `lost` digits cancel on the way. */
export function workingArithmetic(target: Arithmetic<unknown> | undefined, lost: number): Arithmetic<Working> {
  const digits = Math.ceil((target?.digits ?? 17) + lost);
  const wide = (): Arithmetic<unknown> =>
    digits > MAX_DIGITS ? decimal(MAX_DIGITS).widen(digits - MAX_DIGITS) : decimal(digits);
  return (!target && digits < doubleDouble.digits ? doubleDouble : wide()) as Arithmetic<Working>;
}

/** A result in `target`, or as a double. */
export function rounded<T>(caller: string, real: Arithmetic<T>, x: T, target?: Arithmetic<unknown>): unknown {
  const value = target ? target.from(real.toString(x)) : real.toNumber(x) + 0;
  if (target ? target.isFinite(value) : Number.isFinite(value)) return value;
  throw new NumericError("overflow", `${caller}: the result is out of range.`);
}
