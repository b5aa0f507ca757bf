// What a command hands over to be printed and drawn.
import type { Complex, ComplexMatrix, Matrix } from "@x/core";
import type { Decimal } from "@x/extprec/decimal";
import type { Figure } from "../plot/figure.js";

export type Value = number | Decimal;
export type Values = ArrayLike<Value>;

/** Headings are ours, never a user's text, so that no cell of a CSV file can act as a formula. */
export type Columns = Record<string, Values | undefined>;

export interface Result {
  /** For JSON: the library's own fields. */
  fields: object;
  /** For a table or CSV. */
  columns: Columns;
  /** For a table, in place of the columns. */
  text?: string;
  figure?: () => Figure;
}

export function partsOf(name: string, { re, im }: Complex<Values>): Columns {
  return { [`${name}Re`]: re, [`${name}Im`]: im };
}

export function splitParts<T>(values: Complex<T>[]): Complex<T[]> {
  return { re: values.map(({ re }) => re), im: values.map(({ im }) => im) };
}

/** Column i holds entry i of every vector, so that each vector follows its value along a row. */
export function vectorColumns(name: string, vectors: Matrix | ComplexMatrix | undefined): Columns {
  if (vectors === undefined) return {};
  const entries = ({ rows, cols, data }: Matrix, i: number): Values =>
    Float64Array.from({ length: cols }, (_, k) => data[k * rows + i]);
  const columnsOf = (i: number): Columns =>
    "re" in vectors
      ? partsOf(`${name}${i}`, { re: entries(vectors.re, i), im: entries(vectors.im, i) })
      : { [`${name}${i}`]: entries(vectors, i) };
  const { rows } = "re" in vectors ? vectors.re : vectors;
  return Object.fromEntries(Array.from({ length: rows }, (_, i) => Object.entries(columnsOf(i))).flat());
}

export function planeFigure(
  kind: "circle" | "semicircle",
  title: string,
  label: string,
  points: Complex<Values>,
  sizes?: Values,
): Figure {
  return {
    kind,
    title,
    xLabel: "real part",
    yLabel: "imaginary part",
    series: [{ label, x: points.re, y: points.im, sizes }],
  };
}

export function moduli({ re, im }: Complex<Values>): Values {
  return Array.from(re, (part, k) => Math.hypot(Number(part), Number(im[k])));
}

export function spectrumFigure(title: string, label: string, values: Values, firstIndex = 0): Figure {
  const x = Array.from(values, (_, k) => firstIndex + k);
  return { kind: "dots", title, xLabel: "index", yLabel: label, series: [{ label, x, y: values }] };
}

function round(value: number, digits: number | undefined): number {
  const rounded = digits === undefined ? value : Number(value.toPrecision(digits));
  return Number.isFinite(rounded) ? rounded : value;
}

/** A copy in which the numbers of every Float64Array are rounded. */
export function toDigits<T>(data: T, digits: number | undefined): T {
  if (digits === undefined || typeof data !== "object" || data === null) return data;
  if (data instanceof Float64Array) return data.map((value) => round(value, digits)) as T;
  return Object.fromEntries(Object.entries(data).map(([key, member]) => [key, toDigits(member, digits)])) as T;
}

const DIGITS_OF_ERRORS = 2;

/** An integral or a sum. */
export function estimateResult(
  estimate: { value: number; error: number; evaluations: number },
  digits?: number,
): Result {
  const { error, evaluations } = estimate;
  const value = round(estimate.value, digits);
  return {
    fields: { value, error, evaluations },
    columns: { value: [value], error: [error], evaluations: [evaluations] },
    text: `value        ${value}\nerror        ${round(error, DIGITS_OF_ERRORS)}\nevaluations  ${evaluations}\n`,
  };
}
