import type { Complex } from "@x/core";
import { add, conj, mul } from "@x/core/complex";
import { at, modulus, ONE, phase, squaredModulus } from "../complex.js";
import type { Factors } from "../parameters.js";
import type { Window } from "./steps.js";

/** Nothing proves that the usual shift converges, so one step in this many without a deflation takes another. */
const EXCEPTIONAL_SHIFT_PERIOD = 12;

/** Multiples of the golden angle never repeat, and share no symmetry with a matrix. */
const GOLDEN_ANGLE = 2.399963229728653;

/** The shift that breaks a stall, if `steps` without a deflation call for one. */
export function exceptionalShift(steps: number): Complex | undefined {
  if (steps === 0 || steps % EXCEPTIONAL_SHIFT_PERIOD !== 0) return undefined;
  return { re: Math.cos(GOLDEN_ANGLE * steps), im: Math.sin(GOLDEN_ANGLE * steps) };
}

/**
 * Stewart's shift (12): the trailing 2 × 2 block is made unitary, and its eigenvalue nearer to the last entry is taken.
 * Without the final division by its modulus, the iteration loses every digit within a few steps.
 */
export function wilkinsonShift({ gamma }: Factors, { first, last }: Window, sigmaSquared: number): Complex {
  const turn = last - first > 1 ? conj(phase(at(gamma, last - 2))) : ONE;
  const upper = mul(mul(turn, at(gamma, last - 1)), -1);
  const lower = mul(mul(conj(at(gamma, last - 1)), at(gamma, last)), -1);
  const offDiagonal = mul(mul(turn, at(gamma, last)), -sigmaSquared);
  const half = mul(add(upper, mul(lower, -1)), 1 / 2);
  const root = squareRoot(add(mul(half, half), offDiagonal));
  const divisor = add(half, mul(root, mul(half, conj(root)).re < 0 ? -1 : 1));
  return phase(add(lower, mul(mul(offDiagonal, conj(divisor)), -1 / squaredModulus(divisor))));
}

/** One of the two square roots. */
function squareRoot(z: Complex): Complex {
  const { re, im } = phase(z);
  const bisector = re >= 0 ? { re: 1 + re, im } : { re: im, im: 1 - re };
  return mul(phase(bisector), Math.sqrt(modulus(z)));
}
