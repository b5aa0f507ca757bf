// The flags that several commands share.
import { badInput } from "../failure.js";
import { DELIMITER_NAMES, MARK_NAMES } from "../input/dialect.js";
import type { Subcommand } from "./command.js";
import { listOf, parseCount, parseDouble } from "./values.js";

const FORMAT_NAMES = ["table", "csv", "json"] as const;

export interface OutputFlags {
  format?: (typeof FORMAT_NAMES)[number];
  output?: string;
  digits?: number;
  plot?: string;
  title?: string;
}

export const OUTPUT_FLAGS = ["format", "output", "plot", "title"] as const;

/** A double needs no more to be told from its neighbours. */
const DIGITS_OF_DOUBLES = 17;

/** A command computes in "any" precision, or in "doubles", which --digits can only round. */
export function addOutputFlags(command: Subcommand, precision: "any" | "doubles", plotted?: string): void {
  command
    .optionsGroup("Output:")
    .choice("--format <format>", "how to print it", FORMAT_NAMES)
    .option("-o, --output <file>", "write to this file, whose ending .csv or .json sets the format");
  if (precision === "any")
    command.value("--digits <count>", "this many correct digits, in place of doubles", parseCount);
  else command.value("--digits <count>", `round to this many digits, up to ${DIGITS_OF_DOUBLES}`, parseRounding);
  if (plotted === undefined) return;
  command.option("--plot <file.svg>", `also draw ${plotted}`).option("--title <text>", "the title of the plot");
}

function parseRounding(text: string): number {
  const digits = parseCount(text);
  if (digits <= DIGITS_OF_DOUBLES) return digits;
  throw badInput(`this command computes in doubles, so it has at most ${DIGITS_OF_DOUBLES} digits, not ${digits}.`);
}

export const INPUT_FLAGS = ["columns", "delimiter", "decimal"] as const;

export function addInputFlags(command: Subcommand): void {
  command
    .optionsGroup("Reading files (tables, JSON or Matrix Market; - is standard input):")
    .value("--columns <list>", "the columns to use, by heading or by position from 1", listOf(String))
    .choice("--delimiter <name>", "between fields, if it is not clear", DELIMITER_NAMES)
    .choice("--decimal <mark>", "in numbers, if it is not clear", MARK_NAMES);
}

export interface Tolerances {
  relTol?: number;
  absTol?: number;
}

export function addTolerances(command: Subcommand, usual: string): void {
  command
    .value("--rel-tol <tolerance>", `the relative tolerance (default: ${usual})`, parseDouble)
    .value("--abs-tol <tolerance>", "the absolute tolerance (default: 0)", parseDouble);
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A flag that would have no effect is an error, never ignored. */
export function refuseOthers(subject: string, flags: object, taken: readonly string[]): void {
  const stray = Object.keys(flags).find((flag) => !taken.includes(flag));
  if (stray !== undefined) throw badInput(`${subject} takes no ${flagName(stray)}.`);
}
