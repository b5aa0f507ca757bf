// The functional L f = ∫ f(eⁱᵗ) w(eⁱᵗ) dt over (0, π). All of it follows from the recurrence of w on (-1, 1) and one
// more sequence, θₖ. Source: Milovanović, "Complex orthogonality on the semicircle with respect to Gegenbauer weight:
// theory and applications", (1.1.8). The other files cite this paper by the numbers of its formulas.
import type { Complex } from "@x/core";
import { invalidArgument, requireCount, requireOptions, show } from "@x/core/checks";
import { type Arithmetic, doubleDouble } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { allowingLoss, type Precision, precisionFor, type Working } from "@x/extprec/precision";
import { type Exact, type Measure, type Recurrence, recurrence } from "@x/orthopoly";
import { jacobiExponents, jacobiHilbert } from "./hilbert.js";

/** A weight w on (-1, 1) that extends holomorphically to the upper half disc, with w(0) > 0. */
export interface SemicircleMeasure extends Measure {
  /** The principal value of ∫ w(x)/x dx. Only a weight that is neither Jacobi's nor marked `symmetric` needs it. */
  readonly principalValue?: Exact;
}

/** The real recurrence, with the mass as `beta[0]`, and θₖ₋₁ as `theta[k]`, so that `theta[0]` is L 1. */
export interface Functional extends Recurrence<Working[]> {
  precision: Precision;
  /** Its working arithmetic. */
  real: Arithmetic<Working>;
  theta: Complex<Working>[];
}

const DEGREE_LIMIT = 5000;

export function requireDegree(caller: string, n: number, min: number): void {
  requireCount(caller, "n", n, { min, limit: DEGREE_LIMIT });
}

export function requireWeight(caller: string, measure: SemicircleMeasure): void {
  const members = [measure?.coefficients, measure?.logMass, measure?.logWeight];
  if (members.some((member) => typeof member !== "function")) {
    const expected = "a measure with a weight function, such as gegenbauer(1)";
    throw invalidArgument(caller, `the weight must be ${expected}, got ${show(measure)}.`);
  }
  if (measure.support?.[0] !== -1 || measure.support[1] !== 1) {
    throw invalidArgument(caller, `the weight must live on [-1, 1], but its support is [${measure.support}].`);
  }
  const logCentre = doubleDouble.toNumber(logWeightAt(measure, 0, doubleDouble));
  if (!Number.isFinite(logCentre)) {
    const complaint = `w(0) is ${Math.exp(logCentre)}. The polynomials need Re L 1 = π·w(0) to be finite and not 0.`;
    throw invalidArgument(caller, complaint);
  }
}

function logWeightAt<T>(measure: Measure, x: number, real: Arithmetic<T>): T {
  return measure.logWeight?.(real.from(x), real) as T;
}

/** The constant by which the measure's weight exceeds the Jacobi weight with its exponents. */
export function centreValue<T>(measure: Measure, real: Arithmetic<T>): T {
  return real.exp(logWeightAt(measure, 0, real));
}

/**
 * The precision at which results of degree n are right in `arithmetic`, or in doubles. A weight that is
 * small at 0, beside its mass, loses digits: θₖ is then nearly a minimal solution, and the end nodes hug ±1.
 */
export function precisionAt(
  caller: string,
  measure: Measure,
  n: number,
  arithmetic?: Arithmetic<unknown>,
  extra = 0,
): Precision {
  const logRatio = measure.logMass(doubleDouble).hi - logWeightAt(measure, 0, doubleDouble).hi;
  const lost = 2 * Math.max(0, (logRatio - Math.log(Math.PI)) / Math.LN10) + 2 * Math.log10(n + 1) + extra;
  const advice = "Ask for fewer, or use a less lopsided weight.";
  return allowingLoss(caller, precisionFor(caller, arithmetic, measure.digits), lost, advice);
}

/** The measure with its limit on digits lifted, since guard digits promise nothing. */
export function unlimited(measure: Measure): Measure {
  return measure.digits === undefined ? measure : Object.create(measure, { digits: { value: undefined } });
}

/** Checks the arguments, and gives the first n real coefficients, at least one, and θₖ up to k = n - 1. */
export function checkedFunctional(
  caller: string,
  measure: SemicircleMeasure,
  n: number,
  min: number,
  options: { arithmetic?: Arithmetic<unknown> } = {},
): Functional {
  requireWeight(caller, measure);
  requireDegree(caller, n, min);
  requireOptions(caller, options, { arithmetic: "checked-later" });
  const precision = precisionAt(caller, measure, n, options.arithmetic);
  const real = precision.working;
  const { alpha, beta } = recurrence(unlimited(measure), Math.max(n, 1), { arithmetic: real });
  const { div } = complex(real);
  const theta = [{ re: real.mul(real.pi(), centreValue(measure, real)), im: principalPart(caller, measure, real) }];
  for (let k = 0; k < n; k++) {
    const { re, im } = div({ re: beta[k], im: real.from(0) }, theta[k]);
    theta.push({ re, im: real.add(im, alpha[k]) });
  }
  return { precision, real, alpha, beta, theta };
}

function principalPart(caller: string, measure: SemicircleMeasure, real: Arithmetic<Working>): Working {
  if (measure.principalValue !== undefined) {
    const value = real.from(measure.principalValue);
    if (real.isFinite(value)) return value;
    throw invalidArgument(caller, `the weight's principalValue must be finite, got ${show(measure.principalValue)}.`);
  }
  if (measure.symmetric) return real.from(0);
  const exponents = jacobiExponents(measure);
  if (exponents) return real.mul(centreValue(measure, real), jacobiHilbert(caller, exponents, 0, real));
  const advice = "Pass { ...measure, principalValue }, which is 0 for an even weight.";
  throw invalidArgument(caller, `the principal value of ∫ w(x)/x dx is not known for this weight. ${advice}`);
}
