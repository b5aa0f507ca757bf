// The complex operations that work on the unit circle keeps coming back to.
import type { Complex } from "@x/core";
import type { Arithmetic } from "../arithmetic.js";
import type { ComplexArithmetic } from "./arithmetic.js";
import { complex } from "./index.js";

export interface Plane<T> extends ComplexArithmetic<T> {
  readonly zero: Complex<T>;
  readonly one: Complex<T>;
  isZero(z: Complex<T>): boolean;
  /** |z|². */
  square(z: Complex<T>): T;
  /** z/|z|, or 1 for 0. */
  phase(z: Complex<T>): Complex<T>;
  /** The point of the circle at an angle. */
  cis(angle: T): Complex<T>;
  /** 1 + t, given the `depth` 1 - |t|², which keeps its digits where t is next to -1 (Stewart, 1998, equation 13). */
  onePlus(t: Complex<T>, depth: T): Complex<T>;
  /** The `image` (z + γ)/(1 + conj(γ)z) of a point of the circle, and its `slope` along the circle. */
  mobius(z: Complex<T>, gamma: Complex<T>, depth: T): { image: Complex<T>; slope: T };
}

export function complexPlane<T>(real: Arithmetic<T>): Plane<T> {
  const basic = complex(real);
  const { add, sub, mul, div, sign } = real;
  const [zero, one] = [basic.from(0), basic.from(1)];
  const isZero = (z: Complex<T>): boolean => sign(z.re) === 0 && sign(z.im) === 0;
  const square = (z: Complex<T>): T => add(mul(z.re, z.re), mul(z.im, z.im));
  const phase = (z: Complex<T>): Complex<T> => {
    if (sign(z.im) === 0) return sign(z.re) < 0 ? basic.from(-1) : one;
    const modulus = real.sqrt(square(z));
    return { re: div(z.re, modulus), im: div(z.im, modulus) };
  };
  const onePlus = (t: Complex<T>, depth: T): Complex<T> => {
    if (sign(t.re) >= 0) return { re: add(one.re, t.re), im: t.im };
    return { re: div(add(depth, mul(t.im, t.im)), sub(one.re, t.re)), im: t.im };
  };
  return {
    ...basic,
    zero,
    one,
    isZero,
    square,
    phase,
    cis: (angle) => ({ re: real.cos(angle), im: real.sin(angle) }),
    onePlus,
    mobius: (z, gamma, depth) => {
      const pivot = basic.conj(onePlus(basic.mul(basic.conj(gamma), z), depth));
      return { image: phase(basic.mul(z, basic.mul(pivot, pivot))), slope: div(depth, square(pivot)) };
    },
  };
}

/** The same point's angle in (-π, π]. */
export function principalAngle<T>(angle: T, { from, add, sub, mul, div, ceil, pi }: Arithmetic<T>): T {
  const turn = add(pi(), pi());
  return sub(angle, mul(turn, ceil(sub(div(angle, turn), from(1 / 2)))));
}
