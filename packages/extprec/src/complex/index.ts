import type { Complex } from "@x/core";
import { refuseSurplus } from "@x/core/internal";
import { type Arithmetic, requireArithmetic } from "../arithmetic.js";
import type { ComplexArithmetic } from "./arithmetic.js";

export type { Complex } from "@x/core";
export type { ComplexArithmetic };

/**
 * The complex numbers over an arithmetic.
 *
 * @example
 * const { from, sqrt, toNumber } = complex(doubleDouble);
 * toNumber(sqrt(from(-3, 4))); // { re: 1, im: 2 }
 */
export function complex<T>(real: Arithmetic<T>): ComplexArithmetic<T> {
  refuseSurplus("complex", arguments, 1);
  requireArithmetic("complex", real);
  const field: ComplexArithmetic<T> = {
    from: (re, im = 0) => ({ re: real.from(re), im: real.from(im) }),
    add: (a, b) => ({ re: real.add(a.re, b.re), im: real.add(a.im, b.im) }),
    sub: (a, b) => ({ re: real.sub(a.re, b.re), im: real.sub(a.im, b.im) }),
    mul: (a, b) => ({
      re: real.sub(real.mul(a.re, b.re), real.mul(a.im, b.im)),
      im: real.add(real.mul(a.re, b.im), real.mul(a.im, b.re)),
    }),
    scale: (z, factor) => ({ re: real.mul(z.re, factor), im: real.mul(z.im, factor) }),
    div: (a, b) => divide(real, a, b),

    toNumber: (z) => ({ re: real.toNumber(z.re), im: real.toNumber(z.im) }),
    neg: (z) => ({ re: real.neg(z.re), im: real.neg(z.im) }),
    conj: (z) => ({ re: z.re, im: real.neg(z.im) }),
    abs: (z) => real.hypot(z.re, z.im),
    arg: (z) => real.atan2(z.im, z.re),
    sqrt: (z) => squareRoot(real, z),
    exp: (z) => exponential(real, z),
    log: (z) => logarithm(real, z),
    pow: (base, exponent) => {
      if (isZero(real, exponent)) return { re: real.from(1), im: real.from(0) };
      if (isZero(real, base) && real.sign(exponent.re) > 0) return { re: real.from(0), im: real.from(0) };
      return exponential(real, field.mul(exponent, logarithm(real, base)));
    },
  };
  return field;
}

/** Smith's division (1962), which never squares the divisor. */
function divide<T>(real: Arithmetic<T>, a: Complex<T>, b: Complex<T>): Complex<T> {
  const { from, add, sub, mul, div, neg, abs, sign, compare } = real;
  if (sign(b.im) === 0) return { re: div(a.re, b.re), im: div(a.im, b.re) };
  if (compare(abs(b.re), abs(b.im)) < 0) return divide(real, { re: a.im, im: neg(a.re) }, { re: b.im, im: neg(b.re) });
  const ratio = div(b.im, b.re);
  const parts = [add(a.re, mul(a.im, ratio)), sub(a.im, mul(a.re, ratio)), add(b.re, mul(b.im, ratio))];
  if (!parts.every(real.isFinite) && [a.re, a.im, b.re, b.im].every(real.isFinite)) {
    const halve = (z: Complex<T>): Complex<T> => ({ re: div(z.re, from(2)), im: div(z.im, from(2)) });
    return divide(real, halve(a), halve(b));
  }
  return { re: div(parts[0], parts[2]), im: div(parts[1], parts[2]) };
}

function isZero<T>({ sign }: Arithmetic<T>, z: Complex<T>): boolean {
  return sign(z.re) === 0 && sign(z.im) === 0;
}

function squareRoot<T>(real: Arithmetic<T>, z: Complex<T>): Complex<T> {
  const { from, add, mul, div, neg, abs, sqrt, hypot, sign } = real;
  if (isZero(real, z)) return { re: from(0), im: z.im };
  // √((|z| + |re|)/2), scaled away from whichever end of the range is near. The other part follows without cancellation.
  const rootScale = from(real.compare(add(abs(z.re), abs(z.im)), from(1)) > 0 ? 1 / 2 : 2 ** 100);
  const [re, im] = [z.re, z.im].map((part) => mul(part, mul(rootScale, rootScale)));
  const larger = div(sqrt(div(add(hypot(re, im), abs(re)), from(2))), rootScale);
  const smaller = div(z.im, add(larger, larger));
  if (sign(z.re) >= 0) return { re: larger, im: smaller };
  const below = sign(z.im) < 0 || Object.is(real.toNumber(z.im), -0);
  return { re: abs(smaller), im: below ? neg(larger) : larger };
}

function exponential<T>(real: Arithmetic<T>, z: Complex<T>): Complex<T> {
  const { from, mul, div, exp, sin, cos, sign } = real;
  if (sign(z.im) === 0) return { re: exp(z.re), im: z.im };
  // In two halves, because the parts can be finite where the modulus is not.
  const root = exp(div(z.re, from(2)));
  return { re: mul(mul(root, cos(z.im)), root), im: mul(mul(root, sin(z.im)), root) };
}

function logarithm<T>(real: Arithmetic<T>, z: Complex<T>): Complex<T> {
  const { from, add, mul, div, abs, log, log1p, atan2, compare } = real;
  const [smaller, larger] = [abs(z.re), abs(z.im)].sort(compare);
  const im = atan2(z.im, z.re);
  if (real.sign(larger) === 0 || !real.isFinite(larger)) return { re: log(larger), im };
  const ratio = div(smaller, larger);
  return { re: add(log(larger), div(log1p(mul(ratio, ratio)), from(2))), im };
}
