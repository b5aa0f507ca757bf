// Readers check an argument in any of the forms that the packages accept, and give a copy in the one form they use.
import {
  type CountRange,
  invalidArgument,
  isArrayLike,
  requireArray,
  requireCount,
  requireFinite,
  show,
} from "../checks.js";
import type { Complex, ComplexArray, ComplexMatrix, DenseMatrixLike, Matrix } from "../types.js";
import { copyOf, transposed, zeros } from "./matrix.js";

/** Two gigabytes of doubles. */
export const MOST_ENTRIES = 2 ** 28;

const ANY_LENGTH: CountRange = { min: 0, limit: MOST_ENTRIES };

function hasField(value: unknown, field: string): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && field in value;
}

export function requireMatrixSize(caller: string, name: string, rows: number, cols: number, advice?: string): void {
  requireCount(caller, `the number of entries of ${name}`, rows * cols, { ...ANY_LENGTH, advice });
}

export function readVector(caller: string, name: string, value: unknown, lengths = ANY_LENGTH): Float64Array {
  requireArray(caller, name, value, lengths);
  const entries = value as ArrayLike<number>;
  for (let i = 0; i < entries.length; i++) {
    if (!Number.isFinite(entries[i])) requireFinite(caller, `${name}[${i}]`, entries[i]);
  }
  return ArrayBuffer.isView(entries) ? new Float64Array(entries) : Float64Array.from(entries);
}

export function readComplex(caller: string, name: string, value: unknown): Complex {
  if (Number.isFinite(value)) return { re: value as number, im: 0 };
  if (!hasField(value, "re")) {
    throw invalidArgument(caller, `${name} must be a finite number or { re, im }, got ${show(value)}.`);
  }
  const { re, im } = value;
  requireFinite(caller, `${name}.re`, re);
  requireFinite(caller, `${name}.im`, im);
  return { re, im };
}

export function readComplexVector(caller: string, name: string, value: unknown, lengths = ANY_LENGTH): ComplexArray {
  if (hasField(value, "re")) {
    const re = readVector(caller, `${name}.re`, value.re, lengths);
    const im = readVector(caller, `${name}.im`, value.im, lengths);
    if (re.length === im.length) return { re, im };
    throw invalidArgument(caller, `${name}.re has ${re.length} entries, but ${name}.im has ${im.length}.`);
  }
  requireArray(caller, name, value, lengths);
  const entries = Array.from(value as ArrayLike<unknown>, (entry, i) => readComplex(caller, `${name}[${i}]`, entry));
  return { re: Float64Array.from(entries, ({ re }) => re), im: Float64Array.from(entries, ({ im }) => im) };
}

/** `sides` bounds the number of rows and that of columns. */
export function readMatrix(caller: string, name: string, value: unknown, sides = ANY_LENGTH): Matrix {
  if (!hasField(value, "data")) {
    return fromRows(caller, name, value, sides, 1, (label, row) => [readVector(caller, label, row, sides)])[0];
  }
  const given = value as unknown as DenseMatrixLike;
  const { rows, cols } = given;
  requireCount(caller, `${name}.rows`, rows, sides);
  requireCount(caller, `${name}.cols`, cols, sides);
  requireMatrixSize(caller, name, rows, cols);
  const data = readVector(caller, `${name}.data`, value.data);
  const byRows = isRowMajor(caller, name, given.order);
  if (given.stride !== undefined || given.offset) return fromStrides(caller, name, { ...given, data }, byRows);
  if (data.length === rows * cols)
    return byRows ? copyOf(transposed({ rows: cols, cols: rows, data })) : { rows, cols, data };
  throw invalidArgument(caller, `${name} is ${rows} × ${cols}, but its data has ${data.length} entries.`);
}

/** A field `order` that is no string is something else, such as the order of a square matrix. */
function isRowMajor(caller: string, name: string, order: unknown): boolean {
  if (typeof order !== "string" || order === "column-major" || order === "F") return false;
  if (order === "row-major" || order === "C") return true;
  throw invalidArgument(caller, `${name}.order must be "column-major" or "row-major", got ${show(order)}.`);
}

function fromStrides(caller: string, name: string, given: DenseMatrixLike & Matrix, byRows: boolean): Matrix {
  const { rows, cols, data, offset = 0, stride = byRows ? cols : rows } = given;
  const steps = isArrayLike(stride) ? Array.from(stride) : byRows ? [stride, 1] : [1, stride];
  const [rowStride, colStride] = steps;
  const corners = [0, (rows - 1) * rowStride].flatMap((at) => [at + offset, at + offset + (cols - 1) * colStride]);
  const isInside = rows * cols === 0 || corners.every((at) => at >= 0 && at < data.length);
  if (steps.length === 2 && [offset, ...steps].every(Number.isInteger) && isInside) {
    return copyOf({ rows, cols, data, offset, rowStride, colStride });
  }
  const got = `[${steps.map(show).join(", ")}] from ${show(offset)}`;
  throw invalidArgument(
    caller,
    `the stride and offset of ${name} must stay within its ${data.length} entries, got ${got}.`,
  );
}

/** `sides` bounds the number of rows and that of columns. */
export function readComplexMatrix(caller: string, name: string, value: unknown, sides = ANY_LENGTH): ComplexMatrix {
  if (hasField(value, "re")) {
    const re = readMatrix(caller, `${name}.re`, value.re, sides);
    const im = readMatrix(caller, `${name}.im`, value.im, sides);
    if (re.rows === im.rows && re.cols === im.cols) return { re, im };
    throw invalidArgument(caller, `${name}.re is ${re.rows} × ${re.cols}, but ${name}.im is ${im.rows} × ${im.cols}.`);
  }
  if (hasField(value, "data")) {
    const re = readMatrix(caller, name, value, sides);
    return { re, im: zeros(re.rows, re.cols) };
  }
  const [re, im] = fromRows(caller, name, value, sides, 2, (label, row) => {
    const { re, im } = readComplexVector(caller, label, row, sides);
    return [re, im];
  });
  return { re, im };
}

/** Gives one matrix for each of the parts that `readRow` finds in a row. */
function fromRows(
  caller: string,
  name: string,
  value: unknown,
  sides: CountRange,
  partCount: number,
  readRow: (label: string, row: unknown) => Float64Array[],
): Matrix[] {
  if (!isArrayLike(value)) {
    throw invalidArgument(caller, `${name} must be { rows, cols, data } or an array of rows, got ${show(value)}.`);
  }
  const rows = value.length;
  requireCount(caller, `the number of rows of ${name}`, rows, sides);
  const cols = rows === 0 ? 0 : readRow(`${name}[0]`, value[0])[0].length;
  requireMatrixSize(caller, name, rows, cols);
  const parts = Array.from({ length: partCount }, () => zeros(rows, cols));
  for (let i = 0; i < rows; i++) {
    readRow(`${name}[${i}]`, value[i]).forEach((row, part) => {
      if (row.length !== cols) {
        throw invalidArgument(caller, `${name} is ragged: row 0 has ${cols} entries, but row ${i} has ${row.length}.`);
      }
      for (let j = 0; j < cols; j++) parts[part].data[j * rows + i] = row[j];
    });
  }
  return parts;
}
