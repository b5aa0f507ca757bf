import type { Complex } from "@x/core";
import { refuseSurplus } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type AnglesAndWeights, applyOnCircle, type CircleFunction } from "./circle.js";
import { applyOnLine, type NodesAndWeights } from "./line.js";

/**
 * Σ weights[i]·f(nodes[i]). A value of f that is not finite is an error, even where the weight is 0.
 * For a rule in another arithmetic, pass that arithmetic; f then takes and gives its values.
 * An `endpointRule` that uses f′ at its end takes that as `derivative`.
 * On the circle f is called as f(θ, z). The sum is complex if a value of f is. On the line, in doubles, f may also
 * give arrays of one length.
 *
 * Accuracy: the products are summed as if in twice the precision, and rounded once.
 *
 * @example
 * applyRule(gauss(laguerre(), 20), Math.cos); // ∫ e⁻ˣ cos x dx = 1/2
 * const { nodes, scaledWeights } = gauss(laguerre(), 200, { scaledWeights: true });
 * applyRule({ nodes, weights: scaledWeights }, (x) => Math.exp(-x) * Math.sin(x)); // 1/2, from the whole integrand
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
export function applyRule(
  rule: NodesAndWeights,
  f: (x: number) => number | Complex,
  options?: { arithmetic?: undefined; derivative?: number | Complex },
): Complex;
export function applyRule(
  rule: NodesAndWeights,
  f: (x: number) => ArrayLike<number>,
  options?: { arithmetic?: undefined; derivative?: ArrayLike<number> },
): Float64Array;
export function applyRule<T>(
  rule: NodesAndWeights<T>,
  f: (x: T) => T | Complex<T>,
  options: { arithmetic: Arithmetic<T>; derivative?: T | Complex<T> },
): Complex<T>;
export function applyRule(rule: { nodes: unknown }, f: unknown, options: object = {}): unknown {
  refuseSurplus("applyRule", arguments, 3);
  const isOnCircle = Object.hasOwn(rule?.nodes ?? {}, "im");
  return (isOnCircle ? applyOnCircle : applyOnLine)(rule as never, f as never, options);
}
