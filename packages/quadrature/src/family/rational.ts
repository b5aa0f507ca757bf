// A rule for dμ/ω, with its weights times ω, is a rule for dμ that is exact on polynomials over ω.
// Source: Reichel, Spalević and Tomanović, "Rational averaged Gauss quadrature rules" (2020), Theorem 2.1.
import { type Complex, NumericError } from "@x/core";
import { type Rational, rational } from "@x/extprec/internal";
import { digitsCancelled, type wideArithmetic, workingIn } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Measure, Roots } from "@x/orthopoly";
import { type dividedBy, type Job, type KernelRule, logMassOf, polesOf } from "@x/orthopoly/internal";
import { noSuchRule } from "./defects.js";
import type { UnroundedRule } from "./definition.js";
import { type Setting, settingFor } from "./rounding.js";

/** The working arithmetic has this many digits to spare for the distance from a node to a pole. */
const AFFORDABLE_CANCELLATION = 8;

/** A node that is still on a pole after the precision has been raised this often is taken to be there exactly. */
const MOST_WIDENINGS = 3;

export interface FamilyJob extends Job {
  /** Whether the caller accepts weights that are not positive. */
  readonly signed: boolean;
}

/** A family's rule, with what its kernel knows of it. */
export type FamilyResult = UnroundedRule & KernelRule<Working>;

/** What poles next to the support take. Both bring decimal.js into a bundle. */
export interface ClosePoleMeans {
  readonly divide: typeof dividedBy;
  readonly widen: typeof wideArithmetic;
}

/** The family's rule for the measure of `plain`, made rational if there are poles, with the setting to round it in. */
export function rationalRule(
  plain: Setting,
  poles: Roots | undefined,
  construct: (measure: Measure, job: FamilyJob) => FamilyResult,
  job: FamilyJob,
  means?: ClosePoleMeans,
): { rule: FamilyResult; setting: Setting } {
  const { caller, measure } = plain;
  const known = poles === undefined ? undefined : polesOf(caller, measure, poles);
  if (!known?.roots.length) return { rule: construct(measure, job), setting: plain };
  const modified = known.quotient({ roughMasses: plain.precision.format !== "decimal" }, means?.divide);
  let [setting, extra] = [plain, 0];
  for (let widenings = 0; ; widenings++) {
    const { precision } = setting;
    const { working } = precision;
    const quotientRule = construct(modified, { ...job, precision });
    const lost = digitsLostAtPoles(quotientRule, known.roots, precision);
    if (lost <= AFFORDABLE_CANCELLATION + extra || widenings === MOST_WIDENINGS) {
      const share = working.exp(working.sub(logMassOf(caller, modified, working), setting.logMass));
      const product = known.productIn(working);
      return {
        rule: reweighted(quotientRule, (x) => working.mul(share, product(x)), { ...job, precision }),
        setting: { ...setting, summingToOne: false },
      };
    }
    if (means === undefined) {
      const message = `${caller}: a node is too close to a pole for double-double. Use rationalGauss, which raises the precision.`;
      throw new NumericError("no-convergence", message, { reason: "poles" });
    }
    extra = lost;
    const wider = means.widen(
      Math.max(plain.precision.working.digits, precision.digits + 2 * AFFORDABLE_CANCELLATION) + extra,
    );
    setting = settingFor(caller, measure, workingIn(plain.precision, wider, extra), {});
  }
}

function digitsLostAtPoles(
  rule: KernelRule<Working>,
  poles: Complex<Rational>[],
  { working }: Job["precision"],
): number {
  const { add, sub, abs } = working;
  // A pole at 0 cancels nothing, but nodes that crowd at it are parted only beside the largest.
  const reach = add(abs(rule.node(0)), abs(rule.node(rule.size - 1)));
  let most = 0;
  for (const pole of poles) {
    const [re, im] = [pole.re, pole.im].map((part) => rational.roundTo(part, working));
    for (let i = 0; i < rule.size; i++) {
      most = Math.max(most, digitsCancelled(add(abs(re), reach), add(abs(sub(rule.node(i), re)), im), working));
    }
  }
  return most;
}

function reweighted(
  quotientRule: UnroundedRule,
  factor: (x: Working) => Working,
  { caller, precision, signed }: FamilyJob,
): UnroundedRule {
  const { mul, sign } = precision.working;
  const times = (rule: UnroundedRule): UnroundedRule => {
    const weights = Array.from({ length: rule.size }, (_, i) => mul(rule.weight(i), factor(rule.node(i))));
    return { size: rule.size, degree: rule.degree, node: rule.node, weight: (i) => weights[i] };
  };
  const rule = times(quotientRule);
  for (let i = 0; i < rule.size && !signed; i++) {
    if (sign(rule.weight(i)) > 0) continue;
    const name = `the rule, whose node ${precision.working.toNumber(rule.node(i))} is not short of a pole,`;
    const subject = { name, advice: "endpointAveraged and truncatedAveraged can keep the nodes in the support." };
    throw noSuchRule(caller, subject, sign(rule.weight(i)) < 0 ? "signed" : "degenerate");
  }
  const { gauss } = quotientRule;
  return { ...rule, gauss: gauss && { indices: gauss.indices, rule: times(gauss.rule) } };
}
