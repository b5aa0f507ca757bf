import { exponentOf, scaleByPowerOfTwo } from "@x/extprec/internal";
import { countBelow, type Reduced } from "./equation.js";
import { ExactEquation } from "./exact.js";
import { Sample } from "./model.js";
import { type Origin, ScaledEquation, sharedUnit } from "./scaled-equation.js";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";
import type { Workspace } from "./workspace.js";

/** How the sum over the poles was formed, in rising order of cost. */
export type Precision = "multipole" | "double" | "double-double" | "exact";

/** Evaluates an equation at any offset from any origin, in any of the precisions, and chooses the scaling for it. */
export class Evaluator {
  readonly sample = new Sample();
  /** Distances count in units of 2^unit. */
  unit = 0;
  origin: Origin = { index: -1, position: 0 };
  readonly sharedUnit: number;
  private scaled: ScaledEquation | undefined;
  private own: ScaledEquation | undefined;
  readonly shared: ScaledEquation;
  private readonly exact: ExactEquation;

  constructor(
    private readonly equation: Reduced,
    private readonly workspace: Workspace,
  ) {
    this.shared = new ScaledEquation(equation, workspace).share();
    this.sharedUnit = sharedUnit(equation);
    this.exact = new ExactEquation(equation);
  }

  moveTo(origin: Origin, unit: number): void {
    this.origin = origin;
    this.unit = unit;
    this.scaled = undefined;
  }

  /** Changes the unit, if that is needed to evaluate at `distance`. Gives the octaves to add to every distance. */
  prepare(distance: number): number {
    if (this.scaled?.covers(distance)) return 0;
    const octave = this.unit + exponentOf(distance);
    if (this.shared.aim(this.origin, octave)) {
      this.scaled = this.shared;
    } else {
      this.scaled = this.ownScaling();
      this.scaled.focus(this.origin, octave, this.exact.head(this.origin));
    }
    const change = this.unit - this.scaled.unit;
    this.unit = this.scaled.unit;
    return change;
  }

  /** Fills `sample`, after {@link prepare}. */
  evaluate(side: number, distance: number, precision: Precision): void {
    if (precision === "exact") this.exact.evaluate(this.origin, side, distance, this.unit, this.sample);
    else (this.scaled as ScaledEquation).evaluate(side, distance, precision === "double-double", this.sample);
  }

  /** The term of the origin at `distance`, in the units of the last sample. */
  poleTerm(distance: number): number {
    if (this.origin.index < 0) return 0;
    const { hi, exponent } = this.equation.weights.get(this.origin.index);
    return scaleByPowerOfTwo(hi / distance, exponent - this.unit - this.sample.scale);
  }

  /** f at a point, leaving out the term of a pole that is there. Its relative error is below 2⁻⁵², so 0 is exact. */
  valueAt(position: number): { value: Wide; precision: Precision } {
    const { poles, squared } = this.equation;
    const below = countBelow(poles, position);
    const origin = { index: poles[below] === position ? below : -1, position };
    const neighbours = [below - 1, origin.index < 0 ? below : below + 1].filter((j) => j >= 0 && j < poles.length);
    const octaves = neighbours.map((j) => wide.exponent(wide.distance(poles[j], position, squared)));
    const scaled = this.ownScaling();
    scaled.focus(origin, octaves.length === 0 ? 0 : Math.min(...octaves), this.exact.head(origin), false);
    this.scaled = undefined;
    scaled.evaluate(1, 0, true, this.sample);
    const { value, noise, scale } = this.sample;
    if (noise <= (Math.abs(value) * Number.EPSILON) / 2)
      return { value: wide.from(value, 0, scale), precision: "double-double" };
    return { value: this.exact.valueAt(origin), precision: "exact" };
  }

  private ownScaling(): ScaledEquation {
    this.own ??= new ScaledEquation(this.equation, this.workspace);
    return this.own;
  }
}
