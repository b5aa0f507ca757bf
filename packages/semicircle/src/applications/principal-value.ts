import type { Complex, Estimate, Tolerances } from "@x/core";
import {
  invalidArgument,
  refuseSurplus,
  requireArray,
  requireFields,
  requireFinite,
  requireFunction,
  requireOptions,
} from "@x/core/checks";
import { abs as modulus } from "@x/core/complex";
import { type DoubleDouble, doubleDouble } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { precisionFor } from "@x/extprec/precision";
import { type Exact, gegenbauer, type Measure } from "@x/orthopoly";
import { centreValue, requireDegree, requireWeight } from "../functional.js";
import { ruleOf } from "../gauss.js";
import { jacobiExponents, jacobiHilbert } from "../hilbert.js";
import { type ComplexFunction, describe, readComplex, rounded, valueAt } from "../numbers.js";
import { converge, realValueAt, type Sum, sharedRule, TOLERANCES, weightedSum } from "./estimate.js";
import { pointsOf } from "./integrate.js";

const POLE_COUNTS = { min: 0, limit: 10_000 };
const SPLIT_ADVICE = "Split f into two functions that are.";

/** A real point that no simple function singles out, for a look at whether f is real. */
const PROBE = Math.SQRT1_2;

/** A simple pole of f in the upper half disc, with the residue of f there. */
export interface Pole {
  at: Complex;
  residue: Complex;
}

export interface PrincipalValueOptions {
  /** The number of nodes. */
  n: number;
  /** The weight is (1 - t²)^(lambda - ½). By default lambda is ½. */
  lambda?: Exact;
  /**
   * Subtracts the paper's terms for these poles, which reproduces its table and **converges to a wrong value**. As n
   * grows the nodes sink below any pole, so the formula is right without them.
   */
  poles?: readonly Pole[];
}

function requireInside(caller: string, f: ComplexFunction, xi: number): void {
  requireFunction(caller, "f", f);
  requireFinite(caller, "xi", xi);
  if (!(Math.abs(xi) < 1)) throw invalidArgument(caller, `xi must lie strictly between -1 and 1, got ${xi}.`);
  realValueAt(caller, f, PROBE, SPLIT_ADVICE);
}

/**
 * The principal value of ∫ w(t)f(t)/(t - ξ) dt over (-1, 1) for Gegenbauer's weight, as w(ξ)·Im Σ σ·g(ζ) over a Gauss
 * rule, with g(z) = f((z + ξ)/(ξz + 1))/(ξz + 1)^2λ. f must be real on the real axis.
 *
 * It converges slowly for ξ next to ±1, which {@link principalValue} does not. Cost: O(n²). Source: (3.2.2), (3.2.3).
 */
export function principalValueFormula(f: ComplexFunction, xi: number, options: PrincipalValueOptions): number {
  refuseSurplus("principalValueFormula", arguments, 3);
  const caller = "principalValueFormula";
  requireInside(caller, f, xi);
  requireOptions(caller, options, { n: "checked-later", lambda: "checked-later", poles: "checked-later" });
  const { n, lambda = 1 / 2, poles = [] } = options;
  requireDegree(caller, n, 1);
  requireArray(caller, "poles", poles, POLE_COUNTS);
  const { nodes, weights } = pointsOf(caller, ruleOf(caller, gegenbauer(lambda), n));

  const { from, add, sub, mul, div, scale, exp, log, toNumber } = complex(doubleDouble);
  const lift = ({ re, im }: Complex): Complex<DoubleDouble> => from(re, im);
  const [one, centre, twiceLambda] = [from(1), from(xi), scale(from(lambda), doubleDouble.from(2))];
  const logWeight = (z: Complex<DoubleDouble>) =>
    mul(sub(from(lambda), from(1 / 2)), add(log(sub(one, z)), log(add(one, z))));
  const logCentre = logWeight(centre);
  let sum = from(0);
  nodes.forEach((node, k) => {
    const denominator = add(mul(centre, lift(node)), one);
    const value = valueAt(caller, f, toNumber(div(add(lift(node), centre), denominator)));
    const factor = exp(sub(logCentre, mul(twiceLambda, log(denominator))));
    sum = add(sum, mul(mul(lift(weights[k]), factor), lift(value)));
  });
  for (const pole of poles) {
    const [at, residue] = readPole(caller, pole).map(lift);
    const term = div(mul(exp(logWeight(at)), residue), sub(at, centre));
    sum = sub(sum, scale(add(term, term), doubleDouble.pi()));
  }
  const precision = precisionFor(caller, undefined);
  return rounded(caller, precision, complex(precision.working).from(sum.re.hi, sum.im.hi)).im;
}

function readPole(caller: string, pole: Pole): [at: Complex, residue: Complex] {
  requireFields(caller, "a pole", pole, ["at", "residue"]);
  const at = readComplex(caller, "a pole", pole.at);
  if (at.im > 0 && modulus(at) < 1) return [at, readComplex(caller, "a residue", pole.residue)];
  throw invalidArgument(caller, `a pole must lie in the upper half disc, got ${describe(at)}.`);
}

/**
 * The principal value of ∫ w(t)f(t)/(t - ξ) dt over (-1, 1) for a Jacobi weight, with an error estimate. f must be real
 * and analytic on [-1, 1]. Poles off the axis only slow it down.
 *
 * The singularity is subtracted: f(ξ) multiplies the weight's own Hilbert transform, and the rest goes to Gauss rules on
 * the semicircle, of 8 to 987 nodes, until two agree. So ξ may be as near ±1 as a double can be.
 *
 * @example
 * principalValue((z) => z, chebyshev(), 0.3).value; // π
 */
export function principalValue(f: ComplexFunction, measure: Measure, xi: number, options: Tolerances = {}): Estimate {
  refuseSurplus("principalValue", arguments, 4);
  const caller = "principalValue";
  requireInside(caller, f, xi);
  requireWeight(caller, measure);
  requireOptions(caller, options, TOLERANCES);
  const exponents = jacobiExponents(measure);
  if (!exponents) throw invalidArgument(caller, "the weight must be Jacobi's, such as legendre() or jacobi(a, b).");
  const atPole = realValueAt(caller, f, xi, SPLIT_ADVICE);
  const transform = doubleDouble.mul(
    centreValue(measure, doubleDouble),
    jacobiHilbert(caller, exponents, xi, doubleDouble),
  ).hi;

  // L[z·q] is i times the integral of q·w over (-1, 1).
  const sumFor = (n: number): Sum => {
    const { nodes, weights } = pointsOf(caller, sharedRule(caller, measure, n));
    const { from, sub, mul, div, toNumber } = complex(doubleDouble);
    const factors = nodes.map(({ re, im }, k) =>
      toNumber(div(mul(from(weights[k].re, weights[k].im), from(re, im)), sub(from(re, im), from(xi)))),
    );
    const values = nodes.map((node) => valueAt(caller, f, node));
    const { value, rounding } = weightedSum(
      [...factors, { re: 0, im: transform }],
      [...values.map(({ re, im }) => ({ re: re - atPole, im })), { re: atPole, im: 0 }],
      [...values.map((value) => modulus(value) + Math.abs(atPole)), Math.abs(atPole)],
    );
    return { value: { re: value.im, im: 0 }, rounding };
  };
  const estimate = converge(caller, options, sumFor, ({ re }) => re);
  return { ...estimate, evaluations: estimate.evaluations + 2 };
}
