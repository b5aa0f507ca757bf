// Arguments that are taken as exact.
import { invalidArgument, isArrayLike, show } from "@x/core/internal";
import type { Rational } from "./rational.js";
import * as rational from "./rational.js";
import { parseRational } from "./text.js";

/** A parameter: a double, taken as exact, or a string such as "0.1" or "1/3", which is exactly what it says. */
export type Exact = number | string;

/** The same as an argument, which may also be a bigint, a double-double or a Decimal, with all the digits that it has. */
export type ExactLike =
  Exact | bigint | { readonly hi: number; readonly lo: number } | { toSignificantDigits(): unknown };

/** The exact value of an argument, which must be finite. */
export function exactValue(caller: string, name: string, value: ExactLike): Rational {
  if (typeof value === "string") return parseRational(caller, name, value);
  if (typeof value === "bigint") return rational.integer(value);
  if (Number.isFinite(value)) return rational.fromNumber(value as number);
  if (typeof value === "object" && value !== null) {
    if ("toSignificantDigits" in value) return parseRational(caller, name, String(value));
    // A working number may have an exponent that is far too large to write out.
    if ("hi" in value && !(value as { exponent?: number }).exponent)
      return rational.add(exactValue(caller, name, value.hi), exactValue(caller, name, value.lo));
  }
  throw invalidArgument(caller, `${name} must be a finite number or a string such as "1/3", got ${show(value)}.`);
}

/** A checked argument as plain data, which every arithmetic's `from` takes. Doubles need no exact arithmetic. */
export function readExact(caller: string, name: string, value: unknown): Exact {
  if (Number.isFinite(value)) return value as number;
  const exact = exactValue(caller, name, value as ExactLike);
  return typeof value === "object" && "hi" in (value as object) ? rational.toExactString(exact) : String(value);
}

export function exactInterval(caller: string, interval: readonly [ExactLike, ExactLike]): [Rational, Rational] {
  if (!isArrayLike(interval) || interval.length !== 2) {
    throw invalidArgument(caller, `interval must be [lo, hi], got ${show(interval)}.`);
  }
  const [lo, hi] = [0, 1].map((end) => exactValue(caller, `interval[${end}]`, interval[end]));
  if (rational.compare(lo, hi) >= 0) {
    throw invalidArgument(
      caller,
      `interval must be [lo, hi] with lo < hi, got [${show(interval[0])}, ${show(interval[1])}].`,
    );
  }
  return [lo, hi];
}
