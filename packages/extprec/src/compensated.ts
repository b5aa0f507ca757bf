import { NumericError } from "@x/core";
import { refuseSurplus, requireFinite, requireParallelArrays } from "@x/core/internal";
import { twoProduct, twoSum } from "./double-double/error-free.js";
import type { DoubleDouble } from "./double-double/type.js";

const LENGTHS = { min: 0, limit: 2 ** 31 };

/** Scales terms far enough down that no partial sum of the longest array overflows. */
const HEADROOM = 2 ** -32;

/**
 * The sum of `values`, as if computed in twice the precision and then rounded.
 *
 * Accuracy: the error is at most u·|sum| + (n·u)²·Σ|values|, where u = 2⁻⁵³.
 * Cost: O(n).
 * Source: Ogita, Rump and Oishi, "Accurate sum and dot product" (2005), Algorithm 4.4.
 *
 * @example
 * compensatedSum([1e16, 1, -1e16]); // 1, where a plain loop gives 0
 */
export function compensatedSum(values: ArrayLike<number>): number {
  refuseSurplus("compensatedSum", arguments, 1);
  requireFiniteArrays("compensatedSum", { values });
  return accumulate("compensatedSum", values.length, (i, scale) => ({ hi: values[i] * scale, lo: 0 }));
}

/**
 * Σ xᵢyᵢ, as if computed in twice the precision and then rounded.
 *
 * Accuracy: the error is at most u·|sum| + (n·u)²·Σ|xᵢyᵢ|, where u = 2⁻⁵³.
 * Cost: O(n).
 * Source: Ogita, Rump and Oishi, "Accurate sum and dot product" (2005), Algorithm 5.3.
 */
export function compensatedDot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  refuseSurplus("compensatedDot", arguments, 2);
  requireFiniteArrays("compensatedDot", { x, y });
  return accumulate("compensatedDot", x.length, (i, scale) => twoProduct(x[i] * scale, y[i]));
}

function requireFiniteArrays(caller: string, arrays: Record<string, ArrayLike<number>>): void {
  requireParallelArrays(caller, arrays, LENGTHS);
  for (const [name, array] of Object.entries(arrays)) {
    for (let i = 0; i < array.length; i++) {
      if (!Number.isFinite(array[i])) requireFinite(caller, `${name}[${i}]`, array[i]);
    }
  }
}

function accumulate(caller: string, count: number, term: (i: number, scale: number) => DoubleDouble): number {
  for (const scale of [1, HEADROOM]) {
    let sum = 0;
    let errors = 0;
    for (let i = 0; i < count; i++) {
      const { hi, lo } = term(i, scale);
      const next = twoSum(sum, hi);
      sum = next.hi;
      errors += next.lo + lo;
    }
    const total = (sum + errors) / scale;
    if (Number.isFinite(total)) return total;
  }
  throw new NumericError("overflow", `${caller}: the terms add up past the largest double. Scale them down.`);
}
