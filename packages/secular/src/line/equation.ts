import { RangedArray } from "@x/extprec/internal";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";

/**
 * f(x) = a - t·x - Σ wⱼ/(pⱼ - x), in the caller's own doubles: rounding a square or a reciprocal on the way in would
 * change the equation by more than the solver's error. The poles come in any order, and may repeat.
 */
export interface Equation {
  /** a is `constant / divisor`. */
  readonly constant: number;
  readonly divisor?: number;
  /** t ≥ 0. */
  readonly slope: number;
  /** pⱼ, or if `squared` its square root, which is not negative. */
  readonly poles: Float64Array;
  readonly squared?: boolean;
  /** wⱼ is the sum of x[j]·y[j] over these pairs [x, y]. No product is negative. */
  readonly factors: readonly (readonly [ArrayLike<number>, ArrayLike<number>])[];
}

/** An equation without its zero weights, and with equal poles merged. Nothing else is ever deflated. */
export interface Reduced {
  readonly source: Equation;
  readonly squared: boolean;
  readonly constant: Wide;
  /** Strictly ascending. */
  readonly poles: Float64Array;
  readonly weights: RangedArray;
  /** The indices of the terms with a weight, by pole and then by index. */
  readonly members: Int32Array;
  /** Pole i stands for `members[starts[i]]` up to, but without, `members[starts[i + 1]]`. */
  readonly starts: Int32Array;
}

export function weightOf({ factors }: Equation, j: number): Wide {
  let weight = wide.product(factors[0][0][j], factors[0][1][j]);
  for (let k = 1; k < factors.length; k++) weight = wide.add(weight, wide.product(factors[k][0][j], factors[k][1][j]));
  return weight;
}

function hasWeight({ factors }: Equation, j: number): boolean {
  for (const pair of factors) if (pair[0][j] !== 0 && pair[1][j] !== 0) return true;
  return false;
}

export function reduce(source: Equation): Reduced {
  const coupled = new Int32Array(source.poles.length);
  let count = 0;
  for (let j = 0; j < coupled.length; j++) if (hasWeight(source, j)) coupled[count++] = j;
  const sorted = new Float64Array(count);
  let ascends = true;
  for (let k = 0; k < count; k++) {
    sorted[k] = source.poles[coupled[k]] + 0;
    ascends &&= k === 0 || sorted[k] > sorted[k - 1];
  }
  if (!ascends) sorted.sort();

  // Sorting the values, and then looking each up, is several times faster than sorting indices by a comparison.
  const members = new Int32Array(count);
  const taken = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    const first = ascends ? k : countBelow(sorted, source.poles[coupled[k]]);
    members[first + taken[first]++] = coupled[k];
  }

  const starts = new Int32Array(count + 1);
  let distinct = 0;
  for (let k = 0; k < count; k += taken[k]) {
    sorted[distinct] = sorted[k];
    starts[++distinct] = k + taken[k];
  }
  const weights = new RangedArray(distinct);
  for (let i = 0; i < distinct; i++) {
    let weight = weightOf(source, members[starts[i]]);
    for (let k = starts[i] + 1; k < starts[i + 1]; k++) weight = wide.add(weight, weightOf(source, members[k]));
    weights.set(i, weight);
  }
  return {
    source,
    squared: source.squared ?? false,
    constant: wide.div(wide.from(source.constant), wide.from(source.divisor ?? 1)),
    poles: sorted.subarray(0, distinct),
    weights,
    members,
    starts: starts.subarray(0, distinct + 1),
  };
}

/** How many of the ascending `poles` are less than x. */
export function countBelow(poles: ArrayLike<number>, x: number): number {
  let [low, high] = [0, poles.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (poles[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
