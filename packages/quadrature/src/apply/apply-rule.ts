import type { Complex } from "@x/core";
import { invalidArgument, requireFunction, requireOptions, requireParallelArrays } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { type AnglesAndWeights, applyOnCircle, type CircleFunction } from "./circle.js";
import { numbersOf, RULE_LENGTHS, weightedSum, weightedSumIn } from "./numbers.js";

const CALLER = "applyRule";

/** The part of a rule that {@link applyRule} reads. */
export interface NodesAndWeights<T = number> {
  readonly nodes: ArrayLike<T>;
  readonly weights: ArrayLike<T>;
  /** The weight of the derivative, in a rule that uses one at an end. */
  readonly derivativeWeight?: T;
}

/**
 * Σ weights[i]·f(nodes[i]). A value of f that is not finite is an error, even where the weight is 0.
 * For a rule in another arithmetic, pass that arithmetic; f then takes and gives its values.
 * An `endpointRule` that uses f′ at its end takes that as `derivative`.
 * On the circle f is called as f(θ, z), and the sum is complex if a value of f is.
 *
 * Accuracy: the products are summed as if in twice the precision, and rounded once.
 *
 * @example
 * applyRule(gauss(laguerre(), 20), Math.cos); // ∫ e⁻ˣ cos x dx = ½
 * const { nodes, scaledWeights } = gauss(laguerre(), 200, { scaledWeights: true });
 * applyRule({ nodes, weights: scaledWeights }, (x) => Math.exp(-x) * Math.sin(x)); // the whole integrand: ½
 */
export function applyRule(
  rule: NodesAndWeights,
  f: (x: number) => number,
  options?: { arithmetic?: undefined; derivative?: number },
): number;
export function applyRule<T>(
  rule: NodesAndWeights<T>,
  f: (x: T) => T,
  options: { arithmetic: Arithmetic<T>; derivative?: T },
): T;
export function applyRule(rule: AnglesAndWeights, f: CircleFunction<number>): number;
export function applyRule(rule: AnglesAndWeights<Complex<ArrayLike<number>>>, f: CircleFunction): Complex;
export function applyRule(rule: AnglesAndWeights, f: CircleFunction<Complex>): Complex;
export function applyRule<T>(
  rule: AnglesAndWeights<ArrayLike<T>, T>,
  f: CircleFunction<NoInfer<T>, T>,
  options: { arithmetic: Arithmetic<T> },
): T;
export function applyRule<T>(
  rule: AnglesAndWeights<ArrayLike<T>, T>,
  f: CircleFunction<Complex<T>, T>,
  options: { arithmetic: Arithmetic<T> },
): Complex<T>;
export function applyRule(rule: { nodes: unknown }, f: unknown, options: object = {}): unknown {
  const isOnCircle = Object.hasOwn(rule?.nodes ?? {}, "im");
  return (isOnCircle ? applyOnCircle : applyOnLine)(rule as never, f as never, options);
}

function applyOnLine<T>(
  rule: NodesAndWeights<T>,
  f: (x: T) => T,
  options: { arithmetic?: Arithmetic<T>; derivative?: T },
): T | number {
  const { nodes, weights, derivativeWeight } = rule ?? {};
  requireParallelArrays(CALLER, { "rule.nodes": nodes, "rule.weights": weights }, RULE_LENGTHS);
  requireFunction(CALLER, "f", f);
  requireOptions(CALLER, options, { arithmetic: "checked-later", derivative: "checked-later" });
  const { arithmetic } = options;
  if (arithmetic !== undefined) requireArithmetic(CALLER, arithmetic);

  const { kind, isNumber, describe, checked } = numbersOf(CALLER, arithmetic);
  const derivative =
    derivativeWeight === undefined && options.derivative === undefined
      ? undefined
      : checked("for this rule, the option derivative", options.derivative as T);
  const valueAt = (i: number): T => {
    if (i === nodes.length) return derivative as T;
    if (!isNumber(nodes[i]) || !isNumber(weights[i])) {
      const got = `${describe(nodes[i])} and ${describe(weights[i])}`;
      throw invalidArgument(
        CALLER,
        `node and weight ${i} must each be ${kind}, got ${got}. A rule made with { arithmetic } is applied with the same.`,
      );
    }
    const value = f(nodes[i]);
    if (isNumber(value)) return value;
    const advice =
      weights[i] === 0 ? " The weight there underflowed: give the whole integrand to the rule's scaledWeights." : "";
    throw invalidArgument(CALLER, `f(${describe(nodes[i])}) must be ${kind}, got ${describe(value)}.${advice}`);
  };
  const all =
    derivativeWeight === undefined
      ? weights
      : [...Array.from(weights), checked("rule.derivativeWeight", derivativeWeight)];
  if (arithmetic) return weightedSumIn(CALLER, arithmetic, all, valueAt);
  return weightedSum(
    CALLER,
    all as ArrayLike<number>,
    new Float64Array(all.length).map((_, i) => valueAt(i) as number),
  );
}
