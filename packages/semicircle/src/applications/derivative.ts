import { type Complex, type Estimate, NumericError, type Tolerances } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite, requireFunction, requireOptions } from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import { type ComplexFunction, readComplex, valueAt } from "../numbers.js";
import { COMPLEX_POINT_ADVICE, differences, halved, type Stencil, stencilOf } from "./difference.js";
import { distance, NOISE, realValueAt, TOLERANCES, toleranceOf } from "./estimate.js";

const CALLER = "derivative";

/** Two formulas, whose difference is the error of the smaller. The odd one has a node off in the imaginary direction. */
const SIZES = [7, 10];

/** The ratio of successive radii. A power of two adds no rounding. */
const SHRINK = 4;

/** Once the formulas agree, a smaller circle may still lower the rounding error, as it does where f grows fast. */
const MOST_REFINEMENTS = 3;

/** Agreement that comes only because rounding has grown to the old disagreement counts down to this relative error. */
const LEAST_ACCURACY = 1e-6;

export interface DerivativeOptions extends Tolerances {
  /** f is called no farther than this from a. By default it is max(|a|, 1)/2. Raise it for an f that varies slowly. */
  radius?: number;
}

interface Trial {
  value: Complex;
  error: number;
  agrees: boolean;
}

let stencils: Stencil[] | undefined;

/**
 * f′(a) for an f that is holomorphic around a, with an error estimate. If `a` is a number, f must be real on the real
 * axis, and the value is a number. The step shrinks until formulas of 7 and 10 nodes agree, so f may be singular, or
 * not finite, inside the starting radius.
 *
 * Accuracy: about 10 eps·|f|/r, where r is the radius reached. Cost: 18 calls of f a step for a real f, and 34 otherwise.
 *
 * @example
 * derivative(({ re, im }) => ({ re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) }), 1).value; // e
 */
export function derivative(f: ComplexFunction, a: number, options?: DerivativeOptions): Estimate;
export function derivative(f: ComplexFunction, a: Complex, options?: DerivativeOptions): Estimate<Complex>;
export function derivative(
  f: ComplexFunction,
  a: Complex | number,
  options: DerivativeOptions = {},
): Estimate<Complex | number> {
  refuseSurplus("derivative", arguments, 3);
  requireFunction(CALLER, "f", f);
  const centre = readComplex(CALLER, "a", a);
  requireOptions(CALLER, options, { ...TOLERANCES, radius: "checked-later" });
  const tolerance = toleranceOf(CALLER, options);
  const { radius: widest = Math.max(modulus(centre), 1) / 2 } = options;
  requireFinite(CALLER, "radius", widest);
  if (widest <= 0) throw invalidArgument(CALLER, `radius must be positive, got ${widest}.`);

  const isReal = typeof a === "number";
  let evaluations = 0;
  const counted: ComplexFunction = (z) => {
    evaluations++;
    return f(z);
  };
  valueAt(CALLER, counted, centre);
  stencils ??= SIZES.map((n) => stencilOf(CALLER, 1 / 2, n));
  const formulas = isReal ? stencils.map(halved) : stencils;
  const trialAt = (radius: number): Trial | undefined => {
    const [coarse, fine] = formulas.map((stencil) => differences(counted, centre, 2 * radius, stencil));
    if (!coarse || !fine) return undefined;
    const [value, other] = [fine, coarse].map((sum) => (isReal ? { re: sum.value.re, im: 0 } : sum.value));
    const change = distance(value, other);
    const agrees = change <= Math.max(tolerance(value), NOISE * fine.rounding);
    return { value, error: change + fine.rounding, agrees };
  };

  const smallest = Math.max(Number.EPSILON * modulus(centre), Number.MIN_VALUE);
  const { best, radius } = search(trialAt, widest, Math.min(smallest, widest), tolerance);
  // A search that fails ends at a radius too small for an imaginary part to show.
  const probe = (best?.agrees ? radius : widest) * Math.SQRT1_2;
  if (isReal) realValueAt(CALLER, counted, a + probe, COMPLEX_POINT_ADVICE);
  const result = best && { value: isReal ? best.value.re : best.value, error: best.error, evaluations };
  if (result && best.agrees) return result;
  const advice = "f seems not to be holomorphic there, or to be noisy. For noise, allow a larger relTol.";
  throw new NumericError("no-convergence", `${CALLER}: no step gives a settled value at a. ${advice}`, {
    best: result,
  });
}

function search(
  trialAt: (radius: number) => Trial | undefined,
  widest: number,
  smallest: number,
  tolerance: (value: Complex) => number,
): { best?: Trial; radius: number } {
  let [radius, trial] = [widest, trialAt(widest)];
  let failed: Trial | undefined;
  while (!trial?.agrees) {
    failed = trial ?? failed;
    if (radius / SHRINK < smallest) return { best: failed, radius };
    radius /= SHRINK;
    trial = trialAt(radius);
  }
  if (
    failed &&
    trial.error > Math.max(failed.error / NOISE, LEAST_ACCURACY * modulus(trial.value), tolerance(trial.value))
  ) {
    return { best: failed, radius };
  }
  for (let k = 0; k < MOST_REFINEMENTS && trial.error > tolerance(trial.value); k++) {
    const next = trialAt(radius / SHRINK);
    if (!next || !(next.error < trial.error)) break;
    [radius, trial] = [radius / SHRINK, { ...next, agrees: true }];
  }
  return { best: trial, radius };
}
