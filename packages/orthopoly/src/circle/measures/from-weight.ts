import { invalidArgument, refuseSurplus, requireCount, requireFunction, requireOptions } from "@x/core/internal";
import type { Arithmetic, Exact } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { asWorking, isRanged, workingDoubleDouble } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { DoubleWeight, ExtendedWeight } from "../../discretize/weight/density.js";
import { DISCRETIZED_COEFFICIENTS } from "../../measure/limits.js";
import type { Factor, Measure } from "../../measure/measure.js";
import { fromWeight as fromWeightOnLine, type WeightOptions } from "../../measures/data/from-weight.js";
import { schurOfAtoms } from "../discretize/atoms.js";
import { rationalSchurOfWeight } from "../discretize/weight-with-poles.js";
import { convertPoles, convertSchur } from "../measure/convert.js";
import { UNIT_TOLERANCE } from "../measure/inputs.js";
import { type CircleMeasure, realIfNearly, type SchurSequence } from "../measure/measure.js";

const CALLER = "fromWeight";

/** Over a whole turn, a polynomial in θ needs a little more than π degrees for each frequency that it follows. */
const SIZE_PER_PARAMETER = 1.7;
const SPARE_SIZE = 20;

/** The ends of the whole circle are ±π to more digits than a weight can give. */
const PI_DIGITS = { doubles: 36, extended: 270 };

/** The imaginary parts that a symmetric function of doubles leaves. */
const NOISE_OF_DOUBLES = 2 * Number.EPSILON;

const UNIT: Factor = { at: (_anchor, _offset, { from }) => from(1), focus: [] };

export interface CircleWeightOptions extends WeightOptions {
  /** The arc that carries the weight, of at most a whole turn. By default [-π, π]. */
  interval?: readonly [Exact, Exact];
}

/**
 * The measure w(θ)dθ. Adaptive panels turn it into a discrete measure, as on the line, and the options are the same.
 * The weight need not be periodic or continuous.
 *
 * Accuracy: for a smooth w the parameters are within 1e-14. With `{ extended: true }`, w computes in the arithmetic
 * passed to it, and gives rules in every precision up to 250 digits. Cost: O(m²) for m parameters, up to 1750.
 *
 * @example
 * fromWeight(Math.exp); // jumps at π
 * fromWeight(() => 1, { interval: [-1, 1], exponents: { left: -0.5, right: -0.5 } }); // on an arc
 */
export function fromWeight(w: DoubleWeight, options?: CircleWeightOptions & { extended?: false }): CircleMeasure;
export function fromWeight(w: ExtendedWeight, options: CircleWeightOptions & { extended: true }): CircleMeasure;
export function fromWeight(
  w: DoubleWeight | ExtendedWeight,
  options: CircleWeightOptions & { extended?: boolean } = {},
): CircleMeasure {
  refuseSurplus("fromWeight", arguments, 2);
  requireFunction(CALLER, "w", w);
  const later = "checked-later";
  requireOptions(CALLER, options, {
    interval: later,
    breakpoints: later,
    exponents: later,
    relTol: later,
    extended: "boolean",
  });
  const { interval = wholeCircle(options.extended), ...rest } = options;
  const line = fromWeightOnLine(w as ExtendedWeight, interval, rest as { extended: true });
  const [lo, hi] = line.support;
  if (!(hi - lo <= 2 * Math.PI * (1 + UNIT_TOLERANCE))) {
    throw invalidArgument(CALLER, `interval must be at most a whole turn, 2π, got [${lo}, ${hi}].`);
  }

  // A function of doubles has no more to give than double-double holds.
  const isLimited = !options.extended || options.relTol !== undefined;
  const inOwnArithmetic = <T>(target: Arithmetic<T>, compute: (own: Arithmetic<Working>) => SchurSequence<Working>) => {
    const own = isLimited || target.name !== "decimal" ? workingDoubleDouble() : asWorking(target);
    const sequence = compute(own);
    return convertSchur(isLimited ? realIfNearly(sequence, own.from(NOISE_OF_DOUBLES), own) : sequence, own, target);
  };
  return {
    digits: line.digits,
    mass: (arithmetic) => arithmetic.exp(line.logMass(arithmetic)),
    schur: (count, target) => inOwnArithmetic(target, (own) => schurOfWeight(line, count, own)),
    rationalSchur: (poles, target) =>
      inOwnArithmetic(target, (own) => rationalSchurOfWeight(CALLER, line, convertPoles(poles, target, own), own)),
  };
}

function wholeCircle(isExtended = false): [string, string] {
  const { pi, toString: print } = decimal(isExtended ? PI_DIGITS.extended : PI_DIGITS.doubles);
  return [`-${print(pi())}`, print(pi())];
}

function schurOfWeight(line: Measure, count: number, arithmetic: Arithmetic<Working>): SchurSequence<Working> {
  const most = DISCRETIZED_COEFFICIENTS[isRanged(arithmetic) ? "double" : "decimal"];
  const limit = Math.floor((most - SPARE_SIZE) / SIZE_PER_PARAMETER);
  requireCount(CALLER, "the number of parameters", count, { min: 0, limit });
  const atoms = line.discretize?.(Math.ceil(SIZE_PER_PARAMETER * count) + SPARE_SIZE, UNIT, arithmetic) ?? [];
  return schurOfAtoms(
    atoms.map(({ point, mass }) => ({ angle: point, weight: mass })),
    count,
    arithmetic,
  );
}
