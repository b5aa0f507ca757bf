import type { Complex } from "@x/core";
import { refuseSurplus, requireOptions } from "@x/core/checks";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { requireArithmetic } from "@x/extprec/precision";
import { type FormulaOptions, LATER, requireSizes, workingArithmetic } from "../options.js";
import { contourSum, presentSum, type Series } from "../sums/contour.js";
import { readArgument } from "./zeta.js";

const CALLER = "zetaFormula";

/** For the rounding of the powers, and for a value that is small beside its terms. */
const GUARD_DIGITS = 4;

/**
 * The contour formula for ζ(s) with n nodes, after m - 1 terms, with no reflection. The paper writes it for ζ(s + 1).
 * With `arithmetic` and large n and m it gives ζ to many digits: (20, 11) gives about 33 at s = 2, and m must grow as
 * |Im s|/4.
 *
 * Accuracy: the formula's value, to the last digit of max(|value|, 1). Cost: O(m + n²). Source: (4.4).
 */
export function zetaFormula<S extends number | Complex>(
  s: S,
  options: FormulaOptions & { arithmetic?: undefined },
): S extends number ? number : Complex;
export function zetaFormula<S extends number | Complex, T>(
  s: S,
  options: FormulaOptions & { arithmetic: Arithmetic<T> },
): S extends number ? T : Complex<T>;
export function zetaFormula<S extends number | Complex, T>(
  s: S,
  options: FormulaOptions & { arithmetic?: Arithmetic<T> | undefined },
): S extends number ? T | number : Complex<T> | Complex;
export function zetaFormula(
  s: number | Complex,
  options: FormulaOptions & { arithmetic?: Arithmetic<unknown> },
): unknown {
  refuseSurplus("zetaFormula", arguments, 2);
  const { re, im } = readArgument(CALLER, s);
  requireOptions(CALLER, options, { n: LATER, m: LATER, arithmetic: LATER });
  requireSizes(CALLER, options);
  if (options.arithmetic !== undefined) requireArithmetic(CALLER, options.arithmetic);
  // Left of 1 the terms grow as |z|¹⁻ˢ and cancel. Those that count have |z| below m + |s|.
  const cancelled = Math.max(0, 1 - re) * Math.log10(options.m + Math.abs(re)) + Math.log10(1 + Math.abs(im));
  const real = workingArithmetic(options.arithmetic, cancelled + GUARD_DIGITS);
  const { from, sub, div, neg, pow } = complex(real);
  const exponent = sub(from(1), from(re, im));
  const series: Series = {
    real,
    isReal: typeof s === "number",
    term: (k) => pow(from(k), neg(from(re, im))),
    primitive: (z) => div(pow(z, exponent), exponent),
  };
  return presentSum(CALLER, series, contourSum(series, { n: options.n, m: options.m }), options.arithmetic);
}
