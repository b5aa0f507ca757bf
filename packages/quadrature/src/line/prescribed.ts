import { invalidArgument, refuseSurplus, requireArray, requireCount, requireOptions } from "@x/core/checks";
import type { Arithmetic, ArithmeticOf, ExactLike, IfUnset } from "@x/extprec";
import { exactValue, rational } from "@x/extprec/internal";
import { type Exact, type Measure, normalized } from "@x/orthopoly";
import {
  defineFamily,
  type FamilyContext,
  requireMeasure,
  type Side,
  type UnroundedRule,
  type ValuesOf,
} from "../family/index.js";
import { fixedNodeRule } from "./fixed-nodes.js";

/** The work grows as the cube of the number of fixed nodes, and the digits that it takes grow too. */
const FIXED_COUNTS = { min: 0, limit: 200 };

/**
 * The Gauss-Radau rule: n nodes, one of them on an end of the support. Its degree is 2n - 2.
 *
 * Accuracy: as `gauss`. Cost: O(n) for Jacobi's and Laguerre's weights, and O(n²) for any other.
 *
 * @example
 * radau(legendre(), 2, "left").nodes; // [-1, 1/3]
 */
export const radau = /* @__PURE__ */ defineFamily({
  name: "radau",
  parameters: ["end"],
  cost: "as-gauss",
  rule: (context, n, end: Side) => endRule(context, n, [end]),
});

/**
 * The Gauss-Lobatto rule: n nodes, two of them on the ends of the support. Its degree is 2n - 3.
 *
 * Accuracy: as `gauss`. Cost: O(n) for Jacobi's weights, and O(n²) for any other.
 *
 * @example
 * lobatto(legendre(), 3).weights; // [1/3, 4/3, 1/3], Simpson's rule
 */
export const lobatto = /* @__PURE__ */ defineFamily({
  name: "lobatto",
  minSize: 2,
  cost: "as-gauss",
  rule: (context, n) => endRule(context, n, ["left", "right"]),
});

/**
 * The rule of the highest degree, 2n - 1 - m, among those whose n nodes include the m given ones. These may lie
 * anywhere, and come back bit for bit. Other nodes may then leave the support, and with two or more fixed nodes there
 * may be no rule with real nodes and positive weights, which is a `no-such-rule`.
 *
 * Accuracy: as `gauss`; the precision rises by itself next to a breakdown. Cost: O(n² + m³).
 * Source: Bultheel, Cruz-Barroso and Van Barel, "On Gauss-type quadrature formulas with prescribed nodes anywhere on
 * the real line" (2008).
 *
 * @example
 * prescribed(legendre(), 8, [-1, 0.25, 1]);
 * prescribed(legendre(), 7, [0.1, 0.2], { signed: true }); // one weight is -0.26
 */
export const prescribed = /* @__PURE__ */ defineFamily({
  name: "prescribed",
  parameters: ["fixedNodes"],
  rule: (context, n, fixedNodes: ArrayLike<ExactLike>) =>
    fixedNodeRule(context, n, distinctNodes(context.caller, fixedNodes, n)),
});

function distinctNodes(caller: string, fixedNodes: ArrayLike<ExactLike>, n: number): Exact[] {
  requireArray(caller, "fixedNodes", fixedNodes, FIXED_COUNTS);
  if (fixedNodes.length > n) {
    throw invalidArgument(
      caller,
      `n counts all nodes, so it must be at least the ${fixedNodes.length} fixed ones, got ${n}.`,
    );
  }
  const nodes = Array.from(fixedNodes, (node, k) => exactValue(caller, `fixedNodes[${k}]`, node)).sort(
    rational.compare,
  );
  const repeated = nodes.find((node, k) => k > 0 && rational.compare(node, nodes[k - 1]) === 0);
  if (repeated)
    throw invalidArgument(caller, `fixedNodes holds ${rational.toNumber(repeated)} twice. Give each node once.`);
  return nodes.map(rational.toExactString);
}

function endRule(context: FamilyContext, n: number, sides: Side[]): UnroundedRule {
  return context.classicalEndRule(n, sides) ?? fixedNodeRule(context, n, sides.map(context.end));
}

/** The Radau rule at an end or, where that is infinite, the Gauss rule that its free nodes tend to. */
const radauOrLimit = /* @__PURE__ */ defineFamily({
  name: "radauGaps",
  parameters: ["end", "isBounded"],
  cost: "as-gauss",
  rule: (context, n, end: Side, isBounded: boolean) => (isBounded ? endRule(context, n, [end]) : context.gauss(n - 1)),
});

/** Closed intervals, ascending. */
export interface Gaps<Values = Float64Array> {
  from: Values;
  to: Values;
}

/**
 * Where one node cannot be fixed: `prescribed(measure, n, [t])` has all its nodes strictly inside the support if and
 * only if t lies inside it and in none of these n - 1 intervals. Each holds a zero of pₙ₋₁, where there is no rule at all.
 *
 * Source: Bultheel, Cruz-Barroso and Van Barel (2008), Theorem 2.10. The ends are the free nodes of the Radau rules.
 */
export function radauGaps<T = never, Given = unknown>(
  measure: Measure,
  n: number,
  options: { arithmetic?: Arithmetic<T> } & ArithmeticOf<Given> = {},
): Gaps<ValuesOf<T>> | IfUnset<Given, Gaps<ValuesOf<never>>> {
  refuseSurplus("radauGaps", arguments, 3);
  const caller = "radauGaps";
  requireMeasure(caller, measure);
  requireOptions(caller, options, { arithmetic: "checked-later" });
  requireCount(caller, "n", n, { min: 2, limit: Infinity });
  const freeNodes = (side: Side): ValuesOf<T> => {
    const bounded = Number.isFinite(measure.support[side === "left" ? 0 : 1]);
    const { nodes } = radauOrLimit(normalized(measure), n, side, bounded, { arithmetic: options.arithmetic });
    return (!bounded ? nodes : side === "left" ? nodes.slice(1) : nodes.slice(0, -1)) as ValuesOf<T>;
  };
  return { from: freeNodes("right"), to: freeNodes("left") };
}
