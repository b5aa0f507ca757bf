// The eigenpairs of an arrowhead are independent, so each piece is a call of the serial solver with a `range`.
import {
  type EigenOptions,
  eigArrowhead,
  eigHermitianArrowhead,
  eigRankOne,
  eigSignSymmetricArrowhead,
  svdArrowhead,
} from "@x/arrowhead";
import type { Matrix, ProgressListener } from "@x/core";
import { isArrayLike, type Span, zeros } from "@x/core/internal";
import { codec } from "./codec.js";

const SOLVERS = { eigArrowhead, eigHermitianArrowhead, eigRankOne, eigSignSymmetricArrowhead, svdArrowhead };

export type SolverName = keyof typeof SOLVERS;

/** Nanoseconds for each row: for a value, for a vector, and ten times those for checking and sorting the matrix. */
const COSTS = { value: 2, vector: 10, setup: 10_000 };

/** By multipoles a value takes this many nanoseconds, whatever the order. */
const MULTIPOLE_COST = 3000;

function costOfEach({ vectors, method }: EigenOptions, order: number): number {
  if (vectors !== "none") return order * (COSTS.value + COSTS.vector);
  return MULTIPOLE_COST + (method === "multipole" ? 0 : order * COSTS.value);
}

export interface Problem {
  readonly name: SolverName;
  readonly matrix: object;
  readonly options: EigenOptions;
}

export function solveRange({ name, matrix, options }: Problem, range: Span, onProgress?: ProgressListener): object {
  return SOLVERS[name](matrix as never, { ...options, range, onProgress });
}

/** The state of a loop over the eigenpairs of a range. */
export interface Eigenpairs {
  readonly problem: Problem;
  readonly order: number;
  readonly range: Span;
  readonly result: object;
}

export function findEigenpairs(state: Eigenpairs, span: Span, onProgress?: ProgressListener): void {
  place(state.result, solveRange(state.problem, rangeOf(state, span), onProgress), span[0]);
}

function rangeOf({ range: [first] }: Eigenpairs, [from, to]: Span): Span {
  return [first + from, first + to];
}

// A result is a tree of objects. Its arrays have an entry for each eigenpair, and its matrices a column.

function isMatrix(value: object): value is Matrix {
  return "rows" in value;
}

/** A result with the fields of `empty`, and room for `count` eigenpairs. */
export function withRoomFor<Result>(empty: Result, count: number): Result {
  if (typeof empty !== "object" || empty === null) return empty;
  if (isArrayLike(empty)) return new (empty.constructor as new (length: number) => Result)(count);
  if (isMatrix(empty)) return zeros(empty.rows, count) as Result;
  return Object.fromEntries(Object.entries(empty).map(([name, field]) => [name, withRoomFor(field, count)])) as Result;
}

function place<Result>(whole: Result, part: Result, first: number): void {
  if (typeof part !== "object" || part === null) return;
  if (isArrayLike(part)) for (let k = 0; k < part.length; k++) (whole as unknown[])[first + k] = part[k];
  else if (isMatrix(part)) (whole as Matrix).data.set(part.data, first * part.rows);
  else for (const name in part) place(whole[name], part[name], first);
}

export const CODECS = {
  eigenpairs: codec({
    carries: findEigenpairs,
    cost: ({ problem, order, range: [from, to] }: Eigenpairs) => (to - from) * costOfEach(problem.options, order),
    setup: ({ order }) => COSTS.setup * order,
    pack: (state) => (span) => ({ problem: state.problem, range: rangeOf(state, span) }),
    work: ({ problem, range }, onProgress) => solveRange(problem, range, onProgress),
    deliver: ({ result }, part, [from]) => place(result, part, from),
  }),
};
