import { refuseSurplus, requireArray, requireFunction, requireOptions, requireParallelArrays } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { applyRule } from "../apply/apply-rule.js";
import { numbersOf, RULE_LENGTHS } from "../apply/numbers.js";

const CALLER = "applySimultaneous";

/**
 * The sums Σ weights[j][i]·f(nodes[i]), one for each measure, from one call of f at each node.
 * For a rule in another arithmetic, pass that arithmetic; f then takes and gives its values.
 *
 * Accuracy: as for {@link applyRule}.
 *
 * @example
 * applySimultaneous(simultaneous(multipleLaguerreII(0, [1, 2]), 30), Math.cos); // [1/2, 2/5]
 */
export function applySimultaneous<T = number>(
  rule: { readonly nodes: ArrayLike<T>; readonly weights: ArrayLike<ArrayLike<T>> },
  f: (x: T) => T,
  options: { arithmetic?: Arithmetic<T> } = {},
): [T] extends [number] ? Float64Array : T[] {
  refuseSurplus("applySimultaneous", arguments, 3);
  const { nodes, weights } = rule ?? {};
  requireArray(CALLER, "rule.weights", weights, { ...RULE_LENGTHS, min: 1 });
  const columns = Array.from(weights, (column, j) => {
    requireParallelArrays(CALLER, { "rule.nodes": nodes, [`rule.weights[${j}]`]: column }, RULE_LENGTHS);
    return column;
  });
  requireFunction(CALLER, "f", f);
  requireOptions(CALLER, options, { arithmetic: "checked-later" });
  if (options.arithmetic !== undefined) requireArithmetic(CALLER, options.arithmetic);

  const { checked, describe, array } = numbersOf(CALLER, options.arithmetic);
  const values = Array.from(nodes, (x, i) => checked(`f(${describe(checked(`rule.nodes[${i}]`, x))})`, f(x)));
  const sums = columns.map((column) =>
    applyRule({ nodes: values, weights: column }, (value) => value, options as { arithmetic: Arithmetic<T> }),
  );
  return array(sums) as [T] extends [number] ? Float64Array : T[];
}
