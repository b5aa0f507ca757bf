// From the arguments of a simultaneous rule to its nodes, weights and degrees.
import type { ProgressListener } from "@x/core";
import { invalidArgument, show, throttleProgress } from "@x/core/internal";
import type { ExactLike } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Side } from "../kernels/classical/end-rules.js";
import type { Measure } from "../measure/measure.js";
import { endsOf } from "../measure/support.js";
import { ruleFrom, type SharedRule, simultaneousKernel } from "./kernel/kernel.js";
import { readTable, type SteplineTable } from "./kernel/table.js";
import {
  type MultiIndex,
  type PrecisionOptions,
  type Problem,
  readProblem,
  readTask,
  sizeOf,
  steplineIndex,
} from "./system/problem.js";

type Options = PrecisionOptions<unknown> & { onProgress?: ProgressListener; fixed?: ArrayLike<ExactLike> };
type RuleWithDegrees = SharedRule & { degrees: number[] };

const OPTIONS = { onProgress: "function" } as const;

/** With `ends`, nodes are fixed on those ends of the interval that holds all the supports. Otherwise the options fix any. */
export function simultaneousRule(
  caller: string,
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: Options,
  ends?: Side[],
): RuleWithDegrees {
  const given = readProblem(caller, measures, index, options, ends ? OPTIONS : { ...OPTIONS, fixed: "checked-later" });
  const fixed = ends?.map((end) => outerEnd(given, end)) ?? given.fixed;
  if (ends?.length === 2 && rational.compare(fixed[0], fixed[1]) === 0) {
    throw invalidArgument(caller, "the support is one point, and has no two ends.");
  }
  if (sizeOf(given.index) + fixed.length === 0) {
    throw invalidArgument(caller, "the index is 0 and no node is fixed. A rule needs at least one node.");
  }
  const onProgress = throttleProgress(options.onProgress);
  return withDegrees(simultaneousKernel({ ...given, fixed }, onProgress), given.index, onProgress);
}

export function steplineRule(caller: string, table: SteplineTable, options: Options): RuleWithDegrees {
  const job = readTable(readTask(caller, options, OPTIONS), table);
  const onProgress = throttleProgress(options.onProgress);
  const rule = ruleFrom({ ...job, onProgress });
  return withDegrees(rule, steplineIndex(job.masses.length, rule.nodes.length), onProgress);
}

function withDegrees(rule: SharedRule, index: readonly number[], onProgress: ProgressListener): RuleWithDegrees {
  onProgress(1);
  return { ...rule, degrees: index.map((entry) => rule.nodes.length + entry - 1) };
}

function outerEnd({ caller, measures }: Problem, end: Side): Rational {
  if (end !== "left" && end !== "right")
    throw invalidArgument(caller, `end must be "left" or "right", got ${show(end)}.`);
  const ends = measures.map((measure, j) => {
    const bound = endsOf(caller, measure)[end === "left" ? 0 : 1];
    if (bound !== undefined) return bound;
    throw invalidArgument(caller, `measure ${j} has no finite ${end} end. Give simultaneous the nodes as { fixed }.`);
  });
  return ends.sort(rational.compare)[end === "left" ? 0 : ends.length - 1];
}
