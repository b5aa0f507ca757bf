import type { Matrix, ProgressListener } from "@x/core";
import { deleteRow, type Svd, svd } from "@x/svd";
import type { Subcommand } from "../arguments/command.js";
import { addInputFlags, addOutputFlags, type OutputFlags } from "../arguments/flags.js";
import { listOf, parseIndex } from "../arguments/values.js";
import { badInput } from "../failure.js";
import type { InputFlags } from "../input/dialect.js";
import { readDataFile } from "../input/file.js";
import { gridOf, realMatrix } from "../input/matrix.js";
import { deliver } from "../output/deliver.js";
import { spectrumFigure, toDigits, vectorColumns } from "../output/result.js";
import type { Terminal } from "../terminal.js";

interface Flags extends InputFlags, OutputFlags {
  vectors?: boolean;
  deleteRow?: number[];
}

const EXAMPLES = ["matrix.csv --plot spectrum.svg", "matrix.csv --delete-row 0 --vectors --format json"];

export function define(command: Subcommand, terminal: Terminal): void {
  command
    .argument("[file]", "by default standard input")
    .option("--vectors", "add the left and right vectors, in the row of their value")
    .value("--delete-row <list>", "downdate the decomposition by these rows, counted from 0", listOf(parseIndex));
  addInputFlags(command);
  addOutputFlags(command, "doubles", "the singular values");
  command.explain(terminal, {}, EXAMPLES);
  command.action((path: string | undefined, flags: Flags) =>
    deliver(terminal, flags, async (onProgress) => {
      const file = await readDataFile(path ?? "-", [], flags, terminal);
      const { values, left, right } = decompose(realMatrix(gridOf(file, flags.columns)), flags, onProgress);
      const fields = toDigits({ values, ...(flags.vectors && { left, right }) }, flags.digits);
      return {
        fields,
        columns: {
          value: fields.values,
          ...vectorColumns("left", fields.left),
          ...vectorColumns("right", fields.right),
        },
        figure: () => spectrumFigure(`singular values of ${file.source.name}`, "singular value", values),
      };
    }),
  );
}

function decompose(A: Matrix, flags: Flags, onProgress?: ProgressListener): Pick<Svd, "values"> & Partial<Svd> {
  if (flags.deleteRow === undefined) return svd(A, { vectors: flags.vectors ? "all" : "none", onProgress });
  // From the last row up, so that the others keep their indices.
  const indices = [...new Set(flags.deleteRow)].sort((a, b) => b - a);
  if (indices[0] >= A.rows)
    throw badInput(`--delete-row: there is no row ${indices[0]}. The rows are 0 to ${A.rows - 1}.`);
  if (indices.length === A.rows) throw badInput("--delete-row would leave no row.");
  const whole: Pick<Svd, "values" | "left"> = svd(A, { vectors: flags.vectors ? "all" : "left", onProgress });
  return indices.reduce((decomposition, index) => deleteRow(decomposition, index), whole);
}
