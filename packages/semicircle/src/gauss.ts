import type { Complex, ComplexArray } from "@x/core";
import { refuseSurplus } from "@x/core/checks";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import type { Working } from "@x/extprec/precision";
import { checkedFunctional, type SemicircleMeasure } from "./functional.js";
import { product, roundedArray, timesI } from "./numbers.js";
import { evaluate } from "./polynomials.js";
import { isEven, zerosOf } from "./zeros.js";

/** ∫ f(eⁱᵗ) w(eⁱᵗ) dt over (0, π) ≈ Σ weights[k]·f(nodes[k]). */
export interface SemicircleRule<Values = ComplexArray> {
  /** By ascending real part. */
  nodes: Values;
  weights: Values;
  /** The rule is exact for every polynomial up to this degree. */
  degree: number;
}

/**
 * The n-point Gauss rule on the upper unit semicircle, for n up to 5,000. Its nodes lie inside the half disc, so f must
 * be holomorphic there. For an even weight, nodes and weights come in the exact pairs (z, σ) and (-z̄, σ̄).
 *
 * Accuracy: every node and weight is within 1 eps of its modulus. The precision rises by itself for a lopsided weight.
 * Cost: O(n²).
 * Source: Milovanović, "Complex orthogonality on the semicircle with respect to Gegenbauer weight", section 2.1.
 *
 * @example
 * applyRule(gauss(legendre(), 2), (z) => z); // { re: 0, im: 2 }
 */
export function gauss(measure: SemicircleMeasure, n: number, options?: { arithmetic?: undefined }): SemicircleRule;
export function gauss<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic: Arithmetic<T> },
): SemicircleRule<Complex<T>[]>;
export function gauss<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic?: Arithmetic<T> | undefined },
): SemicircleRule | SemicircleRule<Complex<T>[]>;
export function gauss<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic?: Arithmetic<T> } = {},
): SemicircleRule<ComplexArray | Complex<T>[]> {
  refuseSurplus("gauss", arguments, 3);
  return ruleIn("gauss", measure, n, options);
}

/** {@link gauss} in doubles, for arguments that are checked. */
export function ruleOf(caller: string, measure: SemicircleMeasure, n: number): SemicircleRule {
  return ruleIn(caller, measure, n, {}) as SemicircleRule;
}

function ruleIn<T>(
  caller: string,
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic?: Arithmetic<T> },
): SemicircleRule<ComplexArray | Complex<T>[]> {
  const functional = checkedFunctional(caller, measure, n, 1, options);
  const { precision, real } = functional;
  const { mul, div, conj } = complex(real);
  const nodes = zerosOf(measure, functional, n);
  const norm = product(
    real,
    functional.beta.map((re) => ({ re, im: real.from(0) })),
  );
  const weights: Complex<Working>[] = [];
  const mirrored = isEven(functional) ? n >> 1 : 0;
  for (let k = n - 1; k >= mirrored; k--) {
    // At a zero, β₀…βₙ₋₁/(πₙ₋₁πₙ′) equals i·b₀…bₙ₋₁/(z·pₙ₋₁πₙ′), which has only the real recurrence in it.
    const { previous, derivative } = evaluate(functional, n, nodes[k], true);
    weights[k] = div(timesI(real, norm), mul(nodes[k], mul(previous, derivative)));
  }
  for (let k = 0; k < mirrored; k++) weights[k] = conj(weights[n - 1 - k]);
  return {
    nodes: roundedArray(caller, precision, nodes),
    weights: roundedArray(caller, precision, weights),
    degree: 2 * n - 1,
  };
}
