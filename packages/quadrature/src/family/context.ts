// The tools that a family is given, and the check of what it makes with them.
import { invalidArgument, requireCount, runSteps, show, stageOf } from "@x/core/internal";
import type { Exact } from "@x/extprec";
import { rational, readExact } from "@x/extprec/internal";
import { settle, type Trial } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Measure } from "@x/orthopoly";
import {
  classicalEndRule,
  endsOf,
  gaussKernelSteps,
  type Job,
  type KernelRule,
  requireNodeCount,
} from "@x/orthopoly/internal";
import { noSuchRule } from "./defects.js";
import type { FamilyContext, Outputs, Side, UnroundedRule } from "./definition.js";
import { ANY_RULE, bind, editedRule, type Prepared, recurrencesOf, requireValues } from "./edit.js";
import { placesOf, withNodes } from "./jacobi-matrix.js";
import type { FamilyJob, FamilyResult } from "./rational.js";

/** Of the working digits, those that a family's values may lose, as a measure's coefficients may. */
const TOLERATED_LOSS = 5;

/** Runs a family's own code on a measure. */
export function runFamily<Options>(
  measure: Measure,
  options: Options,
  job: FamilyJob,
  make: (context: FamilyContext<Options>) => UnroundedRule,
): FamilyResult {
  const { caller, precision, signed } = job;
  const fromKernels: KernelRule<Working>[] = [];
  const recurrences = recurrencesOf(caller, measure);
  const unrounded = (rule: KernelRule<Working>, degree: number): UnroundedRule => {
    fromKernels.push(rule);
    return { size: rule.size, degree, node: rule.node, weight: rule.weight };
  };
  const contextFor = (stage: FamilyJob): FamilyContext<Options> => ({
    caller,
    measure,
    options,
    working: precision.working,
    onProgress: stage.onProgress,
    exact: (name, value) => readExact(caller, name, value),
    end: (side) => finiteEnd(caller, measure, side),
    coefficients: (terms) => recurrences(terms, precision.working)(),
    evaluate: (task) => evaluate(stage, bind(caller, recurrences, task, task.compute)),
    gauss: (n) => {
      requireNodeCount(caller, measure, n, precision);
      return unrounded(runSteps(gaussKernelSteps(measure, n, stage)), 2 * n - 1);
    },
    classicalEndRule: (n, sides) => {
      for (const side of sides) finiteEnd(caller, measure, side);
      const rule = classicalEndRule(measure, n, sides, stage);
      return rule && unrounded(rule, 2 * n - 1 - sides.length);
    },
    edited: (edit) => unrounded(editedRule(measure, recurrences, edit, stage), edit.degree),
    embedding: (rule, gauss) => {
      const indices = placesOf(
        rule,
        Array.from({ length: gauss.size }, (_, k) => gauss.node(k)),
        precision.working,
      );
      return { ...withNodes(rule, indices, gauss.node), degree: rule.degree, gauss: { rule: gauss, indices } };
    },
    stage: (from, to) => contextFor(stageOf(stage, from, to)),
  });
  const rule = make(contextFor(job));
  requireCount(caller, "the size of the family's rule", rule?.size, { min: 1, limit: Infinity });
  requireCount(caller, "the degree of the family's rule", rule.degree, { min: 0, limit: Infinity });
  // What a kernel knows of its rule, such as its symmetry, holds only if the family has left the rule as it was.
  const known = fromKernels.find(
    ({ size, node, weight }) => size === rule.size && node === rule.node && weight === rule.weight,
  );
  for (let i = 0; !known && i < rule.size; i++) {
    requireValues(caller, "nodes and weights", [rule.node(i), rule.weight(i)], precision.working);
    if (!signed && precision.working.sign(rule.weight(i)) < 0) throw noSuchRule(caller, ANY_RULE, "signed");
  }
  return { ...known, ...rule };
}

function finiteEnd(caller: string, measure: Measure, side: Side): Exact {
  if (side !== "left" && side !== "right")
    throw invalidArgument(caller, `end must be "left" or "right", got ${show(side)}.`);
  const end = endsOf(caller, measure)[side === "left" ? 0 : 1];
  if (end !== undefined) return rational.toExactString(end);
  const advice = "Fix a node with prescribed, or give a measure from coefficients or moments its { support }.";
  throw invalidArgument(caller, `the support has no finite ${side} end to put a node on. ${advice}`);
}

function evaluate({ caller, precision: { working } }: Job, prepare: Prepared<Outputs<Working>["values"]>): Working[] {
  const { result, arithmetic, vanishes } = settle(caller, working, working.digits - TOLERATED_LOSS, (wide) => {
    const run = prepare(wide);
    return (operations): Trial<Working[]> => {
      const { values, sizes } = run(operations);
      return { result: requireValues(caller, "values", values, wide), figures: values, sizes };
    };
  });
  return result.map((value, k) => (vanishes[k] ? working.from(0) : convert(value, arithmetic, working)));
}
