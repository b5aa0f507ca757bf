// One QR step H - zI = QR, H ← QᴴHQ, on the Schur parameters of the rows `first` to `last`, in O(n).
// Q is a product of factors like H, with (cₖ, sₖ) in the place of (γₖ, σₖ).
// Source: Stewart, "An error analysis of a unitary Hessenberg QR algorithm" (1998), whose letters these are.
import type { Complex, ComplexMatrix } from "@x/core";
import { add, conj, mul } from "@x/core/complex";
import { reflectColumns } from "../columns.js";
import { at, modulus, ONE, phase, scaleColumn, setAt } from "../complex.js";
import type { Factors } from "../parameters.js";

/** The rows of an unreduced diagonal block, both included. */
export interface Window {
  readonly first: number;
  readonly last: number;
}

/** What makes a step with a unimodular shift stable. Each can be left out, to see what it is worth. */
export interface Devices {
  /** Gragg's formula (13) for g, which does not cancel. */
  readonly graggFormula: boolean;
  /** σ from γ wherever (17) says that a defect in |γ|² + σ² = 1 would grow. */
  readonly safeguard: boolean;
  /** Keeping |f| at 1, which otherwise drifts by a rounding a row. */
  readonly renormalize: boolean;
}

export const ALL_DEVICES: Devices = { graggFormula: true, safeguard: true, renormalize: true };

/** The recursion for fₖ = Φₖ(z)/Φₖ*(z) on the circle, by way of gₖ = zfₖ₋₁ + γₖ. */
export class Quotient {
  fRe = 1;
  fIm = 0;
  gRe = 0;
  gIm = 0;
  /** 2σₖ²/|zfₖ₋₁ - γₖ|² where the safeguard applies, else 0. As |c|² + s² = 1, (17) says growth·sₖ₋₁² > 1. */
  growth = 0;
  private readonly zRe: number;
  private readonly zIm: number;

  constructor(
    z: Complex,
    private readonly devices: Devices,
  ) {
    this.zRe = z.re;
    this.zIm = z.im;
  }

  advance(aRe: number, aIm: number, sigmaSquared: number): void {
    const wRe = this.zRe * this.fRe - this.zIm * this.fIm;
    const wIm = this.zRe * this.fIm + this.zIm * this.fRe;
    let gRe = wRe + aRe;
    let gIm = wIm + aIm;
    this.growth = 0;
    if (aRe * wRe + aIm * wIm < 0 && this.devices.graggFormula) {
      const twiceCross = 2 * (aRe * wIm - aIm * wRe);
      const dRe = wRe - aRe;
      const dIm = wIm - aIm;
      const square = dRe * dRe + dIm * dIm;
      gRe = (sigmaSquared * dRe + twiceCross * dIm) / square;
      gIm = (sigmaSquared * dIm - twiceCross * dRe) / square;
      if (this.devices.safeguard) this.growth = (2 * sigmaSquared) / square;
    }
    this.gRe = gRe;
    this.gIm = gIm;
    const size = gRe * gRe + gIm * gIm;
    const turnRe = size > 0 ? ((gRe - gIm) * (gRe + gIm)) / size : 1;
    const turnIm = size > 0 ? (2 * gRe * gIm) / size : 0;
    const fRe = wRe * turnRe + wIm * turnIm;
    const fIm = wRe * turnIm - wIm * turnRe;
    const excess = this.devices.renormalize ? (fRe * fRe + fIm * fIm - 1) / 2 : 0;
    this.fRe = fRe - excess * fRe;
    this.fIm = fIm - excess * fIm;
  }
}

/** UHQR2 with the safeguard of section 3.4, for |z| = 1. It multiplies `rows` by Q. */
export function unimodularStep(
  { gamma: { re, im }, sigma }: Factors,
  { first, last }: Window,
  z: Complex,
  rows: ComplexMatrix,
  devices = ALL_DEVICES,
): void {
  const quotient = new Quotient(z, devices);
  let cRe = 1;
  let cIm = 0;
  let s = 0;
  for (let k = first; ; k++) {
    const dRe = quotient.fRe * cRe + quotient.fIm * cIm;
    const dIm = quotient.fRe * cIm - quotient.fIm * cRe;
    quotient.advance(re[k], im[k], sigma[k] * sigma[k]);
    const pRe = quotient.gRe * dRe - quotient.gIm * dIm;
    const pIm = quotient.gRe * dIm + quotient.gIm * dRe;
    const r = Math.sqrt(pRe * pRe + pIm * pIm + sigma[k] * sigma[k]);
    if (k > first) {
      const wouldGrow = quotient.growth * s * s > 1;
      sigma[k - 1] = wouldGrow ? Math.sqrt(1 - re[k - 1] * re[k - 1] - im[k - 1] * im[k - 1]) : r * s;
    }
    if (k === last) {
      scaleColumn(rows, k, mul(phase({ re: pRe, im: pIm }), -1));
      return;
    }
    cRe = pRe / r;
    cIm = pIm / r;
    s = sigma[k] / r;
    const cSquared = cRe * cRe + cIm * cIm;
    re[k] = cSquared * quotient.fRe - s * s * (z.re * re[k + 1] + z.im * im[k + 1]);
    im[k] = cSquared * quotient.fIm - s * s * (z.re * im[k + 1] - z.im * re[k + 1]);
    reflectColumns(rows, k, cRe, cIm, s);
  }
}

/**
 * UHQRR3, for |z| = 1, where `sigma` holds the squares σₖ². Without the safeguard it is UHQRR2, and without Gragg's
 * formula UHQRR1. It takes no square root, unless there are `rows` to multiply by Q.
 */
export function squareRootFreeStep(
  { gamma: { re, im }, sigma: squares }: Factors,
  { first, last }: Window,
  z: Complex,
  rows?: ComplexMatrix,
  devices = ALL_DEVICES,
): void {
  const quotient = new Quotient(z, devices);
  let cSquared = 1;
  let sSquared = 0;
  let phaseOfD = ONE;
  for (let k = first; ; k++) {
    quotient.advance(re[k], im[k], squares[k]);
    const pSquared = cSquared * (quotient.gRe * quotient.gRe + quotient.gIm * quotient.gIm);
    const rSquared = pSquared + squares[k];
    if (k > first) {
      const wouldGrow = quotient.growth * sSquared > 1;
      squares[k - 1] = wouldGrow ? 1 - re[k - 1] * re[k - 1] - im[k - 1] * im[k - 1] : rSquared * sSquared;
    }
    const phaseOfC = rows ? phase(mul({ re: quotient.gRe, im: quotient.gIm }, phaseOfD)) : ONE;
    if (k === last) {
      if (rows) scaleColumn(rows, k, mul(phaseOfC, -1));
      return;
    }
    cSquared = pSquared / rSquared;
    sSquared = squares[k] / rSquared;
    re[k] = cSquared * quotient.fRe - sSquared * (z.re * re[k + 1] + z.im * im[k + 1]);
    im[k] = cSquared * quotient.fIm - sSquared * (z.re * im[k + 1] - z.im * re[k + 1]);
    if (rows) {
      phaseOfD = mul({ re: quotient.fRe, im: -quotient.fIm }, phaseOfC);
      const c = mul(phaseOfC, Math.sqrt(cSquared));
      reflectColumns(rows, k, c.re, c.im, Math.sqrt(sSquared));
    }
  }
}

/** UHQR1, Gragg's original step, for any z. It is not stable. It multiplies `rows` by Q. */
export function generalStep({ gamma, sigma }: Factors, { first, last }: Window, z: Complex, rows: ComplexMatrix): void {
  let c = ONE;
  let d = ONE;
  let s = 0;
  for (let k = first; ; k++) {
    const shifted = mul(z, c);
    const p = add(shifted, mul(at(gamma, k), d));
    const r = Math.hypot(modulus(p), sigma[k]);
    if (k > first) sigma[k - 1] = r * s;
    if (k === last) {
      scaleColumn(rows, k, mul(phase(p), -1));
      return;
    }
    d = mul(add(mul(conj(at(gamma, k)), shifted), d), 1 / r);
    c = mul(p, 1 / r);
    s = sigma[k] / r;
    setAt(gamma, k, add(mul(c, conj(d)), mul(mul(conj(z), at(gamma, k + 1)), -s * s)));
    reflectColumns(rows, k, c.re, c.im, s);
  }
}
