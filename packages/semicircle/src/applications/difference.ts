// f′(a) is the mean over the semicircle of the central difference with the step h·eⁱᵗ. A Gauss rule for that mean is a
// difference formula.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus, requireFinite, requireFunction, requireOptions } from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import { doubleDouble } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { type Exact, gegenbauer } from "@x/orthopoly";
import { checkedFunctional, requireDegree } from "../functional.js";
import { ruleOf } from "../gauss.js";
import { type ComplexFunction, readComplex, rounded, valueAt } from "../numbers.js";
import { normOfSquare } from "../polynomials.js";
import { realValueAt, type Sum, weightedSum } from "./estimate.js";
import { pointsOf } from "./integrate.js";

export interface DifferenceOptions {
  /** The number of nodes. By default 2. */
  n?: number;
  /** The step: f is called at a ± h·ζ/2 for the nodes ζ. */
  h: number;
  /** The parameter of Gegenbauer's weight, by default ½. Infinity gives the limit of the two-point formula, with |ζ| = √½. */
  lambda?: Exact;
}

/** Nodes ζ, and the weights of the difference quotients at them, which add up to 1. */
export interface Stencil {
  nodes: Complex[];
  weights: Complex[];
}

export const COMPLEX_POINT_ADVICE = "For a complex f, give the point as { re, im }.";

export function stencilOf(caller: string, lambda: Exact, n: number): Stencil {
  if (lambda === Infinity) {
    const [re, im] = [Math.sqrt(8 - Math.PI) / 4, Math.sqrt(Math.PI) / 4];
    const tilt = (1 / Math.sqrt(Math.PI) - im) / (2 * re);
    return {
      nodes: [-re, re].map((part) => ({ re: part, im })),
      weights: [-tilt, tilt].map((part) => ({ re: 1 / 2, im: part })),
    };
  }
  const { nodes, weights } = pointsOf(caller, ruleOf(caller, gegenbauer(lambda), n));
  return { nodes, weights: weights.map(({ re, im }) => ({ re: re / Math.PI, im: im / Math.PI })) };
}

/** For a real f, the nodes in the right half plane stand for their mirror images too. */
export function halved({ nodes, weights }: Stencil): Stencil {
  const doubled = weights.map(({ re, im }, k) => (nodes[k].re === 0 ? { re, im } : { re: 2 * re, im: 2 * im }));
  return { nodes: nodes.slice(nodes.length >> 1), weights: doubled.slice(nodes.length >> 1) };
}

/** The formula's sum, or `undefined` if a step vanishes beside a, or a quotient is not finite. */
export function differences(f: ComplexFunction, a: Complex, h: number, { nodes, weights }: Stencil): Sum | undefined {
  const { from, sub, div, toNumber } = complex(doubleDouble);
  // Steps are rounded so that a plus and minus them is exact, and each quotient is taken over the step that was made.
  const exactStep = (centre: number, step: number): number =>
    Math.sign(step) * (Math.abs(centre) + Math.abs(step) - Math.abs(centre));
  const [quotients, sizes]: [Complex[], number[]] = [[], []];
  for (const node of nodes) {
    const step = { re: exactStep(a.re, (h / 2) * node.re), im: exactStep(a.im, (h / 2) * node.im) };
    const [after, before] = [1, -1].map((sign) => f({ re: a.re + sign * step.re, im: a.im + sign * step.im }));
    const change = sub(from(after.re, after.im), from(before.re, before.im));
    quotients.push(toNumber(div(change, from(2 * step.re, 2 * step.im))));
    sizes.push((modulus(after) / 2 + modulus(before) / 2) / modulus(step));
  }
  return sizes.every((size) => size * nodes.length < Infinity) ? weightedSum(weights, quotients, sizes) : undefined;
}

function readOptions(caller: string, options: DifferenceOptions): Required<DifferenceOptions> {
  requireOptions(caller, options, { n: "checked-later", h: "checked-later", lambda: "checked-later" });
  const { n = 2, h, lambda = 1 / 2 } = options;
  requireDegree(caller, n, 1);
  requireFinite(caller, "h", h);
  if (h === 0) throw invalidArgument(caller, "h must not be 0.");
  if (lambda === Infinity && n !== 2) throw invalidArgument(caller, `an infinite lambda needs n = 2, got ${n}.`);
  return { n, h, lambda };
}

/**
 * f′(a) ≈ Σ (σ/ζ)·(f(a + hζ/2) - f(a - hζ/2))/πh, over the nodes ζ and weights σ of a Gauss-Gegenbauer rule. If `a` is a
 * number, f must be real on the real axis, half of the nodes are used, and the result is a number.
 *
 * Accuracy: exact up to degree 2n, with an error of order h²ⁿ. Rounding adds about eps·|f|/h, so take h large and raise n.
 * Source: (3.1.1), and (3.1.4) to (3.1.6).
 */
export function derivativeFormula(f: ComplexFunction, a: number, options: DifferenceOptions): number;
export function derivativeFormula(f: ComplexFunction, a: Complex, options: DifferenceOptions): Complex;
export function derivativeFormula(
  f: ComplexFunction,
  a: Complex | number,
  options: DifferenceOptions,
): Complex | number {
  refuseSurplus("derivativeFormula", arguments, 3);
  const caller = "derivativeFormula";
  requireFunction(caller, "f", f);
  const centre = readComplex(caller, "a", a);
  const { n, h, lambda } = readOptions(caller, options);
  const stencil = stencilOf(caller, lambda, n);
  const isReal = typeof a === "number";
  if (isReal) realValueAt(caller, f, a + (h / 2) * stencil.nodes[n - 1].im, COMPLEX_POINT_ADVICE);
  const sum = differences((z) => valueAt(caller, f, z), centre, h, isReal ? halved(stencil) : stencil);
  if (sum === undefined) throw invalidArgument(caller, `h = ${h} is too small beside a, or beside the values of f.`);
  return isReal ? sum.value.re : sum.value;
}

/**
 * The c for which the error f′(a) - {@link derivativeFormula} begins with c·f⁽²ⁿ⁺¹⁾(a).
 *
 * Accuracy: 1 eps. Cost: O(n). Source: (3.1.3).
 */
export function derivativeErrorFactor(options: DifferenceOptions): number {
  refuseSurplus("derivativeErrorFactor", arguments, 1);
  const caller = "derivativeErrorFactor";
  const { n, h, lambda } = readOptions(caller, options);
  // At equal distances |hζ|, the two-point formula has one factor for every λ. The limit has the |ζ| of λ = 0.
  const functional = checkedFunctional(caller, gegenbauer(lambda === Infinity ? 0 : lambda), n, 1);
  const { precision, real } = functional;
  const factors = Array.from({ length: 2 * n }, (_, k) => real.div(real.from(h), real.from(2 * (k + 2))));
  const factor = factors.reduce(real.mul, real.div(real.from(1), real.pi()));
  return rounded(caller, precision, complex(real).scale(normOfSquare(functional, n), factor)).re;
}
