import { NumericError } from "@x/core";
import { invalidArgument, show } from "@x/core/internal";
import type { Rational } from "./rational.js";
import * as rational from "./rational.js";

const DECIMAL_LITERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const SPECIAL_LITERAL = /^(?:[+-]?Infinity|NaN)$/;

/** Bounds both the length of a string and its exponent, and with them the size of the integers in its exact value. */
const MOST_DIGITS = 100_000;

/** As in JavaScript, numbers below 1e-6 print with an exponent. */
const SMALLEST_PLAIN_EXPONENT = -6;
const LONGEST_PLAIN_INTEGER = 21;

/** Whether `text` is a number that JavaScript and decimal.js read alike: no fraction bar, no hexadecimal, no blank. */
export function isPlainLiteral(text: string): boolean {
  return DECIMAL_LITERAL.test(text) || SPECIAL_LITERAL.test(text);
}

/** The exact value of a decimal literal such as "-1.5e-3", or of a quotient of two such as "1/3". */
export function parseRational(caller: string, name: string, text: string): Rational {
  const requireShort = (size: number): void => {
    if (size <= MOST_DIGITS) return;
    const message = `${caller}: ${name} is ${show(text)}, whose length or exponent is past the limit of ${MOST_DIGITS}.`;
    throw new NumericError("limit-exceeded", message);
  };
  const malformed = (): NumericError =>
    invalidArgument(caller, `${name} must be a number such as "0.1", "-2e-5" or "1/3", got ${show(text)}.`);

  requireShort(text.length);
  const parts = text.split("/").map((part) => {
    const match = DECIMAL_LITERAL.exec(part.trim());
    if (match === null) throw malformed();
    const [, sign, whole, fraction = "", exponent = "0"] = match;
    requireShort(Math.abs(Number(exponent)));
    return timesPowerOfTen(rational.integer(BigInt(sign + whole + fraction)), Number(exponent) - fraction.length);
  });
  if (parts.length === 1) return parts[0];
  if (parts.length > 2 || rational.sign(parts[1]) === 0) throw malformed();
  return rational.div(parts[0], parts[1]);
}

/** Checks the argument of an arithmetic's `from`, once numbers are dealt with. */
export function requireStringOrBigint(value: unknown): asserts value is string | bigint {
  if (typeof value === "string" || typeof value === "bigint") return;
  throw invalidArgument("from", `the value must be a number, a string or a bigint, got ${show(value)}.`);
}

function timesPowerOfTen(x: Rational, k: number): Rational {
  const power = rational.integer(10n ** BigInt(Math.abs(k)));
  return k >= 0 ? rational.mul(x, power) : rational.div(x, power);
}

/** `x` correctly rounded (ties to even) to `digits` significant digits, without trailing zeros. */
export function formatRational(x: Rational, digits: number): string {
  if (rational.sign(x) === 0) return "0";
  const size = rational.abs(x);
  const significandAt = (exponent: number): string =>
    rational.nearestInteger(timesPowerOfTen(size, digits - 1 - exponent)).toString();
  // The estimate is right or one too low, and rounding up to a power of ten can add one more.
  let exponent = Math.floor(rational.binaryExponent(size) * Math.LOG10E * Math.LN2);
  let significand = significandAt(exponent);
  while (significand.length > digits) significand = significandAt(++exponent);
  return (rational.sign(x) < 0 ? "-" : "") + placePoint(significand, exponent, digits);
}

/** Lays out d.ddd × 10^exponent as JavaScript would, but keeps an integer plain while all its digits are known. */
export function placePoint(significand: string, exponent: number, digits: number): string {
  let length = significand.length;
  while (length > 1 && significand[length - 1] === "0") length--;
  const figures = significand.slice(0, length);
  if (exponent < SMALLEST_PLAIN_EXPONENT || exponent >= Math.max(digits, LONGEST_PLAIN_INTEGER)) {
    const fraction = length > 1 ? `.${figures.slice(1)}` : "";
    return `${figures[0]}${fraction}e${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${figures}`;
  if (length <= exponent + 1) return figures.padEnd(exponent + 1, "0");
  return `${figures.slice(0, exponent + 1)}.${figures.slice(exponent + 1)}`;
}

/** Enough to print any double-double exactly. */
export const PRINTED_DIGITS = { min: 1, limit: 1400 };
