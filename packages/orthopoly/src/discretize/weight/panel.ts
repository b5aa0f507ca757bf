// Panels: stretches of a half, each with a quadrature rule and the weight's values at its nodes.
//
// Rules are closed (Lobatto's, and Radau's at an anchor), so that no jump can hide between a panel's edge and its first
// node. A panel that spans many octaves has its nodes even in the logarithm of the distance.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { endRule } from "../../kernels/classical/end-rules.js";
import { innerJob } from "../../kernels/index.js";
import type { Atom, Factor } from "../../measure/measure.js";
import type { Density } from "./density.js";
import type { InitialMesh, MeshedHalf } from "./mesh.js";
import { type PanelValues, valuesOn } from "./values.js";

/** A panel's rule has this many nodes for each digit, and no fewer than the second figure. */
const NODES_PER_DIGIT = 0.6;
const FEWEST_NODES = 24;

/** The ratio of the distances at its ends, past which a panel is laid out in their logarithm. */
const WIDEST_LINEAR_RATIO = 4.5;

/** Panels shrink by the first ratio towards a peak of the factor, until that is within the second of its top. */
const PEAK_PANEL_RATIO = 256;
const LEVEL_RATIO = 1e4;
const MOST_PEAK_PANELS = 500;

export interface Node extends Atom<Working> {
  /** The mass per length. */
  readonly density: Working;
  /** Whether the function is so small here that it may soon underflow. */
  readonly negligible: boolean;
}

export interface Panel {
  readonly half: MeshedHalf;
  /** Its distances from the anchor. */
  readonly near: Working;
  readonly far: Working;
  /** Those that have any mass, from near to far. */
  readonly nodes: Node[];
  /** The share of its mass that is unknown, because x is rounded or the function has underflowed. */
  readonly uncertainty: number;
  /** Its two parts, once they have been made. */
  parts?: [Panel, Panel];
}

/** A rule on [0, 1] with mass 1. */
interface UnitRule {
  readonly nodes: Working[];
  readonly weights: Working[];
  readonly roughNodes: Float64Array;
}

/** Makes the panels of one weight, times one factor, in one arithmetic. */
export class PanelMaker {
  private readonly rules = new Map<string, UnitRule>();
  private readonly values: Map<MeshedHalf, PanelValues>;
  /** The nodes of a rule. */
  readonly size: number;

  constructor(
    readonly density: Density,
    readonly mesh: InitialMesh,
    private readonly factor: Factor | undefined,
    readonly arithmetic: Arithmetic<Working>,
    extraNodes = 0,
  ) {
    const digits = density.function.inDoubles ? 0 : arithmetic.digits;
    this.size = Math.max(FEWEST_NODES, Math.ceil(NODES_PER_DIGIT * digits)) + extraNodes;
    this.values = new Map(mesh.halves.map((half) => [half, valuesOn(density, mesh, half, arithmetic)]));
  }

  /** The panels between the given distances, which leave out 0 and the length of a finite half. */
  between(half: MeshedHalf, cuts: Working[]): Panel[] {
    const { arithmetic } = this;
    const edges = [arithmetic.from(0), ...cuts, ...(half.length ? [rational.roundTo(half.length, arithmetic)] : [])];
    return edges.slice(1).map((far, k) => this.panel(half, edges[k], far));
  }

  /** The initial panels, and more towards the anchor if the factor peaks there: one such peak could hide another. */
  firstPanels(half: MeshedHalf): Panel[] {
    const { arithmetic, factor } = this;
    const { from, mul, div, compare } = arithmetic;
    const cuts = half.cuts.map((cut) => from(cut));
    const first: Working = cuts[0] ?? (half.length && rational.roundTo(half.length, arithmetic));
    if (factor === undefined || first === undefined) return this.between(half, cuts);
    const anchor = rational.roundTo(half.anchor, arithmetic);
    const at = (distance: Working): Working => factor.at(anchor, mul(from(half.direction), distance), arithmetic);
    const level = div(at(from(0)), from(LEVEL_RATIO));
    let cut: Working = first;
    for (let count = 0; count < MOST_PEAK_PANELS && compare(at(cut), level) < 0; count++) {
      cut = div(cut, from(PEAK_PANEL_RATIO));
      cuts.unshift(cut);
    }
    return this.between(half, cuts);
  }

  partsOf(panel: Panel): [Panel, Panel] {
    if (panel.parts) return panel.parts;
    const { half, near, far } = panel;
    const cut = this.cutOf(panel);
    panel.parts = [this.panel(half, near, cut), this.panel(half, cut, far)];
    return panel.parts;
  }

  /** Each cut towards an anchor doubles the octaves covered, so that a singularity takes few panels however strong. */
  private cutOf({ half, near, far }: Panel): Working {
    const { from, add, mul, div, sqrt, sign, compare } = this.arithmetic;
    if (this.isGeometric(near, far)) return sqrt(mul(near, far));
    if (sign(near) > 0) return mul(add(near, far), from(1 / 2));
    const scale =
      half.cuts.length > 0 ? from(half.cuts[0]) : rational.roundTo(half.length as Rational, this.arithmetic);
    const ratio = sqrt(div(far, scale));
    return mul(far, compare(ratio, from(1 / 2)) < 0 ? ratio : from(1 / 2));
  }

  private isGeometric(near: Working, far: Working): boolean {
    const { div, sign, toNumber } = this.arithmetic;
    return sign(near) > 0 && toNumber(div(far, near)) > WIDEST_LINEAR_RATIO;
  }

  private panel(half: MeshedHalf, near: Working, far: Working): Panel {
    const { arithmetic, factor } = this;
    const { from, add, sub, mul, div, exp, log, pow, sign } = arithmetic;
    const exponent = rational.add(half.exponent, half.undeclared);
    const exactPower = rational.add(exponent, rational.integer(1));
    const [e, power] = [exponent, exactPower].map((x) => rational.roundTo(x, arithmetic));
    const atAnchor = sign(near) === 0;
    const geometric = this.isGeometric(near, far);
    const rule = this.rule(atAnchor ? exactPower : undefined);
    const span = geometric ? log(div(far, near)) : sub(far, near);
    const distances = rule.nodes.map((t) => (geometric ? mul(near, exp(mul(span, t))) : add(near, mul(span, t))));
    const stretches = distances.map((distance) => (geometric ? mul(distance, span) : span));
    const { points, smooth, negligible, uncertainty } = (this.values.get(half) as PanelValues)(
      distances,
      stretches,
      rule.roughNodes,
    );
    const [anchor, direction] = [rational.roundTo(half.anchor, arithmetic), from(half.direction)];
    const anchorMass = atAnchor ? div(pow(far, power), power) : from(0);
    const nodes = points.flatMap((point, j): Node[] => {
      const split = [anchor, mul(direction, distances[j])] as const;
      const value = factor ? mul(smooth[j], factor.at(...split, arithmetic)) : smooth[j];
      if (sign(value) === 0) return [];
      const density = sign(e) === 0 ? value : mul(value, pow(distances[j], e));
      const mass = mul(rule.weights[j], atAnchor ? mul(value, anchorMass) : mul(density, stretches[j]));
      return [{ point, split, mass, density, negligible: negligible[j] }];
    });
    return { half, near, far, nodes, uncertainty };
  }

  /** Radau's rule for t^(power - 1), or without a power Lobatto's. */
  private rule(power: Rational | undefined): UnitRule {
    const key = power ? rational.toExactString(power) : "";
    let rule = this.rules.get(key);
    if (rule === undefined) {
      const one = rational.integer(1);
      const weight = {
        left: { position: rational.integer(0), power: power ?? one },
        right: { position: one, power: one },
      };
      const sides = power ? (["right"] as const) : (["left", "right"] as const);
      const { node, weight: share } = endRule(
        weight,
        this.size - sides.length,
        sides,
        innerJob(this.density.caller, this.arithmetic),
      );
      const nodes = Array.from({ length: this.size }, (_, i) => node(i));
      const roughNodes = Float64Array.from(nodes, (t) => this.arithmetic.toNumber(t));
      rule = { nodes, weights: nodes.map((_, i) => share(i)), roughNodes };
      this.rules.set(key, rule);
    }
    return rule;
  }
}
