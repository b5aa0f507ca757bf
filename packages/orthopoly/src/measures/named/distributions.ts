// The distributions of uncertainty quantification. Each has mass 1, so that a rule's sum is an expectation.
import { invalidArgument, refuseSurplus, requireCount, show } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { classicalKernel } from "../../kernels/classical/kernel.js";
import { withKernel } from "../../measure/kernel.js";
import type { Measure, Recurrence } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { type IntervalOptions, jacobiMeasure, laguerre } from "../classical/families.js";
import { mapped } from "../modified/affine.js";
import { normalized } from "../normalized.js";

const ZERO = /* @__PURE__ */ rational.integer(0);

function positive(caller: string, name: string, value: ExactLike): Rational {
  const exact = exactValue(caller, name, value);
  if (rational.sign(exact) > 0) return exact;
  throw invalidArgument(caller, `${name} must be positive, got ${show(value)}.`);
}

const ADVICE = "To move or stretch a distribution, use affine(measure, { shift, scale }).";

/** A shape parameter less 1: the exponent of the weight. */
function exponentFor(caller: string, name: string, shape: ExactLike): Exact {
  positive(caller, name, shape);
  return rational.toExactString(rational.sub(excessOver(caller, name, shape, 0), rational.integer(1)));
}

function tabulate<T>(
  n: number,
  { from }: Arithmetic<T>,
  alpha: (k: number) => T,
  beta: (k: number) => T,
): Recurrence<T[]> {
  return {
    alpha: Array.from({ length: n }, (_, k) => alpha(k)),
    beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : beta(k))),
  };
}

const unitMass: Measure["logMass"] = ({ from }) => from(0);

/** The normal distribution. Its rules are Hermite's, in O(n). */
export function normal(mean: ExactLike = 0, deviation: ExactLike = 1): Measure {
  refuseSurplus("normal", arguments, 2, ADVICE);
  const standard: Measure = {
    family: withKernel({ name: "hermite", a: 0, scale: 1, shift: 0, rootTwo: true }, classicalKernel),
    support: [-Infinity, Infinity],
    symmetric: true,
    logMass: unitMass,
    logWeight: (x, { from, add, mul, log, pi }) => mul(from(-1 / 2), add(mul(x, x), log(mul(from(2), pi())))),
    coefficients: (n, arithmetic) =>
      tabulate(
        n,
        arithmetic,
        () => arithmetic.from(0),
        (k) => arithmetic.from(k),
      ),
  };
  return mapped(standard, {
    scale: positive("normal", "deviation", deviation),
    shift: exactValue("normal", "mean", mean),
  });
}

/** The uniform distribution on [lo, hi]. Its rules are Legendre's, in O(n). */
export function uniform(lo: ExactLike = 0, hi: ExactLike = 1): Measure {
  refuseSurplus("uniform", arguments, 2, ADVICE);
  return normalized(jacobiMeasure("uniform", 0, 0, { interval: [lo, hi] }));
}

/** The density proportional to x^(a - 1)(1 - x)^(b - 1) on [0, 1], or on another interval. Its rules are Jacobi's, in O(n). */
export function beta(a: ExactLike, b: ExactLike, options: IntervalOptions<ExactLike> = {}): Measure {
  refuseSurplus("beta", arguments, 3, ADVICE);
  const [left, right] = [exponentFor("beta", "a", a), exponentFor("beta", "b", b)];
  return normalized(jacobiMeasure("beta", right, left, options, [0, 1]));
}

/** The density proportional to x^(shape - 1)exp(-x/scale) on [0, ∞). Its rules are Laguerre's, in O(n). */
export function gamma(shape: ExactLike, scale: ExactLike = 1): Measure {
  refuseSurplus("gamma", arguments, 2, ADVICE);
  const standard = normalized(laguerre(exponentFor("gamma", "shape", shape)));
  return mapped(standard, { scale: positive("gamma", "scale", scale), shift: ZERO });
}

/**
 * The distribution of exp(X) for a normal X with this mean and deviation. Its polynomials are Stieltjes and Wigert's.
 * Its moments do not determine it, so its Gauss rules need not converge for a function that is not a polynomial:
 * for those, integrate f(exp(x)) against `normal`.
 */
export function logNormal(mu: ExactLike = 0, sigma: ExactLike = 1): Measure {
  refuseSurplus("logNormal", arguments, 2, ADVICE);
  const exact = [exactValue("logNormal", "mu", mu), positive("logNormal", "sigma", sigma)];
  return {
    support: [0, Infinity],
    logMass: unitMass,
    logWeight: (x, arithmetic) => {
      const { from, add, sub, mul, div, neg, sqrt, log, sign, pi } = arithmetic;
      if (sign(x) <= 0) return from(-Infinity);
      const [mean, deviation] = exact.map((value) => rational.roundTo(value, arithmetic));
      const score = div(sub(log(x), mean), deviation);
      return neg(add(mul(from(1 / 2), mul(score, score)), log(mul(mul(x, deviation), sqrt(mul(from(2), pi()))))));
    },
    coefficients: (n, arithmetic) => {
      const { from, add, mul, exp, expm1 } = arithmetic;
      const [mean, deviation] = exact.map((value) => rational.roundTo(value, arithmetic));
      const variances = (count: number): typeof mean => mul(from(count), mul(deviation, deviation));
      return tabulate(
        n,
        arithmetic,
        (k) => mul(exp(add(mean, variances(k - 1 / 2))), add(exp(variances(k + 1)), expm1(variances(k)))),
        (k) => mul(exp(add(add(mean, mean), variances(3 * k - 2))), expm1(variances(k))),
      );
    },
  };
}

/** Poisson's distribution on 0, 1, 2, …. Its polynomials are Charlier's. */
export function poisson(mean: ExactLike): Measure {
  refuseSurplus("poisson", arguments, 1, ADVICE);
  const exact = positive("poisson", "mean", mean);
  return {
    support: [0, Infinity],
    logMass: unitMass,
    coefficients: (n, arithmetic) => {
      const { from, add, mul } = arithmetic;
      const rate = rational.roundTo(exact, arithmetic);
      return tabulate(
        n,
        arithmetic,
        (k) => add(from(k), rate),
        (k) => mul(from(k), rate),
      );
    },
  };
}

/** The number of successes in so many trials, each with a probability strictly between 0 and 1. Its polynomials are Krawtchouk's. */
export function binomial(trials: number, probability: ExactLike): Measure {
  refuseSurplus("binomial", arguments, 2, ADVICE);
  const caller = "binomial";
  requireCount(caller, "trials", trials, { min: 1, limit: Number.MAX_SAFE_INTEGER - 1 });
  const success = positive(caller, "probability", probability);
  const failure = rational.sub(rational.integer(1), success);
  if (rational.sign(failure) <= 0)
    throw invalidArgument(caller, `probability must be below 1, got ${show(probability)}.`);
  return {
    support: [0, trials],
    points: trials + 1,
    logMass: unitMass,
    coefficients: (n, arithmetic) => {
      const { from, add, mul } = arithmetic;
      const [p, q] = [success, failure].map((value) => rational.roundTo(value, arithmetic));
      return tabulate(
        n,
        arithmetic,
        (k) => add(mul(p, from(trials - k)), mul(q, from(k))),
        (k) => mul(mul(from(k), from(trials - k + 1)), mul(p, q)),
      );
    },
  };
}
