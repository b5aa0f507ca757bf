import { NumericError } from "@x/core";
import { invalidArgument, isArrayLike, show } from "@x/core/internal";
import type { Arithmetic, Exact } from "@x/extprec";
import { isInRange, isValueOf } from "@x/extprec/internal/precision";
import { convert, type Precision, type Working } from "@x/extprec/precision";

/** The coefficients of pₖ₊₁(x) = (x - αₖ)pₖ(x) - βₖpₖ₋₁(x), for the monic orthogonal polynomials. β₀ is the mass. */
export interface Recurrence<Values = Float64Array> {
  alpha: Values;
  beta: Values;
}

/** The first coefficients for mass 1, with the logarithm of the mass. */
export interface Moments<T> extends Recurrence<T[]> {
  logMass: T;
}

/** Plain data by which fast paths know a measure, up to a constant factor: its name and its parameters. */
export interface Family {
  readonly name: string;
  readonly [parameter: string]: unknown;
}

/**
 * A positive measure on the real line. Three members make one, and every rule and polynomial follows from them.
 * Compute with the operations of the arithmetic that is passed in: its values are opaque.
 *
 * @example
 * import type { Measure } from "@x/orthopoly";
 * const logistic: Measure = {
 *   support: [-Infinity, Infinity],
 *   logMass: ({ from }) => from(0),
 *   coefficients: (n, { from, mul, div, pi }) => ({
 *     alpha: Array.from({ length: n }, () => from(0)),
 *     beta: Array.from({ length: n }, (_, k) => {
 *       const root = mul(pi(), from(k * k));
 *       return k === 0 ? from(1) : div(mul(root, root), from(4 * k * k - 1));
 *     }),
 *   }),
 * };
 * gauss(logistic, 2).nodes[1]; // π/√3 = 1.8137993642…
 */
export interface Measure {
  /** The ends of an interval that holds the support: the least one, if it is known. They may be infinite. */
  readonly support: readonly [number, number];
  /** The first n recurrence coefficients of the measure scaled to mass 1, so that `beta[0]` is 1. */
  coefficients<T>(n: number, arithmetic: Arithmetic<T>): Recurrence<T[]>;
  /** The natural logarithm of the mass, which is in range long after the mass is not. */
  logMass<T>(arithmetic: Arithmetic<T>): T;

  /**
   * Lets a fast path stand in for `coefficients`. It is for this library's constructors to set, and every name is
   * reserved for them. Copy it only to a multiple of the same measure.
   */
  readonly family?: Family;
  /** The ends of `support` as exact parameters, for when they are not doubles. */
  readonly exactSupport?: readonly [Exact, Exact];
  /** The natural logarithm of the weight function, if there is one. */
  logWeight?<T>(x: T, arithmetic: Arithmetic<T>): T;
  /** Whether the measure is symmetric about 0. If so, every αₖ is taken as exactly 0. */
  readonly symmetric?: boolean;
  /** How many points the support has, if they are finite in number. There are only that many coefficients. */
  readonly points?: number;
  /**
   * How many digits the coefficients are good to, if that does not grow with the arithmetic's. An arithmetic with more
   * is refused. Doubles never are, since there is nothing lower to ask for.
   */
  readonly digits?: number;
  /** How many coefficients it can give, if it is defined by so many and no more. */
  readonly terms?: number;
  /**
   * Points and masses whose sums are ∫ p·factor dμ, for mass 1, for every polynomial p of degree below 2n. It serves
   * where the coefficients alone converge too slowly, as next to a pole. Like `family`, it is for this library's
   * constructors to set.
   */
  discretize?<T>(n: number, factor: Factor, arithmetic: Arithmetic<T>): Atom<T>[];
}

export type Discretizer = NonNullable<Measure["discretize"]>;

/** A smooth function that is not negative on the support. */
export interface Factor {
  /** Its value at anchor + offset. The two come apart so that the distance to a pole next to the anchor does not cancel. */
  at<T>(anchor: T, offset: T, arithmetic: Arithmetic<T>): T;
  /** Points inside the support where it changes fast. */
  readonly focus: readonly number[];
}

export interface Atom<T> {
  readonly point: T;
  readonly mass: T;
  /** The point as an anchor and an offset, where their sum has more digits than `point` holds. */
  readonly split?: readonly [T, T];
}

export function requireMeasure(caller: string, measure: Measure): void {
  const { support, coefficients, logMass } = (measure ?? {}) as Partial<Measure>;
  if (typeof coefficients !== "function" || typeof logMass !== "function" || !isArrayLike(support)) {
    const expected = "an object with support, coefficients and logMass, such as legendre()";
    const isOnCircle = typeof (measure as { schur?: unknown } | undefined)?.schur === "function";
    const got = isOnCircle ? "a measure on the circle. Its functions are under /circle" : show(measure);
    throw invalidArgument(caller, `the measure must be ${expected}, got ${got}.`);
  }
  if (support.length !== 2 || !(support[0] <= support[1])) {
    throw invalidArgument(
      caller,
      `the measure's support must be [lo, hi] with lo ≤ hi, got [${Array.from(support, show)}].`,
    );
  }
}

/** Checks that the measure has n recurrence coefficients at all. */
export function requireEnoughPoints(caller: string, { points }: Measure, n: number): void {
  if (points === undefined || n <= points) return;
  throw invalidArgument(
    caller,
    `this needs a measure with at least ${n} points, and it has ${points}. Lower the degree.`,
  );
}

/** The first n coefficients for mass 1, checked, since anyone may have written the measure. */
export function coefficientsOf<T>(
  caller: string,
  measure: Measure,
  n: number,
  arithmetic: Arithmetic<T>,
): Recurrence<T[]> {
  requireEnoughPoints(caller, measure, n);
  if (n === 0) return { alpha: [], beta: [] };
  const given: Partial<Recurrence<T[]>> = measure.coefficients(n, arithmetic) ?? {};
  const column = (name: "alpha" | "beta", isValid: (value: T) => boolean, expected: string): T[] =>
    Array.from({ length: n }, (_, k) => {
      const value = given[name]?.[k] as T;
      if (isValueOf(arithmetic, value) && isValid(value)) return value;
      throw invalidArgument(
        caller,
        `the measure's ${name}[${k}] must be ${expected}, got ${describe(arithmetic, value)}.`,
      );
    });
  const alpha = column("alpha", arithmetic.isFinite, "finite");
  const beta = column(
    "beta",
    (value) => arithmetic.isFinite(value) && arithmetic.sign(value) > 0,
    "finite and positive",
  );
  beta[0] = arithmetic.from(1);
  return { alpha: measure.symmetric ? alpha.fill(arithmetic.from(0)) : alpha, beta };
}

/** The logarithm of the mass, checked. */
export function logMassOf<T>(caller: string, measure: Measure, arithmetic: Arithmetic<T>): T {
  const logMass = measure.logMass(arithmetic);
  if (isValueOf(arithmetic, logMass) && arithmetic.isFinite(logMass)) return logMass;
  throw invalidArgument(caller, `the measure's logMass must be finite, got ${describe(arithmetic, logMass)}.`);
}

/** The logarithm of the weight function at x, checked. It may be infinite. */
export function logWeightOf<T>(caller: string, measure: Measure, x: T, arithmetic: Arithmetic<T>): T {
  const value = measure.logWeight?.(x, arithmetic) as T;
  if (isValueOf(arithmetic, value) && !Number.isNaN(arithmetic.sign(value))) return value;
  throw invalidArgument(
    caller,
    `the measure's logWeight at ${arithmetic.toNumber(x)} is ${describe(arithmetic, value)}.`,
  );
}

function describe<T>(arithmetic: Arithmetic<T>, value: unknown): string {
  if (isValueOf(arithmetic, value)) return arithmetic.toString(value, 6);
  return `${show(value)}, which is not a value of the arithmetic passed in: make it with arithmetic.from`;
}

/** The mass and its logarithm. A mass that the caller's format cannot hold is an `overflow`. */
export function massOf(caller: string, measure: Measure, precision: Precision): { mass: Working; logMass: Working } {
  const { working } = precision;
  const logMass = logMassOf(caller, measure, working);
  const mass = working.exp(logMass);
  if (isInRange(precision, mass)) return { mass, logMass };
  const size = `exp(${working.toString(logMass, 6)})`;
  throw new NumericError(
    "overflow",
    `${caller}: the mass, ${size}, is out of range. Use normalized(measure), which has mass 1.`,
  );
}

export function convertRecurrence<S, T>(
  { alpha, beta }: Recurrence<S[]>,
  source: Arithmetic<S>,
  target: Arithmetic<T>,
): Recurrence<T[]> {
  const inTarget = (value: S): T => convert(value, source, target);
  return { alpha: alpha.map(inTarget), beta: beta.map(inTarget) };
}

/** Of orthogonal polynomials: norm 1, or leading coefficient 1. */
export type Normalization = "orthonormal" | "monic";
