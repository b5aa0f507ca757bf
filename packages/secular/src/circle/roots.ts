// One root of the secular equation on the circle. Gragg and Reichel (1989) fit ρ + a·cot to F and F′, which can take
// dozens of steps. The model here has a cotangent for each end of the gap, each with the slope from its own side.
import { NumericError } from "@x/core";
import type { CircleEquation, Roots } from "./equation.js";
import { AT_PI, halfGapCotangent, type Points } from "./points.js";

/** No pole is nearer than the origin, so a Newton correction of this relative size leaves an error below rounding. */
const LAST_CORRECTION = 2 ** -28;

/** Four or five are usual. Bisection alone would need fewer than this. */
const MOST_EVALUATIONS = 200;

/** After this many steps of the model, every other step bisects. */
const TRUSTED_STEPS = 12;

/** The step from either end of a gap to its middle. */
export function stepToMiddle(poles: Points, gap: number): number {
  const count = poles.tangents.length;
  if (count === 1) return AT_PI;
  const cotangent = halfGapCotangent(poles, gap, (gap + 1) % count);
  const cosecant = Math.sqrt(1 + cotangent * cotangent);
  return cotangent > 0 ? 1 / (cosecant + cotangent) : cosecant - cotangent;
}

/** Finds the root in a gap, from the nearer pole. */
export function findRoot(equation: CircleEquation, gap: number, roots: Roots): void {
  const { poles, weights } = equation;
  const next = (gap + 1) % weights.length;
  const middle = stepToMiddle(poles, gap);
  if (next === gap) {
    roots.origins[gap] = gap;
    roots.steps[gap] = middle;
    return;
  }
  equation.evaluate(gap, middle);
  // Seen from the far end of the gap everything is mirrored, so the search is always for a positive step.
  const direction = equation.value > 0 ? -1 : 1;
  const origin = direction > 0 ? gap : next;
  const gapCotangent = halfGapCotangent(poles, gap, next);
  // Half of the bound in Gragg and Reichel's Lemma 3.2.
  let lower = (weights[origin] * Math.min(middle, 1)) / 4;
  let upper = middle;
  let step = middle;
  roots.origins[gap] = origin;

  for (let count = 0; count < MOST_EVALUATIONS; count++) {
    const value = direction * equation.value;
    const correction = (value * (1 + step * step)) / (equation.slopeFromBehind + equation.slopeFromAhead);
    const isLast = Math.abs(correction) <= LAST_CORRECTION * step;
    if (isLast || equation.vanishes() || upper - lower <= Number.EPSILON * upper) {
      roots.steps[gap] = direction * (isLast ? step + correction : step);
      return;
    }
    if (value > 0) lower = step;
    else upper = step;

    // The first model has the true weights of the two poles, which at once finds a root that lies very near a light one.
    const farCotangent = (gapCotangent + step) / (gapCotangent * step - 1);
    const nearSlope = direction > 0 ? equation.slopeFromBehind : equation.slopeFromAhead;
    const farSlope = direction > 0 ? equation.slopeFromAhead : equation.slopeFromBehind;
    const near = count === 0 ? weights[origin] : nearSlope / (1 + 1 / (step * step));
    const far = count === 0 ? weights[gap + next - origin] : farSlope / (1 + farCotangent * farCotangent);
    step = modelRoot(value - near / step - far * farCotangent, near, far, gapCotangent);
    const isTrusted = count < TRUSTED_STEPS || count % 2 === 0;
    if (!(isTrusted && step > lower && step < upper)) step = Math.sqrt(lower) * Math.sqrt(upper);
    equation.evaluate(origin, direction * step);
  }
  throw new NumericError("no-convergence", `The secular equation's root ${gap} on the circle was not found.`);
}

/** The t = tan(δ/2) in the gap g at which constant + near·cot(δ/2) + far·cot((δ - g)/2) vanishes. */
function modelRoot(constant: number, near: number, far: number, gapCotangent: number): number {
  const quadratic = constant * gapCotangent + far;
  const linear = (near + far) * gapCotangent - constant;
  const root = Math.sqrt(linear * linear + 4 * quadratic * near);
  return linear >= 0 ? (2 * near) / (linear + root) : (root - linear) / (2 * quadratic);
}
