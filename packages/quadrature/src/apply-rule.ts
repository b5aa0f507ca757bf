import { isNumericError, NumericError } from "@x/core";
import { invalidArgument, requireFunction, requireOptions, requireParallelArrays, show } from "@x/core/internal";
import { type Arithmetic, compensatedDot } from "@x/extprec";
import { isValueOf, requireArithmetic, widenWithin } from "@x/orthopoly/internal";

const CALLER = "applyRule";
const LENGTHS = { min: 0, limit: 2 ** 31 };

/** As many as a sum of doubles gets from its compensation. */
const GUARD_DIGITS = 16;

/** The part of a rule that {@link applyRule} reads. */
export interface NodesAndWeights<T = number> {
  readonly nodes: ArrayLike<T>;
  readonly weights: ArrayLike<T>;
}

/**
 * Σ weights[i]·f(nodes[i]). A value of f that is not finite is an error, even where the weight is 0.
 * For a rule in another arithmetic, pass that arithmetic; f then takes and gives its values.
 *
 * Accuracy: the products are summed as if in twice the precision, and rounded once.
 *
 * @example
 * applyRule(gauss(laguerre(), 20), Math.cos); // ∫ e⁻ˣ cos x dx = ½
 * const { nodes, scaledWeights } = gauss(laguerre(), 200, { scaledWeights: true });
 * applyRule({ nodes, weights: scaledWeights }, (x) => Math.exp(-x) * Math.sin(x)); // the whole integrand: ½
 */
export function applyRule(
  rule: NodesAndWeights,
  f: (x: number) => number,
  options?: { arithmetic?: undefined },
): number;
export function applyRule<T>(rule: NodesAndWeights<T>, f: (x: T) => T, options: { arithmetic: Arithmetic<T> }): T;
export function applyRule<T>(
  rule: NodesAndWeights<T>,
  f: (x: T) => T,
  options: { arithmetic?: Arithmetic<T> } = {},
): T | number {
  const { nodes, weights } = rule ?? {};
  requireParallelArrays(CALLER, { "rule.nodes": nodes, "rule.weights": weights }, LENGTHS);
  requireFunction(CALLER, "f", f);
  requireOptions(CALLER, options, { arithmetic: "checked-later" });
  const { arithmetic } = options;
  if (arithmetic !== undefined) requireArithmetic(CALLER, arithmetic);

  const isNumber = (value: T): boolean =>
    arithmetic ? isValueOf(arithmetic, value) && arithmetic.isFinite(value) : Number.isFinite(value);
  const describe = (value: T): string =>
    arithmetic && isValueOf(arithmetic, value) ? arithmetic.toString(value) : show(value);
  const kind = arithmetic ? `a finite ${arithmetic.name}` : "a finite number";
  const valueAt = (i: number): T => {
    if (!isNumber(nodes[i]) || !isNumber(weights[i])) {
      const got = `${describe(nodes[i])} and ${describe(weights[i])}`;
      throw invalidArgument(
        CALLER,
        `node and weight ${i} must each be ${kind}, got ${got}. A rule made with { arithmetic } is applied with the same.`,
      );
    }
    const value = f(nodes[i]);
    if (isNumber(value)) return value;
    const advice =
      weights[i] === 0 ? " The weight there underflowed: give the whole integrand to the rule's scaledWeights." : "";
    throw invalidArgument(CALLER, `f(${describe(nodes[i])}) must be ${kind}, got ${describe(value)}.${advice}`);
  };
  const sum = arithmetic
    ? sumIn(arithmetic, weights, valueAt)
    : sumInDoubles(weights as ArrayLike<number>, valueAt as (i: number) => number);
  if (sum === undefined) throw new NumericError("overflow", `${CALLER}: the sum is out of range. Scale f down.`);
  return sum;
}

function sumInDoubles(weights: ArrayLike<number>, valueAt: (i: number) => number): number | undefined {
  const values = new Float64Array(weights.length).map((_, i) => valueAt(i));
  try {
    return compensatedDot(weights, values);
  } catch (error) {
    if (isNumericError(error, "overflow")) return undefined;
    throw error;
  }
}

function sumIn<T>(arithmetic: Arithmetic<T>, weights: ArrayLike<T>, valueAt: (i: number) => T): T | undefined {
  const { from, add, mul } = widenWithin(arithmetic, GUARD_DIGITS);
  let sum = from(0);
  for (let i = 0; i < weights.length; i++) sum = add(sum, mul(valueAt(i), weights[i]));
  return arithmetic.isFinite(sum) ? arithmetic.mul(sum, arithmetic.from(1)) : undefined;
}
