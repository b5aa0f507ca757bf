// An argument or a call is built as its value and its TypeScript together, so the code to copy is the code that ran.
import { compileComplex, compileExpression, evaluateConstant } from "@x/cli/internal";
import { type Complex, NumericError } from "@x/core";
import { doubleDouble } from "@x/extprec";
import * as line from "@x/quadrature";
import * as circle from "@x/quadrature/circle";
import * as semicircle from "@x/semicircle";
import type { Field } from "../catalogue.js";
import type { Selection } from "../state.js";
import { blaming } from "./blame.js";
import { formulaCode, type Import } from "./formula-code.js";

export interface Term<Value = unknown> {
  value: Value;
  code: string;
  imports: Import[];
}

const MODULES: Record<string, Record<string, unknown>> = {
  "@x/quadrature": line,
  "@x/quadrature/circle": circle,
  "@x/semicircle": semicircle,
};

export function literal<Value extends number | string>(value: Value): Term<Value> {
  return { value, code: typeof value === "string" ? JSON.stringify(value) : String(value), imports: [] };
}

export function array(items: Term[]): Term<unknown[]> {
  return {
    value: items.map(({ value }) => value),
    code: `[${items.map(({ code }) => code).join(", ")}]`,
    imports: items.flatMap(({ imports }) => imports),
  };
}

export function call<Value>(module: string, name: string, ...operands: Term[]): Term<Value> {
  const { value, code, imports } = array(operands);
  return {
    value: (MODULES[module][name] as (...values: unknown[]) => Value)(...value),
    code: `${name}(${code.slice(1, -1)})`,
    imports: [[module, name], ...imports],
  };
}

export function program({ code, imports }: Term): string {
  const lines = [...new Set(imports.map(([module]) => module))].sort().map((module) => {
    const names = new Set(imports.filter(([from]) => from === module).map(([, name]) => name));
    return `import { ${[...names].sort().join(", ")} } from "${module}";`;
  });
  return `${lines.join("\n")}\n\nconst rule = ${code};\n`;
}

function refuse(message: string): never {
  throw new NumericError("invalid-argument", message);
}

/** A decimal or a fraction stays text, which the packages take exactly, unless a double holds it. */
function exact(text: string): Term {
  const value = evaluateConstant(text);
  const isDyadic = Number.isSafeInteger(value * 1024) && String(value) === text;
  return literal(!isDyadic && /^-?\d+(\.\d+|\/\d+)?$/.test(text) && Number.isFinite(value) ? text : value);
}

export function count(text: string): Term<number> {
  const value = evaluateConstant(text);
  return Number.isInteger(value) ? literal(value) : refuse(`${text} is not a whole number.`);
}

function complex(text: string): Term<number | Complex> {
  const { re, im } = compileComplex(text.replace(/(\d)i\b/g, "$1*i"), ["i"], doubleDouble)({ re: 0, im: 1 });
  return im === 0 ? literal(re) : { value: { re: re + 0, im }, code: `{ re: ${re}, im: ${im} }`, imports: [] };
}

const list = (text: string, read: (item: string) => Term): Term =>
  array(text.split(",").map((item) => read(item.trim())));

function termOf({ kind }: Field, text: string, variables: string[], n: number): Term {
  switch (kind) {
    case "number":
      return exact(text);
    case "count":
      return count(text);
    case "word":
      return literal(text);
    case "numbers":
      return list(text, exact);
    case "poles":
      return list(text, complex);
    case "repeated-pole": {
      const { value, code } = complex(text);
      return { value: Array(n - 1).fill(value), code: `Array(${n - 1}).fill(${code})`, imports: [] };
    }
    case "formula":
      return { value: compileExpression(text, variables), ...formulaCode(text, variables) };
  }
}

/** Reads the text of a field, and shows any fault in it at that field. */
export function reading<T>({ textOf }: Selection, field: Field, read: (text: string) => T): T {
  const text = textOf(field).trim();
  return blaming(field.key, () => (text === "" ? refuse("This is empty.") : read(text)));
}

/** The arguments that the fields give, for a rule of size n. */
export function operandsOf(selection: Selection, fields: Field[] = [], n = 1): Term[] {
  return fields.map((field) => reading(selection, field, (text) => termOf(field, text, selection.offer.variables, n)));
}
