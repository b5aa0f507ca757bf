// The road from a measure to a rule: check the arguments, let the family edit the recurrence, and round once.
import {
  invalidArgument,
  type OptionKind,
  progressStage,
  refuseSurplus,
  requireCount,
  requireFields,
  requireFunction,
  requireOptions,
  show,
  throttleProgress,
} from "@x/core/internal";
import { roundAll, type Values, wideArithmetic } from "@x/extprec/internal/precision";
import { precisionFor, type Working } from "@x/extprec/precision";
import type { Measure } from "@x/orthopoly";
import {
  dividedBy,
  GENERAL_NODES,
  type Job,
  requireMeasure as requireLineMeasure,
  requireNodeCount,
} from "@x/orthopoly/internal";
import { runFamily } from "./context.js";
import type { FamilyDefinition, RuleFamily, UnroundedRule } from "./definition.js";
import { type FamilyJob, type FamilyResult, rationalRule } from "./rational.js";
import { KERNEL_SHARE, RULE_OPTIONS, roundRule, type Setting, settingFor } from "./rounding.js";
import type { Embedded, FamilyOptions, Rule } from "./rule.js";

const FAMILY_OPTIONS: Record<string, OptionKind> = { ...RULE_OPTIONS, poles: "checked-later", signed: "boolean" };

type AnyDefinition = FamilyDefinition<unknown[], object, UnroundedRule>;

/**
 * Makes the function `(measure, n, ...parameters, options?) => Rule` of a family. It checks the measure, n and the
 * options under the family's name, and takes `arithmetic`, `poles`, `signed`, `logWeights`, `scaledWeights` and
 * `onProgress`. The precision rises as far as the edit needs, so that the rule is as accurate as those of `gauss`.
 *
 * @example
 * const shifted = defineFamily({
 *   name: "shifted",
 *   rule: ({ edited }, n) =>
 *     edited({ terms: n, degree: 0, edit: ({ alpha, beta }, { add, from }) => ({ alpha: alpha.map((a) => add(a, from(1))), beta }) }),
 * });
 * shifted(laguerre(), 1).nodes; // [2]
 */
export function defineFamily<
  Parameters extends unknown[] = [],
  Options = unknown,
  Result extends UnroundedRule = UnroundedRule,
>(
  definition: FamilyDefinition<Parameters, Options, Result>,
  // The condition always holds. It keeps an annotation on the result from taking part in the inference of `Options`.
): [Options] extends [infer Own]
  ? RuleFamily<Parameters, Own, Result extends { gauss: object } ? true : false>
  : never {
  refuseSurplus("defineFamily", arguments, 1);
  const checked = readDefinition(definition as unknown as AnyDefinition);
  const { name, parameters = [] } = checked;
  const family = (measure: Measure, n: number, ...rest: unknown[]): Rule<Values> => {
    refuseSurplus(name, [measure, n, ...rest], parameters.length + 3);
    const { [parameters.length]: options = {} } = rest;
    return ruleOf(checked, measure, n, rest.slice(0, parameters.length), options as FamilyOptions<unknown>);
  };
  return Object.defineProperty(family, "name", { value: name }) as never;
}

/**
 * The check that every family makes of its measure, for a function of your own that takes one.
 *
 * @example
 * requireMeasure("myFunction", legendre());
 */
export function requireMeasure(caller: string, measure: Measure): void {
  requireLineMeasure(caller, measure);
}

function readDefinition(definition: AnyDefinition): AnyDefinition {
  const caller = "defineFamily";
  requireFields(caller, "the definition", definition, ["name", "parameters", "options", "minSize", "cost", "rule"]);
  const { name, parameters = [], options = {}, minSize = 1, cost = 1, rule } = definition;
  const demand = (holds: boolean, field: keyof AnyDefinition, expected: string): void => {
    if (!holds) throw invalidArgument(caller, `${field} must be ${expected}, got ${show(definition[field])}.`);
  };
  demand(typeof name === "string" && name !== "", "name", "the name of the function");
  demand(Array.isArray(parameters), "parameters", "an array of names");
  demand(
    typeof options === "object" && options !== null && !Object.keys(options).some((key) => key in FAMILY_OPTIONS),
    "options",
    "the kinds of options that not every family has",
  );
  demand(cost === "as-gauss" || (Number.isFinite(cost) && cost > 0), "cost", 'a positive number or "as-gauss"');
  requireCount(caller, "minSize", minSize, { min: 1, limit: Infinity });
  requireFunction(caller, "rule", rule);
  demand(parameters.length + 2 >= rule.length, "parameters", "the names of all that rule takes after n");
  return { ...definition };
}

function ruleOf(
  definition: AnyDefinition,
  measure: Measure,
  n: number,
  parameters: unknown[],
  options: FamilyOptions<unknown>,
): Rule<Values> {
  const caller = definition.name;
  requireMeasure(caller, measure);
  requireOptions(caller, options, { ...FAMILY_OPTIONS, ...definition.options });
  const plain = settingFor(caller, measure, precisionFor(caller, options.arithmetic, measure.digits), options);
  const onProgress = throttleProgress(options.onProgress);
  const job = {
    caller,
    precision: plain.precision,
    onProgress: progressStage(onProgress, 0, KERNEL_SHARE),
    signed: options.signed ?? false,
  };
  const construct = (given: Measure, inner: FamilyJob): FamilyResult => {
    requireSize(definition, given, n, inner);
    return runFamily(given, options, inner, (context) => definition.rule(context, n, ...parameters));
  };
  const { rule, setting } = rationalRule(plain, options.poles, construct, job, {
    divide: dividedBy,
    widen: wideArithmetic,
  });
  const { nodes, weights, ...extras } = roundRule(rule, setting, options);
  const result = {
    nodes,
    weights,
    degree: rule.degree,
    internal: isInternal(nodes, plain),
    ...embedded(rule, setting),
    ...extras,
  };
  onProgress(1);
  return result;
}

function requireSize(
  { minSize: min = 1, cost = 1 }: AnyDefinition,
  measure: Measure,
  n: number,
  { caller, precision }: Job,
): void {
  const limit = cost === "as-gauss" ? Infinity : Math.floor(GENERAL_NODES[precision.format] / cost);
  requireCount(caller, "n", n, { min, limit, advice: "The work grows as n² for this rule: ask for fewer nodes." });
  if (cost === "as-gauss") requireNodeCount(caller, measure, n, precision);
}

/** By the rounded nodes, since those are where f is called. */
function isInternal(nodes: Values, { measure, precision: { working, lift, round } }: Setting): boolean {
  const ends = measure.exactSupport ?? measure.support;
  return [nodes[0], nodes[nodes.length - 1]].every((node, side) => {
    const end = round(working.from(ends[side]));
    return end === undefined || working.compare(lift("node", node), lift("end", end)) !== (side === 0 ? -1 : 1);
  });
}

function embedded({ gauss }: UnroundedRule, { caller, precision, mass }: Setting): Embedded<Values> | undefined {
  if (gauss === undefined) return undefined;
  const weightAt = (i: number): Working => precision.working.mul(mass, gauss.rule.weight(i));
  const complaint = (i: number): string => `${caller}: gaussWeights[${i}] is out of range. Use normalized(measure).`;
  return {
    gaussIndices: Int32Array.from(gauss.indices),
    gaussWeights: roundAll(precision, gauss.rule.size, weightAt, complaint),
  };
}
