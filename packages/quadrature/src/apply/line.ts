// The half of `applyRule` that serves rules on the line.
import type { Complex } from "@x/core";
import {
  invalidArgument,
  isArrayLike,
  requireFunction,
  requireOptions,
  requireParallelArrays,
  show,
} from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { hasParts, type Numbers, numbersOf, RULE_LENGTHS, weightedSum, weightedSumIn } from "./numbers.js";

const CALLER = "applyRule";

/** The part of a rule that `applyRule` reads. */
export interface NodesAndWeights<T = number> {
  readonly nodes: ArrayLike<T>;
  readonly weights: ArrayLike<T>;
  /** The weight of the derivative, in a rule that uses one at an end. */
  readonly derivativeWeight?: T;
}

type Value<T> = T | Complex<T> | ArrayLike<T>;

export function applyOnLine<T>(
  rule: NodesAndWeights<T>,
  f: (x: T) => Value<T>,
  options: { arithmetic?: Arithmetic<T>; derivative?: Value<T> },
): unknown {
  const { nodes, weights, derivativeWeight } = rule ?? {};
  requireParallelArrays(CALLER, { "rule.nodes": nodes, "rule.weights": weights }, RULE_LENGTHS);
  requireFunction(CALLER, "f", f);
  requireOptions(CALLER, options, { arithmetic: "checked-later", derivative: "checked-later" });
  const { arithmetic, derivative } = options;
  if (arithmetic !== undefined) requireArithmetic(CALLER, arithmetic);
  const { kind, isNumber, describe, checked } = numbersOf(CALLER, arithmetic);

  const columns = new Columns(nodes.length + (derivativeWeight === undefined ? 0 : 1), arithmetic);
  for (let i = 0; i < nodes.length; i++) {
    if (!isNumber(nodes[i]) || !isNumber(weights[i])) {
      const got = `${describe(nodes[i])} and ${describe(weights[i])}`;
      throw invalidArgument(
        CALLER,
        `node and weight ${i} must each be ${kind}, got ${got}. A rule made with { arithmetic } is applied with the same.`,
      );
    }
    const fault = columns.set(i, f(nodes[i]));
    if (fault === undefined) continue;
    const advice =
      weights[i] === 0 ? " The weight there underflowed: give the whole integrand to the rule's scaledWeights." : "";
    throw invalidArgument(CALLER, `f(${describe(nodes[i])})${fault}${advice}`);
  }
  const name = "for this rule, the option derivative";
  if (derivativeWeight === undefined) {
    if (derivative !== undefined) checked(name, derivative as T);
    return columns.sum(weights);
  }
  const fault = columns.set(nodes.length, derivative as Value<T>);
  if (fault) throw invalidArgument(CALLER, name + fault);
  return columns.sum([...Array.from(weights), checked("rule.derivativeWeight", derivativeWeight)]);
}

/** The values of f, with a column for each part of a complex number or each entry of an array. */
class Columns<T> {
  private readonly columns: T[][] = [];
  private readonly numbers: Numbers<T>;
  private readonly rows: number;
  private readonly arithmetic?: Arithmetic<T>;
  /** The length of the arrays, if the first value was one. */
  private width?: number;

  constructor(rows: number, arithmetic?: Arithmetic<T>) {
    this.rows = rows;
    this.arithmetic = arithmetic;
    this.numbers = numbersOf(CALLER, arithmetic);
  }

  /** Gives the end of a sentence about the value, if it cannot be taken. */
  set(i: number, value: Value<T>): string | undefined {
    if (i === 0 && !this.arithmetic && isArrayLike(value) && value.length > 0) this.width = value.length;
    if (this.width === undefined) {
      if (!hasParts(value)) return this.put(i, 0, value as T, "");
      return this.put(i, 0, value.re as T, ".re") ?? this.put(i, 1, value.im as T, ".im");
    }
    if (!isArrayLike(value) || value.length !== this.width)
      return ` must be an array of length ${this.width}, as at the first node, got ${show(value)}.`;
    let fault: string | undefined;
    for (let k = 0; k < this.width && !fault; k++) fault = this.put(i, k, value[k] as T, k);
    return fault;
  }

  sum(weights: ArrayLike<T>): unknown {
    const { arithmetic } = this;
    const sumOf = (k: number): T | number =>
      arithmetic
        ? weightedSumIn(CALLER, arithmetic, weights, (i) => this.column(k)[i])
        : weightedSum(CALLER, weights as ArrayLike<number>, this.column(k) as ArrayLike<number>);
    if (this.width !== undefined) return new Float64Array(this.width).map((_, k) => sumOf(k) as number);
    return this.columns.length > 1 ? { re: sumOf(0), im: sumOf(1) } : sumOf(0);
  }

  private put(i: number, k: number, entry: T, place: string | number): string | undefined {
    const { isNumber, kind, describe } = this.numbers;
    if (!isNumber(entry))
      return `${typeof place === "number" ? `[${place}]` : place} must be ${kind}, got ${describe(entry)}.`;
    this.column(k)[i] = entry;
    return undefined;
  }

  private column(k: number): T[] {
    this.columns[k] ??= (
      this.arithmetic ? Array(this.rows).fill(this.arithmetic.from(0)) : new Float64Array(this.rows)
    ) as T[];
    return this.columns[k];
  }
}
