import { invalidArgument, show } from "@x/core/internal";

/**
 * A number type `T` with its operations. An algorithm written against it runs in every precision.
 *
 * Values are immutable, and the operations never use `this`, so they may be destructured.
 * As in IEEE 754, an operation outside its domain gives NaN and one that overflows gives an infinity.
 *
 * There are two: `doubleDouble` and `decimal(digits)`. The interface is for using them, and gains operations over time.
 */
export interface Arithmetic<T> {
  /** Which number type this is. Compare names, not objects: a project may hold two copies of this package. */
  readonly name: string;
  /** The significant decimal digits that a value holds. */
  readonly digits: number;
  /** The most digits that `widen` reaches. */
  readonly maxDigits: number;
  /**
   * The same number type with `extra` guard digits. Values pass freely between the two.
   * `doubleDouble` cannot widen and returns itself, so read `digits` to see what you got.
   */
  widen(extra: number): Arithmetic<T>;

  /** The nearest value to a double (taken as exact), an integer, or a string such as "0.1", "-2e-400" or "1/3". */
  from(value: number | string | bigint): T;
  /** The nearest double. */
  toNumber(x: T): number;
  /** `x` rounded to `digits` significant digits (by default, those of the arithmetic), without trailing zeros. */
  toString(x: T, digits?: number): string;
  /** -1, 0 or 1 as `a` is below, equal to or above `b`; NaN if either is NaN. */
  compare(a: T, b: T): number;
  /** -1, 0 or 1; NaN for NaN. */
  sign(x: T): number;
  isFinite(x: T): boolean;
  pi(): T;

  neg(x: T): T;
  abs(x: T): T;
  floor(x: T): T;
  ceil(x: T): T;
  trunc(x: T): T;
  /** The nearest integer. As with `Math.round`, a tie goes towards +∞. */
  round(x: T): T;

  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  sqrt(x: T): T;
  /** √(a² + b²), without overflow or underflow in the squares. */
  hypot(a: T, b: T): T;

  exp(x: T): T;
  /** eˣ - 1, accurate for small x. */
  expm1(x: T): T;
  /** The natural logarithm. */
  log(x: T): T;
  /** log(1 + x), accurate for small x. */
  log1p(x: T): T;
  pow(base: T, exponent: T): T;

  sin(x: T): T;
  cos(x: T): T;
  tan(x: T): T;
  /** The angle of the point (x, y), in [-π, π]. */
  atan2(y: T, x: T): T;
  sinh(x: T): T;
  cosh(x: T): T;
  tanh(x: T): T;

  gamma(x: T): T;
  /** log |Γ(x)|. */
  lgamma(x: T): T;
}

/** An arithmetic short of the gamma functions, which are written once on top of it. */
export type Elementary<T> = Omit<Arithmetic<T>, "gamma" | "lgamma" | "widen" | "maxDigits">;

/**
 * Checks an argument that must be an arithmetic.
 *
 * @example
 * requireArithmetic("myRule", doubleDouble);
 */
export function requireArithmetic(caller: string, value: unknown): void {
  if (typeof (value as Arithmetic<unknown> | undefined)?.widen !== "function") throw notAnArithmetic(caller, value);
}

export function notAnArithmetic(caller: string, value: unknown): Error {
  return invalidArgument(caller, `arithmetic must be doubleDouble or decimal(digits), got ${show(value)}.`);
}

/** The arithmetic with `extra` more digits, or with as many as it can have. */
export function widenWithin<T>(arithmetic: Arithmetic<T>, extra: number): Arithmetic<T> {
  return arithmetic.widen(Math.min(extra, arithmetic.maxDigits - arithmetic.digits));
}

/** Added to a function's options, this lets it infer from `Given` whether their `arithmetic` may be `undefined`. */
export type ArithmeticOf<Given> = { [Name in keyof Given & "arithmetic"]: Given[Name] } | { arithmetic?: unknown };

/** The result in doubles, if the `arithmetic` that was given may be `undefined`. Otherwise nothing. */
export type IfUnset<Given, InDoubles> = Given extends { arithmetic: infer A }
  ? undefined extends A
    ? InDoubles
    : never
  : never;

/** An array in the arithmetic of `T`, or in doubles if none was given. */
export type ValuesOf<T> = [T] extends [never] ? Float64Array : T[];
