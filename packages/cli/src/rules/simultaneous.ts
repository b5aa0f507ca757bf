import { simultaneous, simultaneousLobatto, simultaneousRadau } from "@x/quadrature/simultaneous";
import { parseCount, parseIndex, splitList } from "../arguments/values.js";
import { badInput } from "../failure.js";
import { sourcesOf } from "../measures/flags.js";
import { measuresOf } from "../measures/systems.js";
import type { Result } from "../output/result.js";
import { arithmeticOf, stemFigure, titleOf } from "./common.js";
import type { Request } from "./request.js";

export async function build(request: Request): Promise<Result> {
  const { family, names, size, flags, terminal, onProgress } = request;
  const index = size.includes(",") ? splitList(size).map(parseIndex) : parseCount(size);
  const sources = sourcesOf(names, flags);
  if (sources.length === 0) throw badInput("the measures are missing. Give some, such as laguerre:0 laguerre:0.5.");
  const measures = await measuresOf(sources, flags, terminal);
  const [options, { end, fixed }] = [{ arithmetic: arithmeticOf(flags), onProgress }, flags];
  const rule = end
    ? simultaneousRadau(measures, index, end, options)
    : family === "simultaneous-lobatto"
      ? simultaneousLobatto(measures, index, options)
      : simultaneous(measures, index, { ...options, fixed });
  const { nodes, weights } = rule;
  return {
    fields: rule,
    columns: { node: nodes, ...Object.fromEntries(weights.map((values, j) => [`weight${j}`, values])) },
    figure: () =>
      stemFigure(
        titleOf(request, ...sources),
        weights.map((y, j) => ({ label: `measure ${j}`, x: nodes, y })),
      ),
  };
}
