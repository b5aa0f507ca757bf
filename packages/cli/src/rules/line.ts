// The rules on the line.
import type { Decimal } from "@x/extprec/decimal";
import { recurrence } from "@x/orthopoly";
import type { Embedded, FamilyOptions, Measure, Rule } from "@x/quadrature";
import * as quadrature from "@x/quadrature";
import { parseCount } from "../arguments/values.js";
import { badInput } from "../failure.js";
import { compileExpression } from "../formula/real.js";
import { onlySource } from "../measures/flags.js";
import { lineMeasure } from "../measures/line.js";
import type { Result, Value, Values } from "../output/result.js";
import { onThreads } from "../threads.js";
import { arithmeticOf, stemFigure, titleOf } from "./common.js";
import type { LINE_FAMILIES } from "./families.js";
import type { FamilyFlags, Request, RuleFlags } from "./request.js";

type AnyRule = Pick<Rule<Values>, "nodes" | "weights"> &
  Partial<Rule<Values> & Embedded<Values>> & { derivativeWeight?: Value };

/** A builder reads only the flag that its family needs, and those that may be missing. */
type Builder = (
  measure: Measure,
  n: number,
  options: FamilyOptions<Decimal>,
  flags: Required<FamilyFlags>,
) => AnyRule | Promise<AnyRule>;

function endpointBuilder(variant: "gauss" | "radau" | "lobatto"): Builder {
  return ({ family, exactSupport }, n, { arithmetic }, { end }) => {
    if (family?.name !== "jacobi" || Number(family.a) !== 0 || Number(family.b) !== 0) {
      throw badInput(`endpoint-${variant} is for the measure legendre.`);
    }
    return quadrature.endpointRule(variant, n, { interval: exactSupport, end, arithmetic });
  };
}

const BUILDERS: Record<keyof typeof LINE_FAMILIES, Builder> = {
  gauss: (measure, n, given, flags) => {
    const options = given as { arithmetic?: undefined };
    return onThreads(
      flags,
      () => quadrature.gauss(measure, n, options),
      (shared, pool) => shared.gauss(measure, n, { ...options, pool }),
    );
  },
  radau: (measure, n, options, { end }) => quadrature.radau(measure, n, end, options),
  lobatto: (measure, n, options) => quadrature.lobatto(measure, n, options),
  prescribed: (measure, n, options, { fixed }) => quadrature.prescribed(measure, n, fixed, options),
  kronrod: (measure, n, options) => quadrature.kronrod(measure, n, options),
  "anti-gauss": (measure, n, options, { gamma, end }) => quadrature.antiGauss(measure, n, { ...options, gamma, end }),
  averaged: (measure, n, options) => quadrature.averaged(measure, n, options),
  "generalized-averaged": (measure, n, options) => quadrature.generalizedAveraged(measure, n, options),
  "weighted-averaged": (measure, n, options, { gamma }) => quadrature.weightedAveraged(measure, n, gamma, options),
  "endpoint-averaged": (measure, n, options, { end }) => quadrature.endpointAveraged(measure, n, end, options),
  "truncated-averaged": (measure, n, options, { rows, drop, base }) =>
    quadrature.truncatedAveraged(measure, n, rows, { ...options, drop, base: base === "averaged" ? base : undefined }),
  "rational-gauss": (measure, n, { poles = [], ...options }) => quadrature.rationalGauss(measure, n, poles, options),
  "rational-banded": (measure, n, _, { basis }) => {
    const matrix = quadrature.rationalMatrix(measure, basis);
    if (matrix.rows === n) return quadrature.matrixRule(matrix, { mass: recurrence(measure, 1).beta[0] });
    throw badInput(`this basis has ${matrix.rows} functions with the constant, so n must be ${matrix.rows}.`);
  },
  "endpoint-gauss": endpointBuilder("gauss"),
  "endpoint-radau": endpointBuilder("radau"),
  "endpoint-lobatto": endpointBuilder("lobatto"),
};

export async function build(request: Request): Promise<Result> {
  const { family, names, size, flags, terminal, onProgress } = request;
  const [n, source, transplant] = [parseCount(size), onlySource(names, flags), transplanter(flags)];
  const { logWeights, scaledWeights, poles, signed } = flags;
  const options = {
    arithmetic: arithmeticOf(flags),
    logWeights,
    scaledWeights,
    onProgress,
    ...(poles && { poles }),
    ...(signed && { signed }),
  };
  const measure = await lineMeasure(source, flags, terminal);
  const rule = await BUILDERS[family as keyof typeof BUILDERS](measure, n, options, flags as Required<FamilyFlags>);
  return lineResult(transplant(rule), titleOf(request, source), flags.end);
}

function transplanter({
  map,
  mapDerivative,
  digits,
  logWeights,
  scaledWeights,
}: RuleFlags): (rule: AnyRule) => AnyRule {
  if (map === undefined && mapDerivative === undefined) return (rule) => rule;
  if (map === undefined || mapDerivative === undefined) throw badInput("--map and --map-derivative go together.");
  if (digits || logWeights || scaledWeights) throw badInput("--map gives plain nodes and weights, in doubles.");
  const [g, derivative] = [compileExpression(map), compileExpression(mapDerivative)];
  return (rule) => quadrature.transplant<Rule>(rule as Rule, g, derivative);
}

/** In rows, the weights that only some nodes have are 0 at the others. */
export function lineResult(rule: AnyRule, title: string, end = "right"): Result {
  const { nodes, weights, gaussIndices, gaussWeights, derivativeWeight } = rule;
  const spread = (places: ArrayLike<number>, given: Values): Values => {
    const values = new Array<Value>(nodes.length).fill(0);
    for (let k = 0; k < places.length; k++) values[places[k]] = given[k];
    return values;
  };
  const embedded = gaussIndices &&
    gaussWeights && { label: "embedded Gauss rule", x: Array.from(gaussIndices, (i) => nodes[i]), y: gaussWeights };
  return {
    fields: rule,
    columns: {
      node: nodes,
      weight: weights,
      logWeight: rule.logWeights,
      scaledWeight: rule.scaledWeights,
      gaussWeight: gaussIndices && gaussWeights && spread(gaussIndices, gaussWeights),
      derivativeWeight:
        derivativeWeight === undefined
          ? undefined
          : spread([end === "left" ? 0 : nodes.length - 1], [derivativeWeight]),
    },
    figure: () =>
      stemFigure(title, [
        { label: embedded ? "whole rule" : "weight", x: nodes, y: weights },
        ...(embedded ? [embedded] : []),
      ]),
  };
}
