import { invalidArgument, refuseSurplus, requireFunction, requireOptions, requireParallelArrays } from "@x/core/checks";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import type { NodesAndWeights } from "../apply/line.js";
import { numbersOf, RULE_LENGTHS } from "../apply/numbers.js";
import type { Embedded, ValuesOf } from "../family/index.js";

const CALLER = "transplant";

export type ScalarOf<T> = ValuesOf<T>[number];

export type Transplanted<Given, Values> = { nodes: Values; weights: Values } & (Given extends { gaussIndices: unknown }
  ? Embedded<Values>
  : unknown);

/**
 * The rule after the substitution x = g(s): nodes g(sⱼ) and weights wⱼ·g′(sⱼ), for a rising g. A map that spreads the
 * nodes of a Legendre rule more evenly makes it converge faster for functions that are analytic only near the interval.
 * An embedded Gauss rule is carried along. The result has no degree.
 *
 * Source: Reichel and Spalević, "Averaged Gauss quadrature formulas: properties and applications" (2022), section 2.4.
 *
 * @example
 * transplant(gauss(legendre(), 20), (s) => (5 * s + 2 * s ** 3 + 3 * s ** 5) / 10, (s) => (5 + 6 * s ** 2 + 15 * s ** 4) / 10);
 */
export function transplant<Given extends NodesAndWeights<ScalarOf<T>>, T = never>(
  rule: Given,
  g: (s: ScalarOf<T>) => ScalarOf<T>,
  derivative: (s: ScalarOf<T>) => ScalarOf<T>,
  options: { arithmetic?: Arithmetic<T> } = {},
): Transplanted<Given, ValuesOf<T>> {
  refuseSurplus("transplant", arguments, 4);
  const { nodes, weights, gaussIndices, gaussWeights } = (rule ?? {}) as NodesAndWeights<ScalarOf<T>> &
    Partial<Embedded<ArrayLike<ScalarOf<T>>>>;
  requireParallelArrays(CALLER, { "rule.nodes": nodes, "rule.weights": weights }, RULE_LENGTHS);
  if ("derivativeWeight" in rule)
    throw invalidArgument(CALLER, "a rule that uses a derivative cannot be transplanted.");
  requireFunction(CALLER, "g", g);
  requireFunction(CALLER, "derivative", derivative);
  requireOptions(CALLER, options, { arithmetic: "checked-later" });
  if (options.arithmetic !== undefined) requireArithmetic(CALLER, options.arithmetic);
  const { checked, describe, isNegative, isBelow, product, array } = numbersOf(
    CALLER,
    options.arithmetic as Arithmetic<ScalarOf<T>> | undefined,
  );

  const points = Array.from(nodes, (node, i) => checked(`rule.nodes[${i}]`, node));
  const images = points.map((s) => checked(`g(${describe(s)})`, g(s)));
  const slopes = points.map((s) => checked(`derivative(${describe(s)})`, derivative(s)));
  const falling = slopes.findIndex((slope, i) => isNegative(slope) || (i > 0 && isBelow(images[i], images[i - 1])));
  if (falling >= 0) throw invalidArgument(CALLER, `g must rise, and at ${describe(points[falling])} it falls.`);
  const times = (values: ArrayLike<ScalarOf<T>>, place: (k: number) => number): unknown =>
    array(Array.from(values, (weight, k) => product(checked(`weight ${k}`, weight), slopes[place(k)])));
  return {
    nodes: array(images),
    weights: times(weights, (k) => k),
    ...(gaussIndices &&
      gaussWeights && {
        gaussIndices: Int32Array.from(gaussIndices),
        gaussWeights: times(gaussWeights, (k) => gaussIndices[k]),
      }),
  } as Transplanted<Given, ValuesOf<T>>;
}
