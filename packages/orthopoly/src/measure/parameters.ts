// Parameters are checked, and their differences formed, in exact arithmetic: a + 1 keeps its digits however near a is to -1.
import { NumericError } from "@x/core";
import { invalidArgument, show } from "@x/core/internal";
import type { Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational, readExact } from "@x/extprec/internal";

/** Keeps the coefficients of the differential equation, which grow as 1/(a + 1), far inside the range of doubles. */
const SMALLEST_POWER = "1e-50";
const SMALLEST_POWER_EXPONENT = -167;

/** The exact value of `value - bound`, which must be positive. */
export function excessOver(caller: string, name: string, value: ExactLike, bound: number): Rational {
  const excess = rational.sub(exactValue(caller, name, value), rational.fromNumber(bound));
  if (rational.sign(excess) <= 0) {
    throw invalidArgument(
      caller,
      `${name} must be greater than ${bound} for the mass to be finite, got ${show(value)}.`,
    );
  }
  if (rational.binaryExponent(excess) < SMALLEST_POWER_EXPONENT) {
    const message = `${caller}: ${name} is ${show(value)}, closer to ${bound} than the limit of ${SMALLEST_POWER}.`;
    throw new NumericError("limit-exceeded", message);
  }
  return excess;
}

/** The sign of entry k of an array of parameters, which is checked on the way. Doubles need no exact arithmetic. */
export function signAt(caller: string, name: string, values: ArrayLike<ExactLike>, k: number): number {
  const value = values[k];
  if (typeof value === "number" && Number.isFinite(value)) return Math.sign(value);
  return rational.sign(exactValue(caller, `${name}[${k}]`, value));
}

/** A checked copy, so that later changes to the caller's array do not reach the measure. */
export function exactCopy(caller: string, name: string, values: ArrayLike<ExactLike>): Exact[] {
  return Array.from({ length: values.length }, (_, k) =>
    Number.isFinite(values[k]) ? (values[k] as number) : readExact(caller, `${name}[${k}]`, values[k]),
  );
}
