// Rules for several measures that share their nodes.
import type { ProgressListener } from "@x/core";
import { refuseSurplus } from "@x/core/internal";
import type { ArithmeticOf, ExactLike, IfUnset } from "@x/extprec";
import type { Measure } from "@x/orthopoly";
import { simultaneousRule, steplineRule } from "@x/orthopoly/internal";
import type { MultiIndex, PrecisionOptions, SteplineTable } from "@x/orthopoly/multiple";
import type { ValuesOf } from "../family/rule.js";

/** One set of nodes for several measures, as plain data: ∫ f dμⱼ ≈ Σ weights[j][i]·f(nodes[i]). */
export interface SimultaneousRule<Values = Float64Array> {
  /** Free and fixed together, ascending. */
  nodes: Values;
  /** One array for each measure. A weight may be negative, and one too small for a double is 0. */
  weights: Values[];
  /** The rule of measure j is exact for every polynomial up to `degrees[j]`. */
  degrees: number[];
}

export interface SimultaneousOptions<T = never> extends PrecisionOptions<T> {
  onProgress?: ProgressListener;
}

/**
 * The rules of Gaussian type for r measures on one set of nodes, so that N values of f give all r integrals. The free
 * nodes are the zeros of the type II multiple orthogonal polynomial of the index, and a number n stands for the index
 * that shares n out evenly, with any extra going to the first measures. With N = Σ index[j] free nodes and k `fixed`
 * ones, rule j has degree N + k + index[j] - 1.
 *
 * Accuracy: every node and weight is within an ulp. The precision rises until two runs agree on that, or it is an error.
 * Cost: O(r²N²) operations. A named system takes most of them in double-double, for N up to 500. Other measures take
 * decimals with about N more digits, for N up to 200.
 * Sources: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023); Milovanović and Stanić,
 * "Multiple orthogonality and quadratures of Gaussian type" (2005), Theorems 3.3 and 4.2.
 *
 * @example
 * simultaneous([laguerre(0), laguerre(0.5)], 30); // { degrees: [44, 44] }
 * simultaneous([jacobi(0, 0), jacobi(0, 0.5)], [3, 9], { fixed: [-1] });
 */
export function simultaneous<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: SimultaneousOptions<T> & { fixed?: ArrayLike<ExactLike> } & ArithmeticOf<Given> = {},
): SimultaneousRule<ValuesOf<T>> | IfUnset<Given, SimultaneousRule<ValuesOf<never>>> {
  refuseSurplus("simultaneous", arguments, 3);
  return simultaneousRule("simultaneous", measures, index, options) as SimultaneousRule<ValuesOf<T>>;
}

/** {@link simultaneous} with a node fixed at one end of the interval that holds all the supports. The index counts the others. */
export function simultaneousRadau<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  end: "left" | "right",
  options: SimultaneousOptions<T> & ArithmeticOf<Given> = {},
): SimultaneousRule<ValuesOf<T>> | IfUnset<Given, SimultaneousRule<ValuesOf<never>>> {
  refuseSurplus("simultaneousRadau", arguments, 4);
  return simultaneousRule("simultaneousRadau", measures, index, options, [end]) as SimultaneousRule<ValuesOf<T>>;
}

/** {@link simultaneous} with nodes fixed at both ends of the interval that holds all the supports. The index counts the others. */
export function simultaneousLobatto<T = never, Given = unknown>(
  measures: ArrayLike<Measure>,
  index: MultiIndex,
  options: SimultaneousOptions<T> & ArithmeticOf<Given> = {},
): SimultaneousRule<ValuesOf<T>> | IfUnset<Given, SimultaneousRule<ValuesOf<never>>> {
  refuseSurplus("simultaneousLobatto", arguments, 3);
  return simultaneousRule("simultaneousLobatto", measures, index, options, ["left", "right"]) as SimultaneousRule<
    ValuesOf<T>
  >;
}

/**
 * The rules of a stepline recurrence, with a node for each of its rows, up to 500. The nodes are the eigenvalues of its
 * banded Hessenberg matrix.
 *
 * Accuracy: within an ulp of the exact rule of the numbers given. That rule can be far from the one of the measures
 * if they were rounded to doubles. Cost: O(r²N²).
 * Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), Theorem 2, for any r.
 *
 * @example
 * simultaneousFromRecurrence({ coefficients: [[4, 0, 0], [14, 20, 0]], integrals: [[1, 0], [2, 4]] });
 */
export function simultaneousFromRecurrence<T = never, Given = unknown>(
  recurrence: SteplineTable,
  options: SimultaneousOptions<T> & ArithmeticOf<Given> = {},
): SimultaneousRule<ValuesOf<T>> | IfUnset<Given, SimultaneousRule<ValuesOf<never>>> {
  refuseSurplus("simultaneousFromRecurrence", arguments, 2);
  return steplineRule("simultaneousFromRecurrence", recurrence, options) as SimultaneousRule<ValuesOf<T>>;
}
