// The road that every scalar rule takes: check the arguments, edit the Schur parameters, solve, and round once.
import type { Complex, ProgressListener } from "@x/core";
import { type OptionKind, progressStage, requireCount, requireOptions, throttleProgress } from "@x/core/internal";
import { principalAngle } from "@x/extprec/internal";
import { roundAll } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { CircleMeasure } from "@x/orthopoly/circle";
import { CIRCLE_NODES, CircleProblem, type ClosedSequence, type WeightedNode } from "@x/orthopoly/internal";
import type { CircleRule, CircleRuleOptions } from "./rule.js";

/** The share of the progress that the kernel reports. Rounding is the rest. */
const KERNEL_SHARE = 0.95;

export type Wide = Complex<Working>;
export type Node = WeightedNode<Working>;

export class RuleBuilder extends CircleProblem {
  private readonly onProgress: ProgressListener;

  /** `own` lists the options of the family, besides those of every rule. */
  constructor(
    caller: string,
    measure: CircleMeasure,
    private readonly options: CircleRuleOptions<unknown>,
    own: Record<string, OptionKind> = {},
  ) {
    requireOptions(caller, options, {
      ...own,
      arithmetic: "checked-later",
      logWeights: "boolean",
      onProgress: "function",
    });
    super(caller, measure, options.arithmetic);
    this.onProgress = throttleProgress(options.onProgress);
  }

  /** Checks n for a rule of about `nodesPerUnit`·n nodes. */
  requireSize(n: number, min = 1, nodesPerUnit = 1): void {
    requireCount(this.caller, "n", n, { min, limit: CIRCLE_NODES[this.precision.format] / nodesPerUnit });
  }

  /** The nodes and weights for mass 1. The problem is number `part` of `parts` that make the rule. */
  solve(sequence: ClosedSequence<Working>, part = 0, parts = 1): Node[] {
    const [from, to] = [part, part + 1].map((done) => (KERNEL_SHARE * done) / parts);
    return this.nodesOf(sequence, progressStage(this.onProgress, from, to));
  }

  /** Rounds ascending nodes into a rule. The nearest to each `prescribed` angle takes exactly that angle. */
  finish<Values>(ascending: Node[], degree: number, prescribed: Working[] = []): CircleRule<Values> {
    const { precision, working, mass } = this;
    const nodes = this.acrossCut(this.pinned(ascending, prescribed), prescribed);
    const column = (valueAt: (node: Node, j: number) => Working): Values =>
      roundAll(precision, nodes.length, (j) => valueAt(nodes[j], j), String) as Values;

    const cleaned = (x: Working): Working =>
      working.compare(working.abs(x), this.resolution) < 0 ? working.from(0) : x;
    const rule: CircleRule<Values> = {
      angles: column(({ angle }) => (this.isOnCut(angle) && !prescribed.includes(angle) ? working.pi() : angle)),
      nodes: {
        re: column(({ angle }) => cleaned(working.cos(angle))),
        im: column(({ angle }) =>
          Math.abs(working.toNumber(angle)) < 1 ? working.sin(angle) : cleaned(working.sin(angle)),
        ),
      },
      weights: column(({ weight }) => working.mul(weight, mass)),
      degree,
    };
    if (this.options.logWeights) rule.logWeights = column(({ weight }) => working.log(working.mul(weight, mass)));
    this.onProgress(1);
    return rule;
  }

  /** A value of the rule's format. */
  round(x: Working): unknown {
    return roundAll(
      this.precision,
      1,
      () => x,
      () => `${this.caller}: a factor of the rule is out of the range of doubles.`,
    )[0];
  }

  roundComplex({ re, im }: Wide): Complex<unknown> {
    return { re: this.round(re), im: this.round(im) };
  }

  private pinned(nodes: Node[], prescribed: Working[]): Node[] {
    if (prescribed.length === 0) return nodes;
    const { working } = this;
    const result = nodes.slice();
    for (const angle of prescribed) {
      const distances = nodes.map((node) => working.abs(principalAngle(working.sub(node.angle, angle), working)));
      const j = distances.reduce((best: number, x, k) => (working.compare(x, distances[best]) < 0 ? k : best), 0);
      result[j] = { angle, weight: nodes[j].weight };
    }
    return result.sort((a, b) => working.compare(a.angle, b.angle));
  }

  /** Moves to the end the nodes whose angles round to that of -π. */
  private acrossCut(nodes: Node[], prescribed: Working[]): Node[] {
    const staying = nodes.findIndex(({ angle }) => !this.isOnCut(angle) || prescribed.includes(angle));
    return staying <= 0 ? nodes : [...nodes.slice(staying), ...nodes.slice(0, staying)];
  }

  private isOnCut(angle: Working): boolean {
    return this.precision.format === "double" && this.working.toNumber(angle) === -Math.PI;
  }
}
