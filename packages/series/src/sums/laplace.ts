// The Laplace method with an error estimate. If f(k) = ∫ e⁻ᵏᵗ g(t) dt, then Σ f(k)·eⁱᵏᶿ is the integral of g against
// 1/(e^(t - iθ) - 1). A single Gauss rule suits only a g that is like a polynomial, so that integral goes to panels.
import type { Estimate, Tolerances } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite, requireFunction, requireOptions } from "@x/core/checks";
import { sinCosPi } from "../half-turns.js";
import { LATER, TOLERANCES, toleranceOf } from "../options.js";
import { valueAt } from "./laplace-formulas.js";
import { integrateByPanels } from "./panels.js";

/** The first panel is at most this wide, so that a g like e^(-ct) is seen for c up to 1e10. */
const FIRST_PANEL = 2 ** -24;

/** Below this, the layer of an angle is too narrow for doubles. */
const SMALLEST_CHORD = 2 ** -900;

export interface LaplaceOptions extends Tolerances {
  /** Says that g(t) is t^exponent times the function passed. Next to -1, or to 0 for a plain series, it is needed. */
  exponent?: number;
}

function sumOnCircle(
  caller: string,
  g: (t: number) => number,
  x: number,
  part: "sine" | "cosine",
  options: LaplaceOptions,
): Estimate {
  requireFunction(caller, "g", g);
  requireFinite(caller, "x", x);
  const tolerance = toleranceOf(caller, options);
  const [sine, cosine] = sinCosPi(x).map(({ hi }) => hi);
  const chord = 2 * Math.abs(sinCosPi(x / 2)[0].hi);
  if (chord !== 0 && chord < SMALLEST_CHORD)
    throw invalidArgument(caller, `x must be 0 or at least 1e-270 in size, got ${x}.`);
  // At θ = 0 the kernel has a pole at t = 0, which goes into the power.
  const hasPole = chord === 0 && part === "cosine";
  const { exponent = 0 } = options;
  requireFinite(caller, "exponent", exponent);
  const bound = hasPole ? 0 : -1;
  if (options.exponent !== undefined && exponent <= bound) {
    throw invalidArgument(caller, `exponent must be greater than ${bound}, or the series diverges, got ${exponent}.`);
  }
  if (part === "sine" && sine === 0) return { value: 0, error: 0, evaluations: 0 };
  const poleInPower = hasPole && exponent > 0;

  const kernel = (t: number): number => {
    const [decay, rise] = [Math.exp(-t), -Math.expm1(-t)];
    if (hasPole) return (decay * (poleInPower ? t : 1)) / rise;
    const gap = Math.hypot(rise, Math.sqrt(decay) * chord);
    const numerator = part === "sine" ? sine : decay > 1 / 2 ? rise - (chord * chord) / 2 : cosine - decay;
    return (decay * (numerator / gap)) / gap;
  };
  return integrateByPanels({
    caller,
    f: (t) => kernel(t) * valueAt(caller, g, t),
    exponent,
    hasPole: poleInPower,
    layer: hasPole ? FIRST_PANEL : Math.min(FIRST_PANEL, chord / 2),
    tolerance,
  });
}

const OPTIONS = { ...TOLERANCES, exponent: LATER } as const;

/**
 * Σ f(k) over k ≥ 1, or Σ (-1)ᵏf(k), where f is the Laplace transform of g, with an error estimate.
 *
 * Accuracy: a few eps of the integral of the integrand's size. Cost: about 700 calls of g. Source: (2.2) and (2.3).
 *
 * @example
 * sumLaplace(Math.sin).value; // Σ 1/(k² + 1) = 1.0766740474…
 */
export function sumLaplace(
  g: (t: number) => number,
  options: LaplaceOptions & { alternating?: boolean } = {},
): Estimate {
  refuseSurplus("sumLaplace", arguments, 2);
  requireOptions("sumLaplace", options, { ...OPTIONS, alternating: "boolean" });
  return sumOnCircle("sumLaplace", g, options.alternating ? 1 : 0, "cosine", options);
}

/**
 * Σ f(k)·sin kπx over k ≥ 1, for any real x, where f is the Laplace transform of g. See {@link sumLaplace}.
 *
 * @example
 * sumSines(() => 1, 0.5).value; // Σ sin(kπ/2)/k = π/4
 */
export function sumSines(g: (t: number) => number, x: number, options: LaplaceOptions = {}): Estimate {
  refuseSurplus("sumSines", arguments, 3);
  requireOptions("sumSines", options, OPTIONS);
  return sumOnCircle("sumSines", g, x, "sine", options);
}

/** Σ f(k)·cos kπx over k ≥ 1, for any real x, where f is the Laplace transform of g. See {@link sumLaplace}. */
export function sumCosines(g: (t: number) => number, x: number, options: LaplaceOptions = {}): Estimate {
  refuseSurplus("sumCosines", arguments, 3);
  requireOptions("sumCosines", options, OPTIONS);
  return sumOnCircle("sumCosines", g, x, "cosine", options);
}
