// The zeros of a real polynomial that multiplies or divides a measure.
import type { Complex } from "@x/core";
import { invalidArgument, isArrayLike, requireArray, requireParallelArrays } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { ROOT_COUNTS } from "../../measure/limits.js";
import { type Ends, isBetween } from "../../measure/support.js";

/** Real or complex numbers, each as often as its multiplicity. A complex one comes with its conjugate. */
export type Roots =
  ArrayLike<Exact | Complex<Exact>> | { readonly re: ArrayLike<Exact>; readonly im: ArrayLike<Exact> };

/** A polynomial that is not negative on the support, as the product of its real factors. */
export interface Factors {
  /** sign·(x - root). */
  readonly linear: readonly { root: Rational; sign: 1 | -1 }[];
  /** (x - re)² + im². */
  readonly quadratic: readonly Complex<Rational>[];
}

const ZERO = /* @__PURE__ */ rational.integer(0);

/** The factors for poles, none of which may touch the interval that holds the support. */
export function poleFactors(caller: string, poles: Roots, ends: Ends): Factors {
  const { real, quadratic } = splitRoots(caller, "poles", poles);
  for (const pole of real) requireOutside(caller, pole, ends);
  return { linear: real.map((root) => linearFactor(root, ends)), quadratic };
}

function requireOutside(caller: string, pole: Rational, ends: Ends): void {
  if (!isBetween(ends, pole)) return;
  const complaint = `the pole ${rational.toNumber(pole)} lies in the support, ${showEnds(ends)}. A real pole must lie outside.`;
  throw invalidArgument(caller, complaint + supportAdvice(ends));
}

/** The factors for zeros. Inside the support they must come in pairs, or the product would change its sign. */
export function zeroFactors(caller: string, zeros: Roots, ends: Ends): Factors {
  const { real, quadratic } = splitRoots(caller, "zeros", zeros);
  const isInside = (x: Rational): boolean =>
    isBetween(ends, x) && ends.every((end) => !end || rational.compare(end, x) !== 0);
  const inside = real.filter(isInside);
  for (let k = 0; k < inside.length; k += 2) {
    if (k + 1 === inside.length || rational.compare(inside[k], inside[k + 1]) !== 0) {
      const complaint = `the zero ${rational.toNumber(inside[k])} lies inside the support, ${showEnds(ends)}, where the product would change its sign. Give it an even multiplicity.`;
      throw invalidArgument(caller, complaint + supportAdvice(ends));
    }
    quadratic.push({ re: inside[k], im: ZERO });
  }
  return { linear: real.filter((x) => !isInside(x)).map((root) => linearFactor(root, ends)), quadratic };
}

function linearFactor(root: Rational, [lo]: Ends): Factors["linear"][number] {
  return { root, sign: lo && rational.compare(root, lo) <= 0 ? 1 : -1 };
}

function showEnds([lo, hi]: Ends): string {
  return `[${lo ? rational.toNumber(lo) : -Infinity}, ${hi ? rational.toNumber(hi) : Infinity}]`;
}

function supportAdvice([lo, hi]: Ends): string {
  return lo || hi ? "" : " A measure from coefficients or moments takes its { support } as an option.";
}

/** The numbers, exactly, in the order given. */
function readRoots(caller: string, name: string, roots: Roots): Complex<Rational>[] {
  if (!isArrayLike(roots) && typeof roots === "object" && roots !== null && isArrayLike(roots.re)) {
    requireParallelArrays(caller, { [`${name}.re`]: roots.re, [`${name}.im`]: roots.im }, ROOT_COUNTS);
    const parts = Array.from(roots.re, (re, k) => ({ re, im: roots.im[k] }));
    return readRoots(caller, name, parts);
  }
  requireArray(caller, name, roots, ROOT_COUNTS);
  return Array.from(roots as ArrayLike<Exact | Complex<Exact>>, (root, k) => readRoot(caller, `${name}[${k}]`, root));
}

export function readRoot(caller: string, name: string, root: ExactLike | Complex<ExactLike>): Complex<Rational> {
  if (typeof root !== "object" || root === null || "hi" in root || "toSignificantDigits" in root)
    return { re: exactValue(caller, name, root), im: ZERO };
  return { re: exactValue(caller, `${name}.re`, root.re), im: exactValue(caller, `${name}.im`, root.im) };
}

/** Both lists are sorted, so that the order of the input cannot reach even the last bit. */
export function splitRoots(
  caller: string,
  name: string,
  roots: Roots,
): { real: Rational[]; quadratic: Complex<Rational>[] } {
  const order = (a: Complex<Rational>, b: Complex<Rational>): number =>
    rational.compare(a.re, b.re) || rational.compare(rational.abs(a.im), rational.abs(b.im));
  const all = readRoots(caller, name, roots).sort(order);
  const [lower, real, upper] = [-1, 0, 1].map((sign) => all.filter(({ im }) => rational.sign(im) === sign));
  for (let k = 0; k < Math.max(lower.length, upper.length); k++) {
    const difference = lower[k] && upper[k] ? order(lower[k], upper[k]) : lower[k] ? -1 : 1;
    if (difference === 0) continue;
    const { re, im } = difference < 0 ? lower[k] : upper[k];
    const lone = `{ re: ${rational.toNumber(re)}, im: ${rational.toNumber(im)} }`;
    throw invalidArgument(caller, `${name} holds ${lone} without its conjugate. List both, equally often.`);
  }
  return { real: real.map(({ re }) => re), quadratic: upper };
}

type Ring<T> = Pick<Arithmetic<T>, "add" | "sub" | "mul">;

/** The product of the factors at an `X`. `distanceTo` gives the function x - re, and `lift` an exact number as a `T`. */
export function productOf<T, X = T>(
  { linear, quadratic }: Factors,
  { add, sub, mul }: Ring<T>,
  lift: (x: Rational) => T,
  distanceTo: (re: Rational) => (x: X) => T,
): (x: X) => T {
  const reals = linear.map(({ root, sign }) => ({ sign, distanceAt: distanceTo(root) }));
  const pairs = quadratic.map(({ re, im }) => ({ distanceAt: distanceTo(re), square: lift(rational.mul(im, im)) }));
  const [zero, one] = [0, 1].map((value) => lift(rational.integer(value)));
  return (x) => {
    let product = one;
    for (const { sign, distanceAt } of reals) {
      product = mul(product, sign > 0 ? distanceAt(x) : sub(zero, distanceAt(x)));
    }
    for (const { distanceAt, square } of pairs) {
      const distance = distanceAt(x);
      product = mul(product, add(mul(distance, distance), square));
    }
    return product;
  };
}

export function productIn<T>(factors: Factors, arithmetic: Arithmetic<T>): (x: T) => T {
  const lift = (x: Rational): T => rational.roundTo(x, arithmetic);
  return productOf(factors, arithmetic, lift, (re) => {
    const root = lift(re);
    return (x: T) => arithmetic.sub(x, root);
  });
}

/** Every root with its imaginary part, one of each conjugate pair. */
export function rootsOf({ linear, quadratic }: Factors): Complex<Rational>[] {
  return [...linear.map(({ root }) => ({ re: root, im: ZERO })), ...quadratic];
}
