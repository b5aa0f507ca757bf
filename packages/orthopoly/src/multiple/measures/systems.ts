// The named systems, as arrays of ordinary measures. The closed forms know them by their parameters, so the same
// weights from any other constructors, such as `normal`, `gamma` and `beta`, are as fast.
import { refuseSurplus, requireArray } from "@x/core/internal";
import type { Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import type { Measure } from "../../measure/measure.js";
import { exactCopy, excessOver } from "../../measure/parameters.js";
import { hermite, type IntervalOptions, jacobiMeasure, laguerre } from "../../measures/classical/families.js";
import { mapped } from "../../measures/modified/affine.js";
import { withLogMass } from "../../measures/normalized.js";
import { MEASURE_COUNTS } from "../system/problem.js";
import { besselI, besselK, positiveRate } from "./bessel.js";

/** The weights exp(-x² + cⱼx) on the whole line. Every index is normal if the cⱼ differ. */
export function multipleHermite(c: ArrayLike<ExactLike>): Measure[] {
  refuseSurplus("multipleHermite", arguments, 1);
  const caller = "multipleHermite";
  return readParameters(caller, "c", c).map((value) => {
    const mean = rational.scale(exactValue(caller, "c", value), -1);
    const measure = mapped(hermite(), { scale: rational.integer(1), shift: mean });
    return withLogMass(measure, (arithmetic) =>
      arithmetic.add(measure.logMass(arithmetic), rational.roundTo(rational.mul(mean, mean), arithmetic)),
    );
  });
}

/** The weights x^aⱼ·e⁻ˣ on [0, ∞), for aⱼ > -1. Every index is normal if no two aⱼ differ by an integer. */
export function multipleLaguerreI(a: ArrayLike<ExactLike>): Measure[] {
  refuseSurplus("multipleLaguerreI", arguments, 1);
  return readExponents("multipleLaguerreI", "a", a).map((exponent) => laguerre(exponent));
}

/** The weights xᵃ·exp(-cⱼx) on [0, ∞), for a > -1 and cⱼ > 0. Every index is normal if the cⱼ differ. */
export function multipleLaguerreII(a: ExactLike, c: ArrayLike<ExactLike>): Measure[] {
  refuseSurplus("multipleLaguerreII", arguments, 2);
  const caller = "multipleLaguerreII";
  const power = excessOver(caller, "a", a, -1);
  return readParameters(caller, "c", c).map((value, j) => {
    const scale = rational.div(rational.integer(1), positiveRate(caller, `c[${j}]`, value));
    const measure = mapped(laguerre(a), { scale, shift: rational.integer(0) });
    return withLogMass(measure, (arithmetic) => {
      const { add, mul, log } = arithmetic;
      const round = (x: Rational) => rational.roundTo(x, arithmetic);
      return add(measure.logMass(arithmetic), mul(round(power), log(round(scale))));
    });
  });
}

/**
 * The weights (1 - x)ᵃ·x^bⱼ on [0, 1], for a, bⱼ > -1. On another interval they are (hi - x)ᵃ(x - lo)^bⱼ, as for `jacobi`.
 * Every index is normal if no two bⱼ differ by an integer.
 */
export function jacobiPineiro(
  a: ExactLike,
  b: ArrayLike<ExactLike>,
  options: IntervalOptions<ExactLike> = {},
): Measure[] {
  refuseSurplus("jacobiPineiro", arguments, 3);
  const caller = "jacobiPineiro";
  return readExponents(caller, "b", b).map((exponent) => jacobiMeasure(caller, a, exponent, options, [0, 1]));
}

/** {@link besselK} of the orders ν and exactly ν + 1, which the sum of two doubles need not be. */
export function besselKPair(a: ExactLike, nu: ExactLike): Measure[] {
  refuseSurplus("besselKPair", arguments, 2);
  return [besselK(a, nu), besselK(a, nextOrder("besselKPair", nu))];
}

/** {@link besselI} of the orders ν and exactly ν + 1, which the sum of two doubles need not be. */
export function besselIPair(nu: ExactLike, c: ExactLike): Measure[] {
  refuseSurplus("besselIPair", arguments, 2);
  return [besselI(nu, c), besselI(nextOrder("besselIPair", nu), c)];
}

function nextOrder(caller: string, nu: ExactLike): Exact {
  return rational.toExactString(rational.add(exactValue(caller, "nu", nu), rational.integer(1)));
}

function readParameters(caller: string, name: string, values: ArrayLike<ExactLike>): Exact[] {
  requireArray(caller, name, values, MEASURE_COUNTS);
  return exactCopy(caller, name, values);
}

function readExponents(caller: string, name: string, values: ArrayLike<ExactLike>): Exact[] {
  const exponents = readParameters(caller, name, values);
  for (const [j, exponent] of exponents.entries()) excessOver(caller, `${name}[${j}]`, exponent, -1);
  return exponents;
}
