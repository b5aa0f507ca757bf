import { invalidArgument, show } from "@x/core/internal";

/**
 * The number hi + lo, where `hi` is the double nearest to it: about 31 significant digits in the range of doubles.
 * Infinities, NaN and the sign of zero are those of `hi`.
 */
export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}

export const DIGITS = 31;

/** A double as a double-double. */
export function lift(hi: number): DoubleDouble {
  return { hi, lo: 0 };
}

/** The double-double equal to large + small, given that |small| is no larger than |large|. */
export function renormalize(large: number, small: number): DoubleDouble {
  const hi = large + small;
  return { hi, lo: small - (hi - large) };
}

/** A plain number has no words, and would pass for a NaN. */
export function requireWords(x: DoubleDouble): void {
  if (typeof x?.lo !== "number") throw notDoubleDouble(x);
}

function notDoubleDouble(x: unknown): Error {
  return invalidArgument("doubleDouble", `an operand must be { hi, lo }, got ${show(x)}. Convert it with from.`);
}
