// The weights of the summation methods, as measures that every rule of @x/quadrature accepts.
// Source: Milovanović, "Summation of slowly convergent series by the Gaussian type of quadratures and application to
// the calculation of the values of the Riemann zeta function" (2021), which the other files cite by its formulas.
import { invalidArgument, refuseSurplus, show } from "@x/core/checks";
import type { Arithmetic, Exact } from "@x/extprec";
import { fromWeight, halfLine, type Measure } from "@x/orthopoly";
import { offsetParameter } from "./options.js";

export type Weight = <T>(t: T, arithmetic: Arithmetic<T>) => T;

/** The measure t^exponent·weight(t) on (0, ∞), in every precision up to 250 digits. */
export function onHalfLine(weight: Weight, exponent: Exact = 0): Measure {
  return fromWeight(weight, [0, Infinity], { extended: true, exponents: { left: exponent } });
}

/** (1 - e⁻ᵗ)/t. The weights are written in e⁻ᵗ, so that they cannot overflow. */
export const riseOver: Weight = (t, { from, div, neg, expm1, sign }) =>
  sign(t) === 0 ? from(1) : div(expm1(neg(t)), neg(t));

const einsteinWeight: Weight = (t, real) => real.div(real.exp(real.neg(t)), riseOver(t, real));

const fermiWeight: Weight = (t, { from, add, div, neg, exp }) => {
  const decay = exp(neg(t));
  return div(decay, add(from(1), decay));
};

const sech: Weight = (t, { from, add, mul, div, neg, exp }) => {
  const decay = exp(neg(t));
  return div(add(decay, decay), add(from(1), mul(decay, decay)));
};

function squared(weight: Weight): Weight {
  return (t, real) => {
    const value = weight(t, real);
    return real.mul(value, value);
  };
}

function toPower(caller: string, weight: Weight, r: number): Weight {
  if (r !== 1 && r !== 2) throw invalidArgument(caller, `r must be 1 or 2, got ${show(r)}.`);
  return r === 1 ? weight : squared(weight);
}

/** Checks that `value` exceeds the integer `bound`, and gives the difference less 1: the exponent of t at 0. */
export function exponentOver(caller: string, name: string, value: Exact, bound: number): string {
  if (offsetParameter(caller, name, value, -bound).sign > 0)
    return offsetParameter(caller, name, value, -bound - 1).text;
  throw invalidArgument(caller, `${name} must be greater than ${bound}, or the integral diverges, got ${show(value)}.`);
}

/** The Bose-Einstein weight (t/(eᵗ - 1))ʳ on (0, ∞), for r = 1 or 2. */
export function einstein(r: 1 | 2 = 1): Measure {
  refuseSurplus("einstein", arguments, 1);
  return onHalfLine(toPower("einstein", einsteinWeight, r));
}

/** The Fermi-Dirac weight (eᵗ + 1)⁻ʳ on (0, ∞), for r = 1 or 2. */
export function fermi(r: 1 | 2 = 1): Measure {
  refuseSurplus("fermi", arguments, 1);
  return onHalfLine(toPower("fermi", fermiWeight, r));
}

/** The weight t^gamma/(eᵗ - 1) on (0, ∞), for gamma > 0. */
export function einsteinPower(gamma: Exact): Measure {
  refuseSurplus("einsteinPower", arguments, 1);
  return onHalfLine(einsteinWeight, exponentOver("einsteinPower", "gamma", gamma, 0));
}

/** The weight t^gamma/(eᵗ + 1) on (0, ∞), for gamma > -1. */
export function fermiPower(gamma: Exact): Measure {
  refuseSurplus("fermiPower", arguments, 1);
  return onHalfLine(fermiWeight, exponentOver("fermiPower", "gamma", gamma, -1));
}

/** The weight 1/cosh² t on (0, ∞). */
export function sech2(): Measure {
  refuseSurplus("sech2", arguments, 0);
  return onHalfLine(squared(sech));
}

/** The weight sinh t/cosh² t on (0, ∞). */
export function sinhSech2(): Measure {
  refuseSurplus("sinhSech2", arguments, 0);
  return onHalfLine((t, real) => real.mul(real.tanh(t), sech(t, real)));
}

/** The even weight 1/cosh²(πx/2s), times a constant. The paper's (2.11) prints k² for the k⁴ of its coefficients. */
function evenSech2(stretch: <T>(real: Arithmetic<T>) => T, height: number): Measure {
  return {
    support: [-Infinity, Infinity],
    symmetric: true,
    logMass: (real) => real.log(real.mul(real.from(4 * height), real.div(stretch(real), real.pi()))),
    logWeight: (x, real) => {
      const { from, add, sub, mul, div, neg, abs, exp, log, log1p, pi } = real;
      const t = abs(mul(x, div(pi(), stretch(real))));
      return sub(log(from(4 * height)), add(t, mul(from(2), log1p(exp(neg(t))))));
    },
    coefficients: (n, real) => {
      const { from, mul, div } = real;
      const betaAt = (k: number) => {
        const root = mul(stretch(real), from(k * k));
        return div(mul(root, root), from(4 * k * k - 1));
      };
      return {
        alpha: Array.from({ length: n }, () => from(0)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : betaAt(k))),
      };
    },
  };
}

/** The logistic weight e⁻ᵗ/(1 + e⁻ᵗ)² on the whole line. Its recurrence is in closed form. */
export function logistic(): Measure {
  refuseSurplus("logistic", arguments, 0);
  return evenSech2(({ pi }) => pi(), 1 / 4);
}

/** The weight 1/(√t·cosh²(π√t/2)) on (0, ∞). Its recurrence is in closed form: Theorem 3.1. */
export function sech2Sqrt(): Measure {
  refuseSurplus("sech2Sqrt", arguments, 0);
  return halfLine(evenSech2(({ from }) => from(1), 1));
}

/** Checks that 0 < x < 1, and gives x - 1. */
export function requireFraction(caller: string, x: Exact): string {
  const { text, sign } = offsetParameter(caller, "x", x, -1);
  if (sign < 0 && offsetParameter(caller, "x", x, 0).sign > 0) return text;
  throw invalidArgument(caller, `x must lie strictly between 0 and 1, got ${show(x)}.`);
}

/** e⁻ᵗ/|1 - e^(iπx - t)|², which is 1/(2 cosh t - 2 cos πx), in a form that cancels nowhere. */
export function poissonKernel(x: Exact): Weight {
  return (t, { from, add, mul, div, neg, exp, expm1, sin, pi }) => {
    const [decay, fall] = [exp(neg(t)), expm1(neg(t))];
    const chord = mul(from(2), sin(mul(pi(), div(from(x), from(2)))));
    return div(decay, add(mul(fall, fall), mul(decay, mul(chord, chord))));
  };
}

/** sin πx/(cosh πt - cos πx). */
function sineWeight(caller: string, x: Exact): Weight {
  const lessOne = requireFraction(caller, x);
  const kernel = poissonKernel(x);
  return (t, real) => {
    const { from, mul, neg, sin, pi, toNumber } = real;
    const nearest = toNumber(from(x)) < 1 / 2 ? from(x) : neg(from(lessOne));
    return mul(mul(from(2), sin(mul(pi(), nearest))), kernel(mul(pi(), t), real));
  };
}

/** The weight t^gamma·sin πx/(cosh πt - cos πx) on (0, ∞), for 0 < x < 1 and gamma > -1. */
export function sine(x: Exact, gamma: Exact = 0): Measure {
  refuseSurplus("sine", arguments, 2);
  return onHalfLine(sineWeight("sine", x), exponentOver("sine", "gamma", gamma, -1));
}

/** The weight sin πx/(√t·(cosh π√t - cos πx)) on (0, ∞), for 0 < x < 1. Its recurrence is in closed form: section 2.2. */
export function sineSqrt(x: Exact): Measure {
  refuseSurplus("sineSqrt", arguments, 1);
  const weight = sineWeight("sineSqrt", x);
  const lessOne = requireFraction("sineSqrt", x);
  // The even weight has βₖ = k²(k - 1 + x)(k + 1 - x)/(4k² - 1), and the paper's coefficients are their contraction.
  return halfLine({
    support: [-Infinity, Infinity],
    symmetric: true,
    logMass: ({ from, mul, log }) => log(mul(from(-2), from(lessOne))),
    logWeight: (t, real) => real.log(weight(real.abs(t), real)),
    coefficients: (n, { from, add, sub, mul, div }) => {
      const fraction = from(x);
      const betaAt = (k: number) =>
        mul(div(from(k * k), from(4 * k * k - 1)), mul(add(from(k - 1), fraction), sub(from(k + 1), fraction)));
      return {
        alpha: Array.from({ length: n }, () => from(0)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : betaAt(k))),
      };
    },
  });
}
