import type { Matrix, MatrixLike } from "@x/core";

/**
 * A = left·diag(values)·rightᵀ. The values descend. For an m × n matrix there are k = min(m, n) of them, and the
 * factors are m × k and n × k (thin), or m × m and n × n (full).
 */
export interface Svd {
  left: Matrix;
  values: Float64Array;
  right: Matrix;
}

/** A decomposition as an argument. */
export interface SvdLike {
  readonly left: MatrixLike;
  readonly values: ArrayLike<number>;
  readonly right: MatrixLike;
}

/** Which singular vectors to compute. */
export type VectorChoice = "all" | "left" | "right" | "none";

export const VECTORS: readonly VectorChoice[] = ["all", "left", "right", "none"];

export type Side = "left" | "right";

export function wants(vectors: VectorChoice, side: Side): boolean {
  return vectors === "all" || vectors === side;
}

/** A result without the factors that `Wanted` leaves out. */
export type With<Result, Wanted extends VectorChoice> = Wanted extends "all"
  ? Result
  : Omit<Result, Exclude<Side, Wanted>>;

/** A decomposition as an argument, which has at least one factor. `noise` is what `subtractRow` leaves in its result. */
export type Needing<Needed extends Side> = Partial<SvdLike> & Pick<SvdLike, "values" | Needed> & { noise?: number };

/** The result of an update: it has the factors that were both given and wanted. */
export type Updated<Given, Wanted extends VectorChoice> = Pick<Svd, "values"> &
  KeptVectors<Given, Wanted, "left"> &
  KeptVectors<Given, Wanted, "right">;

export type KeptVectors<Given, Wanted, Key extends Side> = [Given, Wanted] extends [Record<Key, object>, "all" | Key]
  ? Pick<Svd, Key>
  : unknown;

/** A decomposition with any of its factors. */
export type PartialSvd = Pick<Svd, "values"> & Partial<Svd>;

export interface SvdOptions<Wanted extends VectorChoice = VectorChoice> {
  vectors?: Wanted;
  /** Whether the factors are completed to square matrices. */
  full?: boolean;
}

/** The decomposition of the transpose. */
export function mirrored({ left, values, right }: PartialSvd): PartialSvd {
  return { ...(right && { left: right }), values, ...(left && { right: left }) };
}

export function mirroredVectors(vectors: VectorChoice): VectorChoice {
  return vectors === "left" ? "right" : vectors === "right" ? "left" : vectors;
}
