import { sharedUnit } from "../line/scaled-equation.js";
import type { Root } from "../line/search.js";
import type { SecularSolver } from "../line/solver.js";
import * as wide from "../line/wide.js";
import { type Points, Summation } from "../multipole/summation.js";

/** In units of the largest pole. Within these no square of an entry, and no product of ratios of gaps, leaves the range. */
const LEAST_GAP = 2 ** -300;
const LEAST_OFFSET = 2 ** -400;
const LARGEST_OFFSET = 2 ** 100;

/** All the roots of an equation, in the units of its tree. Entry i is the root just below pole i, if there is one. */
export class RootPoints {
  private readonly origins: Int32Array;
  private readonly offsets: Float64Array;
  readonly unit: number;
  /** Whether the multipoles can work with these poles and roots. */
  isInRange: boolean;
  /** Whether a root was moved away from its pole to be in range, by far less than a rounding of any gap. */
  isNudged = false;

  constructor(readonly solver: SecularSolver) {
    const { length } = solver.equation.poles;
    this.origins = new Int32Array(length + 1);
    this.offsets = new Float64Array(length + 1);
    this.unit = sharedUnit(solver.equation);
    this.isInRange = length > 0 && solver.tree.leastGap() >= LEAST_GAP;
  }

  /** From all the roots, ascending. */
  static of(solver: SecularSolver, roots: Root[]): RootPoints {
    const points = new RootPoints(solver);
    for (const [k, root] of roots.entries()) points.set(k, root);
    return points;
  }

  set(k: number, root: Root): void {
    if (!this.isInRange) return;
    const { poles } = this.solver.equation;
    const i = this.solver.firstInterval + k;
    const isAtPole = root.origin !== 0 || poles[i - 1] === 0 || poles[i] === 0;
    const { origin, offset } = isAtPole ? root : this.solver.rootFromPole(k);
    const distance = Math.abs(wide.toNumber(offset, this.unit));
    const isAbove = i > 0 && poles[i - 1] === origin;
    this.origins[i] = isAbove ? i - 1 : i;
    this.offsets[i] = (isAbove ? 1 : -1) * Math.max(distance, LEAST_OFFSET);
    this.isNudged ||= distance < LEAST_OFFSET;
    this.isInRange = distance <= LARGEST_OFFSET;
  }

  /** A summation in which root i is the point n + i, after the n poles, and the roots that each of its leaves holds. */
  summation(channels: number): { summation: Summation; innerRoots: Points } {
    const { solver, origins, offsets } = this;
    const { poles } = solver.tree;
    const n = poles.length;
    const summation = new Summation(solver.tree, channels + (channels & 1), solver.workspace.useTwin, n + 1);
    for (let i = 0; i <= n; i++) summation.place(n + i, poles[origins[i]], offsets[i]);
    return { summation, innerRoots: ({ from, to }) => summation.run(n + from + 1, Math.min(to, n - 1) - from) };
  }

  has(i: number): boolean {
    return this.offsets[i] !== 0;
  }

  /** Root i minus pole j. */
  distance(i: number, j: number): number {
    return this.solver.tree.distance(this.origins[i], j) + this.offsets[i];
  }
}
