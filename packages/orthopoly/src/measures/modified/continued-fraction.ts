// Division by the backward recurrence. For a measure of N points it is exact, and the N-point Gauss rule stands in for
// any other once the polynomials at each pole have grown enough: its error falls as their square.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { type Rational, rangedDoubleDouble, rational } from "@x/extprec/internal";
import { coefficientsOf, type Measure, type Moments, type Recurrence } from "../../measure/measure.js";
import { type Factors, rootsOf } from "./roots.js";

/** The estimate of the length leaves out the poles' multiplicities, so a longer run must agree with it. */
const LENGTHENING = 1.3;
const TOLERATED_LOSS = 6;

export interface Division {
  readonly caller: string;
  readonly measure: Measure;
  readonly factors: Factors;
  /** The most coefficients of the measure to use. */
  readonly longest: number;
  /** The digits wanted, which the arithmetic exceeds by what a near pole cancels. */
  readonly digits: number;
}

/** The first n coefficients and the mass over that of the measure, or `undefined` if they take too long a recurrence. */
export function quotientMoments<T>(division: Division, n: number, arithmetic: Arithmetic<T>): Moments<T> | undefined {
  const { caller, measure, factors, longest, digits } = division;
  const run = (length: number): Moments<T> =>
    divideAll(coefficientsOf(caller, measure, length, arithmetic), factors, n, arithmetic);
  const estimate = lengthNeeded(division, n);
  if (estimate === undefined) return longest === measure.points ? run(longest) : undefined;
  let [length, result] = [estimate, run(estimate)];
  while (length < longest) {
    length = Math.min(Math.ceil(LENGTHENING * length) + 2, longest);
    const shorter = result;
    result = run(length);
    if (agree(shorter, result, digits - TOLERATED_LOSS, arithmetic)) return result;
  }
  return longest === measure.points ? result : undefined;
}

/** The polynomials never grow if the moments belong to several measures, whose quotients then differ. */
function lengthNeeded({ caller, measure, factors, longest, digits }: Division, n: number): number | undefined {
  const arithmetic = rangedDoubleDouble();
  const { from, add, mul, div, compare } = arithmetic;
  const { sub, mul: times, scale } = complex(arithmetic);
  const growth = from(`1e${digits}`);
  const lengthFor = ({ alpha, beta }: Recurrence<(typeof growth)[]>, pole: Complex<Rational>): number => {
    const z = { re: rational.roundTo(pole.re, arithmetic), im: rational.roundTo(pole.im, arithmetic) };
    let [previous, current] = [
      { re: from(0), im: from(0) },
      { re: from(1), im: from(0) },
    ];
    let [norm, kernel, target] = [from(1), from(1), growth];
    for (let k = 1; k < alpha.length; k++) {
      const shifted = { re: arithmetic.sub(z.re, alpha[k - 1]), im: z.im };
      [previous, current] = [current, sub(times(shifted, current), scale(previous, beta[k - 1]))];
      norm = mul(norm, beta[k]);
      kernel = add(kernel, div(add(mul(current.re, current.re), mul(current.im, current.im)), norm));
      if (k <= n) target = mul(kernel, growth);
      else if (compare(kernel, target) > 0) return k;
    }
    return Infinity;
  };
  for (let length = 2 * n + 64; ; length *= 4) {
    const known = coefficientsOf(caller, measure, Math.min(length, longest), arithmetic);
    let needed = 0;
    for (const pole of rootsOf(factors)) if (needed < Infinity) needed = Math.max(needed, lengthFor(known, pole));
    if (needed < Infinity) return needed;
    if (length >= longest) return undefined;
  }
}

function divideAll<T>(known: Recurrence<T[]>, factors: Factors, n: number, arithmetic: Arithmetic<T>): Moments<T> {
  const { from, abs, log } = arithmetic;
  const field = complex(arithmetic);
  const zero = from(0);
  let current = known;
  for (const { root } of factors.linear) current = divideOnce(current, rational.roundTo(root, arithmetic), arithmetic);
  for (const pole of factors.quadratic) {
    const z = { re: rational.roundTo(pole.re, arithmetic), im: rational.roundTo(pole.im, arithmetic) };
    const [alpha, beta] = [current.alpha, current.beta].map((values) => values.map((re) => ({ re, im: zero })));
    const both = divideOnce(divideOnce({ alpha, beta }, z, field), field.conj(z), field);
    current = { alpha: both.alpha.map(({ re }) => re), beta: both.beta.map(({ re }) => re) };
  }
  const [mass, ...beta] = current.beta.slice(0, n);
  return { alpha: current.alpha.slice(0, n), beta: [from(1), ...beta], logMass: log(abs(mass)) };
}

type Field<T> = Pick<Arithmetic<T>, "add" | "sub" | "mul" | "div"> & { from(value: number): T };

/** Geronimus's transformation, by the ratios rₖ of successive ∫ pₖ dμ/(z - x). The new mass is right up to its sign. */
function divideOnce<T>(
  { alpha, beta }: Recurrence<T[]>,
  z: T,
  { from, add, sub, mul, div }: Field<T>,
): Recurrence<T[]> {
  const length = alpha.length;
  const ratios = new Array<T>(length + 1).fill(from(0));
  for (let k = length - 1; k >= 0; k--) ratios[k] = div(beta[k], sub(sub(z, alpha[k]), ratios[k + 1]));
  return {
    alpha: alpha.map((value, k) => add(value, k === 0 ? ratios[1] : sub(ratios[k + 1], ratios[k]))),
    beta: beta.map((_, k) => (k === 0 ? ratios[0] : mul(beta[k - 1], div(ratios[k], ratios[k - 1])))),
  };
}

function agree<T>(a: Moments<T>, b: Moments<T>, digits: number, arithmetic: Arithmetic<T>): boolean {
  const { from, add, sub, mul, abs, sqrt, compare } = arithmetic;
  const tolerance = from(`1e-${digits}`);
  const close = (x: T, y: T, size: T): boolean => compare(abs(sub(x, y)), mul(tolerance, size)) <= 0;
  return (
    close(a.logMass, b.logMass, add(from(1), abs(a.logMass))) &&
    a.beta.every(
      (beta, k) =>
        k === 0 || (close(beta, b.beta[k], beta) && close(a.alpha[k], b.alpha[k], add(abs(a.alpha[k]), sqrt(beta)))),
    )
  );
}
