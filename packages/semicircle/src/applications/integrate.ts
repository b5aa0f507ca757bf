import type { Complex, Estimate, Tolerances } from "@x/core";
import { refuseSurplus, requireFunction, requireOptions, requireParallelArrays } from "@x/core/checks";
import { requireWeight, type SemicircleMeasure } from "../functional.js";
import type { SemicircleRule } from "../gauss.js";
import { type ComplexFunction, entry, readComplex, valueAt } from "../numbers.js";
import { converge, type Sum, sharedRule, TOLERANCES, weightedSum } from "./estimate.js";
import { requireHolomorphic } from "./holomorphy.js";

export type NodesAndWeights = Pick<SemicircleRule, "nodes" | "weights">;

const LENGTHS = { min: 0, limit: 1_000_000 };

export function pointsOf(caller: string, rule: NodesAndWeights): { nodes: Complex[]; weights: Complex[] } {
  const column = (name: "nodes" | "weights"): Complex[] =>
    Array.from(rule[name].re, (_, k) => readComplex(caller, `rule.${name}[${k}]`, entry(rule[name], k)));
  return { nodes: column("nodes"), weights: column("weights") };
}

function sumOver(caller: string, rule: NodesAndWeights, f: ComplexFunction): Sum {
  const { nodes, weights } = pointsOf(caller, rule);
  return weightedSum(
    weights,
    nodes.map((node) => valueAt(caller, f, node)),
  );
}

/**
 * Σ weights[k]·f(nodes[k]), for a rule in doubles. A value of f that is not finite is an error.
 *
 * Accuracy: the sum is compensated, so the error is about an eps of Σ|weights[k]·f(nodes[k])|.
 */
export function applyRule(rule: NodesAndWeights, f: ComplexFunction): Complex {
  refuseSurplus("applyRule", arguments, 2);
  const { nodes, weights } = rule ?? {};
  const parts = { "nodes.re": nodes?.re, "nodes.im": nodes?.im, "weights.re": weights?.re, "weights.im": weights?.im };
  requireParallelArrays("applyRule", parts, LENGTHS);
  requireFunction("applyRule", "f", f);
  return sumOver("applyRule", rule, f).value;
}

/**
 * ∫ f(eⁱᵗ) w(eⁱᵗ) dt over (0, π), by Gauss rules of 8 to 987 nodes, until two agree.
 *
 * f must be holomorphic in the closed upper half disc. The nodes sink below a pole inside, and the rules then lack 2π
 * times the residue of f·w/z. So an f that breaks Cauchy's theorem by more than about 1e-8 of its size is refused.
 *
 * Cost: O(n²) for a rule, once for each measure.
 *
 * @example
 * integrate((z) => z, legendre()).value; // { re: 0, im: 2 }
 */
export function integrate(f: ComplexFunction, measure: SemicircleMeasure, options: Tolerances = {}): Estimate<Complex> {
  refuseSurplus("integrate", arguments, 3);
  const caller = "integrate";
  requireFunction(caller, "f", f);
  requireWeight(caller, measure);
  requireOptions(caller, options, TOLERANCES);
  const estimate = converge(
    caller,
    options,
    (n) => sumOver(caller, sharedRule(caller, measure, n), f),
    (value) => value,
  );
  requireHolomorphic(caller, (z) => {
    estimate.evaluations++;
    return f(z);
  });
  return estimate;
}
