// The contour method: the tail of a series from k = m is a weighted integral of a primitive F of its term along the
// line Re z = m - ½.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireFunction, requireOptions, show } from "@x/core/checks";
import { type Arithmetic, doubleDouble } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { requireArithmetic, type Working } from "@x/extprec/precision";
import { gauss } from "@x/quadrature";
import { type FormulaOptions, LATER, requireSizes, rounded } from "../options.js";
import { logistic, sech2, sech2Sqrt, sinhSech2 } from "../weights.js";

/** `hyperbolic` is 1/cosh² t for a plain series, and sinh t/cosh² t for an alternating one. */
export type ContourWeight = "sech2Sqrt" | "hyperbolic" | "logistic";

export interface ContourOptions {
  /** Sums (-1)ᵏ·term(k), so that the term of k = 1 is subtracted. */
  alternating?: boolean;
  /** The first index. By default 1. */
  start?: number;
  /** By default `sech2Sqrt`. */
  weight?: ContourWeight;
}

export const CONTOUR_OPTIONS = {
  alternating: "boolean",
  start: LATER,
  weight: ["sech2Sqrt", "hyperbolic", "logistic"],
} as const;

const STARTS = { min: -(2 ** 40), limit: 2 ** 40 };

/** The tail is Σ weights[j]·Φ(heights[j]), or the same with Ψ. */
export interface ContourRule<T> {
  heights: T[];
  weights: T[];
}

/** A series in the working arithmetic. If it `isReal`, F at the conjugate of a point is not asked for. */
export interface Series {
  real: Arithmetic<Working>;
  isReal: boolean;
  term(k: number): Complex<Working>;
  primitive(z: Complex<Working>): Complex<Working>;
}

/** A sum, and the total size of its terms. */
export interface Sum {
  value: Complex<Working>;
  magnitude: number;
}

const MOST_RULES_KEPT = 64;
const rules = /* @__PURE__ */ new Map<string, ContourRule<unknown>>();

export function contourRule<T>(real: Arithmetic<T>, n: number, options: ContourOptions = {}): ContourRule<T> {
  const { weight = "sech2Sqrt", alternating = false } = options;
  const key = [real.name, real.digits, n, weight, alternating].join();
  const rule = rules.get(key) ?? buildRule(real, n, weight, alternating);
  if (rules.size >= MOST_RULES_KEPT) rules.clear();
  rules.set(key, rule);
  return rule as ContourRule<T>;
}

function buildRule<T>(real: Arithmetic<T>, n: number, weight: ContourWeight, alternating: boolean): ContourRule<T> {
  const { from, mul, div, sqrt, sinh, pi } = real;
  if (weight === "hyperbolic") {
    const { nodes, weights } = gauss(alternating ? sinhSech2() : sech2(), n, { arithmetic: real });
    return { heights: nodes.map((x) => div(x, pi())), weights };
  }
  const isLogistic = weight === "logistic";
  const { nodes, weights } = gauss(isLogistic ? logistic() : sech2Sqrt(), n, { arithmetic: real });
  const heights = nodes.map((x) => div(isLogistic ? div(x, pi()) : sqrt(x), from(2)));
  const plain = isLogistic ? weights : weights.map((value) => mul(value, div(pi(), from(4))));
  return { heights, weights: alternating ? plain.map((value, j) => mul(value, sinh(mul(pi(), heights[j])))) : plain };
}

export function sizeOf<T>({ toNumber }: Arithmetic<T>, z: Complex<T>): number {
  return Math.hypot(toNumber(z.re), toNumber(z.im));
}

/** `sum` with the terms from `first` up to, and not including, `m`. */
export function addTerms({ real, term }: Series, sum: Sum, first: number, m: number, alternating = false): Sum {
  const { add, sub } = complex(real);
  let { value, magnitude } = sum;
  for (let k = first; k < m; k++) {
    const next = term(k);
    value = (alternating && k % 2 !== 0 ? sub : add)(value, next);
    magnitude += sizeOf(real, next);
  }
  return { value, magnitude };
}

/** `sum` with the rule's value for the terms from m on. */
export function addTail(series: Series, sum: Sum, { n, m }: FormulaOptions, options: ContourOptions): Sum {
  const { real, isReal, primitive } = series;
  const { from, add, sub, mul, conj, scale } = complex(real);
  const { heights, weights } = contourRule(real, n, options);
  const factor = options.alternating ? from(0, m % 2 === 0 ? -1 / 2 : 1 / 2) : from(-1 / 2);
  let { value, magnitude } = sum;
  heights.forEach((im, j) => {
    if (real.sign(weights[j]) === 0) return;
    const z = { re: real.from(m - 1 / 2), im };
    const above = primitive(z);
    const below = isReal ? conj(above) : primitive(conj(z));
    const next = scale(mul(factor, (options.alternating ? sub : add)(above, below)), weights[j]);
    value = add(value, next);
    magnitude += sizeOf(real, next);
  });
  return { value, magnitude };
}

export function emptySum(real: Arithmetic<Working>): Sum {
  return { value: complex(real).from(0), magnitude: 0 };
}

/** The whole formula. */
export function contourSum(series: Series, options: FormulaOptions & ContourOptions): Complex<Working> {
  const head = addTerms(series, emptySum(series.real), options.start ?? 1, options.m, options.alternating);
  return addTail(series, head, options, options).value;
}

export function readStart(caller: string, { start = 1 }: ContourOptions): number {
  requireCount(caller, "start", start, STARTS);
  return start;
}

/** The caller's two functions, which work in `target` or else in doubles, as a checked series. */
export function seriesOf(
  caller: string,
  term: (k: never) => unknown,
  primitive: (z: never) => unknown,
  start: number,
  target?: Arithmetic<unknown>,
): Series {
  requireFunction(caller, "term", term);
  requireFunction(caller, "primitive", primitive);
  const real = (target ?? doubleDouble) as Arithmetic<Working>;
  const hasParts = (value: unknown): value is Complex<Working> =>
    typeof value === "object" && value !== null && "re" in value;
  const lift = (value: unknown, what: () => string): Working => {
    if (!target && Number.isFinite(value)) return real.from(value as number);
    if (target && typeof value === "object" && value !== null && target.isFinite(value)) return value as Working;
    throw invalidArgument(caller, `${what()} must be a finite ${target?.name ?? "number"}, got ${show(value)}.`);
  };
  const liftComplex = (value: unknown, what: () => string): Complex<Working> => {
    if (!hasParts(value)) throw invalidArgument(caller, `${what()} must be { re, im }, got ${show(value)}.`);
    return {
      re: lift(value.re, () => `the real part of ${what()}`),
      im: lift(value.im, () => `the imaginary part of ${what()}`),
    };
  };
  const call = (k: number): unknown => term((target ? target.from(k) : k) as never);
  const first = call(start);
  const isReal = !hasParts(first);
  return {
    real,
    isReal,
    term: (k) => {
      const [value, what] = [k === start ? first : call(k), () => `term(${k})`];
      return isReal ? { re: lift(value, what), im: real.from(0) } : liftComplex(value, what);
    },
    primitive: (z) => {
      const point = complex(real).toNumber(z);
      return liftComplex(primitive((target ? z : point) as never), () => `primitive(${point.re} + ${point.im}i)`);
    },
  };
}

/**
 * Σ term(k) over k ≥ 1 by the contour formula with n nodes, after m - 1 terms that are added one by one. `primitive` is
 * an F with F′ = term that is holomorphic for Re z ≥ m - ½. For a plain series F must vanish at infinity: a constant in
 * it shifts the sum. A term that gives { re, im } makes the series complex.
 *
 * Accuracy: the formula's value to 2 eps·Σ|terms|, beyond the errors of the two functions. With `arithmetic`, both
 * functions take and give its values. Source: (2.9), (2.10), Remarks 2.3, 2.4 and 3.1, and Theorem 3.2.
 */
export function contourFormula<Value extends number | Complex>(
  term: (k: number) => Value,
  primitive: (z: Complex) => Complex,
  options: FormulaOptions & ContourOptions & { arithmetic?: undefined },
): Value extends number ? number : Complex;
export function contourFormula<T, Value extends T | Complex<T>>(
  term: (k: T) => Value,
  primitive: (z: Complex<T>) => Complex<T>,
  options: FormulaOptions & ContourOptions & { arithmetic: Arithmetic<T> },
): Value;
export function contourFormula(
  term: (k: never) => unknown,
  primitive: (z: never) => unknown,
  options: FormulaOptions & ContourOptions & { arithmetic?: Arithmetic<unknown> },
): unknown {
  refuseSurplus("contourFormula", arguments, 3);
  const caller = "contourFormula";
  requireOptions(caller, options, { n: LATER, m: LATER, ...CONTOUR_OPTIONS, arithmetic: LATER });
  const start = readStart(caller, options);
  requireSizes(caller, options, start);
  if (options.arithmetic !== undefined) requireArithmetic(caller, options.arithmetic);
  const series = seriesOf(caller, term, primitive, start, options.arithmetic);
  return presentSum(caller, series, contourSum(series, options), options.arithmetic);
}

export function presentSum(
  caller: string,
  series: Series,
  sum: Complex<Working>,
  target?: Arithmetic<unknown>,
): unknown {
  const [re, im] = [sum.re, sum.im].map((part) => rounded(caller, series.real, part, target));
  return series.isReal ? re : { re, im };
}
