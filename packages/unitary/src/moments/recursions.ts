// Between trigonometric moments μₖ = ∫z⁻ᵏdμ and Schur parameters, in any precision and O(m²) operations.
import { type Complex, NumericError, type ProgressListener } from "@x/core";
import { invalidArgument } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type ComplexArithmetic, complex } from "@x/extprec/complex";
import { wideSigmaSquared } from "../parameters.js";

export type MomentMethod = "levinson" | "schur";

/** Where a recursion stands at degree k. */
export interface Stage<T> {
  readonly gamma: Complex<T>;
  /** 1 - |γₖ|². */
  readonly sigmaSquared: T;
  /** ‖Φₖ‖², the last pivot of the Toeplitz matrix of order k + 1. */
  readonly norm: T;
}

/** A pivot this many digits above the working precision has two or three right ones at best, and counts as 0. */
const SPARE_DIGITS = 3;

function stageOf<T>(real: Arithmetic<T>, gamma: Complex<T>, previousNorm: T): Stage<T> {
  const sigmaSquared = wideSigmaSquared(real, gamma);
  return { gamma, sigmaSquared, norm: real.mul(previousNorm, sigmaSquared) };
}

/** Φₖ = zΦₖ₋₁ + γₖΦₖ₋₁*, on coefficients in ascending powers. */
function raiseDegree<T>(
  { from, add, mul, conj }: ComplexArithmetic<T>,
  old: Complex<T>[],
  gamma: Complex<T>,
): Complex<T>[] {
  const inner = old.slice(0, -1).map((coefficient, j) => add(coefficient, mul(gamma, conj(old[old.length - 2 - j]))));
  return [gamma, ...inner, from(1)];
}

/** Levinson's recursion, which also gives the coefficients of each Φₖ. It goes on past a negative pivot. */
export function* levinson<T>(
  moments: Complex<T>[],
  real: Arithmetic<T>,
): Generator<Stage<T> & { polynomial: Complex<T>[] }> {
  const field = complex(real);
  const { from, add, mul, conj, scale } = field;
  let polynomial = [from(1)];
  let norm = moments[0].re;
  for (let k = 1; k < moments.length && real.sign(norm) !== 0; k++) {
    const overlap = polynomial.reduce(
      (sum, coefficient, j) => add(sum, mul(coefficient, conj(moments[j + 1]))),
      from(0),
    );
    const stage = stageOf(real, scale(overlap, real.div(real.from(-1), norm)), norm);
    polynomial = raiseDegree(field, polynomial, stage.gamma);
    norm = stage.norm;
    yield { ...stage, polynomial };
  }
}

/** Schur's algorithm, on the two generators of the Toeplitz matrix. */
function* schur<T>(moments: Complex<T>[], real: Arithmetic<T>): Generator<Stage<T>> {
  const { add, mul, conj, scale } = complex(real);
  const upper = moments.slice(1).map(conj);
  const lower = moments.slice(0, -1).map(conj);
  let norm = moments[0].re;
  for (let k = 0; k < upper.length && real.sign(norm) !== 0; k++) {
    const stage = stageOf(real, scale(upper[k], real.div(real.from(-1), norm)), norm);
    const reversed = conj(stage.gamma);
    for (let j = 1; k + j < upper.length; j++) {
      const entry = upper[k + j];
      upper[k + j] = add(entry, mul(stage.gamma, lower[j]));
      lower[j] = add(lower[j], mul(reversed, entry));
    }
    norm = stage.norm;
    yield stage;
  }
}

/** γ₁, …, γₘ and their σ² from μ₀, …, μₘ. The moments must be those of a measure with more than m points. */
export function wideSchurFromMoments<T>(
  caller: string,
  moments: Complex<T>[],
  arithmetic: Arithmetic<T>,
  method: MomentMethod = "levinson",
  onProgress?: ProgressListener,
): { gamma: Complex<T>[]; sigmaSquared: T[] } {
  const { sign, div, from, compare, toNumber } = arithmetic;
  const mass = moments[0];
  if (!(sign(mass.re) > 0 && sign(mass.im) === 0)) {
    const shown = `${toNumber(mass.re)} + ${toNumber(mass.im)}i`;
    throw invalidArgument(caller, `moments[0] is the mass, so it must be real and positive, but is ${shown}.`);
  }
  const normalized = moments.map(({ re, im }) => ({ re: div(re, mass.re), im: div(im, mass.re) }));
  const leastPivot = from(`1e${SPARE_DIGITS - arithmetic.digits}`);
  const gamma: Complex<T>[] = [];
  const sigmaSquared: T[] = [];
  for (const stage of (method === "schur" ? schur : levinson)(normalized, arithmetic)) {
    if (!(compare(stage.norm, leastPivot) > 0)) throw indefinite(caller, gamma.length + 1, arithmetic.digits);
    gamma.push(stage.gamma);
    sigmaSquared.push(stage.sigmaSquared);
    onProgress?.(gamma.length / moments.length);
  }
  return { gamma, sigmaSquared };
}

function indefinite(caller: string, degree: number, digits: number): NumericError {
  const message =
    `${caller}: the Toeplitz matrix of moments[0] to moments[${degree}], of order ${degree + 1}, is not positive ` +
    `definite to ${digits} digits, so no measure with more than ${degree} points has these moments. ` +
    `Use only the first ${degree}, or give them more exactly.`;
  return new NumericError("invalid-argument", message, { reason: "indefinite" });
}

/**
 * μ₀ = 1, …, μₘ from γ₁, …, γₘ in the closed disc, or a rounding outside it. They are conj((Hᵏ)₁₁), and H acts here through
 * its factors. Those are unitary, so unlike Levinson's recursion backwards this meets no large numbers.
 */
export function wideMomentsFromSchur<T>(gamma: Complex<T>[], arithmetic: Arithmetic<T>): Complex<T>[] {
  const { from, add, sub, mul, conj, scale, abs } = complex(arithmetic);
  const factors = gamma.map((a) => {
    const square = wideSigmaSquared(arithmetic, a);
    if (arithmetic.sign(square) >= 0) return { a, b: arithmetic.sqrt(square) };
    return { a: scale(a, arithmetic.div(arithmetic.from(1), abs(a))), b: arithmetic.from(0) };
  });
  const moments = [from(1)];
  const vector = [from(1), ...gamma.map(() => from(0))];
  for (let power = 1; power <= gamma.length; power++) {
    // The rows further down are still zero.
    for (let k = power - 1; k >= 0; k--) {
      const { a, b } = factors[k];
      const below = add(scale(vector[k], b), mul(conj(a), vector[k + 1]));
      vector[k] = sub(scale(vector[k + 1], b), mul(a, vector[k]));
      vector[k + 1] = below;
    }
    moments.push(conj(vector[0]));
  }
  return moments;
}
