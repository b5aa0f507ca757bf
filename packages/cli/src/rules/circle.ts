// The scalar rules on the unit circle.
import type { Complex } from "@x/core";
import type { Decimal } from "@x/extprec/decimal";
import * as circle from "@x/quadrature/circle";
import { parseCount } from "../arguments/values.js";
import { badInput } from "../failure.js";
import { circleMeasure } from "../measures/circle.js";
import { onlySource } from "../measures/flags.js";
import { moduli, partsOf, planeFigure, type Result, type Values } from "../output/result.js";
import { arithmeticOf, titleOf } from "./common.js";
import type { CIRCLE_FAMILIES } from "./families.js";
import type { FamilyFlags, Request } from "./request.js";

type AnyRule = Omit<circle.CircleRule<Values>, "weights"> & { weights: Values | Complex<Values> };
type Builder = (
  measure: circle.CircleMeasure,
  n: number,
  options: circle.ClosedRuleOptions<Decimal>,
  flags: FamilyFlags,
) => AnyRule;

const BUILDERS: Record<keyof typeof CIRCLE_FAMILIES, Builder> = {
  szego: (measure, n, options) => circle.szego(measure, n, options),
  "szego-radau": (measure, n, options, flags) => circle.radau(measure, n, anglesOf(flags, 1)[0], options),
  "szego-lobatto": (measure, n, options, flags) => circle.lobatto(measure, n, anglesOf(flags, 2), options),
  "anti-szego": (measure, n, options) => circle.antiSzego(measure, n, options),
  "averaged-szego": (measure, n, options) => circle.averaged(measure, n, options),
  "generalized-averaged-szego": (measure, n, options, { variant }) =>
    circle.generalizedAveraged(measure, n, { ...options, variant }),
  "rational-szego": (measure, n, options, { poles = [] }) => circle.rationalSzego(measure, n, poles, options),
  "circle-interpolatory": (measure, n, _, flags) =>
    circle.interpolatory(measure, anglesOf(flags, n), { poles: flags.poles }),
};

function anglesOf({ angles = [] }: FamilyFlags, count: number): string[] {
  if (angles.length === count) return angles;
  throw badInput(`this rule needs --angles with ${count} ${count === 1 ? "angle" : "angles"}, got ${angles.length}.`);
}

export async function build(request: Request): Promise<Result> {
  const { family, names, size, flags, terminal, onProgress } = request;
  const [n, source, { logWeights, tau }] = [parseCount(size), onlySource(names, flags), flags];
  const options = { arithmetic: arithmeticOf(flags), logWeights, onProgress, ...(tau && { tau }) };
  const rule = BUILDERS[family as keyof typeof BUILDERS](
    await circleMeasure(source, flags, terminal),
    n,
    options,
    flags,
  );
  const { angles, nodes, weights } = rule;
  return {
    fields: rule,
    columns: {
      angle: angles,
      ...partsOf("node", nodes),
      ...("re" in weights ? partsOf("weight", weights) : { weight: weights }),
      logWeight: rule.logWeights,
    },
    figure: () =>
      planeFigure(
        "circle",
        titleOf(request, source),
        "nodes, with their weights as areas",
        nodes,
        "re" in weights ? moduli(weights) : weights,
      ),
  };
}
