// The Laplace method with one Gauss rule. The term is f(k) = ∫ e⁻ᵏᵗ g(t) dt over (0, ∞), with g(t) = t^exponent·h(t).
import { invalidArgument, refuseSurplus, requireCount, requireFunction, requireOptions, show } from "@x/core/checks";
import { type DoubleDouble, doubleDouble, type Exact } from "@x/extprec";
import type { Measure } from "@x/orthopoly";
import { gauss } from "@x/quadrature";
import { LATER, rounded } from "../options.js";
import {
  einstein,
  einsteinPower,
  exponentOver,
  fermiPower,
  onHalfLine,
  poissonKernel,
  requireFraction,
  riseOver,
  sineSqrt,
} from "../weights.js";

const NODE_COUNTS = { min: 1, limit: 1000 };

export interface LaplaceFormulaOptions {
  /** The number of nodes, up to 1,000. */
  n: number;
  /** Takes t^exponent into the weight, so that the function passed is the smooth rest of g. */
  exponent?: Exact;
}

export function valueAt(caller: string, h: (t: number) => number, t: number): number {
  const value = h(t);
  if (Number.isFinite(value)) return value;
  throw invalidArgument(caller, `g(${t}) must be a finite number, got ${show(value)}.`);
}

/** The rule's sum of h(t)·factor(t), where t = place(node). A weight that underflows drops its node. */
function ruleSum(
  caller: string,
  measure: Measure,
  n: number,
  h: (t: number) => number,
  { place = (node: DoubleDouble) => node, overT = false } = {},
): DoubleDouble {
  const { from, add, mul, div } = doubleDouble;
  const { nodes, weights } = gauss(measure, n, { arithmetic: doubleDouble });
  return nodes.reduce((sum, node, j) => {
    if (weights[j].hi === 0) return sum;
    const t = place(node).hi;
    const term = mul(weights[j], from(valueAt(caller, h, t)));
    return add(sum, overT ? div(term, from(t)) : term);
  }, from(0));
}

function requireArguments(caller: string, g: unknown, options: LaplaceFormulaOptions, more = {}): void {
  requireFunction(caller, "g", g);
  requireOptions(caller, options, { n: LATER, exponent: LATER, ...more });
  requireCount(caller, "n", options.n, NODE_COUNTS);
}

const present = (caller: string, sum: DoubleDouble): number => rounded(caller, doubleDouble, sum) as number;

/**
 * Σ f(k) over k ≥ 1, or Σ (-1)ᵏf(k), for the Laplace transform f of g, by the n-point rule of Einstein's or Fermi's
 * weight. It converges fast only if g(t)/t, or g for an alternating series, is smooth at 0: give any other power of t
 * as `exponent`.
 *
 * Cost: O(n²). Source: (2.2), (2.3) and Remark 2.2.
 *
 * @example
 * laplaceFormula((t) => t, { n: 1 }); // ζ(2) = 1.6449340668…
 */
export function laplaceFormula(
  g: (t: number) => number,
  options: LaplaceFormulaOptions & { alternating?: boolean },
): number {
  refuseSurplus("laplaceFormula", arguments, 2);
  const caller = "laplaceFormula";
  requireArguments(caller, g, options, { alternating: "boolean" });
  const { n, exponent, alternating } = options;
  if (exponent !== undefined) exponentOver(caller, "exponent", exponent, alternating ? -1 : 0);
  if (alternating) return present(caller, doubleDouble.neg(ruleSum(caller, fermiPower(exponent ?? 0), n, g)));
  if (exponent === undefined) return present(caller, ruleSum(caller, einstein(), n, g, { overT: true }));
  return present(caller, ruleSum(caller, einsteinPower(exponent), n, g));
}

/** The sum of h over the rule of t^exponent/(2 cosh t - 2 cos πx). */
function poissonSum(caller: string, h: (t: number) => number, x: Exact, options: LaplaceFormulaOptions): DoubleDouble {
  const { n, exponent = 0 } = options;
  return ruleSum(caller, onHalfLine(poissonKernel(x), exponentOver(caller, "exponent", exponent, -1)), n, h);
}

/**
 * Σ f(k)·sin kπx over k ≥ 1, for 0 < x < 1 and the Laplace transform f of g, by one n-point rule. Without `exponent` the
 * weight is {@link sineSqrt}, which converges fast only for an **even** g. With one, 0 included, it is {@link sine}.
 *
 * Cost: O(n²). Source: section 2.2 and (2.4).
 */
export function sineFormula(g: (t: number) => number, x: Exact, options: LaplaceFormulaOptions): number {
  refuseSurplus("sineFormula", arguments, 3);
  const caller = "sineFormula";
  requireArguments(caller, g, options);
  requireFraction(caller, x);
  const { from, mul, div, sqrt, sin, pi } = doubleDouble;
  if (options.exponent !== undefined)
    return present(caller, mul(sin(mul(pi(), from(x))), poissonSum(caller, g, x, options)));
  const sum = ruleSum(caller, sineSqrt(x), options.n, g, { place: (node) => mul(pi(), sqrt(node)) });
  return present(caller, mul(div(pi(), from(4)), sum));
}

/**
 * Σ f(k)·cos kπx over k ≥ 1, for 0 < x < 1 and the Laplace transform f of g. The kernel changes sign, so it is split
 * into two positive weights, by cos πx - e⁻ᵗ = (1 - e⁻ᵗ) - 2 sin²(πx/2), and each has an n-point rule.
 *
 * Cost: O(n²). Source: section 2.2.
 */
export function cosineFormula(g: (t: number) => number, x: Exact, options: LaplaceFormulaOptions): number {
  refuseSurplus("cosineFormula", arguments, 3);
  const caller = "cosineFormula";
  requireArguments(caller, g, options);
  requireFraction(caller, x);
  const { from, add, sub, mul, div, sin, pi } = doubleDouble;
  const halfChord = sin(mul(pi(), div(from(x), from(2))));
  const negative = mul(mul(halfChord, add(halfChord, halfChord)), poissonSum(caller, g, x, options));
  const kernel = poissonKernel(x);
  const rising = onHalfLine(
    (t, real) => real.mul(riseOver(t, real), kernel(t, real)),
    exponentOver(caller, "exponent", options.exponent ?? 0, -2),
  );
  return present(caller, sub(ruleSum(caller, rising, options.n, g), negative));
}
