// Source: Golubović and Milovanović, "Quadrature processes for efficient calculation of the Clausen functions".
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireFinite, requireOptions } from "@x/core/checks";
import { type Arithmetic, doubleDouble, type Exact } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { requireArithmetic } from "@x/extprec/precision";
import {
  type FormulaOptions,
  LATER,
  offsetParameter,
  requireComplex,
  requireSizes,
  rounded,
  workingArithmetic,
} from "../options.js";
import { contourSum, type Series } from "../sums/contour.js";
import { exponentialIntegral, SERIES_REACH } from "./exponential-integral.js";

const ORDERS = { min: 1, limit: 100_000 };

const GUARD_DIGITS = SERIES_REACH / Math.LN10 + 3;

/**
 * Proposition 1, with its cosine integral and its polynomials gathered into two exponential integrals. That form has no
 * factorials to cancel: Fₙ = -z¹⁻ⁿ(Eₙ(-iθz) ± Eₙ(iθz))/2, over i for even n.
 */
function primitiveIn<T>(real: Arithmetic<T>, order: number, z: Complex<T>, theta: T): Complex<T> {
  const { from, add, sub, mul, div, neg, pow } = complex(real);
  const isOdd = order % 2 === 1;
  const power = pow(z, from(1 - order));
  if (real.sign(theta) === 0) return isOdd ? div(power, from(1 - order)) : from(0);
  const w = mul({ re: real.from(0), im: theta }, z);
  const [below, above] = [neg(w), w].map((point) => exponentialIntegral(real, order, point));
  return mul(power, isOdd ? mul(from(-1 / 2), add(below, above)) : mul(from(0, 1 / 2), sub(below, above)));
}

/**
 * The primitive Fₙ(z) of cos(θz)/zⁿ for odd n, or of sin(θz)/zⁿ for even n, that vanishes at +∞, for Re z > 0.
 * Order 1 is the cosine integral Ci(θz).
 *
 * Accuracy: 1 eps of the modulus, away from its zeros. Source: Proposition 1.
 */
export function clausenPrimitive(order: number, z: Complex, theta: number): Complex {
  refuseSurplus("clausenPrimitive", arguments, 3);
  const caller = "clausenPrimitive";
  requireCount(caller, "order", order, ORDERS);
  requireComplex(caller, "z", z);
  requireFinite(caller, "theta", theta);
  if (z.re <= 0) throw invalidArgument(caller, `z must lie in the right half plane, got z.re = ${z.re}.`);
  if (order === 1 && theta === 0)
    throw invalidArgument(caller, "theta is 0, where the primitive of order 1 is infinite.");
  const { re, im } = primitiveIn(doubleDouble, order, complex(doubleDouble).from(z.re, z.im), doubleDouble.from(theta));
  return { re: rounded(caller, doubleDouble, re) as number, im: rounded(caller, doubleDouble, im) as number };
}

/**
 * The contour formula for the Clausen function with n nodes, after m - 1 terms. The angle is first reduced to [-π, π].
 * (n, m) = (10, 6) gives 17 decimals, and (20, 11) gives 33, for `{ arithmetic: doubleDouble }`.
 *
 * Accuracy: the formula's value, to the last digit of 1. Cost: 2n complex exponential integrals. Source: Theorem 1.
 *
 * @example
 * clausenFormula(2, "1/3", { n: 30, m: 11, arithmetic: decimal(48) });
 */
export function clausenFormula(
  order: number,
  theta: Exact,
  options: FormulaOptions & { arithmetic?: undefined },
): number;
export function clausenFormula<T>(
  order: number,
  theta: Exact,
  options: FormulaOptions & { arithmetic: Arithmetic<T> },
): T;
export function clausenFormula<T>(
  order: number,
  theta: Exact,
  options: FormulaOptions & { arithmetic?: Arithmetic<T> | undefined },
): T | number;
export function clausenFormula(
  order: number,
  theta: Exact,
  options: FormulaOptions & { arithmetic?: Arithmetic<unknown> },
): unknown {
  refuseSurplus("clausenFormula", arguments, 3);
  const caller = "clausenFormula";
  requireCount(caller, "order", order, ORDERS);
  const { sign } = offsetParameter(caller, "theta", theta, 0);
  requireOptions(caller, options, { n: LATER, m: LATER, arithmetic: LATER });
  requireSizes(caller, options);
  const { n, m, arithmetic } = options;
  if (arithmetic !== undefined) requireArithmetic(caller, arithmetic);
  if (order === 1 && sign === 0) return arithmetic ? arithmetic.from(Infinity) : Infinity;

  // The whole turns of an angle take digits.
  const wholeDigits = Math.log10(1 + Math.abs(doubleDouble.from(theta).hi));
  const wide = workingArithmetic(arithmetic, GUARD_DIGITS + wholeDigits);
  const reduced = wide.atan2(wide.sin(wide.from(theta)), wide.cos(wide.from(theta)));
  const real = workingArithmetic(arithmetic, GUARD_DIGITS);
  const { from, mul, div, pow, sin, cos } = real;
  const angle = wide.name === "decimal" ? from(wide.toString(reduced)) : reduced;
  const wave = order % 2 === 1 ? cos : sin;
  const series: Series = {
    real,
    isReal: true,
    term: (k) => ({ re: div(wave(mul(from(k), angle)), pow(from(k), from(order))), im: from(0) }),
    primitive: (z) => primitiveIn(real, order, z, angle),
  };
  return rounded(caller, real, contourSum(series, { n, m }).re, arithmetic);
}
