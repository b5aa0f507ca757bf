import { NumericError, type ProgressListener } from "@x/core";
import {
  invalidArgument,
  type OptionKind,
  readVector,
  requireFields,
  requireFinite,
  requireMatrixSize,
  requireOptions,
  type Span,
  show,
  throttleProgress,
} from "@x/core/internal";
import { METHODS, type Method, MOST_POLES, readRange, SecularSolver } from "@x/secular/internal";
import type { Arrowhead, EigenOptions, VectorChoice } from "./types.js";

export const LENGTHS = { min: 0, limit: MOST_POLES };

/** An arrowhead with its arrays spread over all n rows. They hold 0 in the tip's row. */
export interface Spread {
  diagonal: Float64Array;
  tip: number;
  tipIndex: number;
}

/** Checks everything but the shaft, whose fields are `shaftFields`. */
export function readDiagonal(caller: string, matrix: Omit<Arrowhead, "shaft">, shaftFields = ["shaft"]): Spread {
  requireFields(caller, "the matrix", matrix, ["diagonal", ...shaftFields, "tip", "tipIndex"]);
  const diagonal = readVector(caller, "diagonal", matrix.diagonal, LENGTHS);
  const { tip, tipIndex = diagonal.length } = matrix;
  requireFinite(caller, "tip", tip);
  requireIndex(caller, "tipIndex", tipIndex, diagonal.length + 1);
  return { diagonal: insert(diagonal, tipIndex), tip, tipIndex };
}

/** Spreads a shaft over the rows of its matrix. */
export function fitShaft(
  caller: string,
  name: string,
  shaft: Float64Array,
  { diagonal, tipIndex }: Spread,
): Float64Array {
  if (shaft.length === diagonal.length - 1) return insert(shaft, tipIndex);
  throw invalidArgument(
    caller,
    `diagonal has ${diagonal.length - 1} entries and ${name} has ${shaft.length}. They must have the same length: the tip is in neither.`,
  );
}

export function readArrowhead(caller: string, matrix: Arrowhead): Spread & { shaft: Float64Array } {
  const diagonalPart = readDiagonal(caller, matrix);
  return {
    ...diagonalPart,
    shaft: fitShaft(caller, "shaft", readVector(caller, "shaft", matrix.shaft, LENGTHS), diagonalPart),
  };
}

/** The solver of tip - x - Σ wⱼ/(dⱼ - x), where wⱼ is the sum of the products of the `factors`. */
export function arrowheadSolver(
  caller: string,
  { diagonal, tip }: Spread,
  ...factors: [Float64Array, Float64Array][]
): SecularSolver {
  return new SecularSolver(caller, { constant: tip, slope: 1, poles: diagonal, factors });
}

export function requireIndex(caller: string, name: string, index: number, order: number): void {
  if (Number.isInteger(index) && index >= 0 && index < order) return;
  throw invalidArgument(caller, `${name} must be an integer from 0 to ${order - 1}, got ${show(index)}.`);
}

function insert(entries: Float64Array, index: number): Float64Array {
  const spread = new Float64Array(entries.length + 1);
  spread.set(entries.subarray(0, index));
  spread.set(entries.subarray(index), index + 1);
  return spread;
}

export function withoutRow(entries: Float64Array, index: number): Float64Array {
  return entries.filter((_, j) => j !== index);
}

export interface Request {
  vectors: VectorChoice;
  method: Method;
  range: Span;
  onProgress: ProgressListener;
}

export function readOptions(
  caller: string,
  options: EigenOptions,
  order: number,
  more: Record<string, OptionKind> = {},
): Request {
  requireOptions(caller, options, {
    vectors: ["none", "ends", "all"],
    method: METHODS,
    range: "checked-later",
    onProgress: "function",
    ...more,
  });
  const { vectors = "all", method = "direct" } = options;
  const range = readRange(caller, options.range, order);
  if (vectors === "all") requireRoomForVectors(caller, order, range[1] - range[0]);
  return { vectors, method, range, onProgress: throttleProgress(options.onProgress) };
}

export function requireRoomForVectors(caller: string, rows: number, cols: number): void {
  requireMatrixSize(caller, "the vectors", rows, cols, 'Ask for less with vectors: "ends" or "none".');
}

export function outOfRange(caller: string, what: string): NumericError {
  return new NumericError("overflow", `${caller}: ${what} is outside the range of doubles. Scale the matrix.`);
}
