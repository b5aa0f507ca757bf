// A weight function as the discretisation sees it: cut at its ends and breakpoints into halves, each of which measures
// distances from its own anchor, so that nothing cancels where the weight may be singular.
import { invalidArgument, show } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { isValueOf } from "@x/extprec/internal/precision";
import { type Ends, isBetween } from "../../measure/support.js";

export type DoubleWeight = (x: number) => number;
export type ExtendedWeight = <T>(x: T, arithmetic: Arithmetic<T>) => T;

/** The weight is `function` times Π |x - at|^exponent. */
export interface Density {
  readonly caller: string;
  readonly ends: Ends;
  readonly breakpoints: readonly Rational[];
  /** Each is at an end or at a breakpoint. */
  readonly singularities: readonly { at: Rational; exponent: Rational }[];
  readonly function: { inDoubles: true; at: DoubleWeight } | { inDoubles: false; at: ExtendedWeight };
  /** The error that a panel may have, beside the whole integral, if not the least that the function allows. */
  readonly tolerance?: number;
}

/** The points anchor + direction·distance, up to the middle of a piece or to infinity. */
export interface Half {
  readonly anchor: Rational;
  readonly direction: 1 | -1;
  readonly length?: Rational;
  /** The declared exponent at the anchor. */
  readonly exponent: Rational;
}

export function halvesOf({ ends, breakpoints, singularities }: Density): Half[] {
  const zero = rational.integer(0);
  // Doubles are densest at 0, and it is where formulas most often break down.
  const anchors = [...ends, ...breakpoints, zero]
    .filter((x): x is Rational => x !== undefined && isBetween(ends, x))
    .sort(rational.compare)
    .filter((x, k, all) => k === 0 || rational.compare(x, all[k - 1]) !== 0);
  return anchors.flatMap((anchor, k) => {
    const exponent = singularities.find(({ at }) => rational.compare(at, anchor) === 0)?.exponent ?? zero;
    return ([-1, 1] as const).flatMap((direction): Half[] => {
      const next = anchors[k + direction];
      if (next === undefined) return ends[direction < 0 ? 0 : 1] ? [] : [{ anchor, direction, exponent }];
      return [{ anchor, direction, exponent, length: rational.scale(rational.abs(rational.sub(next, anchor)), -1) }];
    });
  });
}

/** Below this a double has lost digits, so it is taken as 0. */
const SMALLEST_NORMAL = 2 ** -1022;

export function callInDoubles(caller: string, weight: DoubleWeight, x: number): number {
  const value = weight(x);
  if (typeof value === "number") return Math.abs(value) < SMALLEST_NORMAL ? 0 : value;
  const advice = typeof value === "object" ? " A weight that computes in an arithmetic needs { extended: true }." : "";
  throw invalidArgument(caller, `the weight at ${x} must be a number, got ${show(value)}.${advice}`);
}

export function callInArithmetic<T>(caller: string, weight: ExtendedWeight, x: T, arithmetic: Arithmetic<T>): T {
  const value = weight(x, arithmetic);
  if (isValueOf(arithmetic, value)) return value;
  const complaint = `the weight at ${arithmetic.toNumber(x)} must be a value of the arithmetic passed in, got ${show(value)}.`;
  throw invalidArgument(caller, complaint);
}

export function badValue(caller: string, x: number, value: number): Error {
  const advice =
    value <= 0
      ? "It must not be negative."
      : "Check the interval, make a singular point a breakpoint, or rewrite a formula that overflows or cancels there.";
  return invalidArgument(caller, `the weight at ${x} is ${value}. ${advice}`);
}
