// Picks the kernel for a measure.
import { requireCount } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { rational } from "@x/extprec/internal";
import { CLASSICAL_NODES, GENERAL_NODES } from "../limits.js";
import { jacobiEnds } from "../measures/classical.js";
import { excessOver } from "../measures/exact.js";
import type { Atoms } from "../measures/lanczos.js";
import { coefficientsOf, type Exact, type Measure, requireEnoughPoints } from "../measures/measure.js";
import { type Precision, roundAll, type Values, type Working } from "../precision.js";
import { hermiteRule } from "./classical/hermite.js";
import { classicalRule, laguerreWeight } from "./classical/index.js";
import { generalRule } from "./general/index.js";
import type { Job, KernelRule } from "./rule.js";

const CLASSICAL_FAMILIES = ["jacobi", "laguerre", "hermite"];

export function requireNodeCount(caller: string, measure: Measure, n: number, { format }: Precision): void {
  const classical = CLASSICAL_FAMILIES.includes(measure.family?.name ?? "");
  const advice = classical ? "Ask for fewer nodes." : "The work grows as n² for this measure: ask for fewer nodes.";
  requireCount(caller, "n", n, { min: 1, limit: (classical ? CLASSICAL_NODES : GENERAL_NODES)[format], advice });
  requireEnoughPoints(caller, measure, n);
}

/** The n-point Gauss rule of the measure scaled to mass 1. The arguments must have been checked. */
export function gaussKernel(measure: Measure, n: number, job: Job): KernelRule<Working> {
  const { caller, precision } = job;
  const { family } = measure;
  const { a, b, interval } = (family ?? {}) as { a: Exact; b: Exact; interval: [Exact, Exact] };
  if (family?.name === "jacobi") return classicalRule(jacobiEnds(caller, a, b, interval), n, job);
  if (family?.name === "laguerre") return classicalRule(laguerreWeight(excessOver(caller, "a", a, -1)), n, job);
  if (family?.name === "hermite") return hermiteRule(rational.scale(excessOver(caller, "a", a, -1), -1), n, job);
  if (family?.name === "discrete" && n === measure.points)
    return ownRule(family as unknown as Atoms, precision.working);
  return generalRule((arithmetic) => coefficientsOf(caller, measure, n, arithmetic), job);
}

/** A measure of n points is its own n-point rule. */
function ownRule<T>({ points, masses }: Atoms, { from, add, div }: Arithmetic<T>): KernelRule<T> {
  const total = masses.reduce((sum, mass) => add(sum, from(mass)), from(0));
  return { size: points.length, node: (i) => from(points[i]), weight: (i) => div(from(masses[i]), total) };
}

export function roundNodes(caller: string, rule: KernelRule<Working>, precision: Precision): Values {
  const complaint = (i: number): string =>
    `${caller}: node ${i} is out of range. Rescale x, or ask for { arithmetic: decimal(digits) }.`;
  return roundAll(precision, rule.size, rule.node, complaint);
}
