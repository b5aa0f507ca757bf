import { type Complex, NumericError } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite } from "@x/core/checks";
import { type DoubleDouble, from } from "@x/extprec";
import { requireComplex } from "../options.js";
import { zetaByQuadrature } from "./quadrature.js";
import { zetaByReflection } from "./reflection.js";

/** To the left of this the terms of the quadrature cancel. Reflection cannot serve next to 0, where it is 0·∞. */
const REFLECT_BELOW = -1 / 2;

/** The work grows as |Im s|, and so does the error of the phases. */
const LARGEST_HEIGHT = 1e6;

export function zetaInDoubleDouble(sigma: number, t: number): Complex<DoubleDouble> {
  return sigma < REFLECT_BELOW ? zetaByReflection(sigma, t) : zetaByQuadrature(from(sigma), t);
}

export function readArgument(caller: string, s: number | Complex): Complex {
  if (typeof s === "object") requireComplex(caller, "s", s);
  else requireFinite(caller, "s", s);
  const z = typeof s === "number" ? { re: s, im: 0 } : s;
  if (z.re === 1 && z.im === 0) throw invalidArgument(caller, "s is 1, where the zeta function has its pole.");
  return z;
}

/**
 * Riemann's zeta function, for every real or complex s but 1, with |Im s| up to 1e6. It is exactly 0 at -2, -4, ….
 * Left of about -260 it is otherwise an `overflow`.
 *
 * Accuracy, measured: 1 eps relative for real s, and 1 eps·max(|ζ|, 1) for |Im s| ≤ 1e4.
 * Cost: about 40 + 0.3|Im s| complex powers.
 * Source: Milovanović, "Summation of slowly convergent series by the Gaussian type of quadratures and application to the
 * calculation of the values of the Riemann zeta function" (2021), (4.4), and (4.2) for Re s < -½.
 *
 * @example
 * zeta(2); // 1.6449340668482264
 * zeta({ re: 0.5, im: 14.134725141734695 }); // { re: 0, im: 0 }, to rounding
 */
export function zeta(s: number): number;
export function zeta(s: Complex): Complex;
export function zeta(s: number | Complex): number | Complex;
export function zeta(s: number | Complex): number | Complex {
  refuseSurplus("zeta", arguments, 1);
  const { re: sigma, im: t } = readArgument("zeta", s);
  if (Math.abs(t) > LARGEST_HEIGHT) {
    throw new NumericError("limit-exceeded", `zeta: Im s is ${t}, past the limit of ${LARGEST_HEIGHT} in size.`);
  }
  const { re, im } = zetaInDoubleDouble(sigma, t);
  if (!Number.isFinite(re.hi) || !Number.isFinite(im.hi)) {
    const point = t === 0 ? sigma : `${sigma} + ${t}i`;
    throw new NumericError("overflow", `zeta: the value at ${point} is out of the range of doubles.`);
  }
  return typeof s === "number" ? re.hi : { re: re.hi, im: im.hi + 0 };
}
