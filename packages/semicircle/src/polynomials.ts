import type { Complex, ComplexArray } from "@x/core";
import { refuseSurplus } from "@x/core/checks";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import type { Working } from "@x/extprec/precision";
import type { Recurrence } from "@x/orthopoly";
import { checkedFunctional, type Functional, type SemicircleMeasure } from "./functional.js";
import { product, readComplex, rounded, roundedArray, timesI } from "./numbers.js";

/** The coefficients of πₖ₊₁(z) = (z - αₖ)πₖ(z) - βₖπₖ₋₁(z). β₀ is the integral of the weight over the semicircle. */
export interface SemicircleRecurrence<Values = ComplexArray> extends Recurrence<Values> {
  /** The θₖ for which πₖ₊₁ = pₖ₊₁ - iθₖpₖ, where the pₖ are the monic orthogonal polynomials on (-1, 1). */
  theta: Values;
}

/**
 * The first n recurrence coefficients of the monic polynomials that are orthogonal in the product ∫ f·g·w dt over
 * z = eⁱᵗ, 0 < t < π. No factor is conjugated. Our αₖ is i times the paper's.
 *
 * Accuracy: computed with guard digits and rounded once. An αₖ that cancels to 0 may be off by 1e-27. Cost: O(n).
 * Source: Milovanović, "Complex orthogonality on the semicircle with respect to Gegenbauer weight", (1.1.8).
 *
 * @example
 * recurrence(chebyshev(), 3).theta.re; // [1, 0.5, 0.5]
 */
export function recurrence(
  measure: SemicircleMeasure,
  n: number,
  options?: { arithmetic?: undefined },
): SemicircleRecurrence;
export function recurrence<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic: Arithmetic<T> },
): SemicircleRecurrence<Complex<T>[]>;
export function recurrence<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic?: Arithmetic<T> | undefined },
): SemicircleRecurrence | SemicircleRecurrence<Complex<T>[]>;
export function recurrence<T>(
  measure: SemicircleMeasure,
  n: number,
  options: { arithmetic?: Arithmetic<T> } = {},
): SemicircleRecurrence<ComplexArray | Complex<T>[]> {
  refuseSurplus("recurrence", arguments, 3);
  const caller = "recurrence";
  const functional = checkedFunctional(caller, measure, n, 1, options);
  const { alpha, beta } = complexRecurrence(functional, n);
  const present = (values: Complex<Working>[]) => roundedArray<T>(caller, functional.precision, values);
  return { alpha: present(alpha), beta: present(beta), theta: present(functional.theta.slice(1)) };
}

function complexRecurrence({ real, alpha, beta, theta }: Functional, n: number): Recurrence<Complex<Working>[]> {
  const { sub, mul, div } = complex(real);
  const lift = (re: Working): Complex<Working> => ({ re, im: real.from(0) });
  return {
    alpha: Array.from({ length: n }, (_, k) => {
      const { re, im } = timesI(real, k === 0 ? theta[1] : sub(theta[k + 1], theta[k]));
      return { re: real.add(alpha[k], re), im };
    }),
    // θₖ₋₁ - iaₖ₋₁ is bₖ₋₁/θₖ₋₂, which cannot cancel.
    beta: Array.from({ length: n }, (_, k) =>
      k === 0 ? theta[0] : mul(theta[k], div(lift(beta[k - 1]), theta[k - 1])),
    ),
  };
}

/** πₙ(z), with the real polynomial pₙ₋₁(z) and, if asked for, πₙ′(z). */
export function evaluate(
  { real, alpha, beta, theta }: Functional,
  n: number,
  z: Complex<Working>,
  withDerivative = false,
): Record<"value" | "previous" | "derivative", Complex<Working>> {
  const { from, add, sub, mul, scale } = complex(real);
  let [value, previous, derivative, slopeBefore] = [from(1), from(0), from(0), from(0)];

  for (let k = 0; k < n; k++) {
    let factor = { re: real.sub(z.re, alpha[k]), im: z.im };
    if (k === n - 1) factor = sub(factor, timesI(real, theta[n]));
    if (withDerivative) {
      const slope = add(value, sub(mul(factor, derivative), scale(slopeBefore, beta[k])));
      slopeBefore = derivative;
      derivative = slope;
    }
    const next = sub(mul(factor, value), scale(previous, beta[k]));
    previous = value;
    value = next;
  }
  return { value, previous, derivative };
}

/**
 * πₙ(z), the monic orthogonal polynomial of degree n on the semicircle.
 *
 * Accuracy: 1 eps of the modulus, unless a zero is within 1e-10. Cost: O(n).
 */
export function evaluatePolynomial(measure: SemicircleMeasure, n: number, z: Complex | number): Complex {
  refuseSurplus("evaluatePolynomial", arguments, 3);
  const caller = "evaluatePolynomial";
  const { re, im } = readComplex(caller, "z", z);
  const functional = checkedFunctional(caller, measure, n, 0);
  return rounded(caller, functional.precision, evaluate(functional, n, complex(functional.real).from(re, im)).value);
}

/**
 * The associated polynomial qₙ(z) = L[(πₙ(z) - πₙ(ζ))/(z - ζ)], of degree n - 1. The Gauss rule's sum for 1/(z - ζ) is
 * qₙ/πₙ.
 *
 * Accuracy: that of {@link evaluatePolynomial}. Cost: O(n). Source: (1.2.7).
 */
export function evaluateAssociated(measure: SemicircleMeasure, n: number, z: Complex | number): Complex {
  refuseSurplus("evaluateAssociated", arguments, 3);
  const caller = "evaluateAssociated";
  const { re, im } = readComplex(caller, "z", z);
  const functional = checkedFunctional(caller, measure, n, 0);
  const { alpha, beta } = complexRecurrence(functional, n);
  const { from, sub, mul } = complex(functional.real);
  let [value, previous] = [from(0), from(-1)];
  for (let k = 0; k < n; k++) {
    [value, previous] = [sub(mul(sub(from(re, im), alpha[k]), value), mul(beta[k], previous)), value];
  }
  return rounded(caller, functional.precision, value);
}

/** L πₙ² = β₀β₁…βₙ. */
export function normOfSquare(functional: Functional, n: number): Complex<Working> {
  const { real, beta, theta } = functional;
  return product(real, [theta[n], ...beta.slice(0, n).map((re) => ({ re, im: real.from(0) }))]);
}

/**
 * The integral of πₙ², which is also the error of the n-point Gauss rule on z²ⁿ. It is real for an even weight.
 *
 * Accuracy: 1 eps of the modulus. Cost: O(n). Source: (1.2.3) and (2.2.5).
 */
export function squaredNorm(measure: SemicircleMeasure, n: number): Complex {
  refuseSurplus("squaredNorm", arguments, 2);
  const functional = checkedFunctional("squaredNorm", measure, n, 0);
  return rounded("squaredNorm", functional.precision, normOfSquare(functional, n));
}
