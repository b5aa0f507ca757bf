import { call, refuseSurplus, type Steps, throttleProgress } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import type { Measure } from "@x/orthopoly";
import { hasClassicalKernel } from "@x/orthopoly/internal";
import type { GaussOptions, Rule, RuleWith } from "@x/quadrature";
import { type AnyGaussOptions, gaussSetting, gaussSteps } from "@x/quadrature/internal";
import { type ClassicalCall, classicalGauss } from "./codecs/gauss.js";
import { type ParallelOptions, runJob } from "./job.js";

/**
 * `gauss` of `@x/quadrature`, with the same bits in every arithmetic. The O(n²) refinement of the nodes and weights is
 * shared out among the threads. A classical rule, which takes O(n), runs on one worker. A measure's own functions
 * cannot leave the calling thread, so its recurrence is computed there.
 *
 * @example
 * applyRule(await gauss(poisson(3), 2000), (x) => x * x); // 12
 */
export function gauss<Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options?: GaussOptions<Log, Scaled> & ParallelOptions & { arithmetic?: undefined },
): Promise<RuleWith<Float64Array, Log, Scaled>>;
export function gauss<T, Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options: GaussOptions<Log, Scaled> & ParallelOptions & { arithmetic: Arithmetic<T> },
): Promise<RuleWith<T[], Log, Scaled>>;
export function gauss<T, Log extends boolean = false, Scaled extends boolean = false>(
  measure: Measure,
  n: number,
  options: GaussOptions<Log, Scaled> & ParallelOptions & { arithmetic?: Arithmetic<T> | undefined },
): Promise<RuleWith<Float64Array, Log, Scaled> | RuleWith<T[], Log, Scaled>>;
export async function gauss(
  measure: Measure,
  n: number,
  options: AnyGaussOptions & ParallelOptions = {},
): Promise<Rule<Values>> {
  refuseSurplus("gauss", arguments, 3);
  return runJob("gauss", options, (rest) =>
    (measure && hasClassicalKernel(measure) && rest.poles === undefined ? classicalSteps : gaussSteps)(
      measure,
      n,
      rest,
    ),
  );
}

function classicalSteps(measure: Measure, n: number, options: AnyGaussOptions): Steps<Rule<Values>> {
  const { precision, logMass } = gaussSetting(measure, n, options);
  const { onProgress, ...rest } = options;
  const input: ClassicalCall = { measure, n, options: rest, working: precision.working, logMass };
  return call(classicalGauss, input, throttleProgress(onProgress));
}
