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

/** A complex matrix: two real ones of the same shape. */
export interface ComplexMatrix {
  re: Matrix;
  im: Matrix;
}

/** A matrix whose entries stand in one array, by default column after column. */
export interface DenseMatrixLike {
  rows: number;
  cols: number;
  data: ArrayLike<number>;
  order?: "column-major" | "row-major" | NonNullable<unknown>;
  /** The distances in `data` to the next row and to the next column, or the leading dimension alone. */
  stride?: number | ArrayLike<number>;
  /** Where in `data` the first entry is. */
  offset?: number;
}

/** A real matrix as an argument: a {@link Matrix}, the same in another layout, or an array of rows. */
export type MatrixLike = DenseMatrixLike | ArrayLike<ArrayLike<number>>;

/** A complex vector as an argument: two arrays of parts, or an array of complex or real numbers. */
export type ComplexArrayLike = Complex<ArrayLike<number>> | ArrayLike<Complex | number>;

/** A complex matrix as an argument: two matrices of parts, a real matrix, or an array of complex rows. */
export type ComplexMatrixLike = Complex<MatrixLike> | MatrixLike | ArrayLike<ComplexArrayLike>;

/** Hears from a long job how much of it is done: a fraction that never falls and ends at 1. Throw to stop the job. */
export type ProgressListener = (fraction: number) => void;

/** The result of whatever estimates its own error, as plain data. */
export interface Estimate<Value = number> {
  value: Value;
  /** An estimate of the absolute error, rounding included. For complex and vector values, of its Euclidean norm. */
  error: number;
  /** How often the caller's functions were called. */
  evaluations: number;
}

/** An error of max(absTol, relTol·|value|) is accepted, and so is one that rounding alone would cause. */
export interface Tolerances {
  /** Each function states its default. With 0 the result is as accurate as doubles allow. */
  relTol?: number;
  /** 0 by default. */
  absTol?: number;
}
