// Splits a vector along orthonormal columns and one new direction.
// Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), section 4.2.
import type { Matrix } from "@x/core";
import { axis, columnsOf, divide, extractExponent, largestMagnitude, norm, normalize, scale } from "./vectors.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** A pass of Gram and Schmidt that leaves this fraction of a vector has left it orthogonal to working precision. */
const ENOUGH_LEFT = 0.7;

/** A vector that still shrinks after this many passes is in the span, to several times the working precision. */
const MOST_PASSES = 4;

/** Columns go to the kernel 16 kB at a time, which stays in the first-level cache. */
const BATCH_ENTRIES = 2048;

/** A view of the columns from `from` up to `to`. */
export function columnRange({ rows, data }: Matrix, from: number, to: number): Matrix {
  return { rows, cols: to - from, data: data.subarray(from * rows, to * rows) };
}

/**
 * Passes the columns through a workspace, a few at a time so that they stay in the cache. The vector is at position 0,
 * and `visit` gets the position of each column. Gives a view of what became of the vector.
 */
function stream(
  { rows, cols, data }: Matrix,
  vector: Float64Array,
  visit: (space: Workspace, at: number, j: number) => void,
): Float64Array {
  const batch = Math.ceil(BATCH_ENTRIES / Math.max(rows, 1));
  const space = openWorkspace((batch + 1) * rows);
  space.data.set(vector);
  for (let j = 0; j < cols; j++) {
    if (j % batch === 0) space.data.set(data.subarray(j * rows, (j + batch) * rows), rows);
    visit(space, (1 + (j % batch)) * rows, j);
  }
  return space.data.subarray(0, rows);
}

/** Aᵀx. */
export function coefficientsOf(a: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(a.cols);
  stream(a, x, (space, at, j) => {
    result[j] = space.dot(0, at, a.rows);
  });
  return result;
}

/** y ← y - A·coefficients. */
export function subtractCombination(y: Float64Array, a: Matrix, coefficients: Float64Array): void {
  y.set(stream(a, y, (space, at, j) => space.addMultiple(0, at, a.rows, -coefficients[j])));
}

/** Takes from y its part along each of the orthonormal columns in turn. */
function subtractProjection(y: Float64Array, a: Matrix): void {
  y.set(stream(a, y, (space, at) => space.addMultiple(0, at, a.rows, -space.dot(0, at, a.rows))));
}

export interface Extension {
  /** The coefficients of the vector on the k columns, and on one new direction unless they span the space. */
  readonly weights: Float64Array;
  /** The orthonormal columns that the weights belong to. */
  columns(): Float64Array[];
  /** If the basis was square, what is left of its other columns. They are orthogonal to the vector. */
  readonly rest: Float64Array[];
}

/** Extends the first k columns of a basis so that they span x, whose `coefficients` on all of its columns are given. */
export function extendBasis(basis: Matrix, k: number, x: Float64Array, coefficients: Float64Array): Extension {
  const old = (): Float64Array[] => columnsOf(columnRange(basis, 0, k));
  if (k === basis.rows) return { weights: coefficients, columns: old, rest: [] };
  // Taking the last weight from ‖x‖² - ‖coefficients‖² would lose half of its digits when it is small.
  const weightsWith = (direction: Float64Array): Float64Array => {
    const weights = new Float64Array(k + 1).fill(coefficientsOf({ rows: x.length, cols: 1, data: direction }, x)[0]);
    weights.set(coefficients.subarray(0, k));
    return weights;
  };
  if (basis.cols > k) {
    const [direction, ...rest] = reflectOntoFirst(columnRange(basis, k, basis.cols), coefficients.slice(k));
    return { weights: weightsWith(direction), columns: () => [...old(), direction], rest };
  }
  const part = x.slice();
  subtractCombination(part, basis, coefficients);
  if (norm(part) > ENOUGH_LEFT * norm(x)) {
    // One pass has given the weight. The column gets another, or each step would magnify the basis's own errors.
    normalize(part);
    return { weights: weightsWith(part), columns: () => [...old(), orthogonalDirection(basis, part)], rest: [] };
  }
  const direction = orthogonalDirection(basis, part);
  return { weights: weightsWith(direction), columns: () => [...old(), direction], rest: [] };
}

/** The columns after the reflection that leaves all of a vector with these coefficients on the first. */
function reflectOntoFirst(others: Matrix, normal: Float64Array): Float64Array[] {
  if (largestMagnitude(normal) === 0) return columnsOf(others);
  normalize(normal);
  normal[0] += normal[0] < 0 ? -1 : 1;
  const image = new Float64Array(others.rows);
  subtractCombination(image, others, normal);
  scale(image, 2 / norm(normal) ** 2);
  return columnsOf(others).map((entries, j) => entries.map((entry, i) => entry + normal[j] * image[i]));
}

/** The direction of what x has outside the span of the columns, or any such direction if it has nothing there. */
function orthogonalDirection(basis: Matrix, x: Float64Array): Float64Array {
  const part = x.slice();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    extractExponent(part);
    const before = norm(part);
    subtractProjection(part, basis);
    const after = norm(part);
    if (after <= ENOUGH_LEFT * before) continue;
    divide(part, after);
    return part;
  }
  // The axis of the shortest row has a part of length at least 1/√rows outside the span.
  const squares = new Float64Array(basis.rows);
  for (const entries of columnsOf(basis)) for (let i = 0; i < basis.rows; i++) squares[i] += entries[i] ** 2;
  const shortest = squares.reduce((best, square, i) => (square < squares[best] ? i : best), 0);
  const other = axis(basis.rows, shortest);
  for (let pass = 0; pass < 2; pass++) subtractProjection(other, basis);
  normalize(other);
  return other;
}

export function rowOf({ rows, cols, data }: Matrix, index: number): Float64Array {
  return new Float64Array(cols).map((_, j) => data[j * rows + index]);
}
