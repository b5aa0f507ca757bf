// A measure on the circle as its rules see it: checked, and with the precision that they are to have.
import type { Complex, ProgressListener } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, type Plane } from "@x/extprec/internal";
import type { Precision, Working } from "@x/extprec/precision";
import { rationalSchurOf } from "./discretize/rational.js";
import { type ClosedSequence, resolutionOf } from "./kernel/chain.js";
import type { WeightedNode } from "./kernel/clusters.js";
import { szegoKernel } from "./kernel/index.js";
import { type Pole, readPoles, readUnimodular, requirePoleCount } from "./measure/inputs.js";
import {
  type CircleMeasure,
  circleMassOf,
  circlePrecision,
  type SchurSequence,
  schurOf,
  schurUpTo,
} from "./measure/measure.js";

export class CircleProblem {
  readonly precision: Precision;
  readonly working: Arithmetic<Working>;
  readonly plane: Plane<Working>;
  readonly mass: Working;
  /** Angles nearer than this cannot be told apart. */
  readonly resolution: Working;

  constructor(
    readonly caller: string,
    private readonly measure: CircleMeasure,
    arithmetic?: Arithmetic<unknown>,
  ) {
    this.precision = circlePrecision(caller, measure, arithmetic);
    this.working = this.precision.working;
    this.plane = complexPlane(this.working);
    this.mass = circleMassOf(caller, measure, this.precision);
    this.resolution = resolutionOf(this.working);
  }

  /** Exactly `count` Schur parameters, all inside the circle. */
  parameters(count: number): SchurSequence<Working> {
    return schurOf(this.caller, this.measure, count, this.working);
  }

  /** The first `count`, or all that the measure has. */
  parametersUpTo(count: number): SchurSequence<Working> {
    return schurUpTo(this.caller, this.measure, count, this.working);
  }

  /** The parameters of the orthogonal rational functions, with their poles, of which there must be `count`. */
  rationalParameters(given: unknown, count: number): SchurSequence<Working> & { poles: Pole<Working>[] } {
    const { caller, measure, working } = this;
    const poles = readPoles(caller, given, working);
    requirePoleCount(caller, poles, count);
    return { ...rationalSchurOf(caller, measure, poles, working), poles };
  }

  tau(value: unknown): Complex<Working> {
    return readUnimodular(this.caller, "tau", value, this.working);
  }

  /** The nodes and weights for mass 1. */
  nodesOf(sequence: ClosedSequence<Working>, onProgress: ProgressListener): WeightedNode<Working>[] {
    const { caller, working: arithmetic, precision } = this;
    return szegoKernel(sequence, { caller, arithmetic, digits: precision.digits, onProgress });
  }
}
