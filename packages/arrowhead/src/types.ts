import type { Matrix, ProgressListener } from "@x/core";
import type { Diagnostics, Method } from "@x/secular";

/** A matrix of order n that is 0 outside its diagonal and one row and column, which cross at the tip. */
export interface Arrowhead<Shaft = ArrayLike<number>> {
  /** The n - 1 diagonal entries other than the tip, from the top. Any values, in any order. */
  diagonal: ArrayLike<number>;
  /** The n - 1 other entries of the tip's column, from the top. */
  shaft: Shaft;
  tip: number;
  /** The tip's row and column. By default the last. */
  tipIndex?: number;
}

/** diag(diagonal) + rho·u·uᵀ. */
export interface RankOne {
  diagonal: ArrayLike<number>;
  u: ArrayLike<number>;
  rho: number;
}

/** How much of each vector to give: nothing, its first and last entries (a matrix of two rows), or all. */
export type VectorChoice = "none" | "ends" | "all";

export interface EigenOptions<Choice extends VectorChoice = VectorChoice> {
  /** By default "all". */
  vectors?: Choice;
  /** By default "direct". With "multipole" values take O(n log n), and so do the ends of a tridiagonal's vectors. */
  method?: Method;
  /** The values to find, [from, to) in the order of the full result. By default all. */
  range?: readonly [from: number, to: number];
  onProgress?: ProgressListener;
}

/** `Vectors`, unless none were asked for. */
export type ChosenVectors<Choice extends VectorChoice, Vectors = Matrix> = Choice extends "none" ? undefined : Vectors;

export interface SpectrumValues {
  values: Float64Array;
  /** With `offsets`, each value as an unrounded sum. An origin is the nearest coupled diagonal entry, or 0 if nearer. */
  origins: Float64Array;
  offsets: Float64Array;
  diagnostics: Diagnostics;
}

/** The values ascend, and column k of `vectors` is the unit eigenvector of value k, in the rows of the input. */
export interface Eigen<Vectors = Matrix> extends SpectrumValues {
  vectors: Vectors;
}

/** The values descend, and B·right = left·diag(values). */
export interface Svd<Vectors = Matrix> extends SpectrumValues {
  left: Vectors;
  right: Vectors;
}
