// What a family of rules is made of, and what it is given to work with.
import type { ProgressListener } from "@x/core";
import type { OptionKind } from "@x/core/checks";
import type { Arithmetic, ArithmeticOf, Exact, ExactLike, IfUnset } from "@x/extprec";
import type { Working } from "@x/extprec/precision";
import type { Measure, Recurrence } from "@x/orthopoly";
import type { Subject } from "./defects.js";
import type { FamilyOptions, FamilyRule, NestedRule } from "./rule.js";
import type { Series } from "./series.js";

export type Side = "left" | "right";

/** A rule for mass 1, in the working arithmetic. Its nodes ascend. */
export interface UnroundedRule {
  readonly size: number;
  readonly degree: number;
  node(i: number): Working;
  weight(i: number): Working;
  /** The Gauss rule whose nodes are among these, and where they are. It gives the result its `gaussIndices` and `gaussWeights`. */
  readonly gauss?: { readonly rule: UnroundedRule; readonly indices: readonly number[] };
}

/** A computation on the measure's recurrence. It is run at least twice, and in wider arithmetics until the runs agree. */
export interface OnRecurrence {
  /** How many coefficients of each kind it takes. */
  readonly terms: number;
  /** Exact numbers that it needs. It gets them in its arithmetic. */
  readonly constants?: readonly Exact[];
}

/** It gets its own copy of the coefficients for mass 1, and must use only the operations of the arithmetic passed in. */
export type Computation<Kind extends keyof Outputs<never>> = <T>(
  recurrence: Recurrence<T[]>,
  arithmetic: Arithmetic<T>,
  constants: T[],
) => Outputs<T>[Kind];

export interface Outputs<T> {
  /** They may stop at a βₖ that is not positive. They exist only if the `divisor`, by which they were divided, is not 0. */
  coefficients: Recurrence<T[]> & { divisor?: T; sizes?: T[] };
  polynomial: Series<T>;
  /** `sizes` are numbers, never 0, of which the results are ratios. An unstable recurrence can get every ratio wrong alike. */
  values: { values: T[]; sizes?: T[] };
}

/** A Jacobi matrix that is made from the measure's. */
export interface Edit extends OnRecurrence {
  readonly edit: Computation<"coefficients">;
  readonly degree: number;
  /** The number of nodes, if it is not `terms`. */
  readonly size?: number;
  /** Nodes that the rule is known to have, ascending. They come back bit for bit. */
  readonly fixedNodes?: readonly Exact[];
  /** The monic polynomial whose zeros are the nodes. A signed rule needs it if the edit stops at a βₖ that is not positive. */
  readonly nodalPolynomial?: Computation<"polynomial">;
  /** How a `no-such-rule` names the rule, and what it advises in its place. */
  readonly subject?: Subject;
  /** Accepts the sum of the weights of nodes that double-double cannot part, where parting them would take too long. */
  readonly sumsSuffice?: boolean;
}

/** One call of a family. With `poles` the measure is the caller's divided by them, and the family need not know. */
export interface FamilyContext<Options = unknown> {
  /** The family's name, for its errors. */
  readonly caller: string;
  readonly measure: Measure;
  /** The family's own. */
  readonly options: Options;
  readonly working: Arithmetic<Working>;
  readonly onProgress: ProgressListener;
  /** Checks an argument that is a real number, and keeps all its digits. */
  exact(name: string, value: ExactLike): Exact;
  /** An end of the support, which must be finite. */
  end(side: Side): Exact;
  /** The first recurrence coefficients, for mass 1. */
  coefficients(terms: number): Recurrence<Working[]>;
  /** Numbers that are right to all but the last few working digits, however many they lose. One that cancels wholly is 0. */
  evaluate(task: OnRecurrence & { readonly compute: Computation<"values"> }): Working[];
  gauss(n: number): UnroundedRule;
  /** The Radau or Lobatto rule of n nodes in O(n), if the measure is Jacobi's or Laguerre's. */
  classicalEndRule(n: number, sides: readonly Side[]): UnroundedRule | undefined;
  /** The Gauss rule of the edited recurrence. If a βₖ is not positive it is a signed rule, or there is none. */
  edited(edit: Edit): UnroundedRule;
  /** The rule with its embedded Gauss rule, whose nodes it is known to have. */
  embedding(rule: UnroundedRule, gauss: UnroundedRule): Required<UnroundedRule>;
  /** The same call, for a part of the work that spans the fractions `from` to `to` of its progress. */
  stage(from: number, to: number): FamilyContext<Options>;
}

export interface FamilyDefinition<Parameters extends unknown[], Options, Result extends UnroundedRule> {
  readonly name: string;
  /** The names of the arguments between n and the options. The family checks their values. */
  readonly parameters?: readonly string[];
  /** The family's own options, with their kinds. */
  readonly options?: Record<string, OptionKind>;
  /** The least n, by default 1. */
  readonly minSize?: number;
  /**
   * The limit on n is that of an O(n²) Gauss rule over this, by default 1. With "as-gauss" it is that of `gauss` for the
   * measure, which is far higher for a classical one.
   */
  readonly cost?: number | "as-gauss";
  rule(context: FamilyContext<Options>, n: number, ...parameters: Parameters): Result;
}

/** The function that computes a family's rules. */
export type RuleFamily<Parameters extends unknown[] = [], Options = unknown, Nested extends boolean = false> = <
  T = never,
  Log extends boolean = false,
  Scaled extends boolean = false,
  Given = unknown,
>(
  measure: Measure,
  n: number,
  ...rest: [...Parameters, options?: FamilyOptions<T, Log, Scaled> & Options & ArithmeticOf<Given>]
) => Nested extends true
  ? NestedRule<T, Log, Scaled> | IfUnset<Given, NestedRule<never, Log, Scaled>>
  : FamilyRule<T, Log, Scaled> | IfUnset<Given, FamilyRule<never, Log, Scaled>>;
