/** A complex number, with parts that are doubles unless `T` says otherwise. */
export interface Complex<T = number> {
  readonly re: T;
  readonly im: T;
}

/** A complex vector: entry k is `re[k] + i·im[k]`. */
export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

/** A real matrix in column-major order: column k is `data.subarray(k * rows, (k + 1) * rows)`. */
export interface Matrix {
  rows: number;
  cols: number;
  data: Float64Array;
}

/** Hears from a long job how much of it is done: a fraction that never falls and ends at 1. Throw to stop the job. */
export type ProgressListener = (fraction: number) => void;
