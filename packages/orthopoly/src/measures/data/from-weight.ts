import {
  invalidArgument,
  isArrayLike,
  refuseSurplus,
  requireArray,
  requireCount,
  requireFunction,
  requireOptions,
  show,
} from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rangedDoubleDouble, rational } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import { convert } from "@x/extprec/precision";
import { momentsOfAtoms, scaledAtoms } from "../../discretize/atoms.js";
import {
  callInArithmetic,
  callInDoubles,
  type Density,
  type DoubleWeight,
  type ExtendedWeight,
} from "../../discretize/weight/density.js";
import { discretizationOf } from "../../discretize/weight/discretize.js";
import { DISCRETIZED_COEFFICIENTS } from "../../measure/limits.js";
import { convertRecurrence, type Measure } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { type Ends, isBetween, readEnds, supportFrom } from "../../measure/support.js";
import { logPower } from "../classical/families.js";
import { membersFrom } from "../remembering.js";

const CALLER = "fromWeight";

/** What a function of doubles gives the coefficients. */
const DIGITS_OF_DOUBLES = 14;

const BREAKPOINT_COUNTS = { min: 0, limit: 500 };

/** The errors of the panels add up to about this many times that of one. */
const ERROR_GROWTH = 25;

/** Tolerances are doubles, and so are the errors that they are compared with. */
const MOST_DIGITS = 250;

export interface WeightOptions<Value = Exact> {
  /** Points where the weight jumps, kinks, is singular or has a narrow peak. It is never called at them. */
  breakpoints?: ArrayLike<Value>;
  /** Multiply the weight by (x - lo)^left·(hi - x)^right, exactly. Each must exceed -1. */
  exponents?: { left?: Value; right?: Value };
  /** Accepts coefficients with this relative error, for a weight that is noisy or rough. */
  relTol?: number;
}

/**
 * The measure w(x)dx on a finite or an infinite interval. Adaptive panels turn it into a discrete measure with the
 * same coefficients. They find the weight's scale, peaks, jumps and singular ends by themselves, or else the error is a
 * `no-convergence` that says why. A peak may be missed if there is other mass and it is narrower than 2e-3 of its
 * place: give it a breakpoint.
 *
 * An exponential or Gaussian tail that underflows is carried on by the law that it has followed up to there.
 *
 * Accuracy: for a smooth w and up to 100 coefficients, βₖ is within 1e-14 relative, and αₖ within 1e-14 of
 * |αₖ| + √βₖ₊₁. A formula that cancels at a singular end, as 1/√(1 - x⁴) does, can lose a digit more: declare the
 * exponent. With `{ extended: true }`, w computes in the arithmetic passed to it, never underflows, and gives correctly
 * rounded rules in every precision up to 250 digits. Cost: O(n²), and tens of thousands of calls of w.
 *
 * @example
 * fromWeight((x) => -Math.log(x), [0, 1]);
 * fromWeight((x) => Math.exp(-x), [0, 2], { exponents: { left: -0.5 } });
 * fromWeight((x, { exp, neg, mul }) => exp(neg(mul(x, mul(x, x)))), [0, Infinity], { extended: true });
 */
export function fromWeight(
  w: DoubleWeight,
  interval: readonly [ExactLike, ExactLike],
  options?: WeightOptions<ExactLike> & { extended?: false },
): Measure;
export function fromWeight(
  w: ExtendedWeight,
  interval: readonly [ExactLike, ExactLike],
  options: WeightOptions<ExactLike> & { extended: true },
): Measure;
export function fromWeight(
  w: DoubleWeight | ExtendedWeight,
  interval: readonly [ExactLike, ExactLike],
  options: WeightOptions<ExactLike> & { extended?: boolean } = {},
): Measure {
  refuseSurplus("fromWeight", arguments, 3);
  requireFunction(CALLER, "w", w);
  const later = "checked-later";
  requireOptions(CALLER, options, { breakpoints: later, exponents: later, relTol: later, extended: "boolean" });
  const { breakpoints = [], exponents = {}, relTol, extended } = options;
  const ends = readEnds(CALLER, "interval", interval);
  if (relTol !== undefined && !(typeof relTol === "number" && relTol >= 10 ** -DIGITS_OF_DOUBLES && relTol < 1)) {
    throw invalidArgument(CALLER, `relTol must be at least 1e-${DIGITS_OF_DOUBLES} and below 1, got ${show(relTol)}.`);
  }
  const density: Density = {
    caller: CALLER,
    ends,
    breakpoints: readBreakpoints(breakpoints, ends),
    singularities: readExponents(exponents, ends),
    function: extended ? { inDoubles: false, at: w as ExtendedWeight } : { inDoubles: true, at: w as DoubleWeight },
    tolerance: relTol && relTol / ERROR_GROWTH,
  };
  requireDoubleRange(density);
  const digits = relTol ? Math.floor(-Math.log10(relTol)) : extended ? MOST_DIGITS : DIGITS_OF_DOUBLES;
  return { ...measureOf(density), ...supportFrom(ends), digits, logWeight: logWeightOf(density) };
}

function measureOf(density: Density): Pick<Measure, "coefficients" | "logMass" | "discretize"> {
  const discretize = discretizationOf(density);
  const computed = membersFrom((n, arithmetic) => {
    const limit = DISCRETIZED_COEFFICIENTS[isRanged(arithmetic) ? "double" : "decimal"];
    requireCount(CALLER, "the number of coefficients", n, { min: 1, limit });
    return momentsOfAtoms(discretize(n, undefined, arithmetic), n, arithmetic);
  });
  // A function of doubles has no more to give than double-double holds, and so is one measure in every arithmetic.
  const limited = density.function.inDoubles || density.tolerance !== undefined;
  const own = (arithmetic: Arithmetic<unknown>): Arithmetic<unknown> =>
    limited || arithmetic.name !== "decimal" ? rangedDoubleDouble() : arithmetic;
  const logMass = <T>(arithmetic: Arithmetic<T>): T =>
    convert(computed.logMass(own(arithmetic)), own(arithmetic), arithmetic);
  return {
    logMass,
    coefficients: <T>(n: number, arithmetic: Arithmetic<T>) =>
      convertRecurrence(computed.coefficients(n, own(arithmetic)), own(arithmetic), arithmetic),
    discretize: (n, factor, arithmetic) =>
      scaledAtoms(discretize(n, factor, arithmetic), arithmetic.neg(logMass(arithmetic)), arithmetic),
  };
}

function logWeightOf({ ends: [lo, hi], singularities, function: weight }: Density): NonNullable<Measure["logWeight"]> {
  return <T>(x: T, arithmetic: Arithmetic<T>): T => {
    const { from, add, sub, abs, log, compare, toNumber } = arithmetic;
    const round = (exact: Rational): T => rational.roundTo(exact, arithmetic);
    if ((lo && compare(x, round(lo)) < 0) || (hi && compare(x, round(hi)) > 0)) return from(-Infinity);
    const value = weight.inDoubles
      ? from(callInDoubles(CALLER, weight.at, toNumber(x)))
      : callInArithmetic(CALLER, weight.at, x, arithmetic);
    return singularities.reduce(
      (sum, { at, exponent }) =>
        add(sum, logPower(abs(sub(x, round(at))), rational.toExactString(exponent), arithmetic)),
      log(value),
    );
  };
}

function readBreakpoints(breakpoints: ArrayLike<ExactLike>, ends: Ends): Rational[] {
  requireArray(CALLER, "breakpoints", breakpoints, BREAKPOINT_COUNTS);
  return Array.from(breakpoints, (point, k) => {
    const exact = exactValue(CALLER, `breakpoints[${k}]`, point);
    if (isBetween(ends, exact)) return exact;
    throw invalidArgument(CALLER, `breakpoints[${k}] must lie in the interval, got ${show(point)}.`);
  });
}

function readExponents(
  exponents: NonNullable<WeightOptions<ExactLike>["exponents"]>,
  ends: Ends,
): Density["singularities"] {
  if (isArrayLike(exponents))
    throw invalidArgument(CALLER, `exponents must be { left, right }, got ${show(exponents)}.`);
  requireOptions(CALLER, exponents, { left: "checked-later", right: "checked-later" });
  return (["left", "right"] as const).flatMap((side, k) => {
    const [given, at] = [exponents[side], ends[k]];
    if (given === undefined) return [];
    const exponent = rational.sub(excessOver(CALLER, `exponents.${side}`, given, -1), rational.integer(1));
    if (at) return [{ at, exponent }];
    if (rational.sign(exponent) === 0) return [];
    throw invalidArgument(CALLER, `the ${side} end is infinite, so it can have no exponent. Put the power into w.`);
  });
}

/** The scan runs on doubles, whatever the weight does. */
function requireDoubleRange({ ends, breakpoints }: Density): void {
  const [lo, hi] = ends.map((end) => end && rational.toNumber(end));
  const points = [lo, hi, ...breakpoints.map(rational.toNumber)];
  if (
    points.every((x) => x === undefined || Math.abs(x) < 2 ** 990) &&
    (lo === undefined || hi === undefined || hi - lo > 2 ** -900)
  )
    return;
  throw invalidArgument(
    CALLER,
    "the interval is too far out or too short for doubles. Rescale x, and back with affine.",
  );
}
