// With s the distance from one end over the length, ∫ f ds = f(0) + ∫ q(s) s ds on [0, 1], where q = (f(s) - f(0))/s.
// A rule for the weight s is applied to q, and expanded into plain weights so that the quotient never cancels.
// Source: Bokhari and Qadir, "Gauss-type quadrature rules using a special class of polynomials" (2008), (1) to (3).
import { invalidArgument, refuseSurplus, requireCount, requireOptions, show } from "@x/core/checks";
import type { Arithmetic, ArithmeticOf, Exact, ExactLike, IfUnset } from "@x/extprec";
import { exactInterval, rational } from "@x/extprec/internal";
import { roundAll, type Values } from "@x/extprec/internal/precision";
import { precisionFor, type Working } from "@x/extprec/precision";
import { beta } from "@x/orthopoly";
import type { Rule, ValuesOf } from "../family/index.js";
import { gauss } from "./gauss.js";
import { lobatto, radau } from "./prescribed.js";

const CALLER = "endpointRule";

/** The weight at the end is what the others leave of 1, which cancels as many digits as n² has. */
const COUNTS = { min: 1, limit: 100_000 };

/** At how many ends the rule for the weight s has a node: none, the left one, or both. */
const FIXED_ENDS: Record<string, number> = { gauss: 0, radau: 1, lobatto: 2 };

export interface EndpointRuleOptions<T = never, End = Exact> {
  /** The default is [0, 1]. */
  interval?: readonly [End, End];
  /** The end whose value and derivative are used. The default is the right one. */
  end?: "left" | "right";
  arithmetic?: Arithmetic<T>;
}

export interface EndpointRule<T = never> extends Rule<ValuesOf<T>> {
  /** The weight of f′ at the end, unless the variant is "gauss". `applyRule` takes f′ as `{ derivative }`. */
  derivativeWeight?: ValuesOf<T>[number];
}

/**
 * A rule for ∫ f dx with n free nodes, for when f, and perhaps f′, is known at an end. The variant "gauss" also uses f
 * at that end, and has degree 2n. "radau" uses f′ there as well, for degree 2n + 1, and "lobatto" adds f at the other
 * end, for degree 2n + 2.
 *
 * Accuracy: as `gauss`. Cost: O(n).
 *
 * @example
 * applyRule(endpointRule("radau", 5), Math.exp, { derivative: Math.E }); // e - 1 = 1.718281828…
 */
export function endpointRule<T = never, Given = unknown>(
  variant: "gauss" | "radau" | "lobatto",
  n: number,
  options: EndpointRuleOptions<T, ExactLike> & ArithmeticOf<Given> = {},
): EndpointRule<T> | IfUnset<Given, EndpointRule<never>> {
  refuseSurplus("endpointRule", arguments, 3);
  requireOptions(CALLER, options, { interval: "checked-later", end: ["left", "right"], arithmetic: "checked-later" });
  if (!Object.hasOwn(FIXED_ENDS, variant)) {
    throw invalidArgument(CALLER, `the variant must be "gauss", "radau" or "lobatto", got ${show(variant)}.`);
  }
  requireCount(CALLER, "n", n, COUNTS);
  const { interval = [0, 1], end = "right" } = options;
  const [lo, hi] = exactInterval(CALLER, interval);
  const precision = precisionFor(CALLER, options.arithmetic);
  const { working } = precision;
  const { from, add, sub, mul, neg } = working;
  const fixed = FIXED_ENDS[variant];
  const { distances, weights, derivativeWeight } = unitRule(n, fixed, working);

  const [near, far] = (end === "left" ? [lo, hi] : [hi, lo]).map((x) => rational.roundTo(x, working));
  const length = rational.roundTo(rational.sub(hi, lo), working);
  const reach = end === "left" ? length : neg(length);
  // Each node is measured from the nearer end, in case that one is 0.
  const nodeAt = (s: Working): Working =>
    working.toNumber(s) < 1 / 2 ? add(near, mul(reach, s)) : sub(far, mul(reach, sub(from(1), s)));
  const size = distances.length;
  const source = (i: number): number => (end === "left" ? i : size - 1 - i);
  const complaint = (): string => `${CALLER}: the interval is too long for the weights to be in range. Rescale x.`;
  const rounded = (count: number, valueAt: (i: number) => Working): Values =>
    roundAll(precision, count, valueAt, complaint);
  return {
    nodes: rounded(size, (i) => nodeAt(distances[source(i)])),
    weights: rounded(size, (i) => mul(length, weights[source(i)])),
    degree: 2 * n + fixed,
    internal: true,
    ...(derivativeWeight !== undefined && {
      derivativeWeight: rounded(1, () => mul(mul(length, reach), derivativeWeight))[0],
    }),
  } as EndpointRule<T>;
}

/** On [0, 1], with the data at 0. */
function unitRule(
  n: number,
  fixed: number,
  working: Arithmetic<Working>,
): { distances: Working[]; weights: Working[]; derivativeWeight?: Working } {
  const { from, sub, mul, div } = working;
  const [measure, options] = [beta(2, 1), { arithmetic: working }];
  const { nodes, weights: shares } = [
    () => gauss(measure, n, options),
    () => radau(measure, n + 1, "left", options),
    () => lobatto(measure, n + 2, options),
  ][fixed]();
  const weightAt = (i: number): Working => mul(shares[i], from(1 / 2));
  const [distances, weights] = [[from(0)], [from(1)]];
  for (let i = fixed === 0 ? 0 : 1; i < nodes.length; i++) {
    const weight = div(weightAt(i), nodes[i]);
    distances.push(nodes[i]);
    weights.push(weight);
    weights[0] = sub(weights[0], weight);
  }
  return { distances, weights, derivativeWeight: fixed === 0 ? undefined : weightAt(0) };
}
