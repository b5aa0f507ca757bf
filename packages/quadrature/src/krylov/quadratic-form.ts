import { type Estimate, NumericError, type Tolerances } from "@x/core";
import { readTolerances, refuseSurplus, requireCount, requireFunction, requireOptions } from "@x/core/internal";
import type { Roots } from "@x/orthopoly";
import { numbersOf, weightedSum } from "../apply/numbers.js";
import type { PlainRule } from "./matrix-rule.js";
import { type OperatorLike, Projection } from "./projection.js";
import { alternatingSteps, poleSteps, STEP_COUNTS } from "./steps.js";

const CALLER = "quadraticForm";

const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_STEPS = 300;

/** Rules are compared at these sizes. Two that are nearly as large would agree however slowly they converge. */
const FIRST_SIZE = 4;
const GROWTH = 1.5;

/** Unless the changes were already falling this fast, a sudden drop is not believed. */
const FAST_RATIO = 0.05;

/** The rounding errors of the process move a node by up to this fraction of the largest. */
const NODE_ERROR = 4 * Number.EPSILON;

/** `relTol` is 1e-10 by default. */
export interface QuadraticFormOptions extends Tolerances {
  /** Solves at these alternate with the products. They pay where f has singularities near the spectrum. */
  poles?: Roots;
  /** The default is 300. */
  maxSteps?: number;
}

export interface QuadraticForm extends Omit<Estimate, "evaluations"> {
  /** The size of the last rule. */
  steps: number;
}

/**
 * vᵀf(A)v for a symmetric A, by ever larger {@link lanczos} rules until they agree. f is called only within the
 * spectrum's hull. The estimate continues the last changes as a geometric series. Like any method that sees only
 * products, it can miss a feature of f that lies between all the nodes so far, or an outlying eigenvalue of whose
 * vector v has very little.
 *
 * It accepts when the error is within `absTol`, `relTol` of the value, or what rounding A alone would cause.
 * Otherwise the error is a `no-convergence` with the `best` result.
 *
 * @example
 * quadraticForm(Math.log, (x) => x.map((value, i) => (i + 1) * value), Array(100).fill(1)).value; // log 100! = 363.7393755…
 */
export function quadraticForm(
  f: (x: number) => number,
  operator: OperatorLike,
  v: ArrayLike<number>,
  options: QuadraticFormOptions = {},
): QuadraticForm {
  refuseSurplus("quadraticForm", arguments, 4);
  requireFunction(CALLER, "f", f);
  const later = "checked-later";
  requireOptions(CALLER, options, { relTol: later, absTol: later, poles: later, maxSteps: later });
  const { relTol, absTol } = readTolerances(CALLER, options, DEFAULT_TOLERANCE);
  const { poles = [], maxSteps = DEFAULT_STEPS } = options;
  requireCount(CALLER, "maxSteps", maxSteps, { min: 1, limit: STEP_COUNTS.limit });
  const projection = new Projection(CALLER, operator, v, alternatingSteps(poleSteps(CALLER, poles), maxSteps));

  const values: number[] = [];
  for (let size = Math.min(FIRST_SIZE, maxSteps); ; ) {
    projection.growTo(size);
    const { value, rounding } = applied(projection.rule(), f);
    values.push(value);
    const truncation = projection.invariant ? 0 : remainderOf(values, rounding);
    const result = { value, error: truncation + rounding, steps: projection.size };
    // A function that is 0 at every node so far has shown nothing.
    const seen = projection.invariant || rounding > 0 || size === maxSteps;
    if (seen && truncation <= Math.max(absTol, relTol * Math.abs(value), rounding)) return result;
    if (size === maxSteps) {
      const message = `${CALLER}: after ${result.steps} steps the value is ${value}, with an error of about ${result.error.toPrecision(2)}. Raise maxSteps or the tolerance, or give poles.`;
      throw new NumericError("no-convergence", message, { reason: "budget", best: result });
    }
    size = Math.ceil(GROWTH * size);
    // A short last stride would make the last change look small.
    if (Math.sqrt(GROWTH) * size > maxSteps) size = maxSteps;
  }
}

/** The sum, and how far the rounding errors of the nodes and the weights could move it. */
function applied({ nodes, weights }: PlainRule, f: (x: number) => number): { value: number; rounding: number } {
  const { checked } = numbersOf<number>(CALLER, undefined);
  const at = (x: number): number => checked(`f(${x})`, f(x));
  const [lowest, highest] = [nodes[0], nodes[nodes.length - 1]];
  const shift = Math.min(NODE_ERROR * Math.max(-lowest, highest), (highest - lowest) / 2);
  const values = nodes.map(at);
  const changes = nodes.map((x, i) => {
    const inwards = at(x - lowest < highest - x ? x + shift : x - shift);
    return Math.abs(inwards - values[i]) + NODE_ERROR * Math.sqrt(nodes.length) * Math.abs(values[i]);
  });
  return { value: weightedSum(CALLER, weights, values), rounding: weightedSum(CALLER, weights, changes) };
}

/** From the last three changes. Where they do not fall steadily, one small change may be chance. */
function remainderOf(values: number[], rounding: number): number {
  if (values.length < 3) return Infinity;
  const [last, before, earliest] = values
    .slice(1)
    .map((value, k) => Math.abs(value - values[k]))
    .reverse();
  if (Math.max(last, before) <= rounding) return last;
  if (earliest === undefined) return Infinity;
  const ratio = last / before;
  if (!(ratio < 1 && before < earliest)) return 2 * (last + before);
  const earlierRatio = before / earliest;
  const change = earlierRatio > FAST_RATIO ? Math.max(last, before * earlierRatio) : last;
  return change * Math.max(1, (2 * ratio) / (1 - ratio));
}
