import type { ProgressListener } from "@x/core";
import { refuseSurplus, requireCount, requireOptions, throttleProgress } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Values } from "@x/extprec/internal/precision";
import { precisionFor } from "@x/extprec/precision";
import { gaussKernel, requireNodeCount, roundNodes } from "../kernels/index.js";
import { type Measure, requireMeasure } from "../measure/measure.js";

export interface ZerosOptions {
  onProgress?: ProgressListener;
}

/**
 * The zeros of the measure's orthogonal polynomial of degree n, ascending: the nodes of its Gauss rule.
 *
 * Accuracy: each is the nearest double, except that one which cancellation puts next to 0 may instead be off by 1e-28
 * of the largest. Cost: O(n) for a classical measure and O(n²) for any other, in O(n) memory.
 *
 * @example
 * zeros(legendre(), 3); // [-0.7745966692414834, 0, 0.7745966692414834]
 */
export function zeros(measure: Measure, n: number, options?: ZerosOptions & { arithmetic?: undefined }): Float64Array;
export function zeros<T>(measure: Measure, n: number, options: ZerosOptions & { arithmetic: Arithmetic<T> }): T[];
export function zeros<T>(
  measure: Measure,
  n: number,
  options: ZerosOptions & { arithmetic?: Arithmetic<T> | undefined },
): Float64Array | T[];
export function zeros(
  measure: Measure,
  n: number,
  options: ZerosOptions & { arithmetic?: Arithmetic<unknown> } = {},
): Values {
  refuseSurplus("zeros", arguments, 3);
  const caller = "zeros";
  requireMeasure(caller, measure);
  requireOptions(caller, options, { arithmetic: "checked-later", onProgress: "function" });
  const precision = precisionFor(caller, options.arithmetic, measure.digits);
  requireCount(caller, "n", n, { min: 0, limit: Infinity });
  if (n === 0) return precision.format === "double" ? new Float64Array(0) : [];
  requireNodeCount(caller, measure, n, precision);
  const onProgress = throttleProgress(options.onProgress);
  const nodes = roundNodes(caller, gaussKernel(measure, n, { caller, precision, onProgress }), precision);
  onProgress(1);
  return nodes;
}
