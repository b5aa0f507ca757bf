// Everything is computed with guard digits and an unbounded exponent, and rounded once into what the caller asked for.
import { NumericError } from "@x/core";
import { type Arithmetic, notAnArithmetic, requireArithmetic, widenWithin } from "../arithmetic.js";
import { fromRanged, type Ranged, toRanged } from "../double-double/ranged.js";
import type { DoubleDouble } from "../double-double/type.js";
import { exactValue } from "../exact/arguments.js";
import { asWorking, convert, isValueOf, type Working, workingDoubleDouble } from "./working.js";

/** Absorbs the drift of a long recurrence, and the 17 digits that the exponential of a large logarithm can lose. */
export const GUARD_DIGITS = 28;

export const DOUBLE_DIGITS = 16;

/** How results are held. Past doubles each value is an object, and the work on it is slower, so the limits are lower. */
export type Format = "double" | "doubleDouble" | "decimal";

/** A `Float64Array`, or an array of the values of the caller's arithmetic. */
export type Values = Float64Array | unknown[];

/** The way from the working arithmetic to the caller's format. */
export interface Precision {
  readonly format: Format;
  /** The digits that results are to have. */
  readonly digits: number;
  readonly working: Arithmetic<Working>;
  /** A finite input, which may be a number, a string or a value of the caller's arithmetic. */
  lift(name: string, value: unknown): Working;
  /** The nearest value in the caller's format: 0 if it is too small for that, and `undefined` if it is too large. */
  round(x: Working): unknown;
}

/** A working arithmetic may stand for the caller's, so that a measure can call the library with the one that it is given. */
const FORMATS: Record<string, Format> = {
  doubleDouble: "doubleDouble",
  rangedDoubleDouble: "doubleDouble",
  decimal: "decimal",
};

/**
 * The precision for results in `arithmetic`, or in doubles if there is none. `available` is the `digits` of the measure
 * that they come from: an arithmetic with more is `limit-exceeded`.
 *
 * @example
 * const { working, round } = precisionFor("myRule", undefined);
 * round(working.log(working.exp(working.from(1000)))); // 1000, since nothing overflows on the way
 */
export function precisionFor(
  caller: string,
  arithmetic: Arithmetic<unknown> | undefined,
  available = Infinity,
): Precision {
  if (arithmetic !== undefined) requireArithmetic(caller, arithmetic);
  const format = arithmetic ? FORMATS[arithmetic.name] : "double";
  if (format === undefined) throw notAnArithmetic(caller, arithmetic);
  if (arithmetic && arithmetic.digits > available) {
    const message = `${caller}: the arithmetic has ${arithmetic.digits} digits, and the measure can give only ${available}. Ask for fewer, or define the measure to more.`;
    throw new NumericError("limit-exceeded", message);
  }
  const working =
    arithmetic && format === "decimal" ? asWorking(widenWithin(arithmetic, GUARD_DIGITS)) : workingDoubleDouble();
  const lift = (name: string, value: unknown): Working => {
    if (arithmetic && isValueOf(arithmetic, value) && arithmetic.isFinite(value)) {
      return (arithmetic.name === working.name ? value : toRanged(value as DoubleDouble)) as Working;
    }
    if (!Number.isFinite(value)) exactValue(caller, name, value as string);
    return working.from(value as number | string);
  };
  return { format, digits: arithmetic?.digits ?? DOUBLE_DIGITS, working, lift, round: rounding(arithmetic) };
}

/** Adding 0 turns -0, which an underflow or a mirror image can leave, into 0. */
function rounding(arithmetic: Arithmetic<unknown> | undefined): Precision["round"] {
  if (arithmetic === undefined) {
    const { toNumber } = workingDoubleDouble();
    return (x) => {
      const value = toNumber(x) + 0;
      return Number.isFinite(value) ? value : undefined;
    };
  }
  const { name, from, mul, sign, isFinite: inRange } = arithmetic;
  const one = from(1);
  return (x) => {
    const value = name === "decimal" ? mul(x, one) : name === "doubleDouble" ? fromRanged(x as unknown as Ranged) : x;
    if (!inRange(value)) return undefined;
    return sign(value) === 0 ? from(0) : value;
  };
}

/**
 * Rounds `valueAt(0)` to `valueAt(length - 1)`. One that is too large is an `overflow`, described by `complaint`.
 * If the values are `mirrored`, the second half is copied from the first.
 */
export function roundAll(
  { format, round }: Precision,
  length: number,
  valueAt: (i: number) => Working,
  complaint: (i: number) => string,
  mirrored = false,
): Values {
  const values: Values = format === "double" ? new Float64Array(length) : [];
  const computed = mirrored ? Math.ceil(length / 2) : length;
  for (let i = 0; i < computed; i++) {
    const value = round(valueAt(i));
    if (value === undefined) throw new NumericError("overflow", complaint(i));
    values[i] = value;
  }
  for (let i = computed; i < length; i++) values[i] = values[length - 1 - i];
  return values;
}

/** Whether a positive number is neither too large nor too small for the caller's format. */
export function isInRange({ format, round, working, lift }: Precision, x: Working): boolean {
  const value = round(x);
  return value !== undefined && (format === "double" ? value !== 0 : working.sign(lift("x", value)) !== 0);
}

/** The same format, computed in a wider working arithmetic and right to `extra` more digits before it is rounded. */
export function workingIn(precision: Precision, working: Arithmetic<Working>, extra: number): Precision {
  return {
    format: precision.format,
    digits: precision.digits + extra,
    working,
    lift: (name, value) => convert(precision.lift(name, value), precision.working, working),
    round: (x) => precision.round(narrowed(x, working, precision.working)),
  };
}

/** Far below the range of doubles, printing a number takes long, and it rounds to 0 in any case. */
function narrowed(x: Working, source: Arithmetic<Working>, target: Arithmetic<Working>): Working {
  const size = source.toNumber(x);
  return source.name !== target.name && !(size !== 0 && Number.isFinite(size))
    ? target.from(size)
    : convert(x, source, target);
}
