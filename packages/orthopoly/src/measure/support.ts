import { invalidArgument, isArrayLike, requireOptions, show } from "@x/core/internal";
import type { Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import type { Measure } from "./measure.js";

/** The ends of a support, exactly. An infinite one is `undefined`. */
export type Ends = readonly [Rational | undefined, Rational | undefined];

export function endsOf(caller: string, { support, exactSupport = support }: Measure): Ends {
  const [lo, hi] = [0, 1].map((k) =>
    isInfinite(exactSupport[k]) ? undefined : exactValue(caller, `support[${k}]`, exactSupport[k]),
  );
  return [lo, hi];
}

function isInfinite(end: ExactLike): boolean {
  return end === Infinity || end === -Infinity;
}

/** The members of a measure that tell its support. */
export function supportFrom([lo, hi]: Ends): Required<Pick<Measure, "support" | "exactSupport">> {
  return {
    support: [lo ? rational.toNumber(lo) : -Infinity, hi ? rational.toNumber(hi) : Infinity],
    exactSupport: [lo ? rational.toExactString(lo) : -Infinity, hi ? rational.toExactString(hi) : Infinity],
  };
}

/** Whether x is in the closed interval between the ends. */
export function isBetween([lo, hi]: Ends, x: Rational): boolean {
  return !(lo && rational.compare(x, lo) < 0) && !(hi && rational.compare(x, hi) > 0);
}

/** An argument [lo, hi], whose ends may be infinite. */
export function readEnds(caller: string, name: string, interval: readonly [ExactLike, ExactLike]): Ends {
  if (!isArrayLike(interval) || interval.length !== 2) {
    throw invalidArgument(caller, `${name} must be [lo, hi], got ${show(interval)}.`);
  }
  const [lo, hi] = [0, 1].map((k) =>
    isInfinite(interval[k]) ? undefined : exactValue(caller, `${name}[${k}]`, interval[k]),
  );
  if (interval[0] === Infinity || interval[1] === -Infinity || (lo && hi && rational.compare(lo, hi) >= 0)) {
    throw invalidArgument(
      caller,
      `${name} must be [lo, hi] with lo < hi, got [${show(interval[0])}, ${show(interval[1])}].`,
    );
  }
  return [lo, hi];
}

export interface SupportOptions<End = Exact> {
  /** An interval that holds the support, which endpoint rules and real poles need. The default is the whole line. */
  support?: readonly [End, End];
}

export function readSupport(caller: string, options: SupportOptions<ExactLike>): ReturnType<typeof supportFrom> {
  requireOptions(caller, options, { support: "checked-later" });
  const { support = [-Infinity, Infinity] } = options;
  return supportFrom(readEnds(caller, "support", support));
}
