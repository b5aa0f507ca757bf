// The family without an edit. It is a generator, so that @x/parallel can share its steps out.
import { progressStage, requireOptions, runSteps, type Steps, throttleProgress } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import { precisionFor } from "@x/extprec/precision";
import type { Measure } from "@x/orthopoly";
import { gaussKernelSteps, requireMeasure, requireNodeCount } from "@x/orthopoly/internal";
import { rationalRule } from "./rational.js";
import { KERNEL_SHARE, RULE_OPTIONS, roundRule, type Setting, settingFor } from "./rounding.js";
import type { GaussOptions, Rule } from "./rule.js";

export type AnyGaussOptions = GaussOptions & { arithmetic?: Arithmetic<unknown> };

/** Checks the arguments of `gauss`. */
export function gaussSetting(measure: Measure, n: number, options: AnyGaussOptions): Setting {
  const caller = "gauss";
  requireMeasure(caller, measure);
  requireOptions(caller, options, { ...RULE_OPTIONS, poles: "checked-later" });
  const precision = precisionFor(caller, options.arithmetic, measure.digits);
  requireNodeCount(caller, measure, n, precision);
  return settingFor(caller, measure, precision, options);
}

export function* gaussSteps(measure: Measure, n: number, options: AnyGaussOptions): Steps<Rule<Values>> {
  const plain = gaussSetting(measure, n, options);
  const onProgress = throttleProgress(options.onProgress);
  const job = {
    caller: plain.caller,
    precision: plain.precision,
    onProgress: progressStage(onProgress, 0, KERNEL_SHARE),
    signed: false,
  };
  const degree = 2 * n - 1;
  const { rule, setting } =
    options.poles === undefined
      ? { rule: yield* gaussKernelSteps(measure, n, job), setting: plain }
      : rationalRule(
          plain,
          options.poles,
          (given, inner) => ({ ...runSteps(gaussKernelSteps(given, n, inner)), degree }),
          job,
        );
  const { nodes, weights, ...extras } = roundRule(rule, setting, options);
  onProgress(1);
  return { nodes, weights, degree, internal: true, ...extras };
}
