import type { Complex, ComplexArray, ComplexArrayLike } from "@x/core";
import { invalidArgument, readComplexVector, readVector, requireFields } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { productError, sumError } from "@x/extprec/internal";
import { at, setAt } from "./complex.js";
import { ORDERS, PARAMETER_TOLERANCE } from "./limits.js";

/**
 * The unitary Hessenberg matrix H = G₁G₂…Gₙ. For k < n, Gₖ is [[-γₖ, σₖ], [σₖ, conj γₖ]] in the rows and columns k and
 * k + 1, and Gₙ = diag(1, …, 1, -γₙ). Its characteristic polynomial is the Szegő polynomial Φₙ, with γₖ = Φₖ(0).
 */
export interface SchurParameters<Gamma = ComplexArrayLike> {
  /** γ₁, …, γₙ, with |γₖ| ≤ 1 and |γₙ| = 1. Verblunsky's coefficients are αₖ₋₁ = -conj γₖ. */
  readonly gamma: Gamma;
  /** σ₁, …, σₙ₋₁ ≥ 0, with |γₖ|² + σₖ² = 1. Give them if you have them: a γₖ next to the circle has lost its σₖ. */
  readonly sigma?: ArrayLike<number>;
}

/** A checked copy of the parameters, to the last bit as they were given. */
export interface GivenParameters {
  readonly gamma: ComplexArray;
  readonly sigma?: Float64Array;
}

/** Checked and normalised parameters, which their holder may overwrite. `sigma` has n entries, and the last is 0. */
export interface Factors {
  readonly gamma: ComplexArray;
  readonly sigma: Float64Array;
}

/** 1 - |γ|² - σ², as if in twice the precision. */
export function unitDefect({ re, im }: Complex, sigma = 0): number {
  let rest = 1;
  let errors = 0;
  for (const part of [re, im, sigma]) {
    const square = part * part;
    const next = rest - square;
    errors += sumError(rest, -square, next) - productError(part, part, square);
    rest = next;
  }
  return rest + errors;
}

export function readParameters(caller: string, parameters: SchurParameters, orders = ORDERS): Factors {
  return toFactors(readGiven(caller, parameters, orders));
}

export function readGiven(caller: string, parameters: SchurParameters, orders = ORDERS): GivenParameters {
  requireFields(caller, "the first argument", parameters, ["gamma", "sigma"]);
  const gamma = readComplexVector(caller, "gamma", parameters.gamma, orders);
  const n = gamma.re.length;
  const sigma = parameters.sigma === undefined ? undefined : readSigma(caller, parameters.sigma, n);
  for (let k = 0; k < n; k++) {
    const defect = unitDefect(at(gamma, k), sigma?.[k]);
    const isSigmaFree = sigma === undefined && k < n - 1;
    if (Math.abs(defect) <= PARAMETER_TOLERANCE || (isSigmaFree && defect > 0)) continue;
    throw invalidArgument(caller, complaint({ gamma, sigma }, k));
  }
  return { gamma, sigma };
}

/** Overwrites `gamma`. */
export function toFactors({ gamma, sigma: given }: GivenParameters): Factors {
  const n = gamma.re.length;
  const factors = { gamma, sigma: new Float64Array(n) };
  if (given !== undefined) factors.sigma.set(given);
  for (let k = 0; k < n; k++) {
    const defect = unitDefect(at(gamma, k), factors.sigma[k]);
    if (given === undefined && k < n - 1 && defect >= 0) factors.sigma[k] = Math.sqrt(defect);
    else normalize(factors, k, defect);
  }
  return factors;
}

/** Divides γₖ and σₖ by √(1 - defect), for a defect of the order of rounding. */
export function normalize({ gamma, sigma }: Factors, k: number, defect: number): void {
  const { re, im } = at(gamma, k);
  setAt(gamma, k, { re: re + (re * defect) / 2, im: im + (im * defect) / 2 });
  sigma[k] += (sigma[k] * defect) / 2;
}

function readSigma(caller: string, value: unknown, n: number): Float64Array {
  const sigma = readVector(caller, "sigma", value, { ...ORDERS, min: 0 });
  if (sigma.length !== n - 1) {
    throw invalidArgument(caller, `gamma has ${n} entries, so sigma needs ${n - 1}, but has ${sigma.length}.`);
  }
  const k = sigma.findIndex((entry) => entry < 0);
  if (k >= 0) throw invalidArgument(caller, `sigma[${k}] must not be negative, got ${sigma[k]}.`);
  return sigma;
}

function complaint({ gamma, sigma }: GivenParameters, k: number): string {
  const size = Math.hypot(gamma.re[k], gamma.im[k]);
  if (k === gamma.re.length - 1) {
    return `the last parameter, gamma[${k}], must have modulus 1, but has ${size}. Append a point of the circle, such as 1.`;
  }
  if (sigma === undefined) return `|gamma[${k}]| must be at most 1, but is ${size}.`;
  return `|gamma[${k}]|² + sigma[${k}]² must be 1, but is ${size ** 2 + sigma[k] ** 2}. Leave sigma out to have it computed.`;
}

/** 1 - |γ|². */
export function wideSigmaSquared<T>({ from, mul, sub }: Arithmetic<T>, { re, im }: Complex<T>): T {
  return sub(sub(from(1), mul(re, re)), mul(im, im));
}
