import type { ProgressListener } from "@x/core";
import type { Precision, Working } from "@x/extprec/precision";
import type { Family, Measure } from "./measure.js";

/** A Gauss rule for mass 1, not yet rounded. Nodes ascend. */
export interface KernelRule<T> {
  readonly size: number;
  node(i: number): T;
  weight(i: number): T;
  /** Whether the rule and the density are symmetric about some point, which halves the rounding. */
  readonly mirrored?: boolean;
  /** The logarithm of the density at node i, where the kernel knows it better than the node alone would tell. */
  logDensity?(i: number): T;
}

/** What a kernel is asked for, besides the measure and the size. */
export interface Job {
  /** The public function, for error messages. */
  readonly caller: string;
  readonly precision: Pick<Precision, "format" | "digits" | "working">;
  readonly onProgress: ProgressListener;
  /** Whether a node next to 0 needs its digits only beside the other nodes. A node fixed at 0 would be chased far. */
  readonly coarseNearZero?: boolean;
}

/** A fast way to the n-point Gauss rule of a measure scaled to mass 1. */
export type Kernel = (n: number, job: Job, measure: Measure) => KernelRule<Working>;

/**
 * A family carries its kernel, so that a bundle holds only the kernels of the measures that it uses. Under a symbol,
 * the family still clones and prints as plain data. The measure may meet another release of this package: change the
 * number whenever `Job` or `KernelRule` changes, and that release will fall back on the coefficients.
 */
const KERNEL = /* @__PURE__ */ Symbol.for("@x/orthopoly/kernel/1");

export function withKernel(family: Family & { [KERNEL]?: Kernel }, kernel: Kernel): Family {
  family[KERNEL] = kernel;
  return family;
}

export function kernelOf({ family }: Measure): Kernel | undefined {
  return (family as { [KERNEL]?: Kernel } | undefined)?.[KERNEL];
}

/** Up to this many nodes, the last digits of double-double cost little. With them the logarithm of a weight of 1 is 0. */
const SMALL_RULE = 32;

/** Whether a kernel in double-double must go for all its digits, rather than the 21 that rounding to doubles needs. */
export function wantsEveryDigit({ precision }: Job, n: number): boolean {
  return precision.format !== "double" || n <= SMALL_RULE;
}
