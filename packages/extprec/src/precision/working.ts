// The numbers that the library computes in: double-double with an exponent of its own, or something wider.
import type { Arithmetic } from "../arithmetic.js";
import { rangedDoubleDouble } from "../double-double/ranged-arithmetic.js";

/**
 * A number of a working arithmetic, whose type the library picks at run time. It is opaque: only the operations of that
 * arithmetic take it, and {@link convert} carries it to another.
 */
export interface Working {
  readonly "@x/extprec/working": never;
}

/** An arithmetic that a measure was handed, for code that may trade it for a wider one. */
export function asWorking<T>(arithmetic: Arithmetic<T>): Arithmetic<Working> {
  return arithmetic as Arithmetic<unknown> as Arithmetic<Working>;
}

/** The working arithmetic of results in doubles and in double-double. */
export function workingDoubleDouble(): Arithmetic<Working> {
  return asWorking(rangedDoubleDouble());
}

/** By its name, since a measure may come from another copy of the package. */
export function isRanged(arithmetic: Arithmetic<unknown>): boolean {
  return arithmetic.name === "rangedDoubleDouble";
}

/** Whether `value` has the fields of the arithmetic's own values. A plain number, the likely mistake, has not. */
export function isValueOf<T>(arithmetic: Arithmetic<T>, value: unknown): value is T {
  if (typeof value !== "object" || value === null) return false;
  if (arithmetic.name === "decimal") return "toSignificantDigits" in value;
  const { hi, lo } = value as { hi: unknown; lo: unknown };
  const isPair = typeof hi === "number" && (Number.isFinite(hi) ? Number.isFinite(lo) : typeof lo === "number");
  return isPair && (arithmetic.name === "doubleDouble" || "exponent" in value);
}

/** More digits than a double-double holds, so that rounding to one is as good as exact. */
const CONVERTED_DIGITS = 40;

/**
 * A value of one arithmetic as a value of another. Between two precisions of one number type it keeps all its digits.
 *
 * @example
 * convert(doubleDouble.pi(), doubleDouble, decimal(20)).toNumber(); // 3.141592653589793
 */
export function convert<S, T>(value: S, source: Arithmetic<S>, target: Arithmetic<T>): T {
  if (source.name === target.name) return value as unknown as T;
  return target.from(source.toString(value, Math.max(CONVERTED_DIGITS, target.digits)));
}
