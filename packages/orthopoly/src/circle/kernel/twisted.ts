// What a sweep says of the nearest node. The run from the top alone gives the Christoffel sum, but loses every digit
// where the eigenvector decays. So each run is trusted only up to the row where the eigenvector peaks, the twist.
import type { Complex } from "@x/core";
import { complexPlane, type Plane } from "@x/extprec/internal";
import type { Chain } from "./chain.js";
import { sweeperOf } from "./fast-sweep.js";
import { BOTTOM, type Sweep, type Sweeper, TOP } from "./sweep.js";

const TURN = 2 * Math.PI;

export interface Estimate<T> {
  /** Newton's step to the node. It is infinite if the runs are as far from meeting as they can be. */
  readonly step: T;
  /** The weight for mass 1, if the angle is the node. With `extrapolated`, it is carried over the step to first order. */
  readonly weight: T;
  readonly extrapolated: boolean;
}

/** Twisted factorisations of one chain, and what they tell of its eigenvalues. */
export class Factorizer<T> {
  readonly sweep: Sweeper<T>;
  readonly plane: Plane<T>;
  private readonly roughTurns: number[];

  constructor(readonly chain: Chain<T>) {
    this.sweep = sweeperOf(chain);
    this.plane = complexPlane(chain.arithmetic);
    this.roughTurns = chain.turns.map(this.plane.toNumber).map(({ re, im }) => Math.atan2(im, re));
  }

  estimate(sweep: Sweep<T>): Estimate<T> {
    const { from, add, mul, div, toNumber } = this.chain.arithmetic;
    const twist = peakOf(sweep, this.chain.size);
    const topSquare = this.plane.square(sweep.state(TOP, twist));
    const bottomSquare = this.plane.square(sweep.state(BOTTOM, twist));
    const below = div(sweep.sum(BOTTOM, twist), bottomSquare);
    // The squared length of the eigenvector that is 1 at the twist, and twice the slope of the angle between the runs.
    const norm = add(add(div(sweep.sum(TOP, twist), topSquare), sweep.density(twist)), below);
    const { re, im } = this.meeting(sweep, twist);
    const step = div(add(re, re), mul(im, norm));
    const weight = div(from(1), mul(topSquare, norm));

    const [top, bottom] = [sweep.slopes(TOP, twist), sweep.slopes(BOTTOM, twist)];
    if (top === undefined || bottom === undefined) return { step, weight, extrapolated: false };
    const growth = top.sum + top.square + bottom.sum + toNumber(below) * (top.square - bottom.square);
    const change = from((-growth / toNumber(norm)) * toNumber(step));
    return { step, weight: add(weight, mul(weight, change)), extrapolated: true };
  }

  /** The product of both runs and the rotation between them, which is imaginary at a node. */
  meeting(sweep: Sweep<T>, row: number): Complex<T> {
    const { mul } = this.plane;
    return mul(mul(sweep.state(TOP, row), sweep.rotation(row)), sweep.state(BOTTOM, row));
  }

  /**
   * A Sturm count: the number of nodes below the angle, from an origin that depends on the chain alone. The run from
   * the top winds by half a turn from one node to the next. A stretch keeps a point in its quadrant, so rough angles
   * are enough to count the turns.
   */
  count(sweep: Sweep<T>, angle: T): number {
    const { size, arithmetic } = this.chain;
    const halfAngle = arithmetic.toNumber(angle) / 2;
    const nearest = (heading: number, expected: number): number =>
      heading + TURN * Math.round((expected - heading) / TURN);
    let winding = 0;
    for (let row = 0; row < size; row++) {
      winding = nearest(sweep.heading(row), winding);
      winding += nearest(sweep.roughRotation(row), halfAngle + this.roughTurns[row]);
    }
    // The run ends in the right half of the plane after an even number of nodes, and that is known in full precision.
    const isOdd = arithmetic.sign(this.meeting(sweep, size - 1).re) < 0;
    return Math.round(nearest(isOdd ? Math.PI : 0, winding) / Math.PI);
  }
}

function peakOf<T>(sweep: Sweep<T>, size: number): number {
  let peak = 0;
  let highest = -Infinity;
  for (let row = 0; row < size; row++) {
    const level = sweep.level(row);
    if (level > highest) {
      peak = row;
      highest = level;
    }
  }
  return peak;
}
