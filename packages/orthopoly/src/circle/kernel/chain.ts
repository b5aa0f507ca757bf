// The Szegő recurrence in the form that the kernel runs.
//
// On the circle φ*ₖ is zᵏ times the conjugate of φₖ, so ψₖ = φₖ/z^(k/2) obeys a real recurrence in the plane. With a
// constant phase taken out of each ψₖ, a step turns the point by θ/2 and a constant, then stretches its real part by
// (1 + |γ|)/σ and squeezes its imaginary part as much. Nothing cancels however near |γ| is to 1: a rounding error only
// turns the point a little, or changes σ by a little of itself. With a pole α, half the angle of the Blaschke factor
// stands in for θ/2, and |φₖ|² is |ψₖ|² times the Poisson kernel of α.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import type { Pole } from "../measure/inputs.js";
import type { SchurSequence } from "../measure/measure.js";

/** What defines a rule of n nodes: n - 1 parameters, the unimodular τ, and for a rational rule n - 1 poles. */
export interface ClosedSequence<T> extends SchurSequence<T> {
  readonly tau: Complex<T>;
  readonly poles?: readonly Pole<T>[];
}

export interface Chain<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly size: number;
  /** The constant part of the rotation in each row. */
  readonly turns: Complex<T>[];
  /** `stretches[k]` leads from row k to row k + 1. */
  readonly stretches: T[];
  /** The pole of each row, the first at 0, unless all are at 0. */
  readonly poles?: readonly Pole<T>[];
}

export function chainOf<T>({ gamma, sigma, tau, poles }: ClosedSequence<T>, arithmetic: Arithmetic<T>): Chain<T> {
  const { zero, one, mul, conj, sqrt, phase, abs, isZero } = complexPlane(arithmetic);
  const halfPhases = [one, ...gamma, tau].map((parameter) => sqrt(phase(parameter)));
  const isRational = poles?.some(({ alpha }) => !isZero(alpha));
  return {
    arithmetic,
    size: gamma.length + 1,
    turns: halfPhases.slice(1).map((next, k) => mul(halfPhases[k], conj(next))),
    stretches: gamma.map((parameter, k) => arithmetic.div(arithmetic.add(one.re, abs(parameter)), sigma[k])),
    poles: poles && isRational ? [{ alpha: zero, depth: one.re }, ...poles] : undefined,
  };
}

/** Angles nearer than this cannot be told apart: a few hundred rounding errors. */
export function resolutionOf<T>({ from, digits }: Arithmetic<T>): T {
  return from(`1e-${digits - 3}`);
}
