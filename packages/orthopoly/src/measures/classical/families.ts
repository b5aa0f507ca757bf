import { invalidArgument, refuseSurplus, requireOptions, show } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactInterval, type Rational, rational, readExact } from "@x/extprec/internal";
import { classicalKernel, jacobiEnds } from "../../kernels/classical/kernel.js";
import { parametersOf } from "../../measure/family.js";
import { withKernel } from "../../measure/kernel.js";
import type { Measure, Recurrence } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { jacobiCoefficients, jacobiLogMass } from "./jacobi.js";
import { legendreMeasure } from "./legendre.js";

export interface IntervalOptions<End = Exact> {
  /** The support [lo, hi]. The default is [-1, 1]. */
  interval?: readonly [End, End];
}

/** The weight 1 on [-1, 1], or on another interval. */
export function legendre(options: IntervalOptions<ExactLike> = {}): Measure {
  refuseSurplus("legendre", arguments, 1);
  return legendreMeasure("legendre", intervalOf("legendre", options, [-1, 1]));
}

/**
 * The weight (1 - x)ᵃ(1 + x)ᵇ on [-1, 1], for a, b > -1. On another interval it is (hi - x)ᵃ(x - lo)ᵇ, unscaled.
 *
 * @example
 * normalized(jacobi(4, 1, { interval: [0, 1] })); // the distribution Beta(2, 5)
 */
export function jacobi(a: ExactLike, b: ExactLike, options: IntervalOptions<ExactLike> = {}): Measure {
  refuseSurplus("jacobi", arguments, 3);
  return jacobiMeasure("jacobi", a, b, options);
}

/**
 * Chebyshev's weights. Kinds 1 to 4 are 1/√(1 - x²), √(1 - x²), √((1 + x)/(1 - x)) and √((1 - x)/(1 + x)):
 * the {@link jacobi} weights with exponents ±½.
 */
export function chebyshev(kind: 1 | 2 | 3 | 4 = 1, options: IntervalOptions<ExactLike> = {}): Measure {
  refuseSurplus("chebyshev", arguments, 2);
  if (![1, 2, 3, 4].includes(kind)) throw invalidArgument("chebyshev", `kind must be 1, 2, 3 or 4, got ${show(kind)}.`);
  return jacobiMeasure("chebyshev", kind % 2 === 0 ? 0.5 : -0.5, kind === 2 || kind === 3 ? 0.5 : -0.5, options);
}

/** The weight (1 - x²)^(λ - ½), for λ > -½: the {@link jacobi} weight with both exponents λ - ½. */
export function gegenbauer(lambda: ExactLike, options: IntervalOptions<ExactLike> = {}): Measure {
  refuseSurplus("gegenbauer", arguments, 2);
  const power = excessOver("gegenbauer", "lambda", lambda, -0.5);
  const exponent = rational.toExactString(rational.sub(power, rational.integer(1)));
  return jacobiMeasure("gegenbauer", exponent, exponent, options);
}

/** The weight xᵃe⁻ˣ on [0, ∞), for a > -1. */
export function laguerre(a: ExactLike = 0, options?: never): Measure {
  refuseSurplus("laguerre", arguments, 2);
  refuseOptions("laguerre", options);
  const exponent = readExact("laguerre", "a", a);
  const power = excessOver("laguerre", "a", exponent, -1);
  return {
    family: withKernel({ name: "laguerre", a: exponent }, classicalKernel),
    support: [0, Infinity],
    logMass: (arithmetic) => arithmetic.lgamma(rational.roundTo(power, arithmetic)),
    logWeight: (x, arithmetic) => arithmetic.sub(logPower(x, exponent, arithmetic), x),
    coefficients<T>(n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
      const { from, add, mul } = arithmetic;
      const p = rational.roundTo(power, arithmetic);
      return {
        alpha: Array.from({ length: n }, (_, k) => add(from(2 * k), p)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : mul(from(k), add(from(k - 1), p)))),
      };
    },
  };
}

/** The weight e^(-x²) on the whole line or, given a > -1, the generalised weight |x|ᵃe^(-x²). */
export function hermite(a: ExactLike = 0, options?: never): Measure {
  refuseSurplus("hermite", arguments, 2);
  refuseOptions("hermite", options);
  const exponent = readExact("hermite", "a", a);
  const halfPower = rational.scale(excessOver("hermite", "a", exponent, -1), -1);
  return {
    family: withKernel({ name: "hermite", a: exponent }, classicalKernel),
    support: [-Infinity, Infinity],
    symmetric: true,
    logMass: (arithmetic) => arithmetic.lgamma(rational.roundTo(halfPower, arithmetic)),
    logWeight: (x, arithmetic) =>
      arithmetic.sub(logPower(arithmetic.abs(x), exponent, arithmetic), arithmetic.mul(x, x)),
    coefficients<T>(n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
      const { from, add } = arithmetic;
      const p = rational.roundTo(halfPower, arithmetic);
      const betaAt = (k: number): T => (k % 2 === 0 ? from(k / 2) : add(from((k - 1) / 2), p));
      return {
        alpha: Array.from({ length: n }, () => from(0)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : betaAt(k))),
      };
    },
  };
}

/** The other families take an interval there, so it is a likely mistake. */
function refuseOptions(caller: string, options: unknown): void {
  if (options === undefined) return;
  throw invalidArgument(
    caller,
    `there are no options, got ${show(options)}. To move it, use affine(measure, { scale, shift }).`,
  );
}

function intervalOf(
  caller: string,
  options: IntervalOptions<ExactLike>,
  usual: readonly [Exact, Exact],
): readonly [Exact, Exact] {
  requireOptions(caller, options, { interval: "checked-later" });
  const { interval = usual } = options;
  exactInterval(caller, interval);
  return [readExact(caller, "interval[0]", interval[0]), readExact(caller, "interval[1]", interval[1])];
}

export function jacobiMeasure(
  caller: string,
  givenA: ExactLike,
  givenB: ExactLike,
  options: IntervalOptions<ExactLike>,
  usual: readonly [Exact, Exact] = [-1, 1],
): Measure {
  const interval = intervalOf(caller, options, usual);
  const [a, b] = [readExact(caller, "a", givenA), readExact(caller, "b", givenB)];
  const { left, right } = jacobiEnds(caller, a, b, interval);
  const [lo, hi] = interval;
  const equal = (x: Rational, y: Rational): boolean => rational.compare(x, y) === 0;
  if ([left, right].every(({ power }) => equal(power, rational.integer(1)))) return legendreMeasure(caller, interval);
  return {
    family: withKernel({ name: "jacobi", a, b, interval: [lo, hi] }, classicalKernel),
    support: [rational.toNumber(left.position), rational.toNumber(right.position)],
    exactSupport: [lo, hi],
    symmetric: equal(left.power, right.power) && equal(left.position, rational.neg(right.position)),
    coefficients: (n, arithmetic) => jacobiCoefficients(left, right, n, arithmetic),
    logMass: (arithmetic) => jacobiLogMass(left, right, arithmetic),
    logWeight: (x, arithmetic) => {
      const { from, add, sub } = arithmetic;
      return add(logPower(sub(from(hi), x), a, arithmetic), logPower(sub(x, from(lo)), b, arithmetic));
    },
  };
}

/** log(distanceᵃ), where 0⁰ is 1, and the weight is 0 past its end. */
export function logPower<T>(distance: T, a: Exact, { from, mul, log, sign }: Arithmetic<T>): T {
  if (sign(distance) < 0) return from(-Infinity);
  const exponent = from(a);
  return sign(exponent) === 0 ? exponent : mul(exponent, log(distance));
}

/** A classical family loses its kernel on the way to another thread, and takes it again from a measure of its kind. */
export function restoredFamily({ family }: Pick<Measure, "family">): Measure["family"] {
  const { a, b, interval } = parametersOf({ family } as Measure);
  const model =
    family?.name === "jacobi" ? jacobi(a, b, { interval }) : family?.name === "laguerre" ? laguerre() : hermite();
  return model.family && { ...model.family, ...family };
}
