// Evaluates an equation between its poles in O(1), in plain doubles, so that the usual search finds a root in O(1).
import { productError } from "@x/extprec/internal";
import { Field, Sums } from "../multipole/field.js";
import type { Tree } from "../multipole/tree.js";
import type { Reduced } from "./equation.js";
import { BEND, MAGNITUDE, SLOPE, SUM, slotOf, TERM_PAIR, WEIGHT } from "./layout.js";
import { Sample } from "./model.js";
import { NEGLIGIBLE, type Origin, type ScaledEquation } from "./scaled-equation.js";
import { type Root, type Sampler, Search } from "./search.js";
import * as wide from "./wide.js";
import type { Workspace } from "./workspace.js";

const ROUNDOFF = 2 ** -53;

/** A near term holds at most this many roundings before it is summed. */
const NEAR_ROUNDINGS = 12;

/** For the far terms, by measurement: the errors are a few roundings, and hardly grow with the depth of the tree. */
const FAR_ROUNDINGS = 32;

/** In units of the largest pole. Smaller gaps could overflow a sum, and smaller offsets lose digits. */
export const LEAST_GAP = 2 ** -900;
const LEAST_OFFSET = 2 ** -1000;

export class Estimator implements Sampler {
  readonly sample = new Sample();
  readonly unit: number;
  origin: Origin = { index: 0, position: 0 };
  /** A bound on the relative error of the last root's offset. It is NaN or infinite if the root was out of range. */
  error = 0;
  /** The sizes of the terms of the other poles, added up, in the last sample. */
  summed = 0;
  private readonly field: Field;
  private readonly search: Search;
  private readonly far = new Sums();
  private readonly weights: Float64Array;
  /** a - t·origin, and the size of whatever was rounded on the way to it. */
  private head = 0;
  private headSize = 0;
  private readonly constant: number;
  private readonly constantLow: number;
  /** What the terms that the scaling has dropped can add up to. */
  private readonly noiseFloor: number;

  /** `scaled` is the shared one, and the tree is that of its poles. */
  constructor(
    caller: string,
    private readonly equation: Reduced,
    private readonly scaled: ScaledEquation,
    private readonly tree: Tree,
    private readonly workspace: Workspace,
  ) {
    this.unit = scaled.tableUnit;
    this.weights = scaled.column(WEIGHT);
    this.field = new Field(tree, this.weights, workspace.useTwin);
    this.search = new Search(caller, this, "multipole");
    this.constant = wide.toNumber(equation.constant, scaled.scale);
    this.constantLow = wide.lowWord(equation.constant, scaled.scale);
    this.noiseFloor = this.weights.includes(0) ? (2 * NEGLIGIBLE * tree.poles.length) / tree.leastGap() : 0;
  }

  /** The root between two adjacent poles. */
  between(left: Origin, right: Origin): Root {
    this.field.moveAbove(left.index);
    const width = { hi: this.tree.distance(right.index, left.index), lo: 0, exponent: this.unit };
    const root = this.search.between(left, right, width);
    const { noise, pole, slope } = this.sample;
    const { index } = this.origin;
    const isInRange = Math.abs(wide.toNumber(root.offset, this.unit)) > LEAST_OFFSET;
    this.error = isInRange ? noise / (pole + slope) : Infinity;
    if (this.weights[index] > 0) return root;
    // The search had a stand-in for a negligible weight. Such a pole's offset is in proportion to its weight.
    this.error += (2 * Math.abs(slope)) / pole;
    const ratio = wide.div(this.equation.weights.get(index), wide.from(NEGLIGIBLE, 0, this.unit + this.scaled.scale));
    return { ...root, offset: wide.mul(root.offset, ratio) };
  }

  moveTo(origin: Origin): void {
    this.origin = origin;
    const { poles, squared } = this.tree;
    const { slope } = this.scaled;
    const position = poles[origin.index] * (squared ? poles[origin.index] : 1);
    const drift = slope * position;
    this.head = this.constant - drift + (this.constantLow - productError(slope, position, drift));
    this.headSize = Math.abs(this.head) + Math.abs(drift) * (squared ? 1 : ROUNDOFF);
  }

  prepare(): number {
    return 0;
  }

  poleTerm(distance: number): number {
    return (this.weights[this.origin.index] || NEGLIGIBLE) / distance;
  }

  evaluate(side: number, distance: number): void {
    const { sample, far, workspace, tree } = this;
    const { index } = this.origin;
    const offset = side * distance;
    const drift = this.scaled.slope * offset;
    this.field.sumFar(index, offset, far);
    let { value, slope, bend } = far;
    let nearMagnitude = 0;
    let roundings = NEAR_ROUNDINGS;

    workspace.enter();
    const { memory, kernel } = workspace;
    const { address } = this.scaled;
    const ownWeight = address + slotOf(index, TERM_PAIR) + WEIGHT;
    memory[ownWeight] = 0;
    for (const run of this.field.near) {
      const pairs = (run[1] - run[0] + 1) >> 1;
      kernel.sum(address + slotOf(run[0], TERM_PAIR), pairs, tree.squared, tree.poles[index], offset);
      value += memory[SUM] + memory[SUM + 1];
      slope += memory[SLOPE] + memory[SLOPE + 1];
      bend += memory[BEND] + memory[BEND + 1];
      nearMagnitude += memory[MAGNITUDE] + memory[MAGNITUDE + 1];
      roundings += pairs;
    }
    memory[ownWeight] = this.weights[index];

    sample.pole = this.poleTerm(distance);
    sample.rest = side * (this.head - drift - value);
    sample.value = sample.pole + sample.rest;
    sample.slope = Math.max(side * (drift + slope), 0);
    sample.bend = side * bend;
    const ownMagnitude = this.headSize + side * drift + sample.pole;
    this.summed = nearMagnitude + far.magnitude;
    sample.magnitude = ownMagnitude + this.summed;
    sample.noise =
      ROUNDOFF * (4 * ownMagnitude + roundings * nearMagnitude + FAR_ROUNDINGS * far.magnitude) + this.noiseFloor;
  }
}
