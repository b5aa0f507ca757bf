// Finds what separates a table's fields. Where two readings give different numbers and nothing in the file tells them
// apart, it asks.
import { show } from "@x/core/internal";
import { type DecimalMark, isNumber, readComplex, readReal, toAscii } from "./numbers.js";
import { type Cell, faultAt, plainName, type Source } from "./sheet.js";

export const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", space: " ", bar: "|" };
export const MARKS = { point: ".", comma: "," } as const;

/** The delimiter of a file with one column: a control character that no text holds. */
const NO_DELIMITER = "\x1f";

/** What the command wants of a table, and what the user said about it. */
export interface Hints {
  /** The plain names that a wanted column may have. */
  names: string[];
  /** Whether the whole file should be one list of numbers. */
  list: boolean;
  delimiter?: string;
  mark?: DecimalMark;
}

/** The form of a table is judged from this many of its last rows, which are the farthest from any title. */
export const SAMPLE_SIZE = 200;

const hasDigit = (text: string): boolean => /[\d０-９]/.test(text);
const hasWord = (text: string): boolean => /(?![edqij])\p{L}/iu.test(text);

/** `lines` are those that are neither empty nor comments. */
export function findDelimiter(source: Source, lines: Cell[], hints: Hints): string {
  const tail = lines.filter(({ text }) => hasDigit(text)).slice(-SAMPLE_SIZE);
  const wordless = tail.filter(({ text }) => !hasWord(text));
  const sample = (wordless.length > 0 ? wordless : tail).map(({ text }) => toAscii(text.replace(/"[^"]*"/g, "0")));
  const isCommon = (holds: (text: string) => boolean): boolean => 2 * sample.filter(holds).length >= sample.length;
  const oftenHas = (pattern: RegExp): boolean => isCommon((text) => pattern.test(text));

  if (oftenHas(/;/)) return ";";
  if (oftenHas(/\|/)) return "|";
  if (oftenHas(/,[ \t]/) && !oftenHas(/\d,\d/)) return ",";
  if (isCommon(isSpacedNumbers)) return " ";
  if (oftenHas(/\S *\t/)) return "\t";
  if (oftenHas(/,/)) return isOneColumn(source, lines, wordless, hints) ? NO_DELIMITER : ",";
  return isCommon((text) => /\S +\S/.test(text) && readComplex(text) === undefined) ? " " : NO_DELIMITER;
}

/** Whether spaces alone separate two of its numbers, so that any comma is a decimal one and any tab is padding. */
function isSpacedNumbers(text: string): boolean {
  if (!/\S +\S/.test(text) || /,(\s|$)|\s,/.test(text)) return false;
  return text
    .trim()
    .split(/[ \t]+/)
    .every(isNumber);
}

/** A line such as 1,5 is one number or two. */
function isOneColumn(source: Source, lines: Cell[], sample: Cell[], { names, list, mark }: Hints): boolean {
  const hasCommaReading = ({ text }: Cell): boolean => readReal(text, ",") !== undefined;
  if (mark === "." || sample.length === 0 || !sample.every(hasCommaReading)) return false;
  if (mark === ",") return true;
  const first = lines.findIndex(hasCommaReading);
  const heading = lines[first - 1]?.text;
  if (heading !== undefined && /\S *, *\S/.test(heading)) return false;
  if (names.includes(plainName(heading ?? "")) || sample.some(({ text }) => /,0\d/.test(text))) return true;
  if (!list) return false;
  if (heading !== undefined || sample.some(({ text }) => !text.includes(","))) return true;
  const { text, line } = lines[first];
  const ways = "Say --decimal comma for one, or choose between the two with --columns.";
  throw faultAt(source, line, `${show(text.trim())} may be one number or two. ${ways}`);
}

export const DELIMITER_NAMES = ["comma", "semicolon", "tab", "space", "bar"] as const;
export const MARK_NAMES = ["point", "comma"] as const;

/** What the user may say about a file. */
export interface InputFlags {
  columns?: string[];
  delimiter?: (typeof DELIMITER_NAMES)[number];
  decimal?: (typeof MARK_NAMES)[number];
}
