import type { ProgressListener } from "@x/core";
import {
  invalidArgument,
  readVector,
  refuseSurplus,
  requireFields,
  requireFinite,
  requireOptions,
  requireParallelArrays,
  type Span,
  throttleProgress,
} from "@x/core/internal";
import { type Diagnostics, emptyDiagnostics, MOST_POLES, readRange, record } from "./line/boundary.js";
import type { Equation } from "./line/equation.js";
import type { Root } from "./line/search.js";
import { METHODS, type Method, SecularSolver } from "./line/solver.js";

/** f(x) = constant - slope·x - Σ weights[j]/(poles[j] - x). */
export interface SecularEquation {
  /** In any order. Equal poles count as one. */
  poles: ArrayLike<number>;
  /** None is negative. Give these or `z`. */
  weights?: ArrayLike<number>;
  /** Numbers whose exact squares are the weights. */
  z?: ArrayLike<number>;
  /** By default 0. */
  constant?: number;
  /** Not negative, and by default 0. */
  slope?: number;
  /** Solve for ω in f(ω²), with the exact squares of `poles`, which are then not negative. */
  squared?: boolean;
}

export interface SecularOptions {
  /** The roots to find, [from, to) in ascending order. By default all. */
  range?: readonly [from: number, to: number];
  /** By default "direct". With "multipole" all roots take O(n log n) together, and their bounds are wider. */
  method?: Method;
  onProgress?: ProgressListener;
}

export interface SecularRoots {
  /** Ascending. With squared poles, a root with ω² < 0 is given as -|ω|. */
  values: Float64Array;
  /** The pole nearest each root, or 0 if that is nearer. */
  origins: Float64Array;
  /** Root minus origin. It keeps the digits that `values` rounds away. */
  offsets: Float64Array;
  /** How many roots the equation has, in the range or not. */
  count: number;
  diagnostics: Diagnostics;
}

const LENGTHS = { min: 0, limit: MOST_POLES };

/**
 * The roots of the secular equation a - t·x - Σ wⱼ/(pⱼ - x) = 0, for up to 2²² poles.
 *
 * One root lies between each two poles that have weight. One more lies below them all if t > 0 or a > 0, and one above
 * them all if t > 0 or a < 0.
 *
 * Accuracy: values and offsets have a relative error of at most 2·2⁻⁵², unless they underflow. A root at 0 is exact.
 * With the method "multipole" the bounds are 8·2⁻⁵² for values, and for offsets max(n, 2)·2⁻⁵².
 * Cost: O(n) a root, and O(n) memory. By multipoles O(1) a root, except for those whose sums cancel too much.
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015), for shifting to the nearest pole and raising the precision only where the sum cancels.
 *
 * @example
 * solveSecular({ poles: [1, 2], weights: [1e-40, 1], constant: -1 }).offsets; // [5e-41, 1]
 */
export function solveSecular(equation: SecularEquation, options: SecularOptions = {}): SecularRoots {
  refuseSurplus("solveSecular", arguments, 2);
  const caller = "solveSecular";
  requireOptions(caller, options, { range: "checked-later", method: METHODS, onProgress: "function" });
  const solver = new SecularSolver(caller, readEquation(caller, equation));
  const range = readRange(caller, options.range, solver.rootCount);
  return collectRoots(solver, range, options.method, throttleProgress(options.onProgress));
}

export function collectRoots(
  solver: SecularSolver,
  [from, to]: Span,
  method: Method | undefined,
  onProgress: ProgressListener,
  onRoot?: (k: number, root: Root) => void,
): SecularRoots {
  const [values, origins, offsets] = [0, 1, 2].map(() => new Float64Array(to - from));
  const diagnostics = emptyDiagnostics(to - from);
  for (let k = 0; k < to - from; k++) {
    const root = solver.root(from + k, method);
    ({ value: values[k], offset: offsets[k] } = solver.round(root));
    origins[k] = root.origin;
    record(diagnostics, k, root);
    onRoot?.(from + k, root);
    onProgress(k / (to - from));
  }
  onProgress(1);
  return { values, origins, offsets, count: solver.rootCount, diagnostics };
}

export function readEquation(caller: string, equation: SecularEquation): Equation {
  requireFields(caller, "the equation", equation, ["poles", "weights", "z", "constant", "slope", "squared"]);
  const { constant = 0, slope = 0, squared = false } = equation;
  const poles = readPoles(caller, equation.poles, squared);
  if ((equation.weights === undefined) === (equation.z === undefined)) {
    throw invalidArgument(caller, "give either weights, or z for their square roots, and not both.");
  }
  const name = equation.z === undefined ? "weights" : "z";
  const entries = readVector(caller, name, equation[name], LENGTHS);
  requireParallelArrays(caller, { poles, [name]: entries }, LENGTHS);
  if (name === "weights") requireNoNegative(caller, name, entries, "If all are, negate the whole equation.");
  requireFinite(caller, "constant", constant);
  requireFinite(caller, "slope", slope);
  if (slope < 0) throw invalidArgument(caller, `slope must not be negative, got ${slope}: roots could be complex.`);
  if (constant === 0 && slope === 0 && entries.every((entry) => entry === 0)) {
    throw invalidArgument(caller, "the constant, the slope and all weights are 0, so every number is a root.");
  }
  return { constant, slope, poles, squared, factors: [[entries, name === "z" ? entries : entries.map(() => 1)]] };
}

export function readPoles(caller: string, value: unknown, squared: unknown): Float64Array {
  requireOptions(caller, { squared }, { squared: "boolean" });
  const poles = readVector(caller, "poles", value, LENGTHS);
  if (squared) requireNoNegative(caller, "poles", poles, "Squared poles are given by their absolute values.");
  return poles;
}

function requireNoNegative(caller: string, name: string, entries: Float64Array, advice: string): void {
  const j = entries.findIndex((entry) => entry < 0);
  if (j >= 0) throw invalidArgument(caller, `${name}[${j}] must not be negative, got ${entries[j]}. ${advice}`);
}
