// Picks the kernel for a measure.
import { invalidArgument, requireCount, runSteps, type Steps } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { rational } from "@x/extprec/internal";
import { asWorking, DOUBLE_DIGITS, GUARD_DIGITS, isRanged, roundAll, type Values } from "@x/extprec/internal/precision";
import type { Precision, Working } from "@x/extprec/precision";
import type { Atoms } from "../measure/family.js";
import { type Job, type KernelRule, kernelOf } from "../measure/kernel.js";
import { CLASSICAL_NODES, GENERAL_NODES } from "../measure/limits.js";
import { coefficientsOf, type Measure, requireEnoughPoints } from "../measure/measure.js";
import { endsOf } from "../measure/support.js";
import { generalSteps } from "./general/index.js";

export function requireNodeCount(caller: string, measure: Measure, n: number, { format }: Job["precision"]): void {
  const classical = kernelOf(measure) !== undefined;
  const advice = classical ? "Ask for fewer nodes." : "The work grows as n² for this measure: ask for fewer nodes.";
  requireCount(caller, "n", n, { min: 1, limit: (classical ? CLASSICAL_NODES : GENERAL_NODES)[format], advice });
  requireEnoughPoints(caller, measure, n);
}

/** The n-point Gauss rule of the measure scaled to mass 1. The arguments must have been checked. */
export function gaussKernel(measure: Measure, n: number, job: Job): KernelRule<Working> {
  return runSteps(gaussKernelSteps(measure, n, job));
}

export function* gaussKernelSteps(measure: Measure, n: number, job: Job): Steps<KernelRule<Working>> {
  const { caller, precision } = job;
  const { family } = measure;
  const kernel = kernelOf(measure);
  if (kernel) return kernel(n, job, measure);
  if (family?.name === "discrete" && n === measure.points)
    return ownRule(family as unknown as Atoms, precision.working);
  return keptInside(
    yield* generalSteps((arithmetic) => coefficientsOf(caller, measure, n, arithmetic), job),
    measure,
    job,
  );
}

/** The job of getting a rule to all but the last digits of a working arithmetic, as a step towards something else. */
export function innerJob(caller: string, arithmetic: Arithmetic<unknown>): Job {
  const working = asWorking(arithmetic);
  const format = isRanged(working) ? "doubleDouble" : "decimal";
  const digits = working.digits - GUARD_DIGITS;
  return { caller, precision: { format, digits, working }, onProgress: () => {}, coarseNearZero: true };
}

/** A node that is all but on an end, as a discrete measure's may be, can be past it by a rounding error. */
function keptInside(rule: KernelRule<Working>, measure: Measure, { caller, precision }: Job): KernelRule<Working> {
  const { working } = precision;
  const { from, add, sub, mul, abs, compare, toNumber } = working;
  const outermost = [0, rule.size - 1];
  const size = add(abs(rule.node(0)), abs(rule.node(rule.size - 1)));
  const slack = mul(size, from(`1e-${Math.min(measure.digits ?? Infinity, DOUBLE_DIGITS) - 1}`));
  const moved = new Map<number, Working>();
  endsOf(caller, measure).forEach((exact, side) => {
    const node = rule.node(outermost[side]);
    const end = exact && rational.roundTo(exact, working);
    if (end === undefined || compare(node, end) !== (side === 0 ? -1 : 1)) return;
    if (compare(abs(sub(node, end)), slack) > 0) {
      const complaint = `the measure has a Gauss node at ${toNumber(node)}, so its support cannot be [${measure.support.join(", ")}].`;
      throw invalidArgument(caller, complaint);
    }
    moved.set(outermost[side], end);
  });
  return moved.size === 0 ? rule : { ...rule, node: (i) => moved.get(i) ?? rule.node(i) };
}

/** A measure of n points is its own n-point rule. */
function ownRule<T>({ points, masses }: Atoms, { from, add, div }: Arithmetic<T>): KernelRule<T> {
  const total = masses.reduce((sum, mass) => add(sum, from(mass)), from(0));
  return { size: points.length, node: (i) => from(points[i]), weight: (i) => div(from(masses[i]), total) };
}

export function roundNodes(caller: string, rule: KernelRule<Working>, precision: Precision): Values {
  const complaint = (i: number): string =>
    `${caller}: node ${i} is out of range. Rescale x, or ask for { arithmetic: decimal(digits) }.`;
  const { size, node } = rule;
  const opposite = precision.format === "double" && isSymmetricAboutZero(rule, precision.working);
  const nodes = roundAll(precision, size, node, complaint, opposite);
  if (opposite) for (let i = Math.ceil(size / 2); i < size; i++) nodes[i] = 0 - (nodes[i] as number);
  return nodes;
}

/** A centre that the innermost pair does not show is too small to show in any other. */
function isSymmetricAboutZero<T>({ size, node, mirrored }: KernelRule<T>, { add, sign }: Arithmetic<T>): boolean {
  const inner = (size >> 1) - 1;
  return mirrored === true && inner >= 0 && sign(add(node(inner), node(size - 1 - inner))) === 0;
}
