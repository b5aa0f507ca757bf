import { type Rational, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import type { Job, KernelRule } from "../../measure/kernel.js";
import { classicalRule, laguerreWeight } from "./index.js";

/**
 * The rule of |x|^(2q - 1) e^(-x²), where q is `halfPower`. Unless q = ½, its equation is singular at the mean.
 * But in y = x² its polynomials are Laguerre's: of power q for an even degree, and x times those of power q + 1 for
 * an odd one.
 */
export function hermiteRule(halfPower: Rational, n: number, job: Job): KernelRule<Working> {
  const order = rational.compare(halfPower, rational.fromNumber(1 / 2));
  if (order === 0) return classicalRule({}, n, job);

  const arithmetic = job.precision.working;
  const { from, add, mul, div, neg, sqrt, log } = arithmetic;
  const [pairs, odd] = [n >> 1, n % 2];
  const q = rational.roundTo(halfPower, arithmetic);
  const squares = classicalRule(
    laguerreWeight(rational.add(halfPower, rational.integer(odd))),
    Math.max(pairs, 1),
    job,
  );
  /** The density of power q over that of the Laguerre rule. */
  const tilt = (k: number): Working => (odd ? div(q, squares.node(k)) : from(1));

  let middleWeight = from(1);
  for (let k = 1; odd && k <= pairs; k++) middleWeight = mul(middleWeight, div(from(k), add(from(k), q)));

  const byIndex =
    (atPair: (k: number) => Working, atZero: Working, mirror = (x: Working): Working => x) =>
    (i: number) => {
      if (i < pairs) return mirror(atPair(pairs - 1 - i));
      return i < pairs + odd ? atZero : atPair(i - pairs - odd);
    };
  return {
    size: n,
    mirrored: true,
    node: byIndex((k) => sqrt(squares.node(k)), from(0), neg),
    weight: byIndex((k) => mul(mul(squares.weight(k), tilt(k)), from(1 / 2)), middleWeight),
    logDensity: byIndex(
      (k) => add(squares.logDensity(k), log(mul(tilt(k), sqrt(squares.node(k))))),
      from(-order * Infinity),
    ),
  };
}
