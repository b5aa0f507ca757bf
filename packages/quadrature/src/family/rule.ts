import type { ProgressListener } from "@x/core";
import type { Arithmetic, ValuesOf } from "@x/extprec";
import type { Roots } from "@x/orthopoly";

/** A quadrature rule, as plain data: ∫ f dμ ≈ Σ weights[i]·f(nodes[i]). */
export interface Rule<Values = Float64Array> {
  /** Ascending. */
  nodes: Values;
  /** A weight too small for a double is 0. */
  weights: Values;
  /** The rule is exact for every polynomial up to this degree. */
  degree: number;
  /** Whether every node lies in the closed interval that holds the support. */
  internal: boolean;
  /** The natural logarithms of the weights, if they were asked for. */
  logWeights?: Values;
  /** Each weight over the weight function at its node, if they were asked for: a rule for ∫ f dx. */
  scaledWeights?: Values;
}

export interface RuleOptions<Log extends boolean = boolean, Scaled extends boolean = boolean> {
  /** Adds `logWeights`, which keep their digits where the weights underflow. */
  logWeights?: Log;
  /** Adds `scaledWeights`. The measure must have a weight function. */
  scaledWeights?: Scaled;
  onProgress?: ProgressListener;
}

export interface GaussOptions<Log extends boolean = boolean, Scaled extends boolean = boolean>
  extends RuleOptions<Log, Scaled> {
  /**
   * Makes the rule rational: exact for q/ω, where ω has these zeros and q is any polynomial up to the rule's degree.
   * Real poles lie outside the support, and complex ones come with their conjugates.
   */
  poles?: Roots;
}

/** A rule in which the fields that the options asked for are known to be there. */
export type RuleWith<Values, Log extends boolean, Scaled extends boolean> = Rule<Values> &
  (Log extends true ? { logWeights: Values } : unknown) &
  (Scaled extends true ? { scaledWeights: Values } : unknown);

/** The options of every family beyond Gauss's. */
export interface FamilyOptions<T = never, Log extends boolean = boolean, Scaled extends boolean = boolean>
  extends GaussOptions<Log, Scaled> {
  /** `doubleDouble` or `decimal(digits)`, for more digits than doubles hold. */
  arithmetic?: Arithmetic<T>;
  /** Accepts a rule with a negative or a zero weight. Its `logWeights` are those of the absolute values. */
  signed?: boolean;
}

export type FamilyRule<T, Log extends boolean, Scaled extends boolean> = RuleWith<ValuesOf<T>, Log, Scaled>;

/** The Gauss rule inside a larger one. The difference of the two sums estimates the error at no further cost. */
export interface Embedded<Values = Float64Array> {
  /** Where the Gauss nodes are among `nodes`. They are the same bits that `gauss` gives. */
  gaussIndices: Int32Array;
  /** The Gauss rule's weight at each of them. */
  gaussWeights: Values;
}

export type NestedRule<T = never, Log extends boolean = false, Scaled extends boolean = false> = FamilyRule<
  T,
  Log,
  Scaled
> &
  Embedded<ValuesOf<T>>;

export type { ValuesOf };
