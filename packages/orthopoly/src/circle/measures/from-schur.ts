// Measures that are known by finitely many parameters.
import type { Complex } from "@x/core";
import { invalidArgument, refuseSurplus, requireOptions, requireParallelArrays, show } from "@x/core/internal";
import type { Arithmetic, Exact } from "@x/extprec";
import { complexPlane, exactValue, rational } from "@x/extprec/internal";
import {
  depthSign,
  type ExactComplexArray,
  liftInside,
  nearestDouble,
  type Pole,
  readExactComplexArray,
  readExactPoles,
  readPositive,
  roughDepth,
  showComplex,
  UNIT_TOLERANCE,
} from "../measure/inputs.js";
import { SEQUENCE_LENGTHS } from "../measure/limits.js";
import type { CircleMeasure, SchurSequence } from "../measure/measure.js";

export interface SchurOptions {
  /** The mass of the measure. By default 1. */
  mass?: Exact;
  /** √(1 - |γₖ|²) for each parameter. Give it where |γₖ| is so near 1 that rounding γₖ has lost it. */
  sigma?: ArrayLike<Exact>;
}

/**
 * The measure whose monic Szegő polynomials obey Φₖ = zΦₖ₋₁ + γₖΦ*ₖ₋₁, with `gamma[k - 1]` as γₖ = Φₖ(0), inside the
 * unit circle. With m parameters it has Szegő rules of up to m + 1 nodes.
 *
 * @example
 * szego(fromSchur(["1/2", "1/3", "1/4"]), 4); // the weight 1 - cos θ
 */
export function fromSchur(gamma: ExactComplexArray, options: SchurOptions = {}): CircleMeasure {
  refuseSurplus("fromSchur", arguments, 2);
  return tabulated("fromSchur", "gamma", readExactComplexArray("fromSchur", "gamma", gamma), options);
}

/** The measure with the Verblunsky coefficients αₖ = -conj(γₖ₊₁), in Simon's convention. `sigma` is his ρ. */
export function fromVerblunsky(alpha: ExactComplexArray, options: SchurOptions = {}): CircleMeasure {
  refuseSurplus("fromVerblunsky", arguments, 2);
  const { mass, schur } = tabulated(
    "fromVerblunsky",
    "alpha",
    readExactComplexArray("fromVerblunsky", "alpha", alpha),
    options,
  );
  return {
    mass,
    schur: (count, arithmetic) => {
      const { gamma, sigma } = schur(count, arithmetic);
      return { gamma: gamma.map(({ re, im }) => ({ re: arithmetic.neg(re), im })), sigma };
    },
  };
}

/**
 * The measure whose orthogonal rational functions, for these poles, have the parameters δₖ. It has the rational rules
 * and functions of the same poles, and no others.
 *
 * Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
 * (2015), (6.1).
 */
export function fromRationalSchur(
  delta: ExactComplexArray,
  poles: ExactComplexArray,
  options: SchurOptions = {},
): CircleMeasure {
  refuseSurplus("fromRationalSchur", arguments, 3);
  const caller = "fromRationalSchur";
  const [parameters, known] = [readExactComplexArray(caller, "delta", delta), readExactPoles(caller, poles)];
  requireParallelArrays(caller, { delta: parameters, poles: known }, SEQUENCE_LENGTHS);
  const { mass, schur } = tabulated(caller, "delta", parameters, options);
  const forPoles = <T>(asked: Complex<T>[], arithmetic: Arithmetic<T>): SchurSequence<T> => {
    const { from, sub, isZero } = complexPlane(arithmetic);
    const bad = known.slice(0, asked.length).findIndex(({ re, im }, k) => !isZero(sub(from(re, im), asked[k])));
    if (bad < 0) return schur(asked.length, arithmetic);
    const complaint = `the parameters hold only for their own poles, and poles[${bad}] was ${showComplex(known[bad])}.`;
    throw invalidArgument(caller, `${complaint} Use the same poles, or define the measure in another way.`);
  };
  return {
    mass,
    schur: (count, arithmetic) => forPoles(new Array(count).fill(complexPlane(arithmetic).zero), arithmetic),
    rationalSchur: (asked, arithmetic) =>
      forPoles(
        asked.map(({ alpha }) => alpha),
        arithmetic,
      ),
  };
}

/** Puts (γ, σ) on the unit sphere. The smaller of the two knows more of the other than the other does itself. */
export function reconciled<T>(gamma: Complex<T>, sigma: T, arithmetic: Arithmetic<T>): Pole<T> {
  const { from, sub, mul, sqrt, compare } = arithmetic;
  const { square, phase, scale } = complexPlane(arithmetic);
  const [gammaSquared, depth] = [square(gamma), mul(sigma, sigma)];
  if (compare(gammaSquared, depth) <= 0) return { alpha: gamma, depth: sub(from(1), gammaSquared) };
  return { alpha: scale(phase(gamma), sqrt(sub(from(1), depth))), depth };
}

export function sequenceOf<T>(points: Pole<T>[], { sqrt }: Arithmetic<T>): SchurSequence<T> {
  return { gamma: points.map(({ alpha }) => alpha), sigma: points.map(({ depth }) => sqrt(depth)) };
}

function tabulated(caller: string, name: string, gamma: Complex<Exact>[], options: SchurOptions): CircleMeasure {
  requireOptions(caller, options, { mass: "checked-later", sigma: "checked-later" });
  const mass = options.mass === undefined ? 1 : readPositive(caller, "mass", options.mass);
  const sigma = options.sigma === undefined ? undefined : readSigma(caller, name, gamma, options.sigma);
  const bad = sigma ? -1 : gamma.findIndex((parameter) => depthSign(parameter) <= 0);
  if (bad >= 0) {
    const meaning = `Modulus 1 would mean a measure with only ${bad + 1} points: give that parameter to the rule as tau, or, if rounding made it so, give sigma.`;
    throw invalidArgument(
      caller,
      `${name}[${bad}] must lie inside the unit circle, got ${showComplex(gamma[bad])}. ${meaning}`,
    );
  }
  return {
    mass: ({ from }) => from(mass),
    schur: (count, arithmetic) => {
      const { from } = arithmetic;
      const lift = (z: Complex<Exact>, k: number) =>
        sigma ? reconciled({ re: from(z.re), im: from(z.im) }, from(sigma[k]), arithmetic) : liftInside(z, arithmetic);
      return sequenceOf(gamma.slice(0, count).map(lift), arithmetic);
    },
  };
}

function readSigma(caller: string, name: string, gamma: Complex<Exact>[], sigma: ArrayLike<Exact>): Exact[] {
  requireParallelArrays(caller, { [name]: gamma, sigma }, SEQUENCE_LENGTHS);
  return Array.from(sigma, (value, k) => {
    if (!(typeof value === "number" && value > 0) && rational.sign(exactValue(caller, `sigma[${k}]`, value)) <= 0) {
      throw invalidArgument(
        caller,
        `sigma[${k}] must be positive, got ${show(value)}. At 0 the measure ends: leave out the rest.`,
      );
    }
    if (Math.abs(roughDepth(gamma[k]) - nearestDouble(value) ** 2) <= 2 * UNIT_TOLERANCE) return value;
    const got = `${showComplex(gamma[k])} and ${show(value)}`;
    throw invalidArgument(caller, `|${name}[${k}]|² + sigma[${k}]² must be 1, got ${got}.`);
  });
}
