import type { Complex, ComplexArray, ComplexArrayLike, ProgressListener } from "@x/core";
import {
  invalidArgument,
  readComplexVector,
  refuseSurplus,
  requireFinite,
  requireOptions,
  throttleProgress,
} from "@x/core/internal";
import { type Arithmetic, doubleDouble } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { at } from "../complex.js";
import { MOMENT_COUNTS, PARAMETER_TOLERANCE } from "../limits.js";
import { unitDefect } from "../parameters.js";
import { type MomentMethod, wideMomentsFromSchur, wideSchurFromMoments } from "./recursions.js";

export interface MomentOptions<T> {
  /** Levinson's recursion, the default, or Schur's algorithm. */
  method?: MomentMethod;
  /** The working precision: `doubleDouble` by default, or `decimal(digits)` for a condition number past 1e15. */
  arithmetic?: Arithmetic<T>;
  onProgress?: ProgressListener;
}

/**
 * The Schur parameters γ₁, …, γₘ, and their σ, of a measure on the circle with the moments μₖ = ∫z⁻ᵏdμ, k = 0, …, m.
 * To get a matrix of order m + 1, append any γ of modulus 1.
 *
 * Accuracy: both methods lose about as many digits as the Toeplitz matrix's condition number has, but of the working
 * precision. So up to a condition of 1e14 the results are right to rounding, for the moments as given.
 * Cost: O(m²), for up to 100,000 moments.
 * Source: Jagels, Reichel and Tang, "Generalized averaged Szegő quadrature rules" (2017), (1.7).
 *
 * @example
 * schurFromMoments([1, -0.5, 0, 0]).gamma.re; // [1/2, 1/3, 1/4], for the weight 1 - cos θ
 */
export function schurFromMoments<T>(
  moments: ComplexArrayLike,
  options: MomentOptions<T> = {},
): { gamma: ComplexArray; sigma: Float64Array } {
  refuseSurplus("schurFromMoments", arguments, 2);
  const caller = "schurFromMoments";
  requireOptions(caller, options, {
    method: ["levinson", "schur"],
    arithmetic: "checked-later",
    onProgress: "function",
  });
  const values = readComplexVector(caller, "moments", moments, MOMENT_COUNTS);
  const arithmetic = options.arithmetic === undefined ? (doubleDouble as Arithmetic<unknown>) : options.arithmetic;
  requireArithmetic(caller, arithmetic);
  const onProgress = throttleProgress(options.onProgress);
  const wide = widen(values, arithmetic);
  const { gamma, sigmaSquared } = wideSchurFromMoments(caller, wide, arithmetic, options.method, onProgress);
  onProgress(1);
  return {
    gamma: narrow(gamma, arithmetic),
    sigma: Float64Array.from(sigmaSquared, (square) => arithmetic.toNumber(arithmetic.sqrt(square))),
  };
}

/**
 * The moments μₖ = ∫z⁻ᵏdμ, k = 0, …, m, of a measure of the given mass with the Schur parameters γ₁, …, γₘ, |γₖ| ≤ 1.
 * It is the inverse of {@link schurFromMoments}.
 *
 * Accuracy: a rounding of the mass, absolutely. The work is in double-double.
 * Cost: O(m²), for up to 100,000 parameters.
 */
export function momentsFromSchur(gamma: ComplexArrayLike, options: { mass?: number } = {}): ComplexArray {
  refuseSurplus("momentsFromSchur", arguments, 2);
  const caller = "momentsFromSchur";
  requireOptions(caller, options, { mass: "checked-later" });
  const { mass = 1 } = options;
  requireFinite(caller, "mass", mass);
  if (mass <= 0) throw invalidArgument(caller, `mass must be positive, got ${mass}.`);
  const values = readComplexVector(caller, "gamma", gamma, { ...MOMENT_COUNTS, min: 0 });
  const k = values.re.findIndex((_, j) => !(unitDefect(at(values, j)) >= -PARAMETER_TOLERANCE));
  if (k >= 0) {
    throw invalidArgument(caller, `|gamma[${k}]| must be at most 1, but is ${Math.hypot(values.re[k], values.im[k])}.`);
  }
  const { re, im } = narrow(wideMomentsFromSchur(widen(values, doubleDouble), doubleDouble), doubleDouble);
  return { re: re.map((part) => part * mass), im: im.map((part) => part * mass) };
}

function widen<T>({ re, im }: ComplexArray, { from }: Arithmetic<T>): Complex<T>[] {
  return Array.from(re, (part, k) => ({ re: from(part), im: from(im[k]) }));
}

/** Adding 0 turns -0 into 0. */
function narrow<T>(values: Complex<T>[], { toNumber }: Arithmetic<T>): ComplexArray {
  return {
    re: Float64Array.from(values, ({ re }) => toNumber(re) + 0),
    im: Float64Array.from(values, ({ im }) => toNumber(im) + 0),
  };
}
