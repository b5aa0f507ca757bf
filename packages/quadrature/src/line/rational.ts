import { refuseSurplus, requireOptions } from "@x/core/checks";
import type { ArithmeticOf, IfUnset } from "@x/extprec";
import type { Measure, Roots } from "@x/orthopoly";
import { defineFamily, type FamilyOptions, type FamilyRule } from "../family/index.js";
import { RULE_OPTIONS } from "../family/rounding.js";

const withPoles = /* @__PURE__ */ defineFamily({
  name: "rationalGauss",
  cost: "as-gauss",
  rule: ({ gauss }, n) => gauss(n),
});

/**
 * The n-point rule that is exact for q/ω, where ω has the given zeros and q is any polynomial up to degree 2n - 1.
 * It converges fast for an integrand with singularities at or near those poles. With more than 2n - 1 of them it no
 * longer integrates constants exactly. Every other family takes `{ poles }` to the same effect.
 *
 * Accuracy: as `gauss`, however close the poles are to the support. Cost: O(n²), and more with close poles.
 * Source: Reichel, Spalević and Tomanović, "Rational averaged Gauss quadrature rules" (2020), Theorem 2.1.
 *
 * @example
 * rationalGauss(legendre(), 8, [1.001, 1.001]); // for a double pole just past the end
 * rationalGauss(legendre(), 8, [{ re: 0, im: 0.2 }, { re: 0, im: -0.2 }]); // for Runge's function
 */
export function rationalGauss<T = never, Log extends boolean = false, Scaled extends boolean = false, Given = unknown>(
  measure: Measure,
  n: number,
  poles: Roots,
  options: Omit<FamilyOptions<T, Log, Scaled>, "poles" | "signed"> & ArithmeticOf<Given> = {},
): FamilyRule<T, Log, Scaled> | IfUnset<Given, FamilyRule<never, Log, Scaled>> {
  refuseSurplus("rationalGauss", arguments, 4);
  requireOptions("rationalGauss", options, RULE_OPTIONS);
  // An option that is undefined means none, but these poles are an argument.
  return withPoles<T, Log, Scaled>(measure, n, { ...options, poles: poles ?? (null as never) });
}
