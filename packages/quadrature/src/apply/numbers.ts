// The numbers of a finished rule, which are doubles or the values of an arithmetic.
import { type Complex, isNumericError, NumericError } from "@x/core";
import { invalidArgument, show } from "@x/core/internal";
import { type Arithmetic, compensatedDot } from "@x/extprec";
import { widenWithin } from "@x/extprec/internal";
import { isValueOf } from "@x/extprec/internal/precision";

export const RULE_LENGTHS = { min: 0, limit: 2 ** 31 };

export interface Numbers<T> {
  /** Such as "a finite number". */
  readonly kind: string;
  isNumber(value: T): boolean;
  describe(value: T): string;
  /** The value, if it is a finite one. */
  checked(name: string, value: T): T;
  isNegative(value: T): boolean;
  isBelow(a: T, b: T): boolean;
  product(a: T, b: T): T;
  array(values: T[]): Float64Array | T[];
}

export function numbersOf<T>(caller: string, arithmetic: Arithmetic<T> | undefined): Numbers<T> {
  const kind = arithmetic ? `a finite ${arithmetic.name}` : "a finite number";
  const isNumber = (value: T): boolean =>
    arithmetic ? isValueOf(arithmetic, value) && arithmetic.isFinite(value) : Number.isFinite(value);
  const describe = (value: T): string =>
    arithmetic && isValueOf(arithmetic, value) ? arithmetic.toString(value) : show(value);
  return {
    kind,
    isNumber,
    describe,
    checked: (name, value) => {
      if (isNumber(value)) return value;
      throw invalidArgument(caller, `${name} must be ${kind}, got ${describe(value)}.`);
    },
    isNegative: (value) => (arithmetic ? arithmetic.sign(value) : (value as number)) < 0,
    isBelow: (a, b) => (arithmetic ? arithmetic.compare(a, b) < 0 : a < b),
    product: (a, b) => {
      const product = arithmetic ? arithmetic.mul(a, b) : (((a as number) * (b as number)) as T);
      if (isNumber(product)) return product;
      throw new NumericError("overflow", `${caller}: ${describe(a)} times ${describe(b)} is out of range.`);
    },
    array: (values) => (arithmetic ? values : Float64Array.from(values as number[])),
  };
}

/** As many as a sum of doubles gets from its compensation. */
const GUARD_DIGITS = 16;

/** Of finite numbers, compensated. */
export function weightedSum(caller: string, weights: ArrayLike<number>, values: ArrayLike<number>): number {
  try {
    return compensatedDot(weights, values);
  } catch (error) {
    throw isNumericError(error) ? outOfRange(caller) : error;
  }
}

/** The same in an arithmetic, with guard digits. */
export function weightedSumIn<T>(
  caller: string,
  arithmetic: Arithmetic<T>,
  weights: ArrayLike<T>,
  valueAt: (i: number) => T,
): T {
  const { from, add, mul } = widenWithin(arithmetic, GUARD_DIGITS);
  let sum = from(0);
  for (let i = 0; i < weights.length; i++) sum = add(sum, mul(valueAt(i), weights[i]));
  if (!arithmetic.isFinite(sum)) throw outOfRange(caller);
  return arithmetic.mul(sum, arithmetic.from(1));
}

function outOfRange(caller: string): NumericError {
  return new NumericError("overflow", `${caller}: the sum is out of range. Scale f down.`);
}

export function hasParts<T>(value: T | Complex<T>): value is Complex<T> {
  return typeof value === "object" && value !== null && "re" in value;
}
