// Complex numbers in doubles, as an integrand needs them. A plain number will do for any operand. Errors are a few
// roundings of the result's modulus, and as in IEEE 754 an overflow gives infinities. Branches are the principal ones,
// cut along the negative real axis, where the sign of a zero imaginary part picks the side.
import { invalidArgument, show } from "./checks.js";
import type { Complex } from "./types.js";

export type { Complex };

export const I: Complex = /* @__PURE__ */ Object.freeze({ re: 0, im: 1 });

/** Within this of 1, a modulus is safe from overflow and underflow, and a division or a root of it too. */
const ORDINARY = 2 ** 500;

/** Past this real part, tanh is ±1 to the last bit, and cosh² would overflow long before tanh's imaginary part is 0. */
const TANH_SATURATES = 20;

function lift(z: Complex | number): Complex {
  if (typeof z === "number") return { re: z, im: 0 };
  if (typeof z?.re === "number" && typeof z.im === "number") return z;
  throw invalidArgument("complex", `an operand must be a number or { re, im }, got ${show(z)}.`);
}

export function add(a: Complex | number, b: Complex | number): Complex {
  return { re: lift(a).re + lift(b).re, im: lift(a).im + lift(b).im };
}

export function sub(a: Complex | number, b: Complex | number): Complex {
  return { re: lift(a).re - lift(b).re, im: lift(a).im - lift(b).im };
}

export function mul(a: Complex | number, b: Complex | number): Complex {
  const x = lift(a);
  if (typeof b === "number") return { re: x.re * b, im: x.im * b };
  const y = lift(b);
  return typeof a === "number" ? mul(y, a) : { re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re };
}

/** By way of the phase of b, so that no square overflows. */
export function div(a: Complex | number, b: Complex | number): Complex {
  const { re, im } = lift(a);
  if (typeof b === "number") return { re: re / b, im: im / b };
  const size = abs(b);
  if (size === 0) return div(a, 0);
  const [cos, sin] = [b.re / size, b.im / size];
  return { re: (re * cos + im * sin) / size, im: (im * cos - re * sin) / size };
}

export function neg(z: Complex | number): Complex {
  return mul(z, -1);
}

export function conj(z: Complex | number): Complex {
  return { re: lift(z).re, im: -lift(z).im };
}

export function abs(z: Complex | number): number {
  const { re, im } = lift(z);
  return im === 0 ? Math.abs(re) : Math.hypot(re, im);
}

/** The argument, in [-π, π]. */
export function arg(z: Complex | number): number {
  return Math.atan2(lift(z).im, lift(z).re);
}

/** modulus·e^(i·angle). */
export function polar(modulus: number, angle: number): Complex {
  return { re: modulus * Math.cos(angle), im: angle === 0 ? angle : modulus * Math.sin(angle) };
}

export function sqrt(z: Complex | number): Complex {
  const { re, im } = lift(z);
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0) return { re: 0, im };
  const rootScale = size > ORDINARY ? 1 / 2 : size < 1 / ORDINARY ? 2 ** 100 : 1;
  const scaled = mul(z, rootScale * rootScale);
  // The larger part is √((|z| + |re|)/2), and the other follows without cancellation.
  const larger = Math.sqrt((abs(scaled) + Math.abs(scaled.re)) / 2) / rootScale;
  const smaller = im / (2 * larger);
  return re >= 0 ? { re: larger, im: smaller } : { re: Math.abs(smaller), im: 1 / im < 0 ? -larger : larger };
}

export function exp(z: Complex | number): Complex {
  return polar(Math.exp(lift(z).re), lift(z).im);
}

export function log(z: Complex | number): Complex {
  const [smaller, larger] = [Math.abs(lift(z).re), Math.abs(lift(z).im)].sort((a, b) => a - b);
  return { re: Math.log(larger) + (smaller === 0 ? 0 : Math.log1p((smaller / larger) ** 2) / 2), im: arg(z) };
}

/** The error grows with |exponent·log(base)|, but an integer power is a product, so that pow(I, 2) is exactly -1. */
export function pow(base: Complex | number, exponent: Complex | number): Complex {
  const { re: power, im } = lift(exponent);
  if (im !== 0 || !Number.isSafeInteger(power))
    return abs(base) === 0 && power > 0 ? lift(0) : exp(mul(exponent, log(base)));
  if (power < 0) return pow(div(1, base), -power);
  if (power < 2) return { ...lift(power === 0 ? 1 : base) };
  const half = pow(base, Math.floor(power / 2));
  return power % 2 === 0 ? mul(half, half) : mul(mul(half, half), base);
}

export function sinh(z: Complex | number): Complex {
  const { re, im } = lift(z);
  return { re: Math.sinh(re) * Math.cos(im), im: polar(Math.cosh(re), im).im };
}

export function cosh(z: Complex | number): Complex {
  const { re, im } = lift(z);
  return { re: Math.cosh(re) * Math.cos(im), im: polar(Math.sinh(re), im).im };
}

export function tanh(z: Complex | number): Complex {
  const { re, im } = lift(z);
  if (Math.abs(re) > TANH_SATURATES)
    return { re: Math.sign(re), im: 2 * Math.sin(2 * im) * Math.exp(-2 * Math.abs(re)) };
  return div({ re: Math.sinh(2 * re), im: Math.sin(2 * im) }, 2 * (Math.sinh(re) ** 2 + Math.cos(im) ** 2));
}

/** -i·f(iz), which makes a circular function of an odd hyperbolic one. */
function circular(f: (z: Complex) => Complex, z: Complex | number): Complex {
  const { re, im } = f({ re: -lift(z).im, im: lift(z).re });
  return { re: im, im: 0 - re };
}

export function sin(z: Complex | number): Complex {
  return circular(sinh, z);
}

export function cos(z: Complex | number): Complex {
  return cosh({ re: -lift(z).im, im: lift(z).re });
}

export function tan(z: Complex | number): Complex {
  return circular(tanh, z);
}
