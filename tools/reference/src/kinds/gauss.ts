import * as quadrature from "@x/quadrature";
import { gauss, isNumericError } from "@x/quadrature";
import { type MeasureDescription, realize } from "@x/testing";
import type { Kind, Verdict } from "../case.js";

/** A node that cancellation puts next to 0 may err by this fraction of the largest node. */
const NODE_FLOOR = 1e-28;

/** The logarithm of a weight next to 1 has the weight's relative error as its absolute one. */
const LOG_FLOOR = 1e-21;

interface Input {
  measure: MeasureDescription;
  n: number;
}

interface ExpectedRule {
  status: string;
  degree: number | null;
  internal: boolean | null;
  nodes: string[];
  weights: string[];
}

export const gaussKind: Kind<Input, ExpectedRule> = ({ measure, n }, expected, verdict) => {
  let rule: quadrature.Rule;
  try {
    rule = gauss(realize(measure, quadrature), n);
  } catch (error) {
    if (expected.status !== "invalid" || !isNumericError(error)) throw error;
    verdict.equal("the error's code", error.code, "invalid-argument");
    return;
  }
  verdict.equal("status", "positive", expected.status);
  verdict.equal("degree", rule.degree, expected.degree);
  verdict.equal("internal", rule.internal, expected.internal);
  verdict.equal("the number of nodes", rule.nodes.length, expected.nodes.length);
  compareAt(rule, Array.from(expected.nodes.keys()), expected, verdict);
};

export const gaussSampleKind: Kind<
  Input & { indices: number[] },
  Record<"nodes" | "weights" | "logWeights", string[]>
> = ({ measure, n, indices }, expected, verdict) => {
  const rule = gauss(realize(measure, quadrature), n, { logWeights: true });
  verdict.equal("the number of nodes", rule.nodes.length, n);
  compareAt(rule, indices, expected, verdict);
  indices.forEach((i, k) => {
    verdict.nearestDouble(`logWeights[${i}]`, rule.logWeights[i], expected.logWeights[k], LOG_FLOOR);
  });
};

function compareAt(
  { nodes, weights }: quadrature.Rule,
  indices: number[],
  expected: Record<"nodes" | "weights", string[]>,
  verdict: Verdict,
): void {
  const floor = NODE_FLOOR * Math.max(-nodes[0], nodes[nodes.length - 1]);
  indices.forEach((i, k) => {
    verdict.nearestDouble(`nodes[${i}]`, nodes[i], expected.nodes[k], floor);
    verdict.nearestDouble(`weights[${i}]`, weights[i], expected.weights[k]);
  });
}
