// Finds a jump, a kink or a singular point to the last bit, at two evaluations for each halving where a bisection of
// panels takes 42. A wrong answer costs time but not accuracy, since the point only becomes a breakpoint.
import type { Mapping, Side } from "../panels/mapping.js";
import type { Panel } from "../panels/panel.js";
import { distance, EPS, entryAt, hypot, norm, normOfCombination, type Sample } from "../problem/components.js";
import { type Integrand, isFiniteValue } from "../problem/integrand.js";
import { NODES, POINTS } from "../rules/rules.js";

/** The order of the divided differences that pick the first bracket: high enough that a smooth background drops out. */
const ORDER = 4;
const SECOND_DIFFERENCE = [0.25, -0.5, 0.25];

/**
 * A bracket reaches adjacent doubles in 53 halvings. The rest allow for a point 150 octaves nearer to 0 than the panel
 * is wide.
 */
const MOST_HALVINGS = 200;

/** The doubles around 0 are too dense to halve through, so a bracket that still holds 0 after this many means 0. */
const HALVINGS_TO_ZERO = 40;

/** A second difference falls by 4 at each halving where f is smooth. So many such steps in a row end the search. */
const SMOOTH_STEPS = 3;
const SMOOTH_SLACK = 0.5;

/** A search that keeps to the outermost node for this many halvings is drawn to something beyond it. */
const STEPS_AT_END = 4;

export type Singularity =
  | { readonly end: Side }
  | {
      readonly at: number;
      /** The size of the jump between adjacent doubles there, if it is one. */
      readonly jump: number;
    };

/** Where the panel's f is not smooth, or `undefined` if finer samples show that it is. */
export function locate(integrand: Integrand, panel: Panel): Singularity | undefined {
  const { xs, fs } = panel;
  const sample = (x: number): Sample => ({ x, f: integrand.at(x) });
  const first = roughestWindow(panel);
  let [a, b] = [first, first + ORDER].map((i): Sample => ({ x: xs[i], f: entryAt(fs, i, integrand.size) }));
  let [mapping, middle] = [panel.mapping, undefined as Sample | undefined];
  let [previous, smoothSteps] = [Infinity, 0];
  for (let step = 1; step <= MOST_HALVINGS; step++) {
    const narrower = mapping.part(a.x, b.x);
    if (middle === undefined || narrower.constructor !== mapping.constructor) middle = sample(narrower.point(0));
    mapping = narrower;
    const five: Sample[] = [a, sample(mapping.point(-0.5)), middle, sample(mapping.point(0.5)), b];
    const pole = five.find(({ f }) => !isFiniteValue(f));
    if (pole) return { at: pole.x, jump: 0 };
    if (five.some(({ x }, k) => k > 0 && x <= five[k - 1].x)) return amongAdjacent(five);

    const bends = bendsOf(five, mapping);
    const bend = Math.max(...bends);
    const k = bends.indexOf(bend);
    [a, middle, b] = five.slice(k);
    if (step >= STEPS_AT_END && (a.x === xs[0] || b.x === xs[NODES - 1])) return { end: a.x === xs[0] ? -1 : 1 };
    smoothSteps = Math.abs(previous / bend - 4) < SMOOTH_SLACK ? smoothSteps + 1 : 0;
    if (smoothSteps >= SMOOTH_STEPS && a.x !== xs[0] && b.x !== xs[NODES - 1]) return undefined;
    const holdsZero = a.x <= 0 && b.x >= 0;
    if (bend <= EPS * norm(middle.f)) return { at: holdsZero ? 0 : middle.x, jump: 0 };
    if (step >= HALVINGS_TO_ZERO && holdsZero) return { at: 0, jump: 0 };
    previous = bend;
  }
  return undefined;
}

/** The three second differences of f·dx/dt, in the units of f. */
function bendsOf(five: Sample[], mapping: Mapping): number[] {
  const stretch = five.map(({ x }) => mapping.jacobian(x) / mapping.jacobian(five[2].x));
  return [0, 1, 2].map((k) => {
    const factors = SECOND_DIFFERENCE.map((factor, j) => factor * stretch[k + j]);
    return normOfCombination(factors, [five[k].f, five[k + 1].f, five[k + 2].f]);
  });
}

/** The first of the five adjacent nodes with the largest fourth divided difference. */
function roughestWindow({ ys, value }: Panel): number {
  const size = value.length;
  const differences = ys.slice();
  for (let order = 1; order <= ORDER; order++) {
    for (let i = 0; i + order < NODES; i++) {
      const width = POINTS[i + order] - POINTS[i];
      for (let k = i * size; k < (i + 1) * size; k++) differences[k] = (differences[k + size] - differences[k]) / width;
    }
  }
  let [best, largest] = [0, 0];
  for (let i = 0; i + ORDER < NODES; i++) {
    let length = 0;
    for (let c = 0; c < size; c++) length = hypot(length, differences[i * size + c]);
    if (length > largest) [best, largest] = [i, length];
  }
  return best;
}

/** Of the two doubles across the largest step, the one where f is smaller: a one-sided singularity starts there. */
function amongAdjacent(samples: Sample[]): Singularity {
  const steps = samples.slice(1).map(({ f }, k) => distance(f, samples[k].f));
  const jump = Math.max(...steps);
  const [left, right] = samples.slice(steps.indexOf(jump));
  const isJump = steps.reduce((sum, step) => sum + step) < 1.01 * jump;
  return { at: norm(left.f) <= norm(right.f) ? left.x : right.x, jump: isJump ? jump : 0 };
}
