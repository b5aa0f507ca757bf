// The three classical weights are one weight. In the variable t = (x - mean)/unit it is, up to a factor,
//
//     (1 + lt)^(q - 1) (1 - rt)^(p - 1),    where ql = pr and lr = 1/(p + q),
//
// and its polynomials solve (1 + lt)(1 - rt)y″ - ty′ + λy = 0. Jacobi has both ends, Laguerre is the limit r = 0 and
// Hermite is l = r = 0. Nothing in this form is large when the exponents are, and nothing in it cancels.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational, stirlingCorrection } from "@x/extprec/internal";

/** A finite end of the support, near which the weight is the distance to the power `power - 1`. */
export interface ExactEnd {
  readonly position: Rational;
  readonly power: Rational;
}

/** Jacobi's weight if it has both ends, x^a e⁻ˣ if it has the left one (at 0), and e^(-x²) if it has none. */
export interface ClassicalWeight {
  readonly left?: ExactEnd;
  readonly right?: ExactEnd;
}

export interface End<T> {
  readonly position: T;
  readonly power: T;
  /** position - mean. */
  readonly reach: T;
  /** l or r: the reciprocal of the end's distance from the mean, in units. */
  readonly rate: T;
}

export interface StandardForm<T> {
  readonly mean: T;
  readonly unit: T;
  readonly left?: End<T>;
  readonly right?: End<T>;
  /** l - r, with a small relative error. It is 0 exactly if the weight is symmetric about its mean. */
  readonly skew: T;
}

/** The distances from the mean of a Jacobi weight to its left and right ends. */
export function exactReaches(left: ExactEnd, right: ExactEnd): [Rational, Rational] {
  const perPower = rational.div(rational.sub(right.position, left.position), rational.add(left.power, right.power));
  return [rational.mul(perPower, left.power), rational.mul(perPower, right.power)];
}

export function standardForm<T>({ left, right }: ClassicalWeight, arithmetic: Arithmetic<T>): StandardForm<T> {
  const { from, add, mul, div, neg, abs, sqrt } = arithmetic;
  const round = (x: Rational): T => rational.roundTo(x, arithmetic);
  const end = ({ position, power }: ExactEnd, reach: T, unit: T): End<T> => ({
    position: round(position),
    power: round(power),
    reach,
    rate: div(unit, abs(reach)),
  });
  if (left === undefined) return { mean: from(0), unit: sqrt(from(0.5)), skew: from(0) };
  if (right === undefined) {
    const mean = round(left.power);
    const unit = sqrt(mean);
    return { mean, unit, left: end(left, neg(mean), unit), skew: div(unit, mean) };
  }
  const reaches = exactReaches(left, right);
  const [toLeft, toRight] = reaches.map(round);
  const unit = div(mul(sqrt(toLeft), sqrt(toRight)), sqrt(add(round(left.power), round(right.power))));
  const ends = { left: end(left, neg(toLeft), unit), right: end(right, toRight, unit) };
  const skew = mul(ends.left.rate, round(rational.div(rational.sub(right.power, left.power), right.power)));
  return { mean: round(rational.add(left.position, reaches[0])), unit, ...ends, skew };
}

/** Below this, log(1 + u) - u is summed as a series. Above it, the subtraction costs three digits at most. */
const SERIES_RADIUS = 1 / 256;

/** log(1 + u) - u, given both u and 1 + u, with a small relative error. */
export function logExcess<T>(u: T, onePlusU: T, arithmetic: Arithmetic<T>): T {
  const { from, sub, mul, div, neg, log, toNumber, digits } = arithmetic;
  const size = Math.abs(toNumber(u));
  if (size > SERIES_RADIUS) return sub(log(onePlusU), u);
  let sum = from(0);
  for (let k = Math.ceil(digits / -Math.log10(size)) + 2; k >= 2; k--) sum = sub(div(from(1), from(k)), mul(u, sum));
  return neg(mul(mul(u, u), sum));
}

/** The logarithm of the density, for mass 1 and in the variable x, at the mean. */
export function logDensityAtMean<T>({ unit, left, right }: StandardForm<T>, arithmetic: Arithmetic<T>): T {
  const { from, add, sub, mul, neg, sqrt, log, pi } = arithmetic;
  // Stirling's formula turns the gamma functions of the mass into the normal density and three small corrections.
  let value = neg(log(mul(unit, sqrt(mul(from(2), pi())))));
  for (const end of [left, right]) if (end) value = sub(value, stirlingCorrection(arithmetic, end.power));
  return left && right ? add(value, stirlingCorrection(arithmetic, add(left.power, right.power))) : value;
}

/**
 * The logarithm of the density at the distance t from the mean, over the density at the mean. The point lies towards
 * the end `ahead`, and `gap` is 1 - ahead.rate·t.
 */
export function logDensityRatio<T>(
  { behind, ahead }: { behind?: End<T>; ahead?: End<T> },
  { t, gap }: { t: T; gap: T },
  arithmetic: Arithmetic<T>,
): T {
  const { from, add, sub, mul, neg, log } = arithmetic;
  if (behind === undefined && ahead === undefined) return mul(from(-0.5), mul(t, t));
  // The terms linear in t cancel between the two ends (or against Laguerre's e⁻ˣ), so they are left out.
  const term = ({ power }: End<T>, u: T, onePlusU: T): T =>
    sub(mul(power, logExcess(u, onePlusU, arithmetic)), log(onePlusU));
  const stretch = behind && mul(behind.rate, t);
  return add(
    behind && stretch ? term(behind, stretch, add(from(1), stretch)) : from(0),
    ahead ? term(ahead, neg(mul(ahead.rate, t)), gap) : from(0),
  );
}
