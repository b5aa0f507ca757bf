// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), Theorems 4.2 and 8.2.
import { refuseSurplus } from "@x/core/internal";
import type { ArithmeticOf, IfUnset } from "@x/extprec";
import type { CircleMeasure, ExactComplexArray, ValuesOf } from "@x/orthopoly/circle";
import { RuleBuilder } from "./builder.js";
import type { CircleRule, ClosedRuleOptions } from "./rule.js";

/** A rational rule takes about as long as a Szegő rule of this many times its nodes. */
const RATIONAL_COST = 5;

/**
 * The n-point Szegő rule of a measure on the circle, which is exact for zᵏ with |k| ≤ n - 1. Its nodes are the zeros of
 * zΦₙ₋₁ + τΦ*ₙ₋₁, and τ is 1 by default. Real parameters and τ = ±1 give an exactly symmetric rule.
 *
 * Accuracy: every angle is within eps of the truth, and every weight within eps of itself, however tiny. Where nodes
 * are closer than 1e-12, that is promised only of the sum of their weights.
 *
 * Cost: O(n²) time and O(n) memory. A cluster of m nodes adds up to O(m²n) time and O(mn) memory.
 *
 * @example
 * applyRule(szego(oneMinusCos(), 20), Math.cos); // -1/2
 * szego(fromSchur([{ re: 0.3, im: 0.4 }, 0.1]), 3, { tau: { re: 0, im: 1 } });
 */
export function szego<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  options: ClosedRuleOptions<T> & ArithmeticOf<Given> = {},
): CircleRule<ValuesOf<T>> | IfUnset<Given, CircleRule<ValuesOf<never>>> {
  refuseSurplus("szego", arguments, 3);
  const builder = new RuleBuilder("szego", measure, options, { tau: "checked-later" });
  builder.requireSize(n);
  const { tau = 1 } = options;
  return builder.finish<ValuesOf<T>>(builder.solve({ tau: builder.tau(tau), ...builder.parameters(n - 1) }), n - 1);
}

/**
 * The n-point rational Szegő rule for n - 1 poles αₖ inside the circle, which may repeat. It is exact for every
 * rational function with poles among the αₖ and their mirror images 1/conj(αₖ). For an integrand with a pole p outside
 * the circle, give 1/conj(p). Poles at 0 stand for the powers of z, and `degree` counts them.
 *
 * Accuracy: as for {@link szego}, for poles up to 1e-12 from the circle.
 * Cost: O(n²), besides that of `rationalSchurParameters`.
 *
 * @example
 * applyRule(rationalSzego(lebesgue(), 2, [0.99]), (theta) => 1 / (1.9801 - 1.98 * Math.cos(theta))); // 1/(1 - 0.99²) = 50.251256281…
 */
export function rationalSzego<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  poles: ExactComplexArray,
  options: ClosedRuleOptions<T> & ArithmeticOf<Given> = {},
): CircleRule<ValuesOf<T>> | IfUnset<Given, CircleRule<ValuesOf<never>>> {
  refuseSurplus("rationalSzego", arguments, 4);
  const builder = new RuleBuilder("rationalSzego", measure, options, { tau: "checked-later" });

  builder.requireSize(n, 1, RATIONAL_COST);
  const { tau = 1 } = options;
  const closing = builder.tau(tau);
  const sequence = builder.rationalParameters(poles, n - 1);
  const nodes = builder.solve({ ...sequence, tau: closing });
  return builder.finish<ValuesOf<T>>(nodes, sequence.poles.filter(({ alpha }) => builder.plane.isZero(alpha)).length);
}
