// Evaluates at each point with as many digits as that point needs. This module imports decimal.js, and only the
// evaluation functions import this module.
import type { Arithmetic } from "@x/extprec";
import { decimal, MAX_DIGITS } from "@x/extprec/decimal";
import { type Attempt, escalate, GUARD_DIGITS } from "@x/extprec/internal/precision";
import { convert, type Precision, precisionFor, type Working } from "@x/extprec/precision";
import type { Measure } from "../measure/measure.js";
import { type Basis, type BasisShape, basisOf } from "./polynomials.js";
import { stabilityTest } from "./stability.js";

/** One precision at which to evaluate. */
export interface Level {
  readonly basis: Basis<Working>;

  suffices(x: Working): boolean;
  /** An input of the caller's, in the arithmetic of the basis. */
  lift(name: string, value: unknown): Working;
}

/** Computes values at the point x, named `name`, and gives them in the working arithmetic of the caller's precision. */
export type Evaluator = (name: string, x: unknown, compute: (level: Level, x: Working) => Working[]) => Working[];

export function evaluator(caller: string, measure: Measure, shape: BasisShape, precision: Precision): Evaluator {
  const levels = new Map<number, Level>();
  const levelWith = (extraDigits: number): Level => {
    const own = extraDigits === 0 ? precision : precisionFor(caller, decimal(precision.digits + extraDigits));
    const basis = basisOf(caller, measure, shape, own.working);
    const lift: Level["lift"] = (name, value) =>
      typeof value === "object"
        ? convert(precision.lift(name, value), precision.working, own.working)
        : own.lift(name, value);
    levels.set(extraDigits, { basis, lift, suffices: stabilityTest(basis, extraDigits) });
    return levels.get(extraDigits) as Level;
  };
  const mostDigits = Math.min(Math.floor(measure.digits ?? Infinity), MAX_DIGITS);
  levelWith(0);

  return (name, x, compute) => {
    const attempt = (arithmetic: Arithmetic<Working>): Attempt<Working[]> => {
      const digits = arithmetic === precision.working ? precision.digits : arithmetic.digits - GUARD_DIGITS;
      const level = levels.get(digits - precision.digits) ?? levelWith(digits - precision.digits);
      const point = level.lift(name, x);
      if (level.suffices(point))
        return { result: compute(level, point).map((value) => convert(value, arithmetic, precision.working)) };
      // A loss of all the digits does not tell how many more are needed.
      return {
        needs:
          digits < mostDigits ? Math.min(digits + arithmetic.digits, mostDigits) + GUARD_DIGITS : arithmetic.digits,
      };
    };
    const complaint = (): string =>
      `${caller}: at ${name} the recurrence is so unstable that it needs more than the limit of ${mostDigits} digits for this measure. Lower the degree.`;
    return escalate(precision.working, attempt, complaint);
  };
}
