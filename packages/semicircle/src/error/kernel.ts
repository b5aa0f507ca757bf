// The functions of the second kind. They come from those of the real weight, rₖ(z) = ∫ pₖ(x)w(x)/(z - x) dx with
// r₋₁ = 1, as ρₙ = i(rₙ - iθₙ₋₁rₙ₋₁)/z.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus } from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { convert, type Working } from "@x/extprec/precision";
import { divided, type Recurrence, recurrence } from "@x/orthopoly";
import { checkedFunctional, type Functional, precisionAt, type SemicircleMeasure, unlimited } from "../functional.js";
import { describe, product, readComplex, rounded, timesI } from "../numbers.js";
import { evaluate, normOfSquare } from "../polynomials.js";

/** The continued fraction goes deep enough to damp its unknown tail by e to this power. */
const DAMPING = 56;

/** Next to ±1 it would need more terms than this and than ten times the degree, and the forward recurrence takes over. */
const LONGEST_FRACTION = 4000;

/** ρₙ and Kₙ of one weight and degree, at any number of points. */
export class Remainder {
  readonly functional: Functional;
  private readonly caller: string;
  private readonly measure: SemicircleMeasure;
  private readonly n: number;
  private deep: Recurrence<Working[]>;

  constructor(caller: string, measure: SemicircleMeasure, n: number, leastDegree: number) {
    this.functional = checkedFunctional(caller, measure, n, leastDegree);
    this.caller = caller;
    this.measure = measure;
    this.n = n;
    this.deep = this.functional;
  }

  evaluateSecondKind(z: Complex<Working>): Complex<Working> {
    const { real, theta } = this.functional;
    const { add, div } = complex(real);
    const ratios = this.ratios(z);
    ratios[this.n] = div(add(timesI(real, ratios[this.n]), theta[this.n]), z);
    return product(real, ratios);
  }

  kernel(z: Complex<Working>): Complex<Working> {
    return complex(this.functional.real).div(this.evaluateSecondKind(z), evaluate(this.functional, this.n, z).value);
  }

  /** rₖ/rₖ₋₁ for k up to n. */
  private ratios(z: Complex<Working>): Complex<Working>[] {
    const { real } = this.functional;
    const { from, div, toNumber } = complex(real);
    const depth = Math.ceil(DAMPING / (2 * ellipseExponent(toNumber(z)))) + 1;
    if (depth > Math.max(LONGEST_FRACTION, 10 * this.n)) return this.forwardRatios(z);
    const length = this.n + depth + 1;
    if (this.deep.alpha.length < length) {
      this.deep = recurrence(unlimited(this.measure), 2 ** Math.ceil(Math.log2(length)), { arithmetic: real });
    }
    const { alpha, beta } = this.deep;
    const ratios: Complex<Working>[] = [];
    let ratio = from(0);
    const zero = real.from(0);
    for (let k = length - 1; k >= 0; k--) {
      const denominator = { re: real.sub(real.sub(z.re, alpha[k]), ratio.re), im: real.sub(z.im, ratio.im) };
      ratio = div({ re: beta[k], im: zero }, denominator);
      if (k <= this.n) ratios.push(ratio);
    }
    return ratios.reverse();
  }

  /** Going forward amplifies errors by the square of the orthonormal polynomial, so that many digits are added. */
  private forwardRatios(point: Complex<Working>): Complex<Working>[] {
    const { caller, measure, n, functional } = this;
    const growth = 2 * logModulus(functional.real, evaluate(functional, n, point).value);
    const extra = Math.max(0, growth - logModulus(functional.real, normOfSquare(functional, n))) / Math.LN10;
    const real = precisionAt(caller, measure, n, undefined, extra).working;
    const carry = (
      { re, im }: Complex<Working>,
      source: Arithmetic<Working>,
      target: Arithmetic<Working>,
    ): Complex<Working> => ({ re: convert(re, source, target), im: convert(im, source, target) });
    const z = carry(point, functional.real, real);
    const { alpha, beta } = recurrence(unlimited(measure), n + 1, { arithmetic: real });
    const { sub, div } = complex(real);
    const ratios = [stieltjesTransform(measure, z, real)];
    for (let k = 0; k < n; k++) {
      ratios.push(sub({ re: real.sub(z.re, alpha[k]), im: z.im }, div({ re: beta[k], im: real.from(0) }, ratios[k])));
    }
    return ratios.map((ratio) => carry(ratio, real, functional.real));
  }
}

/** Enough digits to write out a double next to ±1 exactly. */
const EXACT = 60;

/** r₀(z), from the mass and the mean of w/|z - x|², or for real z from the mass of w/|z - x|. */
function stieltjesTransform(
  measure: SemicircleMeasure,
  z: Complex<Working>,
  real: Arithmetic<Working>,
): Complex<Working> {
  const { from, sub, mul, neg, sign } = real;
  const [re, im, mirror] = [z.re, z.im, neg(z.im)].map((part) => real.toString(part, EXACT));
  const poles = sign(z.im) === 0 ? [re] : [im, mirror].map((part) => ({ re, im: part }));
  const { alpha, beta } = recurrence(unlimited(divided(measure, poles)), 1, { arithmetic: real });
  if (poles.length === 1) return { re: mul(from(sign(z.re)), beta[0]), im: from(0) };
  return { re: mul(beta[0], sub(z.re, alpha[0])), im: neg(mul(beta[0], z.im)) };
}

/** log |z + √(z² - 1)|, the rate at which the real polynomials grow at z. */
function ellipseExponent({ re, im }: Complex): number {
  return Math.acosh(Math.max(1, Math.hypot(re - 1, im) / 2 + Math.hypot(re + 1, im) / 2));
}

export function logModulus(real: Arithmetic<Working>, z: Complex<Working>): number {
  return real.toNumber(real.log(complex(real).abs(z)));
}

function outsideAt(caller: "kernel" | "evaluateSecondKind", remainder: Remainder, given: Complex | number): Complex {
  const z = readComplex(caller, "z", given);
  if (!(modulus(z) > 1)) throw invalidArgument(caller, `z must lie outside the unit circle, got ${describe(z)}.`);
  const { precision, real } = remainder.functional;
  return rounded(caller, precision, remainder[caller](complex(real).from(z.re, z.im)));
}

/**
 * The function of the second kind ρₙ(z) = L[πₙ(ζ)/(z - ζ)], for |z| > 1.
 *
 * Accuracy: 1 eps of the modulus. Cost: O(n), and up to 4,000 more steps next to ±1. Source: (1.2.4).
 */
export function evaluateSecondKind(measure: SemicircleMeasure, n: number, z: Complex | number): Complex {
  refuseSurplus("evaluateSecondKind", arguments, 3);
  return outsideAt("evaluateSecondKind", new Remainder("evaluateSecondKind", measure, n, 0), z);
}

/**
 * The error kernel Kₙ(z) = ρₙ(z)/πₙ(z), for |z| > 1: the error of the n-point Gauss rule on 1/(z - ζ). The rule's error
 * on f is the integral of Kₙf/2πi round the half disc and the nodes.
 *
 * Accuracy: 1 eps of the modulus, however small that is. Cost: that of {@link evaluateSecondKind}. Source: (2.2.3).
 */
export function kernel(measure: SemicircleMeasure, n: number, z: Complex | number): Complex {
  refuseSurplus("kernel", arguments, 3);
  return outsideAt("kernel", new Remainder("kernel", measure, n, 1), z);
}
