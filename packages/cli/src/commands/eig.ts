import { helpTable, type Subcommand } from "../arguments/command.js";
import { addInputFlags, addOutputFlags, INPUT_FLAGS, OUTPUT_FLAGS, refuseOthers } from "../arguments/flags.js";
import { pick } from "../arguments/names.js";
import { parseDouble, parseRange } from "../arguments/values.js";
import { KINDS, type Kind } from "../eig/kinds.js";
import type { CircleSpectrum, EigFlags, RealSpectrum } from "../eig/problem.js";
import { readDataFile } from "../input/file.js";
import { deliver } from "../output/deliver.js";
import { partsOf, planeFigure, type Result, spectrumFigure, toDigits, vectorColumns } from "../output/result.js";
import type { Terminal } from "../terminal.js";
import { addThreadsFlag, noteOneThread } from "../threads.js";

const EXAMPLES = [
  "symmetric matrix.csv --plot spectrum.svg",
  "symmetric matrix.csv --vectors --format json",
  "arrowhead columns.csv --tip -2.5 --range 0,2",
  "rank-one columns.csv --rho 0.5",
];

export function define(command: Subcommand, terminal: Terminal): void {
  command
    .argument("<kind>", "of matrix, from the list below")
    .argument("[file]", "by default standard input")
    .option("--vectors", "add the eigenvectors, each in the row of its value")
    .value("--range <from,to>", "only the values with from <= index < to, counted from 0", parseRange)
    .value("--tip <value>", "of an arrowhead", parseDouble)
    .value("--rho <value>", "of a rank-one update (default: 1)", parseDouble)
    .choice("--method <method>", "for a unitary matrix", ["divide-and-conquer", "qr"]);
  addThreadsFlag(command, "arrowhead, rank-one and unitary");
  addInputFlags(command);
  addOutputFlags(command, "doubles", "the spectrum");
  const kinds = helpTable(Object.entries(KINDS).map(([name, { description }]) => [name, description]));
  command.explain(terminal, { "Kinds, and what their file holds": kinds }, EXAMPLES);
  command.action((typed: string, path: string | undefined, flags: EigFlags) => {
    const kind = pick("kind of matrix", typed, KINDS);
    const { roles, takes, solve }: Kind = KINDS[kind];
    refuseOthers(`eig ${kind}`, flags, [...INPUT_FLAGS, ...OUTPUT_FLAGS, "digits", "vectors", "threads", ...takes]);
    if (!takes.includes("threads")) noteOneThread(`eig ${kind}`, flags, terminal);
    return deliver(terminal, flags, async (onProgress) => {
      const file = await readDataFile(path ?? "-", roles, flags, terminal);
      const spectrum = await solve({ file, flags, options: { vectors: flags.vectors ? "all" : "none", onProgress } });
      const title = `eigenvalues of ${file.source.name}`;
      return "angles" in spectrum ? circleResult(spectrum, title, flags) : lineResult(spectrum, title, flags);
    });
  });
}

function lineResult({ values, vectors }: RealSpectrum, title: string, { digits, range }: EigFlags): Result {
  const fields = toDigits({ values, vectors }, digits);
  const columns = { value: fields.values, ...vectorColumns("vector", fields.vectors) };
  return { fields, columns, figure: () => spectrumFigure(title, "eigenvalue", values, range?.[0]) };
}

function circleResult(
  { angles, values, weights, vectors }: CircleSpectrum,
  title: string,
  { digits }: EigFlags,
): Result {
  const fields = toDigits({ angles, values, weights, vectors }, digits);
  return {
    fields,
    columns: {
      angle: fields.angles,
      ...partsOf("value", fields.values),
      weight: fields.weights,
      ...vectorColumns("vector", fields.vectors),
    },
    figure: () => planeFigure("circle", title, "eigenvalues", values),
  };
}
