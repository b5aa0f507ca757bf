// The flags that describe a measure, or name its file.
import { show } from "@x/core/internal";
import type { Subcommand } from "../arguments/command.js";
import { addInputFlags, flagName, INPUT_FLAGS } from "../arguments/flags.js";
import { type Interval, listOf, parseExact, parseExponents, parseInterval } from "../arguments/values.js";
import { badInput } from "../failure.js";
import type { InputFlags } from "../input/dialect.js";
import type { Literal } from "../input/numbers.js";

const FILE_FLAGS = {
  samples: "one column: their empirical distribution",
  points: "two columns: points and their masses",
  moments: "one column: the moments, from the mass on",
  coefficients: "alpha and beta; on the circle, Schur parameters",
};

type FileKind = keyof typeof FILE_FLAGS;

export interface MeasureFlags extends InputFlags, Partial<Record<FileKind, string[]>> {
  interval?: Interval;
  breakpoints?: Literal[];
  exponents?: [Literal, Literal];
  normalized?: boolean;
  /** A measure that is to give more digits than doubles have must take its own numbers as exact. */
  digits?: number;
}

export const SHAPE_FLAGS = ["interval", "breakpoints", "exponents"] as const;

export const MEASURE_FLAGS = [...SHAPE_FLAGS, ...(Object.keys(FILE_FLAGS) as FileKind[]), ...INPUT_FLAGS];

export function addMeasureFlags(command: Subcommand, breakpointsOf = "a weight formula"): void {
  command
    .optionsGroup("The measure:")
    .value("--interval <lo,hi>", "the support, for a measure that can have any", parseInterval)
    .value("--breakpoints <list>", `where ${breakpointsOf} jumps, peaks or is singular`, listOf(parseExact))
    .value("--exponents <left,right>", "multiply a weight formula by (x-lo)^left (hi-x)^right", parseExponents)
    .option("--normalized", "scale it to mass 1");
  for (const [kind, content] of Object.entries(FILE_FLAGS)) {
    command.value<string[]>(`--${kind} <file>`, content, (path, earlier = []) => [...earlier, path]);
  }
  addInputFlags(command);
}

export interface MeasureFile {
  kind: FileKind;
  path: string;
}

/** A measure's name with its parameters, or its file. */
export type MeasureSource = string | MeasureFile;

/** The names come first, and then the files, flag by flag. */
export function sourcesOf(names: string[], flags: MeasureFlags): MeasureSource[] {
  const kinds = Object.keys(flags).filter((flag): flag is FileKind => Object.hasOwn(FILE_FLAGS, flag));
  const stray = INPUT_FLAGS.find((flag) => flags[flag] !== undefined);
  if (kinds.length === 0 && stray) throw badInput(`${flagName(stray)} goes with a file.`);
  return [...names, ...kinds.flatMap((kind) => (flags[kind] ?? []).map((path) => ({ kind, path })))];
}

export function describe(source: MeasureSource): string {
  return typeof source === "string" ? source : source.path === "-" ? "standard input" : source.path;
}

export function onlySource(names: string[], flags: MeasureFlags): MeasureSource {
  const sources = sourcesOf(names, flags);
  if (sources.length === 1) return sources[0];
  if (sources.length > 1)
    throw badInput(`there must be one measure, got ${sources.map(describe).map(show).join(" and ")}.`);
  throw badInput(
    "the measure is missing. Give a name such as legendre, or a file after --samples, --points, --moments or --coefficients.",
  );
}
