import type { Matrix } from "@x/core";
import { matrixSzego } from "@x/quadrature/circle";
import { parseCount } from "../arguments/values.js";
import { matrixMeasureIn } from "../measures/circle-files.js";
import { onlySource } from "../measures/flags.js";
import { type Columns, partsOf, planeFigure, type Result } from "../output/result.js";
import { titleOf } from "./common.js";
import type { Request } from "./request.js";

export async function build(request: Request): Promise<Result> {
  const { names, size, flags, terminal, onProgress } = request;
  const [n, source] = [parseCount(size), onlySource(names, flags)];
  const rule = matrixSzego(await matrixMeasureIn(source, flags, terminal), n, { onProgress });
  const { angles, nodes, multiplicities, weights } = rule;
  const indices = Array.from({ length: weights[0].re.rows }, (_, i) => i);
  const entry = ({ rows, data }: Matrix, i: number, j: number): number => data[j * rows + i];
  const columns: Columns = { angle: angles, ...partsOf("node", nodes), multiplicity: multiplicities };
  for (const i of indices) {
    for (const j of indices) {
      const parts = { re: weights.map(({ re }) => entry(re, i, j)), im: weights.map(({ im }) => entry(im, i, j)) };
      Object.assign(columns, partsOf(`weight${i}_${j}`, parts));
    }
  }
  const traces = weights.map(({ re }) => indices.reduce((sum, i) => sum + entry(re, i, i), 0));
  const label = "nodes, with the traces of their weights as areas";
  return { fields: rule, columns, figure: () => planeFigure("circle", titleOf(request, source), label, nodes, traces) };
}
