// The ways to a wider arithmetic. This module imports decimal.js, which a classical Gauss rule does without.
import { NumericError } from "@x/core";
import { invalidArgument, show } from "@x/core/internal";
import type { Arithmetic } from "../arithmetic.js";
import { decimal, MAX_DIGITS } from "../decimal/arithmetic.js";
import { type Precision, workingIn } from "./format.js";
import { asWorking, type Working } from "./working.js";

/** What a result needs to round to the nearest double, but for rare near ties. */
const ROUNDING_DIGITS = 18;

/** The digits of double-double that its elementary and gamma functions leave. */
const TRUSTED_DIGITS = 29;

/** Beyond an estimated loss, for the estimate to be off by. */
const MARGIN_DIGITS = 5;

/** A working arithmetic with so many digits, or with as many as there can be. */
export function wideArithmetic(digits: number): Arithmetic<Working> {
  const base = decimal(1);
  return asWorking(base.widen(Math.min(Math.ceil(digits), base.maxDigits) - base.digits));
}

/** A result, or the digits to try next. */
export type Attempt<Result> = { readonly result: Result } | { readonly needs: number };

/**
 * Makes attempts, first in `start` and then in as wide an arithmetic as the last one asks for, until one has a result.
 * When there is none wider, that is a `limit-exceeded`, which `complaint` words from the most digits that there are.
 */
export function escalate<Result>(
  start: Arithmetic<unknown>,
  attempt: (arithmetic: Arithmetic<Working>) => Attempt<Result>,
  complaint: (limit: number) => string,
): Result {
  for (let arithmetic = asWorking(start); ; ) {
    const outcome = attempt(arithmetic);
    if ("result" in outcome) return outcome.result;
    const wider = wideArithmetic(outcome.needs);
    if (wider.digits <= arithmetic.digits) throw new NumericError("limit-exceeded", complaint(wider.maxDigits));
    arithmetic = wider;
  }
}

/**
 * The same format, computed in a working arithmetic that can afford to lose so many digits. Past the limit of `decimal`
 * that is a `limit-exceeded`, with the advice given.
 *
 * @example
 * allowingLoss("myRule", precisionFor("myRule", undefined), 40).working.digits; // 63
 */
export function allowingLoss(caller: string, precision: Precision, lost: number, advice = "Ask for fewer."): Precision {
  if (typeof precision?.lift !== "function")
    throw invalidArgument(caller, `precision must come from precisionFor, got ${show(precision)}.`);
  if (typeof lost !== "number" || Number.isNaN(lost))
    throw invalidArgument(caller, `the loss must be a number of digits, got ${show(lost)}.`);
  const inDoubles = precision.format === "double";
  const needed = (inDoubles ? ROUNDING_DIGITS : precision.digits) + lost;
  if (inDoubles && needed <= TRUSTED_DIGITS) return precision;
  const digits = Math.ceil(needed) + MARGIN_DIGITS;
  if (digits <= MAX_DIGITS) return workingIn(precision, wideArithmetic(digits), 0);
  throw new NumericError(
    "limit-exceeded",
    `${caller}: this needs ${digits} digits, past the limit of ${MAX_DIGITS}. ${advice}`,
  );
}
