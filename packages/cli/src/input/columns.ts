// Picks the columns that a command needs, by their headings or by their order, and reads their numbers.
import type { Complex } from "@x/core";
import { show } from "@x/core/internal";
import { badInput } from "../failure.js";
import { suggestion } from "../suggestion.js";
import { counts, isValue } from "./layout.js";
import { requireWithin } from "./limits.js";
import { isZero, type Literal, nearestDouble } from "./numbers.js";
import {
  type Column,
  complexAt,
  complexText,
  type DataFile,
  faultAt,
  type Grid,
  labelOf,
  plainName,
  realPart,
  type Sheet,
  type Source,
} from "./sheet.js";

/** What a column is for: its name in messages, and then the other plain headings that it may have. */
export type Role = readonly [string, ...string[]];

export function sheetOf(file: DataFile): Sheet {
  return "columns" in file ? file : sheetOfGrid(file);
}

function sheetOfGrid({ source, rows, cols, entries }: Grid): Sheet {
  requireWithin(source, "fields", rows * cols);
  const columns = Array.from({ length: cols }, (_, k) => ({
    position: k + 1,
    cells: new Array<string>(rows).fill("0"),
    lines: new Array<number>(rows).fill(1),
  }));
  for (const { row, col, value, line } of entries()) {
    columns[col].cells[row] = isZero(value.im) ? value.re : complexText(value.re, value.im);
    columns[col].lines[row] = line;
  }
  return { source, columns, mark: "." };
}

/** Leaves out the columns of labels and remarks. */
export function numericColumns({ columns }: Sheet): Column[] {
  return columns.filter(({ cells }) => cells.some(isValue) || cells.every((cell) => cell === ""));
}

function columnsNamed({ columns }: Sheet, role: Role): Column[] {
  return columns.filter(({ heading }) => role.includes(plainName(heading ?? "")));
}

/** The one column with a heading of the role, if there is one. */
export function columnNamed(sheet: Sheet, role: Role): Column | undefined {
  const [{ source }, found] = [sheet, columnsNamed(sheet, role)];
  if (found.length <= 1) return found[0];
  throw badInput(
    `${source.name}: ${found.map(labelOf).join(" and ")} could each be the ${role[0]}. Choose with --columns.`,
  );
}

/** The columns that --columns lists, by heading or by position. */
export function chosenColumns({ source, columns }: Sheet, chosen: string[]): Column[] {
  return chosen.map((name) => {
    const exact = columns.filter(({ heading }) => heading === name);
    const alike = columns.filter(({ heading }) => heading && plainName(heading) === plainName(name));
    const placed = columns.filter(({ position }) => String(position) === name);
    const found = [placed, exact, alike].find((candidates) => candidates.length > 0) ?? [];
    if (found.length === 1) return found[0];
    const headings = columns.flatMap(({ heading }) => heading || []);
    const count =
      found.length === 0 ? `no column ${show(name)}.${suggestion(name, headings)}` : `two columns ${show(name)}.`;
    throw badInput(`${source.name} has ${count} It has ${listOf(columns)}.`);
  });
}

/** A column for each role. */
export function selectColumns(sheet: Sheet, roles: Role[], chosen?: string[]): Column[] {
  const needed = roles.map(([name]) => name).join(" and ");
  if (chosen !== undefined) {
    if (chosen.length === roles.length) return chosenColumns(sheet, chosen);
    throw badInput(`--columns must list ${roles.length} here (${needed}), got ${chosen.length}.`);
  }
  const numeric = numericColumns(sheet);
  const agrees = (role: Role, k: number): boolean => {
    const found = columnsNamed(sheet, role);
    return found.length === 0 || found.includes(numeric[k]);
  };
  if (numeric.length === roles.length && roles.every(agrees)) return numeric;
  const named = roles.map((role) => columnNamed(sheet, role));
  // A column "sample" or "point" that counts up may only number the rows, whose values are in another.
  const mayBeIndex = ({ cells }: Column): boolean =>
    sheet.isText === true && numeric.length > roles.length && counts(cells);
  if (named.every((column) => column !== undefined) && !mayBeIndex(named[0])) return named;
  if (roles.length === 1 && isOneRow(numeric)) return [rowAsColumn(numeric)];
  const advice =
    numeric.length < roles.length ? "" : ` Say which with --columns, such as ${roles.map((_, k) => k + 1)}.`;
  const wanted = roles.length === 1 ? "one column" : `${roles.length} columns`;
  throw faultAt(
    sheet.source,
    sheet.columns[0].lines[0] ?? 1,
    `expected ${wanted} of numbers (${needed}), but found ${listOf(numeric)}.${advice}`,
  );
}

const MOST_LISTED = 8;

function listOf(columns: Column[]): string {
  if (columns.length === 0) return "none";
  return columns.length > MOST_LISTED ? `${columns.length} columns` : columns.map(labelOf).join(", ");
}

function isOneRow(columns: Column[]): boolean {
  return (
    columns.length > 1 &&
    columns.every(({ cells }, k) => cells.length === 1 && columns[k].position === columns[0].position + k)
  );
}

function rowAsColumn(columns: Column[]): Column {
  return { position: 1, cells: columns.map(({ cells }) => cells[0]), lines: columns.map(({ lines }) => lines[0]) };
}

/** How many cells a column has, less the empty ones at its end. */
export function filledLength({ cells }: Column): number {
  let length = cells.length;
  while (length > 0 && cells[length - 1] === "") length--;
  return length;
}

/** Columns of a table always agree, but lists in JSON need not. */
export function requireOneLength({ source }: Sheet, [first, ...others]: Column[]): void {
  const odd = others.find(({ cells }) => cells.length !== first.cells.length);
  if (odd === undefined) return;
  const lengths = `${labelOf(odd)} has ${odd.cells.length} values, but ${labelOf(first)} has ${first.cells.length}.`;
  throw faultAt(source, odd.lines[0] ?? first.lines[0], lengths);
}

export function complexes(sheet: Sheet, column: Column, length = column.cells.length): Complex<Literal>[] {
  return Array.from({ length }, (_, row) => complexAt(sheet, column, row));
}

export function reals(sheet: Sheet, column: Column, length = column.cells.length): Literal[] {
  return Array.from({ length }, (_, row) => realPart(sheet.source, column.lines[row], complexAt(sheet, column, row)));
}

export function doubleAt(source: Source, line: number, literal: Literal): number {
  const value = nearestDouble(literal);
  if (value !== undefined) return value;
  throw faultAt(source, line, `${show(literal)} is outside the range of doubles. Rescale the data.`);
}

export function doubles(sheet: Sheet, column: Column, length?: number): Float64Array {
  return Float64Array.from(reals(sheet, column, length), (literal, row) =>
    doubleAt(sheet.source, column.lines[row], literal),
  );
}

export function complexDoubles(sheet: Sheet, column: Column, length?: number): Complex<Float64Array> {
  const values = complexes(sheet, column, length);
  const part = (name: keyof Complex): Float64Array =>
    Float64Array.from(values, (value, row) => doubleAt(sheet.source, column.lines[row], value[name]));
  return { re: part("re"), im: part("im") };
}

/** A single value of a JSON object. */
export function scalar(sheet: Sheet, name: string): number | undefined {
  const cell = sheet.scalars?.get(plainName(name));
  return cell && doubles(sheet, { heading: name, position: 1, cells: [cell.text], lines: [cell.line] })[0];
}

const [RE, IM]: Role[] = [
  ["re", "real"],
  ["im", "imag", "imaginary"],
];

export const PART_NAMES = [...RE, ...IM];

/** A list of complex numbers, from one column or from two of their parts. */
export function selectComplex(sheet: Sheet, role: Role, chosen?: string[]): Column {
  const numeric = numericColumns(sheet);
  const isHeadless = numeric.every(({ heading }) => !heading);
  const isPair = numeric.length === 2 && isHeadless && !isOneRow(numeric);
  const inParts = chosen ? chosen.length === 2 : isPair || columnNamed(sheet, IM) !== undefined;
  if (!inParts) return selectColumns(sheet, [role], chosen)[0];
  const parts = selectColumns(sheet, [RE, IM], chosen);
  requireOneLength(sheet, parts);
  const [re, im] = parts.map((part) => reals(sheet, part));
  return { ...parts[0], cells: re.map((part, k) => complexText(part, im[k]).replaceAll(".", sheet.mark)) };
}
