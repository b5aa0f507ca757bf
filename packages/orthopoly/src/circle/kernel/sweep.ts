// Runs the recurrence at one angle from both ends of the chain. The run from the bottom is the same recurrence with the
// rows in reverse, and the angle is a node when the two runs meet at a right angle, in any row.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Decimal } from "@x/extprec/decimal";
import { complexPlane, type Ranged } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import type { Chain } from "./chain.js";

export const TOP = 0;
export const BOTTOM = 1;
export type End = typeof TOP | typeof BOTTOM;

/** Both runs at one angle. Rows count from the top. A sweep may be overwritten by the next. */
export interface Sweep<T> {
  /** Where a run arrives in a row, before the row's rotation. It starts at 1. */
  state(end: End, row: number): Complex<T>;
  /** Σ density·|state|² over the rows that a run has left behind. */
  sum(end: End, row: number): T;
  rotation(row: number): Complex<T>;
  /** The Poisson kernel of the row's pole. */
  density(row: number): T;
  /** About log₂ of the product of both runs' density·|state|². Next to a node it peaks where the eigenvector does. */
  level(row: number): number;
  /** The angles of the state from the top and of the rotation, by {@link roughAngle}. */
  heading(row: number): number;
  roughRotation(row: number): number;
  /** The derivatives in the angle of |state|² and of the sum, both over |state|², if the sweep has them. */
  slopes(end: End, row: number): { square: number; sum: number } | undefined;
}

export type Sweeper<T> = (angle: T) => Sweep<T>;

/** The angle of (x, y) to within 0.08, from one division. */
export function roughAngle(x: number, y: number): number {
  const fromAxis = (Math.PI / 2) * (1 - x / (Math.abs(x) + Math.abs(y)));
  return y < 0 ? -fromAxis : fromAxis;
}

/** The sweeps of a chain in any arithmetic: the twin of the WebAssembly kernel. */
export function plainSweeper<T>({ arithmetic, size, turns, stretches, poles }: Chain<T>): Sweeper<T> {
  const { from, add, mul, div, sqrt, abs, toNumber } = arithmetic;
  const plane = complexPlane(arithmetic);
  const one = from(1);
  const squeezes = stretches.map((stretch) => div(one, stretch));
  const angleOf = ({ re, im }: Complex<T>): number => {
    const length = add(abs(re), abs(im));
    return roughAngle(toNumber(div(re, length)), toNumber(div(im, length)));
  };
  return (angle) => {
    const half = plane.cis(mul(angle, from(1 / 2)));
    const densities = new Array<T>(size).fill(one);
    const rotations = turns.map((turn, row) => {
      if (poles === undefined) return plane.mul(half, turn);
      const factor = plane.sub(half, plane.mul(poles[row].alpha, plane.conj(half)));
      const inverse = div(one, plane.square(factor));
      densities[row] = mul(poles[row].depth, inverse);
      return plane.mul(plane.scale(factor, sqrt(inverse)), turn);
    });
    const runs = [TOP, BOTTOM].map((end) => {
      const run = { states: new Array<Complex<T>>(size), sums: new Array<T>(size), levels: new Float64Array(size) };
      let [state, sum] = [plane.one, from(0)];
      for (let k = 0; k < size; k++) {
        const row = end === TOP ? k : size - 1 - k;
        if (k > 0) {
          const [last, link] = end === TOP ? [row - 1, row - 1] : [row + 1, row];
          const { re, im } = plane.mul(state, rotations[last]);
          state = { re: mul(re, stretches[link]), im: mul(im, squeezes[link]) };
        }
        const term = mul(densities[row], plane.square(state));
        [run.states[row], run.sums[row], run.levels[row]] = [state, sum, roughLog(term, arithmetic)];
        sum = add(sum, term);
      }
      return run;
    });
    return {
      state: (end, row) => runs[end].states[row],
      sum: (end, row) => runs[end].sums[row],
      rotation: (row) => rotations[row],
      density: (row) => densities[row],
      level: (row) => runs[TOP].levels[row] + runs[BOTTOM].levels[row],
      heading: (row) => angleOf(runs[TOP].states[row]),
      roughRotation: (row) => angleOf(rotations[row]),
      slopes: () => undefined,
    };
  };
}

/** log₂ x, without the cost of a logarithm in the arithmetic. */
function roughLog<T>(x: T, arithmetic: Arithmetic<T>): number {
  if (isRanged(arithmetic)) return Math.log2((x as Ranged).hi) + (x as Ranged).exponent;
  const [significand, exponent] = (x as Decimal).toExponential(2).split("e").map(Number);
  return Math.log2(significand) + exponent * Math.log2(10);
}
