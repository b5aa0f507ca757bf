// The recurrence and the mass of (hi - x)^(p - 1) (x - lo)^(q - 1), arranged so that no exponent makes them cancel.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import {
  type ExactEnd,
  exactReaches,
  logDensityAtMean,
  logExcess,
  standardForm,
} from "../../kernels/classical/standard-form.js";
import type { Recurrence } from "../../measure/measure.js";

export function jacobiCoefficients<T>(
  left: ExactEnd,
  right: ExactEnd,
  n: number,
  arithmetic: Arithmetic<T>,
): Recurrence<T[]> {
  const { from, add, sub, mul, div, toNumber } = arithmetic;
  const round = (x: Rational): T => rational.roundTo(x, arithmetic);
  const exactSum = rational.add(left.power, right.power);
  const [s, lo, hi] = [exactSum, left.position, right.position].map(round);
  const length = round(rational.sub(right.position, left.position));
  const centre = round(rational.scale(rational.add(left.position, right.position), -1));
  const halfDifference = round(rational.scale(rational.sub(left.power, right.power), -1));
  const exponentSum = round(rational.sub(exactSum, rational.integer(2)));

  const plus = (k: number, x: T): T => add(from(k), x);
  const [fromLeft, fromRight] = [
    continuedFraction(left, right, arithmetic),
    continuedFraction(right, left, arithmetic),
  ];

  const alpha = [round(rational.add(left.position, exactReaches(left, right)[0]))];
  const beta = [from(1)];
  for (let k = 1; k < n; k++) {
    const offCentre = mul(div(halfDifference, plus(2 * k, s)), div(exponentSum, plus(2 * k - 2, s)));
    // Measure from whichever of the centre and the ends is nearest, in case that one is 0.
    if (toNumber(offCentre) < -1 / 4) alpha.push(add(lo, mul(length, add(fromLeft(2 * k), fromLeft(2 * k + 1)))));
    else if (toNumber(offCentre) > 1 / 4) alpha.push(sub(hi, mul(length, add(fromRight(2 * k), fromRight(2 * k + 1)))));
    else alpha.push(add(centre, mul(length, offCentre)));
    beta.push(mul(mul(length, fromLeft(2 * k - 1)), mul(length, fromLeft(2 * k))));
  }
  return { alpha, beta };
}

/**
 * Stieltjes's continued fraction: the positive ζ₁, ζ₂, … for which αₖ = ζ₂ₖ + ζ₂ₖ₊₁ and βₖ = ζ₂ₖ₋₁ζ₂ₖ on [0, 1], with the
 * end `near` at 0.
 */
export function continuedFraction<T>(near: ExactEnd, far: ExactEnd, arithmetic: Arithmetic<T>): (index: number) => T {
  const { from, add, mul, div } = arithmetic;
  const [q, p, s] = [near.power, far.power, rational.add(near.power, far.power)].map((x) =>
    rational.roundTo(x, arithmetic),
  );
  // The integer goes in last, so that a tiny power survives.
  const plus = (k: number, x: T): T => add(from(k), x);
  return (index) => {
    const k = index >> 1;
    if (index % 2 === 0) return mul(div(from(k), plus(2 * k - 2, s)), div(plus(k - 1, p), plus(2 * k - 1, s)));
    return k === 0 ? div(q, s) : mul(div(plus(k, q), plus(2 * k, s)), div(plus(k - 1, s), plus(2 * k - 1, s)));
  };
}

/** The mass is the weight at the mean over the density there. Unlike the beta function, neither needs to be huge. */
export function jacobiLogMass<T>(left: ExactEnd, right: ExactEnd, arithmetic: Arithmetic<T>): T {
  const { add, sub, mul, neg, log } = arithmetic;
  const round = (x: Rational): T => rational.roundTo(x, arithmetic);
  const one = rational.integer(1);
  const reaches = exactReaches(left, right);
  let logMass = neg(logDensityAtMean(standardForm({ left, right }, arithmetic), arithmetic));
  // With both reaches near 1, the linear parts of the two logarithms cancel. They are added exactly.
  let linear = rational.integer(0);
  [left, right].forEach(({ power }, side) => {
    const exponent = rational.sub(power, one);
    const [reach, excess] = [reaches[side], rational.sub(reaches[side], one)];
    const nearOne = Math.abs(arithmetic.toNumber(round(excess))) < 1 / 2;
    if (nearOne) linear = rational.sub(linear, rational.mul(exponent, excess));
    logMass = add(
      logMass,
      mul(round(exponent), nearOne ? logExcess(round(excess), round(reach), arithmetic) : log(round(reach))),
    );
  });
  return sub(logMass, round(linear));
}
