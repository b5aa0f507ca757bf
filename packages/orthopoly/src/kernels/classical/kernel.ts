import type { Arithmetic, Exact } from "@x/extprec";
import { exactInterval, rational } from "@x/extprec/internal";
import { offsetFrom } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { type AffineMap, familyMap, mapIn, parametersOf } from "../../measure/family.js";
import type { Job, KernelRule } from "../../measure/kernel.js";
import type { Measure } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { hermiteRule } from "./hermite.js";
import { classicalRule, laguerreWeight } from "./index.js";
import type { ClassicalWeight, ExactEnd } from "./standard-form.js";

/** The kernel that the Jacobi, Laguerre and Hermite measures carry. */
export function classicalKernel(n: number, job: Job, measure: Measure): KernelRule<Working> {
  const { caller, precision } = job;
  const weight = classicalWeightOf(caller, measure);
  const rule = weight
    ? classicalRule(weight, n, job)
    : hermiteRule(rational.scale(excessOver(caller, "a", parametersOf(measure).a, -1), -1), n, job);
  return mappedRule(rule, familyMap(caller, measure), precision.working);
}

/** The two ends of a Jacobi weight, from its parameters, which are checked. */
export function jacobiEnds(
  caller: string,
  a: Exact,
  b: Exact,
  interval: readonly [Exact, Exact],
): { left: ExactEnd; right: ExactEnd } {
  const [lo, hi] = exactInterval(caller, interval);
  const right = { position: hi, power: excessOver(caller, "a", a, -1) };
  return { left: { position: lo, power: excessOver(caller, "b", b, -1) }, right };
}

/** The weight of a Jacobi or a Laguerre measure, before its {@link familyMap}. */
export function classicalWeightOf(caller: string, measure: Measure): ClassicalWeight | undefined {
  const { a, b, interval } = parametersOf(measure);
  if (measure.family?.name === "jacobi") return jacobiEnds(caller, a, b, interval);
  return measure.family?.name === "laguerre" ? laguerreWeight(excessOver(caller, "a", a, -1)) : undefined;
}

export function mappedRule<T>(
  rule: KernelRule<T>,
  map: AffineMap | undefined,
  arithmetic: Arithmetic<T>,
): KernelRule<T> {
  if (map === undefined) return rule;
  const { sub, mul, abs, log } = arithmetic;
  const { size, logDensity } = rule;
  const [scale, shift] = mapIn(map, arithmetic);
  const logScale = log(abs(scale));
  const shifted = offsetFrom(shift, arithmetic);
  const source = (i: number): number => (rational.sign(map.scale) > 0 ? i : size - 1 - i);
  return {
    size,
    mirrored: rule.mirrored,
    node: (i) => shifted(mul(scale, rule.node(source(i)))),
    weight: (i) => rule.weight(source(i)),
    logDensity: logDensity && ((i) => sub(logDensity(source(i)), logScale)),
  };
}
