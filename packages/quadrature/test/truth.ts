import { decimal } from "@x/extprec/decimal";
import * as quadrature from "@x/quadrature";
import { realize, trueNodeAndWeight, trueRecurrence, ulpError } from "@x/testing";
import { expect } from "vitest";

export const NEAREST = 0.51;

export const range = (n) => Array.from({ length: n }, (_, k) => k);
export const ruleOf = (description, n, options) => quadrature.gauss(realize(description, quadrature), n, options);
export const sum = (values) => quadrature.applyRule({ nodes: values, weights: values }, () => 1);
export const relativeError = (value, truth) => Math.abs(value / truth - 1);

/** Both ends, the middle, and the node next to 0. */
export function sampleOf({ nodes }) {
  const n = nodes.length;
  const firstPositive = nodes.findIndex((x) => x > 0);
  const indices = [0, 1, n >> 2, n >> 1, n - 2, n - 1, firstPositive - 1, firstPositive];
  return [...new Set(indices)].filter((i) => i >= 0 && i < n);
}

/** The true node and weight next to each of the given nodes of a rule. Ascending nodes then leave none out. */
export function truthsOf(description, { nodes }, { indices = range(nodes.length), arithmetic = decimal(60) } = {}) {
  const coefficients = trueRecurrence(description, nodes.length, arithmetic);
  const guess = (node) => (typeof node === "number" ? node : node.toString());
  return indices.map((i) => ({ i, ...trueNodeAndWeight(coefficients, guess(nodes[i]), arithmetic) }));
}

export function expectNearest(description, rule, options = {}) {
  const { nodes, weights } = rule;
  const { toString: written, toNumber } = options.arithmetic ?? decimal(60);
  const text = (value) => (toNumber(value) === 0 ? "0" : written(value, 30));
  const largest = Math.max(Math.abs(nodes[0]), Math.abs(nodes.at(-1)));
  expect(nodes.findIndex((x, i) => !Number.isFinite(x) || x <= nodes[i - 1])).toBe(-1);
  for (const { i, node, weight } of truthsOf(description, rule, options)) {
    const cancelled = options.cancels !== false && Math.abs(nodes[i] - toNumber(node)) < 1e-28 * largest;
    if (!cancelled) expect(ulpError(nodes[i], text(node)), `node ${i}`).toBeLessThan(NEAREST);
    expect(ulpError(weights[i], text(weight)), `weight ${i}`).toBeLessThan(NEAREST);
  }
}

/** A value rounded to the arithmetic's digits is within half a unit in the last of them. */
export function expectDigits(value, truth, digits, label) {
  const unit = truth.abs().lt("1e-400") ? truth.abs().plus("1e-400").times(2) : `1e${truth.e + 1 - digits}`;
  expect(truth.minus(value).abs().div(unit).toNumber(), label).toBeLessThan(NEAREST);
}

export function errorFrom(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** Wilkinson's matrix of the size 2m + 1. Its largest eigenvalues come in pairs about 1/(m!)² apart. */
export function wilkinson(m) {
  return { family: "recurrence", alpha: range(2 * m + 1).map((k) => Math.abs(m - k)), beta: Array(2 * m + 1).fill(1) };
}
