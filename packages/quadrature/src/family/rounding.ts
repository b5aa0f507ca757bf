// The last step of every rule on the line: give it its mass, and round each number once.
import { invalidArgument, type OptionKind } from "@x/core/internal";
import { roundAll, type Values } from "@x/extprec/internal/precision";
import type { Precision, Working } from "@x/extprec/precision";
import type { Measure } from "@x/orthopoly";
import { type KernelRule, logWeightOf, massOf, roundNodes } from "@x/orthopoly/internal";
import type { Rule, RuleOptions } from "./rule.js";

/** A logarithm that keeps no more than this many of the digits of the mass's is rounding error: its weight is 1. */
const NOISE_DIGITS = 3;

/** The logarithm of a weight above this share of 1 would cancel, and is taken from the sum of the others. */
const DOMINANT_SHARE = 3 / 4;

/** The share of the progress that the kernel reports. Rounding is the rest. */
export const KERNEL_SHARE = 0.9;

export const RULE_OPTIONS: Record<string, OptionKind> = {
  logWeights: "boolean",
  scaledWeights: "boolean",
  arithmetic: "checked-later",
  onProgress: "function",
};

export interface Setting {
  readonly caller: string;
  readonly measure: Measure;
  readonly precision: Precision;
  readonly mass: Working;
  readonly logMass: Working;
  /** Whether the weights are sure to add up to 1 before they get the mass. Those of a rational rule are not. */
  readonly summingToOne: boolean;
}

/** What rounding will need, checked before the work is done. */
export function settingFor(caller: string, measure: Measure, precision: Precision, options: RuleOptions): Setting {
  if (options.scaledWeights && measure.logWeight === undefined) {
    throw invalidArgument(
      caller,
      "scaledWeights needs a measure with a weight function, and this one has no logWeight. Ask for logWeights instead.",
    );
  }
  return { caller, measure, precision, summingToOne: true, ...massOf(caller, measure, precision) };
}

export function roundRule(
  rule: KernelRule<Working>,
  setting: Setting,
  options: RuleOptions,
): Omit<Rule<Values>, "degree" | "internal"> {
  const { caller, precision, mass } = setting;
  const { mul } = precision.working;
  const column = (name: string, valueAt: (i: number) => Working, advice: string): Values =>
    roundAll(
      precision,
      rule.size,
      valueAt,
      (i) => `${caller}: ${name}[${i}] is out of range. ${advice}`,
      rule.mirrored,
    );
  const normalize = "Use normalized(measure).";
  return {
    nodes: roundNodes(caller, rule, precision),
    weights: column("weights", (i) => mul(mass, rule.weight(i)), normalize),
    ...(options.logWeights && { logWeights: column("logWeights", logWeights(rule, setting), normalize) }),
    ...(options.scaledWeights && {
      scaledWeights: column(
        "scaledWeights",
        scaledWeights(rule, setting),
        "The weight function vanishes at that node, or nearly: try another n.",
      ),
    }),
  };
}

function logWeights(rule: KernelRule<Working>, { precision, logMass, summingToOne }: Setting): (i: number) => Working {
  const { from, add, sub, mul, abs, log, log1p, compare, toNumber, digits } = precision.working;
  const noise = mul(abs(logMass), from(`1e${NOISE_DIGITS - digits}`));
  /** A weight that is nearly all of the mass has the digits of its logarithm in the other weights. */
  const logOfDominant = (i: number): Working => {
    let excess = from(0);
    for (let k = 0; k < rule.size; k++) if (k !== i) excess = sub(excess, rule.weight(k));
    return log1p(excess);
  };
  return (i) => {
    const weight = rule.weight(i);
    const value = add(logMass, summingToOne && toNumber(weight) > DOMINANT_SHARE ? logOfDominant(i) : log(abs(weight)));
    return compare(abs(value), noise) < 0 ? from(0) : value;
  };
}

/** The weight function is taken at the true node, not at the rounded one. The mass cancels. */
function scaledWeights(
  rule: KernelRule<Working>,
  { caller, measure, precision, logMass }: Setting,
): (i: number) => Working {
  const { sub, mul, neg, exp } = precision.working;
  const logDensity =
    rule.logDensity ?? ((i) => sub(logWeightOf(caller, measure, rule.node(i), precision.working), logMass));
  return (i) => mul(rule.weight(i), exp(neg(logDensity(i))));
}
