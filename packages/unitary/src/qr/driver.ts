// The QR iteration: steps on the lowest unreduced block, until every block is solved.
import { NumericError, type ProgressListener } from "@x/core";
import { conj, mul } from "@x/core/complex";
import { column } from "@x/core/internal";
import { allocatePoints, type Points, setPoint, tangentOf } from "@x/secular/internal/circle";
import { at, complexZeros, phase, setAt } from "../complex.js";
import type { Factors } from "../parameters.js";
import { type Rows, type Spectrum, startingRows } from "../spectrum.js";
import { conjugateShift, doubleShiftStep } from "./double-shift.js";
import { exceptionalShift, wilkinsonShift } from "./shift.js";
import { squareRootFreeStep, unimodularStep, type Window } from "./steps.js";

/** A σ this small splits the matrix. Deflating at it also keeps |g|² ≥ σ⁴/4 far from underflow. */
const NEGLIGIBLE = Number.EPSILON / 2;

/** An eigenvalue takes two or three steps. The cap is on the sum, since one far from the last row may take many. */
const STEPS_PER_ROW = 30;
const SPARE_STEPS = 200;

export interface Job {
  /** The public function, for an error message. */
  readonly caller: string;
  readonly onProgress?: ProgressListener;
}

interface Iteration {
  /** The entry of `sigma` at which the matrix splits. */
  readonly negligible: number;
  isSolved(window: Window): boolean;
  /** `steps` have passed since the last deflation. */
  step(window: Window, steps: number): void;
}

/** Overwrites the factors with those of a block diagonal matrix, and gives its blocks. */
function iterate(factors: Factors, iteration: Iteration, { caller, onProgress }: Job): Window[] {
  const n = factors.sigma.length;
  const pending: Window[] = [{ first: 0, last: n - 1 }];
  const solved: Window[] = [];
  let budget = STEPS_PER_ROW * n + SPARE_STEPS;
  for (let window = pending.pop(); window !== undefined; window = pending.pop()) {
    for (let steps = 0; ; steps++) {
      let k = window.last - 1;
      while (k >= window.first && factors.sigma[k] > iteration.negligible) k--;
      if (k >= window.first) {
        pending.push(...split(factors, window, k));
        break;
      }
      if (iteration.isSolved(window)) {
        solved.push(window);
        onProgress?.(1 - ((window.first + 1) / (n + 1)) ** 2);
        break;
      }
      if (budget-- === 0) {
        const complaint = `the QR iteration left ${window.last + 1} of ${n} eigenvalues unfound`;
        throw new NumericError("no-convergence", `${caller}: ${complaint}. Use the method "divide-and-conquer".`);
      }
      iteration.step(window, steps);
    }
  }
  return solved;
}

/** With σₖ = 0 and u = γₖ, the matrix is the direct sum of H(γ₁, …, u) and H(conj(u)γₖ₊₁, …). */
function split({ gamma, sigma }: Factors, { first, last }: Window, k: number): Window[] {
  const u = phase(at(gamma, k));
  setAt(gamma, k, u);
  sigma[k] = 0;
  for (let j = k + 1; j <= last; j++) setAt(gamma, j, mul(conj(u), at(gamma, j)));
  return [
    { first, last: k },
    { first: k + 1, last },
  ];
}

function isSingle({ first, last }: Window): boolean {
  return first === last;
}

function diagonalPoints({ gamma, sigma }: Factors): Points {
  const points = allocatePoints(sigma.length);
  for (let k = 0; k < sigma.length; k++) setPoint(points, k, tangentOf(mul(at(gamma, k), -1)));
  return points;
}

/** Overwrites the factors. */
export function unitaryQr(factors: Factors, wanted: Rows, job: Job): Spectrum {
  const rows = startingRows(wanted, factors.sigma.length);
  const step = (window: Window, steps: number): void => {
    const shift = exceptionalShift(steps) ?? wilkinsonShift(factors, window, factors.sigma[window.last - 1] ** 2);
    unimodularStep(factors, window, shift, rows);
  };
  iterate(factors, { negligible: NEGLIGIBLE, isSolved: isSingle, step }, job);
  return { points: diagonalPoints(factors), rows, isPaired: false };
}

/** Overwrites `gamma`. */
export function squareRootFreeQr({ gamma, sigma }: Factors, job: Job): Points {
  const factors = { gamma, sigma: sigma.map((entry) => entry * entry) };
  const step = (window: Window, steps: number): void => {
    const shift = exceptionalShift(steps) ?? wilkinsonShift(factors, window, factors.sigma[window.last - 1]);
    squareRootFreeStep(factors, window, shift);
  };
  iterate(factors, { negligible: NEGLIGIBLE ** 2, isSolved: isSingle, step }, job);
  return diagonalPoints(factors);
}

/**
 * For real factors, which it overwrites. A block's order and last parameter tell whether 1 or -1 is an eigenvalue. If
 * so that is the shift, and otherwise a conjugate pair is. What remains is blocks ±1 and plane rotations.
 */
export function orthogonalQr(factors: Factors, wanted: Rows, job: Job): Spectrum {
  const { gamma, sigma } = factors;
  const rows = startingRows(wanted, sigma.length);
  const isRotation = ({ first, last }: Window): boolean => (last - first) % 2 === 1 && gamma.re[last] > 0;
  const isSolved = (window: Window): boolean =>
    isSingle(window) || (window.last - window.first === 1 && isRotation(window));
  const step = (window: Window, steps: number): void => {
    if (!isRotation(window)) unimodularStep(factors, window, phase({ re: -gamma.re[window.last], im: 0 }), rows);
    else doubleShiftStep(factors, window, exceptionalShift(steps) ?? conjugateShift(factors, window), rows.re);
  };
  const blocks = iterate(factors, { negligible: NEGLIGIBLE, isSolved, step }, job);

  const points = allocatePoints(blocks.length);
  const planes = complexZeros(rows.re.rows, blocks.length);
  blocks.forEach(({ first, last }, k) => {
    setPoint(points, k, tangentOf({ re: -gamma.re[first], im: sigma[first] }));
    // A rotation has the eigenvector (1, -i)/√2.
    const scale = first === last ? 1 : Math.SQRT1_2;
    column(planes.re, k).set(column(rows.re, first).map((x) => scale * x));
    if (first < last) column(planes.im, k).set(column(rows.re, last).map((x) => -scale * x));
  });
  return { points, rows: planes, isPaired: true };
}
