// Rules that estimate the error of a Szegő rule.
// Source: Jagels, Reichel and Tang, "Generalized averaged Szegő quadrature rules" (2017), sections 3 to 5. The paper
// has the anti-Szegő rule only for τ = γₙ/|γₙ|, and the nested rule only for real γₙ₋₁ and τ = -1.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus } from "@x/core/internal";
import type { ArithmeticOf, IfUnset } from "@x/extprec";
import type { Working } from "@x/extprec/precision";
import type { CircleMeasure, SchurSequence, ValueOf, ValuesOf } from "@x/orthopoly/circle";
import { firstParameters } from "@x/orthopoly/internal";
import { type Node, RuleBuilder, type Wide } from "./builder.js";
import type { CircleRule, ClosedRuleOptions } from "./rule.js";

/** What pairs an anti-Szegő rule with its Szegő rule. */
export interface AntiFields<Value = number> {
  /** On zⁿ and z⁻ⁿ the anti-Szegő rule's error is -factor times the Szegő rule's. */
  factor: Value;
  /** The τ that closes the anti-Szegő rule. */
  antiTau: Complex<Value>;
}

export interface GeneralizedOptions<T = never> extends ClosedRuleOptions<T> {
  /**
   * - `"I"`, the default: the parameters forwards, then backwards, closed by τ (by default 1).
   * - `"II"`: the way back is negated and conjugated, and closed by -1. It takes no τ. If γₙ₋₁ is real, it is `"nested"`.
   * - `"nested"`: like II, but it holds the nodes of the Szegő rule of n - 1 nodes and τ (by default -1), for any γₙ₋₁.
   */
  variant?: "I" | "II" | "nested";
}

/** A Szegő rule and its anti-Szegő rule. */
interface Pair {
  head: SchurSequence<Working>;
  tau: Wide;
  antiTau: Wide;
  factor: Working;
}

/**
 * The n-point anti-Szegő rule, whose error on zᵏ for |k| ≤ n is a negative multiple of that of the Szegő rule with the
 * same n and τ. It takes γₙ too, and τ is γₙ/|γₙ| by default, or 1 if γₙ is 0.
 *
 * Accuracy and cost: as for `szego`.
 */
export function antiSzego<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  options: ClosedRuleOptions<T> & ArithmeticOf<Given> = {},
):
  | (CircleRule<ValuesOf<T>> & AntiFields<ValueOf<T>>)
  | IfUnset<Given, CircleRule<ValuesOf<never>> & AntiFields<ValueOf<never>>> {
  refuseSurplus("antiSzego", arguments, 3);
  const builder = new RuleBuilder("antiSzego", measure, options, { tau: "checked-later" });
  builder.requireSize(n);
  const pair = pairOf(builder, options.tau, n);
  const rule = builder.finish<ValuesOf<T>>(builder.solve({ ...pair.head, tau: pair.antiTau }), n - 1);
  return { ...rule, ...(antiFields(builder, pair) as AntiFields<never>) };
}

/**
 * The averaged Szegő rule (A + factor·S)/(1 + factor), where S and A are the n-point Szegő and anti-Szegő rules. It has
 * 2n nodes and is exact for zᵏ with |k| ≤ n. τ is as for {@link antiSzego}.
 *
 * Accuracy: as for `szego`. Cost: two rules of n nodes.
 */
export function averaged<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  options: ClosedRuleOptions<T> & ArithmeticOf<Given> = {},
):
  | (CircleRule<ValuesOf<T>> & AntiFields<ValueOf<T>>)
  | IfUnset<Given, CircleRule<ValuesOf<never>> & AntiFields<ValueOf<never>>> {
  refuseSurplus("averaged", arguments, 3);
  const builder = new RuleBuilder("averaged", measure, options, { tau: "checked-later" });
  builder.requireSize(n);
  const pair = pairOf(builder, options.tau, n);
  return {
    ...builder.finish<ValuesOf<T>>(average(builder, pair), n),
    ...(antiFields(builder, pair) as AntiFields<never>),
  };
}

/**
 * A generalized averaged Szegő rule. It has 2n - 2 nodes, from the same n - 1 parameters as the n-point Szegő rule and
 * with the same degree, but is mostly far more accurate. Its distance from that rule estimates the error of that rule.
 *
 * Accuracy: as for `szego`. Cost: one rule of 2n - 2 nodes, or two of n - 1 if it is nested.
 *
 * @example
 * applyRule(generalizedAveraged(lebesgue(), 8), (theta) => Math.exp(Math.cos(theta))); // I₀(1) = 1.2660658777…
 */
export function generalizedAveraged<T = never, Given = unknown>(
  measure: CircleMeasure,
  n: number,
  options: GeneralizedOptions<T> & ArithmeticOf<Given> = {},
): CircleRule<ValuesOf<T>> | IfUnset<Given, CircleRule<ValuesOf<never>>> {
  refuseSurplus("generalizedAveraged", arguments, 3);
  const own = { tau: "checked-later", variant: ["I", "II", "nested"] } as const;
  const builder = new RuleBuilder("generalizedAveraged", measure, options, own);
  builder.requireSize(n, 2, 2);
  const { variant = "I", tau: given = variant === "I" ? 1 : -1 } = options;
  if (variant === "II" && options.tau !== undefined) {
    throw invalidArgument(
      builder.caller,
      'the variant "II" is closed by -1 and takes no tau. Use "nested", which takes any.',
    );
  }
  const { working, plane } = builder;
  const tau = builder.tau(given);
  const forwards = builder.parameters(n - 1);
  // The nested rule is the averaged rule of n - 1 nodes.
  if (variant === "nested" || (variant === "II" && working.sign(forwards.gamma[n - 2].im) === 0)) {
    return builder.finish<ValuesOf<T>>(average(builder, pairFrom(builder, forwards, tau)), n - 1);
  }
  const reflect = (gamma: Wide): Wide => (variant === "I" ? gamma : plane.neg(plane.conj(gamma)));
  return builder.finish<ValuesOf<T>>(builder.solve({ ...thereAndBack(forwards, reflect), tau }), n - 1);
}

/** γ₁, …, γₘ, and then the reflections of γₘ₋₁, …, γ₁. */
export function thereAndBack(
  { gamma, sigma }: SchurSequence<Working>,
  reflect = (z: Wide): Wide => z,
): SchurSequence<Working> {
  return {
    gamma: gamma.concat(gamma.slice(0, -1).reverse().map(reflect)),
    sigma: sigma.concat(sigma.slice(0, -1).reverse()),
  };
}

function pairOf(builder: RuleBuilder, given: unknown, n: number): Pair {
  const tau = given === undefined ? undefined : builder.tau(given);
  return pairFrom(builder, builder.parameters(n), tau);
}

/** The two values of τ are the ends of a chord through the last parameter: by default, of the diameter. */
function pairFrom({ working, plane }: RuleBuilder, sequence: SchurSequence<Working>, tau?: Wide): Pair {
  const { add, mul, div } = working;
  const last = sequence.gamma.length - 1;
  const [gamma, depth] = [sequence.gamma[last], mul(sequence.sigma[last], sequence.sigma[last])];
  const head = firstParameters(sequence, last);
  if (tau === undefined) {
    const [direction, reach] = [plane.phase(gamma), add(plane.one.re, plane.abs(gamma))];
    return { head, tau: direction, antiTau: plane.neg(direction), factor: div(mul(reach, reach), depth) };
  }
  const { image, slope } = plane.mobius(plane.neg(tau), gamma, depth);
  return { head, tau, antiTau: image, factor: slope };
}

function average(builder: RuleBuilder, { head, tau, antiTau, factor }: Pair): Node[] {
  const { from, add, mul, div, compare } = builder.working;
  const antiShare = div(from(1), add(from(1), factor));
  const part = (closing: Wide, share: Working, index: number): Node[] =>
    builder
      .solve({ ...head, tau: closing }, index, 2)
      .map(({ angle, weight }) => ({ angle, weight: mul(weight, share) }));
  return [...part(tau, mul(factor, antiShare), 0), ...part(antiTau, antiShare, 1)].sort((a, b) =>
    compare(a.angle, b.angle),
  );
}

function antiFields(builder: RuleBuilder, { factor, antiTau }: Pair): AntiFields<unknown> {
  return { factor: builder.round(factor), antiTau: builder.roundComplex(antiTau) };
}
