// Finds whether a file's decimals have a point or a comma. The other mark may set thousands apart.
import { show } from "@x/core/internal";
import { type DecimalMark, isNumber, readComplex, toAscii } from "./numbers.js";
import { type Cell, type Column, faultAt, type Source } from "./sheet.js";

interface Evidence {
  /** A number that has no other reading. */
  only?: Cell;
  /** One of those with its thousands set apart, such as 1,234.5. */
  grouped?: Cell;
  /** One such as 1,234 that has another value under the other mark, where this mark is the decimal one. */
  either?: Cell;
}

export function findMark(source: Source, columns: Column[], delimiter?: string): DecimalMark {
  if (!columns.some(({ cells }) => cells.some((text) => /[,，]/.test(text)))) {
    const doubtful = delimiter === ";" ? pointAmongIntegers(columns) : undefined;
    if (doubtful) throw twoReadings(source, doubtful);
    return ".";
  }
  const { ".": point, ",": comma } = evidenceIn(columns);
  if (point.only && comma.only) {
    const other = `${show(point.only.text)} on line ${point.only.line} has a decimal point`;
    throw faultAt(
      source,
      comma.only.line,
      `${show(comma.only.text)} has a decimal comma, but ${other}. Use one of them.`,
    );
  }
  const commaIsUsual = delimiter === ";" && !point.only && !point.either;
  const mark = comma.only || commaIsUsual ? "," : ".";
  const [own, other] = mark === "," ? [comma, point] : [point, comma];
  if (other.either === undefined || own.grouped) return mark;
  throw twoReadings(source, other.either);
}

/** Where semicolons separate, 3.000 among plain integers is as likely to be three thousand. */
function pointAmongIntegers(columns: Column[]): Cell | undefined {
  const isGrouped = (text: string): boolean => /^[-−]?[1-9]\d{0,2}\.\d{3}$/.test(text);
  const isShort = (text: string): boolean => /^[-−]?\d{1,3}$/.test(text);
  if (columns.some(({ cells }) => cells.some((text) => text.includes(".") && !isGrouped(text) && isNumber(text))))
    return undefined;
  const column = columns.find(({ cells }) => cells.some(isGrouped) && cells.some(isShort));
  const row = column?.cells.findIndex(isGrouped) ?? 0;
  return column && { text: column.cells[row], line: column.lines[row] };
}

function twoReadings(source: Source, { text, line }: Cell): Error {
  const [asPoint, asComma] = ([".", ","] as const).map((mark) => readComplex(text, mark)?.re);
  return faultAt(
    source,
    line,
    `${show(text)} is ${asPoint} with --decimal point, and ${asComma} with --decimal comma. Say which.`,
  );
}

function evidenceIn(columns: Column[]): Record<DecimalMark, Evidence> {
  const found: Record<DecimalMark, Evidence> = { ".": {}, ",": {} };
  for (const { cells, lines } of columns) {
    for (const [row, text] of cells.entries()) {
      const marks = ([".", ","] as const).filter((mark) => toAscii(text).includes(mark));
      if (marks.length === 0) continue;
      const readings = ([".", ","] as const).filter((mark) => readComplex(text, mark) !== undefined);
      const cell = { text, line: lines[row] };
      if (readings.length === 2) found[marks[0]].either ??= cell;
      if (readings.length !== 1) continue;
      found[readings[0]].only ??= cell;
      if (marks.some((mark) => mark !== readings[0])) found[readings[0]].grouped ??= cell;
    }
  }
  return found;
}
