// Anti-Gauss rules, and their averages with the Gauss rule. For η > 0, the (n + 1)-point Gauss rule of the recurrence
// with βₙ + η in place of βₙ has -η/βₙ times the error of the n-point Gauss rule, up to degree 2n + 1.
// Source: Reichel and Spalević, "Averaged Gauss quadrature formulas: properties and applications" (2022).
import { invalidArgument, requireCount, show } from "@x/core/checks";
import type { Exact, ExactLike } from "@x/extprec";
import { exactValue, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import {
  type Computation,
  defineFamily,
  type Edit,
  type FamilyContext,
  type FamilyOptions,
  type OnRecurrence,
  type Side,
  type UnroundedRule,
} from "../family/index.js";
import { monicValues } from "../family/series.js";

/** The pairs of nodes of a mirrored matrix can take several digits a row to part. Past this n, that takes minutes. */
const LARGEST_PARTED = 25;

/** One way to choose η. Its `terms` are at least n + 1. */
interface Choice extends OnRecurrence {
  /** That of the average. */
  readonly degree: number;
  /** The end of the support that it puts a node on. */
  readonly end?: Side;
  /** η is the one value. */
  readonly compute: Computation<"values">;
}

function weighted({ caller }: FamilyContext, n: number, gamma: ExactLike): Choice {
  const factor = rational.add(exactValue(caller, "gamma", gamma), rational.integer(1));
  if (rational.sign(factor) <= 0) throw invalidArgument(caller, `gamma must be greater than -1, got ${show(gamma)}.`);
  const constants = [gamma === 0 ? 1 : rational.toExactString(factor)];
  return {
    degree: 2 * n + 1,
    terms: n + 1,
    constants,
    compute: ({ beta }, { mul }, [c]) => ({ values: [mul(c, beta[n])] }),
  };
}

function optimal(n: number): Choice {
  return { degree: 2 * n + 2, terms: n + 2, compute: ({ beta }) => ({ values: [beta[n + 1]] }) };
}

/** η = pₙ₊₁(e)/pₙ₋₁(e), the largest that leaves no node beyond the end e. */
function touching(context: FamilyContext, n: number, end: Side): Choice {
  const compute: Choice["compute"] = (recurrence, arithmetic, [e]) => {
    const values = monicValues(recurrence, n + 1, e, arithmetic);
    return { values: [arithmetic.div(values[n + 1], values[n - 1])], sizes: [values[n - 1]] };
  };
  return { degree: 2 * n + 1, end, terms: n + 1, constants: [context.end(end)], compute };
}

/** The rule with βₙ + η, and η. */
/** η, which only a node on an end can keep from being positive. */
function etaOf(context: FamilyContext, n: number, choice: Choice): Working {
  const [eta] = context.evaluate(choice);
  if (context.working.sign(eta) > 0) return eta;
  throw invalidArgument(
    context.caller,
    `the Gauss rule of ${n + 1} nodes already reaches the ${choice.end} end. Lower n.`,
  );
}

function antiRule(context: FamilyContext, n: number, { terms, constants, end, compute }: Choice): UnroundedRule {
  const edit: Edit["edit"] = (recurrence, arithmetic, given) => {
    const [{ alpha, beta }, { values, sizes }] = [recurrence, compute(recurrence, arithmetic, given)];
    return { alpha: alpha.slice(0, n + 1), beta: [...beta.slice(0, n), arithmetic.add(beta[n], values[0])], sizes };
  };
  const fixedNodes = end && [context.end(end)];
  return context.edited({ terms, constants, edit, fixedNodes, size: n + 1, degree: 2 * n - 1 });
}

/** (η·Gauss + βₙ·anti)/(η + βₙ). The two sets of nodes interlace. */
function average(context: FamilyContext, n: number, choice: Choice): Required<UnroundedRule> {
  const { add, mul, div } = context.working;
  const beta = context.coefficients(choice.terms).beta[n];
  const eta = etaOf(context, n, choice);
  const parts = [antiRule(context.stage(0, 0.5), n, choice), context.stage(0.5, 1).gauss(n)];
  const shares = [beta, eta].map((share) => div(share, add(beta, eta)));
  return {
    size: 2 * n + 1,
    degree: choice.degree,
    node: (i) => parts[i % 2].node(i >> 1),
    weight: (i) => mul(shares[i % 2], parts[i % 2].weight(i >> 1)),
    gauss: { rule: parts[1], indices: Array.from({ length: n }, (_, k) => 2 * k + 1) },
  };
}

export interface AntiGaussOptions<
  T = never,
  Log extends boolean = boolean,
  Scaled extends boolean = boolean,
  Gamma = Exact,
> extends FamilyOptions<T, Log, Scaled> {
  /** Makes the error -(1 + gamma) times the Gauss rule's. It must exceed -1. */
  gamma?: Gamma;
  /** Chooses gamma so as to put a node on this end of the support. */
  end?: "left" | "right";
}

/**
 * The anti-Gauss rule: n + 1 nodes, whose error is minus that of the n-point Gauss rule up to degree 2n + 1, so that
 * the two tend to bracket the integral. Its own degree is 2n - 1. The outer nodes may leave the support.
 *
 * Accuracy: as `gauss`. Cost: O(n²).
 */
export const antiGauss = /* @__PURE__ */ defineFamily({
  name: "antiGauss",
  options: { gamma: "checked-later", end: ["left", "right"] },
  rule(context: FamilyContext<Pick<AntiGaussOptions<never, boolean, boolean, ExactLike>, "gamma" | "end">>, n) {
    const { gamma, end } = context.options;
    if (gamma !== undefined && end !== undefined) throw invalidArgument(context.caller, "give gamma or end, not both.");
    const choice = end ? touching(context, n, end) : weighted(context, n, gamma === undefined ? 0 : gamma);
    if (end) etaOf(context, n, choice);
    return antiRule(context, n, choice);
  },
});

/**
 * The mean of the n-point Gauss rule and the anti-Gauss rule: 2n + 1 nodes, of degree 2n + 1. It exists, with positive
 * weights, for every measure. The outer nodes may leave the support.
 *
 * Accuracy: as `gauss`. Cost: O(n²).
 */
export const averaged = /* @__PURE__ */ defineFamily({
  name: "averaged",
  rule: (context, n) => average(context, n, weighted(context, n, 0)),
});

/**
 * The optimal one of the averaged rules: 2n + 1 nodes, with `degree` 2n + 2. Symmetry makes it exact for one more.
 * It exists, with positive weights, for every measure. The outer nodes may leave the support.
 *
 * Accuracy: as `gauss`. Cost: O(n²), from n + 2 coefficients.
 *
 * @example
 * generalizedAveraged(hermite(), 10); // where no Kronrod rule exists
 */
export const generalizedAveraged = /* @__PURE__ */ defineFamily({
  name: "generalizedAveraged",
  rule: (context, n) => average(context, n, optimal(n)),
});

/**
 * The averaged rule in which the Gauss rule counts 1 + gamma times as much as the other part, for gamma > -1:
 * 2n + 1 nodes, of degree 2n + 1. A smaller gamma draws the outer nodes in.
 *
 * Accuracy: as `gauss`. Cost: O(n²).
 */
export const weightedAveraged = /* @__PURE__ */ defineFamily({
  name: "weightedAveraged",
  parameters: ["gamma"],
  rule: (context, n, gamma: ExactLike) => average(context, n, weighted(context, n, gamma)),
});

/**
 * The weighted averaged rule with a node exactly on one end of the support: 2n + 1 nodes, of degree 2n + 1.
 * Of the two ends' rules, one is always internal.
 *
 * Accuracy: as `gauss`. Cost: O(n²).
 *
 * @example
 * endpointAveraged(laguerre(-0.5), 5, "left"); // the generalized averaged rule has a negative node
 */
export const endpointAveraged = /* @__PURE__ */ defineFamily({
  name: "endpointAveraged",
  parameters: ["end"],
  rule: (context, n, end: Side) => average(context, n, touching(context, n, end)),
});

export interface TruncationOptions<T = never, Log extends boolean = boolean, Scaled extends boolean = boolean>
  extends FamilyOptions<T, Log, Scaled> {
  /** Which rows of the mirrored block go: the last (the default, Q in the paper) or the first (S). */
  drop?: "last" | "first";
  /** The rule whose matrix is truncated. The default is the generalized one. */
  base?: "generalizedAveraged" | "averaged";
}

/**
 * An averaged rule is the Gauss rule of a Jacobi matrix that ends in its own mirror image. This drops r rows of that
 * image, for 0 ≤ r < n, which leaves 2n + 1 - r nodes and the same degree. The rule is often internal where the whole
 * one is not, but it no longer holds the Gauss nodes.
 *
 * Accuracy: as `gauss`; up to n = 25, even nodes that all but coincide get their own weights right. Cost: O(n²).
 */
export const truncatedAveraged = /* @__PURE__ */ defineFamily({
  name: "truncatedAveraged",
  parameters: ["r"],
  options: { drop: ["last", "first"], base: ["generalizedAveraged", "averaged"] },
  cost: 2,
  rule(context: FamilyContext<Pick<TruncationOptions, "drop" | "base">>, n, r: number) {
    const { caller, options } = context;
    requireCount(caller, "r", r, { min: 0, limit: Infinity });
    if (r >= n) throw invalidArgument(caller, `r must be less than n, which is ${n}, got ${r}.`);
    const { compute, ...choice } = options.base === "averaged" ? weighted(context, n, 0) : optimal(n);
    const first = options.drop === "first" ? 0 : r;
    const edit: Edit["edit"] = ({ alpha, beta }, arithmetic, constants) => {
      const [eta] = compute({ alpha, beta }, arithmetic, constants).values;
      return {
        alpha: [...alpha.slice(0, n + 1), ...alpha.slice(first, first + n - r).reverse()],
        beta: [...beta.slice(0, n + 1), eta, ...beta.slice(first + 1, first + n - r).reverse()],
      };
    };
    return context.edited({ ...choice, edit, size: 2 * n + 1 - r, sumsSuffice: n > LARGEST_PARTED });
  },
});
