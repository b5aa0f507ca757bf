// A rule as text. Doubles print with the fewest digits that read back to the same double.
import type { Rule } from "@x/quadrature";

/** A rule whose numbers are doubles, or are already strings because they have more digits. */
export type PrintableRule = Rule<ArrayLike<number | string>>;

const HEADINGS = { nodes: "node", weights: "weight", logWeights: "logWeight", scaledWeights: "scaledWeight" };

export const COLUMNS = Object.keys(HEADINGS) as (keyof typeof HEADINGS)[];

export const FORMATS = { table, csv, json };

export type Format = keyof typeof FORMATS;

interface Column {
  field: string;
  heading: string;
  values: ArrayLike<number | string>;
}

function columnsOf(rule: PrintableRule): Column[] {
  return COLUMNS.flatMap((field) => {
    const values = rule[field];
    return values ? [{ field, heading: HEADINGS[field], values }] : [];
  });
}

/** The heading, then a row for each node. */
function* rowsOf(rule: PrintableRule): Generator<string[]> {
  const columns = columnsOf(rule);
  yield columns.map(({ heading }) => heading);
  for (let i = 0; i < rule.nodes.length; i++) yield columns.map(({ values }) => String(values[i]));
}

function* table(rule: PrintableRule): Generator<string> {
  // A blank stands for the plus sign, so that the digits line up.
  const signed = (cell: string): string => (cell.startsWith("-") ? cell : ` ${cell}`);
  let widths: number[] = [];
  for (const row of rowsOf(rule)) widths = row.map((cell, k) => Math.max(signed(cell).length, widths[k] ?? 0));
  for (const row of rowsOf(rule)) {
    const cells = row.map((cell, k) => signed(cell).padEnd(widths[k]));
    yield `${cells.join("  ").trimEnd()}\n`;
  }
}

function* csv(rule: PrintableRule): Generator<string> {
  for (const row of rowsOf(rule)) yield `${row.join(",")}\n`;
}

/** In pieces, because a large rule is longer than the longest string. */
function* json(rule: PrintableRule): Generator<string> {
  yield "{\n";
  for (const { field, values } of columnsOf(rule)) {
    yield `  "${field}": [`;
    for (let i = 0; i < values.length; i++) yield `${i === 0 ? "" : ", "}${JSON.stringify(values[i])}`;
    yield "],\n";
  }
  yield `  "degree": ${rule.degree},\n  "internal": ${rule.internal}\n}\n`;
}
