import type { ProgressListener } from "@x/core";
import { progressStage } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Precision } from "../precision.js";

/** A Gauss rule for mass 1, not yet rounded. Nodes ascend. */
export interface KernelRule<T> {
  readonly size: number;
  node(i: number): T;
  weight(i: number): T;
  /** Whether the weights and the density are the same at node i as at node size - 1 - i, which halves their rounding. */
  readonly mirrored?: boolean;
  /** The logarithm of the density at node i, where the kernel knows it better than the node alone would tell. */
  logDensity?(i: number): T;
}

/** What a kernel is asked for, besides the measure and the size. */
export interface Job {
  /** The public function, for error messages. */
  readonly caller: string;
  readonly precision: Precision;
  readonly onProgress: ProgressListener;
}

/** Up to this many nodes, the last digits of double-double cost little. With them the logarithm of a weight of 1 is 0. */
const SMALL_RULE = 32;

/** Whether a kernel in double-double must go for all its digits, rather than the 21 that rounding to doubles needs. */
export function wantsEveryDigit({ precision }: Job, n: number): boolean {
  return precision.format !== "double" || n <= SMALL_RULE;
}

/** The job, for a stage of it that spans the fractions `from` to `to` of its progress. */
export function stageOf(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: progressStage(job.onProgress, from, to) };
}

/** A sum that keeps no more than this many of its terms' digits is rounding error. */
const NOISE_DIGITS = 2;

/** Makes nodes from their offsets to a centre. One that cancels to rounding error is 0. */
export function offsetFrom<T>(
  centre: T,
  { from, add, div, abs, sign, compare, digits }: Arithmetic<T>,
): (offset: T) => T {
  if (sign(centre) === 0) return (offset) => offset;
  const noise = div(abs(centre), from(10n ** BigInt(digits - NOISE_DIGITS)));
  return (offset) => {
    const node = add(centre, offset);
    return compare(abs(node), noise) < 0 ? from(0) : node;
  };
}
