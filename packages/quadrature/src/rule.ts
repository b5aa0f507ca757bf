import type { ProgressListener } from "@x/core";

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

/** A rule in which the fields that the options asked for are known to be there. */
export type RuleWith<Values, Log extends boolean, Scaled extends boolean> = Rule<Values> &
  (Log extends true ? { logWeights: Values } : unknown) &
  (Scaled extends true ? { scaledWeights: Values } : unknown);
