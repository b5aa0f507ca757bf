import { gauss } from "@x/semicircle";
import { parseCount } from "../arguments/values.js";
import { onlySource } from "../measures/flags.js";
import { lineMeasure } from "../measures/line.js";
import { moduli, partsOf, planeFigure, type Result, splitParts } from "../output/result.js";
import { arithmeticOf, titleOf } from "./common.js";
import type { Request } from "./request.js";

export async function build(request: Request): Promise<Result> {
  const { names, size, flags, terminal } = request;
  const [n, source, arithmetic] = [parseCount(size), onlySource(names, flags), arithmeticOf(flags)];
  const measure = await lineMeasure(source, flags, terminal);
  const rule = arithmetic ? gauss(measure, n, { arithmetic }) : gauss(measure, n);
  const [nodes, weights] = [rule.nodes, rule.weights].map((values) =>
    Array.isArray(values) ? splitParts(values) : values,
  );
  return {
    fields: { ...rule, nodes, weights },
    columns: { ...partsOf("node", nodes), ...partsOf("weight", weights) },
    figure: () =>
      planeFigure(
        "semicircle",
        titleOf(request, source),
        "nodes, with the moduli of their weights as areas",
        nodes,
        moduli(weights),
      ),
  };
}
