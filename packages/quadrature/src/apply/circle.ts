// The half of `applyRule` that serves rules on the circle.
import type { Complex, ComplexArrayLike } from "@x/core";
import {
  readComplex,
  readComplexVector,
  readVector,
  requireFunction,
  requireOptions,
  requireParallelArrays,
} from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { hasParts, numbersOf, RULE_LENGTHS, weightedSum, weightedSumIn } from "./numbers.js";

const CALLER = "applyRule";

/** A function on the circle, of the angle and of the point e^(iθ). */
export type CircleFunction<Value = number | Complex, T = number> = (theta: T, z: Complex<T>) => Value;

/** The part of a rule on the circle that `applyRule` reads. */
export interface AnglesAndWeights<Weights = ArrayLike<number>, T = number> {
  readonly angles: ArrayLike<T>;
  readonly nodes: Complex<ArrayLike<T>>;
  readonly weights: Weights;
}

export function applyOnCircle(
  rule: AnglesAndWeights<ComplexArrayLike>,
  f: CircleFunction,
  options: { arithmetic?: Arithmetic<unknown> },
): unknown {
  requireFunction(CALLER, "f", f);
  requireOptions(CALLER, options, { arithmetic: "checked-later" });
  if (options.arithmetic !== undefined) return circleSumIn(options.arithmetic, rule as never, f as never);
  const { value, isComplex } = circleSum(CALLER, rule, f);
  return isComplex ? value : value.re;
}

export interface CircleSum {
  value: Complex;
  /** Whether the weights are complex, or a value of f was. */
  isComplex: boolean;
  /** Σ |weight·f|. */
  magnitude: number;
}

/** For a rule in doubles. */
export function circleSum(caller: string, rule: AnglesAndWeights<ComplexArrayLike>, f: CircleFunction): CircleSum {
  const weights = readComplexVector(caller, "rule.weights", rule.weights);
  let isComplex = "re" in rule.weights || typeof rule.weights[0] === "object";
  const values = samplePoints(caller, rule, weights.re).map(({ theta, z }) => {
    const value = f(theta, z);
    isComplex ||= typeof value !== "number";
    return readComplex(caller, `f(${theta})`, value);
  });
  const [re, im] = [values.map((value) => value.re), values.map((value) => value.im)];
  const bothWeights = [...weights.re, ...weights.im];
  const value = {
    re: weightedSum(caller, bothWeights, [...re, ...im.map((part) => -part)]),
    im: weightedSum(caller, bothWeights, [...im, ...re]),
  };
  const sizes = values.map((_, j) => Math.hypot(re[j], im[j]) * Math.hypot(weights.re[j], weights.im[j]));
  return { value, isComplex, magnitude: sizes.reduce((sum, size) => sum + size, 0) };
}

function circleSumIn<T>(
  arithmetic: Arithmetic<T>,
  { angles, nodes, weights }: AnglesAndWeights<ArrayLike<T>, T>,
  f: CircleFunction<T | Complex<T>, T>,
): T | Complex<T> {
  requireArithmetic(CALLER, arithmetic);
  const columns = {
    "rule.angles": angles,
    "rule.nodes.re": nodes?.re,
    "rule.nodes.im": nodes?.im,
    "rule.weights": weights,
  };
  requireParallelArrays(CALLER, columns, RULE_LENGTHS);
  const { checked, describe } = numbersOf(CALLER, arithmetic);
  let isComplex = false;
  const values = Array.from(angles, (theta, j): Complex<T> => {
    for (const [name, column] of Object.entries(columns)) checked(`${name}[${j}]`, column[j]);
    const value = f(theta, { re: nodes.re[j], im: nodes.im[j] });
    const name = `f(${describe(theta)})`;
    if (!hasParts(value)) return { re: checked(name, value), im: arithmetic.from(0) };
    isComplex = true;
    return { re: checked(`${name}.re`, value.re), im: checked(`${name}.im`, value.im) };
  });
  const sumOf = (part: "re" | "im"): T => weightedSumIn(CALLER, arithmetic, weights, (j) => values[j][part]);
  return isComplex ? { re: sumOf("re"), im: sumOf("im") } : sumOf("re");
}

/** The nodes of a rule, checked, which must be as many as its weights. */
export function samplePoints(
  caller: string,
  rule: Omit<AnglesAndWeights, "weights">,
  weights: ArrayLike<unknown>,
): { theta: number; z: Complex }[] {
  const angles = readVector(caller, "rule.angles", rule.angles);
  const { re, im } = readComplexVector(caller, "rule.nodes", rule.nodes);
  requireParallelArrays(caller, { "rule.angles": angles, "rule.nodes": re, "rule.weights": weights }, RULE_LENGTHS);
  return Array.from(angles, (theta, j) => ({ theta, z: { re: re[j], im: im[j] } }));
}
