import type { Arithmetic } from "@x/extprec";
import type { Working } from "@x/extprec/precision";
import type { Measure, Moments } from "../measure/measure.js";

/** A rule asks for its mass and for two or three lengths, and a caller often asks for several rules of one size. */
const MOST_REMEMBERED = 8;

/** Keeps the latest results of a dear computation. Each length has its own, so no result depends on earlier calls. */
function remembering<Result>(
  compute: (n: number, arithmetic: Arithmetic<Working>) => Result,
): (n: number, arithmetic: Arithmetic<Working>) => Result {
  let latest: { n: number; arithmetic: Arithmetic<Working>; result: Result }[] = [];
  return (n, arithmetic) => {
    const known = latest.find((entry) => entry.n === n && entry.arithmetic === arithmetic);
    const entry = known ?? { n, arithmetic, result: compute(n, arithmetic) };
    latest = [entry, ...latest.filter((other) => other !== entry)].slice(0, MOST_REMEMBERED);
    return entry.result;
  };
}

/** The two members of a measure, from one remembered computation that gives both. */
export function membersFrom(
  compute: (n: number, arithmetic: Arithmetic<Working>) => Moments<Working>,
): Pick<Measure, "coefficients" | "logMass"> {
  const computed = remembering(compute) as <T>(n: number, arithmetic: Arithmetic<T>) => Moments<T>;
  return {
    coefficients: (n, arithmetic) => {
      const { alpha, beta } = computed(n, arithmetic);
      return { alpha: alpha.slice(), beta: beta.slice() };
    },
    logMass: (arithmetic) => computed(1, arithmetic).logMass,
  };
}
