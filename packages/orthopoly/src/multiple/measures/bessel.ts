// The two weights with modified Bessel functions. Their moments are known, so no Bessel function is ever evaluated.
// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), sections 2.2 and 2.3.
import { invalidArgument, refuseSurplus, requireCount, show } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational, readExact } from "@x/extprec/internal";
import type { Measure } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { fromMoments } from "../../measures/data/from-moments.js";

/** The moments lose about a digit for each coefficient, and the digits have a limit. */
const COEFFICIENT_COUNTS = { min: 1, limit: 400 };

/**
 * The weight xᵃ·2x^(ν/2)·K_ν(2√x) on (0, ∞), for a > -1 and ν ≥ 0. Its moments are Γ(k + a + 1)Γ(k + a + ν + 1).
 * It gives up to 400 recurrence coefficients, in O(n²).
 */
export function besselK(a: ExactLike, nu: ExactLike): Measure {
  refuseSurplus("besselK", arguments, 2);
  const caller = "besselK";
  const [power, order] = [excessOver(caller, "a", a, -1), exactValue(caller, "nu", nu)];
  if (rational.sign(order) < 0) throw invalidArgument(caller, `nu must not be negative, got ${show(nu)}.`);
  const powers = [power, rational.add(power, order)];
  return {
    family: { name: caller, a: readExact(caller, "a", a), nu: readExact(caller, "nu", nu) },
    support: [0, Infinity],
    logMass: (arithmetic) => {
      const [first, second] = powers.map((value) => arithmetic.lgamma(rational.roundTo(value, arithmetic)));
      return arithmetic.add(first, second);
    },
    coefficients: fromMomentRecurrence(caller, (k, moment) =>
      powers.map((value) => plus(k, value)).reduce(rational.mul, moment),
    ),
  };
}

/**
 * The weight x^(ν/2)·I_ν(2√x)·e⁻ᶜˣ on (0, ∞), for ν > -1 and c > 0: a noncentral χ² density, up to its scale.
 * It gives up to 400 recurrence coefficients, in O(n²).
 */
export function besselI(nu: ExactLike, c: ExactLike): Measure {
  refuseSurplus("besselI", arguments, 2);
  const caller = "besselI";
  const [power, rate] = [excessOver(caller, "nu", nu, -1), positiveRate(caller, "c", c)];
  const { add, sub, mul, div, integer } = rational;
  const square = mul(rate, rate);
  return {
    family: { name: caller, nu: readExact(caller, "nu", nu), c: readExact(caller, "c", c) },
    support: [0, Infinity],
    logMass: <T>(arithmetic: Arithmetic<T>): T => {
      const round = (value: Rational): T => rational.roundTo(value, arithmetic);
      return arithmetic.sub(round(div(integer(1), rate)), arithmetic.mul(round(power), arithmetic.log(round(rate))));
    },
    // The moments are Laguerre polynomials at -1/c, and follow their recurrence.
    coefficients: fromMomentRecurrence(caller, (k, moment, before) => {
      const rising = mul(add(mul(plus(2 * k, power), rate), integer(1)), moment);
      return div(sub(rising, mul(mul(integer(k), plus(k - 1, power)), before)), square);
    }),
  };
}

export function positiveRate(caller: string, name: string, c: ExactLike): Rational {
  const rate = exactValue(caller, name, c);
  if (rational.sign(rate) > 0) return rate;
  throw invalidArgument(caller, `${name} must be positive for the mass to be finite, got ${show(c)}.`);
}

function plus(k: number, x: Rational): Rational {
  return rational.add(rational.integer(k), x);
}

/** `next` gives moment k + 1 for mass 1, exactly, from moments k and k - 1. */
function fromMomentRecurrence(
  caller: string,
  next: (k: number, moment: Rational, before: Rational) => Rational,
): Measure["coefficients"] {
  return (n, arithmetic) => {
    requireCount(caller, "the number of coefficients", n, COEFFICIENT_COUNTS);
    const moments = [rational.integer(0), rational.integer(1)];
    for (let k = 0; k + 1 < 2 * n; k++) moments.push(next(k, moments[k + 1], moments[k]));
    return fromMoments(moments.slice(1).map(rational.toExactString)).coefficients(n, arithmetic);
  };
}
