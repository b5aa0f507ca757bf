// Recurrences from the textbook formulas, by brute precision. They share no code and no rearrangement with the
// packages that they are used to test.
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { requireDescription, SIZES } from "./checks.js";
import { CHEBYSHEV_KINDS, type Exact, type MeasureDescription } from "./descriptions.js";

export interface Coefficients<T> {
  alpha: T[];
  beta: T[];
}

const CHEBYSHEV_EXPONENTS = { 1: [-0.5, -0.5], 2: [0.5, 0.5], 3: [-0.5, 0.5], 4: [0.5, -0.5] } as const;

/**
 * The first n monic recurrence coefficients of a described measure, with the mass as `beta[0]`, or 1 if `normalized`.
 * No care is taken against cancellation, so give it digits to spare: for a discrete measure, many.
 */
export function trueRecurrence<T>(
  description: MeasureDescription,
  n: number,
  arithmetic: Arithmetic<T>,
  options: { normalized?: boolean } = {},
): Coefficients<T> {
  refuseSurplus("trueRecurrence", arguments, 4);
  const caller = "trueRecurrence";
  requireDescription(caller, description);
  requireCount(caller, "n", n, SIZES);
  requireArithmetic(caller, arithmetic);
  requireOptions(caller, options, { normalized: "boolean" });
  const { alpha, beta } = byFamily(description, n, arithmetic);
  if (options.normalized) beta[0] = arithmetic.from(1);
  if ([...alpha, ...beta].every(arithmetic.isFinite) && beta.every((value) => arithmetic.sign(value) > 0))
    return { alpha, beta };
  throw invalidArgument(caller, `the description gives no positive measure within the range of ${arithmetic.name}.`);
}

function byFamily<T>(description: MeasureDescription, n: number, arithmetic: Arithmetic<T>): Coefficients<T> {
  const { from, add, sub, mul, div, neg, gamma } = arithmetic;
  const tabulate = (alpha: (k: number) => T, beta: (k: number) => T, available = Infinity): Coefficients<T> => {
    requireAvailable(n, available);
    return { alpha: Array.from({ length: n }, (_, k) => alpha(k)), beta: Array.from({ length: n }, (_, k) => beta(k)) };
  };
  switch (description.family) {
    case "legendre":
      return jacobi(from(0), from(0), description.interval, n, arithmetic);
    case "chebyshev1":
    case "chebyshev2":
    case "chebyshev3":
    case "chebyshev4": {
      const [a, b] = CHEBYSHEV_EXPONENTS[CHEBYSHEV_KINDS[description.family]];
      return jacobi(from(a), from(b), description.interval, n, arithmetic);
    }
    case "jacobi":
      return jacobi(from(description.a), from(description.b), description.interval, n, arithmetic);
    case "gegenbauer": {
      const a = sub(from(description.lambda), from(0.5));
      return jacobi(a, a, description.interval, n, arithmetic);
    }
    case "laguerre": {
      const a = from(description.a ?? 0);
      return tabulate(
        (k) => add(from(2 * k + 1), a),
        (k) => (k === 0 ? gamma(add(a, from(1))) : mul(from(k), add(from(k), a))),
      );
    }
    case "hermite": {
      const halfOf = (k: number): T => div(add(from(k), from(k % 2 === 1 ? (description.a ?? 0) : 0)), from(2));
      return tabulate(
        () => from(0),
        (k) => (k === 0 ? gamma(halfOf(1)) : halfOf(k)),
      );
    }
    case "recurrence":
      return tabulate(
        (k) => from(description.alpha[k]),
        (k) => from(description.beta[k]),
        description.alpha.length,
      );
    case "threeTerm": {
      const [A, B, C] = [description.A, description.B, description.C].map((values) =>
        Array.from(values, (value) => from(value)),
      );
      return tabulate(
        (k) => neg(div(B[k], A[k])),
        (k) => (k === 0 ? from(description.mass) : div(C[k], mul(A[k], A[k - 1]))),
        A.length,
      );
    }
    case "discrete":
      requireAvailable(n, description.points.length);
      return stieltjes(description.points, description.masses, n, arithmetic);
  }
}

function requireAvailable(n: number, available: number): void {
  if (n > available)
    throw invalidArgument("trueRecurrence", `${n} coefficients are needed, and the measure has ${available}.`);
}

function jacobi<T>(
  a: T,
  b: T,
  interval: readonly [Exact, Exact] | undefined,
  n: number,
  arithmetic: Arithmetic<T>,
): Coefficients<T> {
  const { from, add, sub, mul, div, exp, log, lgamma } = arithmetic;
  const plus = (x: T, k: number): T => add(x, from(k));
  const product = (...factors: T[]): T => factors.reduce((x, y) => mul(x, y));
  const [lo, hi] = Array.from(interval ?? [-1, 1], (end) => from(end));
  const [length, s] = [sub(hi, lo), add(a, b)];
  const logBeta = sub(add(lgamma(plus(a, 1)), lgamma(plus(b, 1))), lgamma(plus(s, 2)));
  const coefficients: Coefficients<T> = { alpha: [], beta: [] };
  for (let k = 0; k < n; k++) {
    const m = plus(s, 2 * k);
    // The general formulas are 0/0 for α₀ at s = 0, and for β₁ at s = -1.
    const alpha = product(div(sub(b, a), plus(m, 2)), k === 0 ? from(1) : div(s, m));
    coefficients.alpha.push(div(add(add(lo, hi), mul(length, alpha)), from(2)));
    if (k === 0) coefficients.beta.push(exp(add(mul(plus(s, 1), log(length)), logBeta)));
    else {
      const numerator = product(
        length,
        length,
        from(k),
        plus(a, k),
        plus(b, k),
        k === 1 ? from(1) : div(plus(s, k), plus(m, -1)),
      );
      coefficients.beta.push(div(numerator, product(m, m, plus(m, 1))));
    }
  }
  return coefficients;
}

/** The definition: αₖ = ⟨xpₖ, pₖ⟩/⟨pₖ, pₖ⟩ and βₖ = ⟨pₖ, pₖ⟩/⟨pₖ₋₁, pₖ₋₁⟩. */
function stieltjes<T>(
  points: readonly Exact[],
  masses: readonly Exact[],
  n: number,
  { from, add, sub, mul, div }: Arithmetic<T>,
): Coefficients<T> {
  const [x, w] = [points, masses].map((values) => Array.from(values, (value) => from(value)));
  const sum = (terms: T[]): T => terms.reduce((total, term) => add(total, term));
  const { alpha, beta }: Coefficients<T> = { alpha: [], beta: [] };
  let [previous, current, lastNorm] = [x.map(() => from(0)), x.map(() => from(1)), from(1)];
  for (let k = 0; k < n; k++) {
    const terms = current.map((value, i) => mul(w[i], mul(value, value)));
    const norm = sum(terms);
    alpha.push(div(sum(terms.map((term, i) => mul(term, x[i]))), norm));
    beta.push(div(norm, lastNorm));
    const next = current.map((value, i) => sub(mul(sub(x[i], alpha[k]), value), mul(beta[k], previous[i])));
    [previous, current, lastNorm] = [current, next, norm];
  }
  return { alpha, beta };
}
