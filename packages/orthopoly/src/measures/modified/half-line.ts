import { invalidArgument, refuseSurplus } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import {
  coefficientsOf,
  logMassOf,
  logWeightOf,
  type Measure,
  type Recurrence,
  requireMeasure,
} from "../../measure/measure.js";
import { endsOf, supportFrom } from "../../measure/support.js";
import { pushedForward, type Substitution } from "./affine.js";
import { discretizerOf } from "./discretizer.js";

const CALLER = "halfLine";

/** An α is 0 if it is within this many digits of what the measure or the arithmetic can give. */
const NOISE_DIGITS = 2;

const SQUARE: Substitution = {
  degree: 2,
  preimages: (t) => (t > 0 ? [-Math.sqrt(t), Math.sqrt(t)] : []),
  image: (anchor, offset, { add, mul }) => [mul(anchor, anchor), mul(offset, add(add(anchor, anchor), offset))],
};

/**
 * An even measure carried to [0, ∞) by t = x²: the weight w becomes w(√t)/√t, and the mass stays. Its n-point Gauss
 * rule has the squares of the 2n-point rule's nodes, and it takes 2n coefficients of the measure.
 *
 * Source: Milovanović, "On certain Gauss-type quadrature rules" (2014), Remark 2.1.
 *
 * @example
 * halfLine(hermite()); // laguerre(-0.5)
 */
export function halfLine(measure: Measure): Measure {
  refuseSurplus("halfLine", arguments, 1);
  requireMeasure(CALLER, measure);
  const [lo, hi] = endsOf(CALLER, measure);
  const squares = [lo, hi].flatMap((end) => (end ? [rational.mul(end, end)] : []));
  const top: Rational | undefined = squares.length === 2 ? squares.sort(rational.compare)[1] : undefined;
  const { points, terms, digits } = measure;
  const discretize = discretizerOf(CALLER, measure);
  return {
    ...supportFrom([rational.integer(0), top]),
    digits,
    points: points && Math.ceil(points / 2),
    terms: terms && Math.floor(terms / 2),
    logMass: (arithmetic) => logMassOf(CALLER, measure, arithmetic),
    coefficients: (n, arithmetic) =>
      contracted(evenCoefficients(measure, Math.min(2 * n, points ?? Infinity), arithmetic), n, arithmetic),
    discretize: discretize && pushedForward(discretize, SQUARE),
    logWeight:
      measure.logWeight &&
      ((t, arithmetic) => {
        const { from, sub, sqrt, log, sign } = arithmetic;
        return sign(t) < 0 ? from(-Infinity) : sub(logWeightOf(CALLER, measure, sqrt(t), arithmetic), log(sqrt(t)));
      }),
  };
}

function evenCoefficients<T>(measure: Measure, length: number, arithmetic: Arithmetic<T>): T[] {
  const { from, mul, compare, toNumber } = arithmetic;
  const { alpha, beta } = coefficientsOf(CALLER, measure, length, arithmetic);
  const known = Math.min(measure.digits ?? Infinity, Math.ceil(arithmetic.digits / 1.5));
  const noise = from(`1e${2 * (NOISE_DIGITS - known)}`);
  const odd = alpha.findIndex(
    (value, k) => compare(mul(value, value), mul(noise, beta[Math.max(k, 1)] ?? from(0))) > 0,
  );
  if (odd < 0) return beta;
  throw invalidArgument(
    CALLER,
    `the measure must be even, but its alpha[${odd}] is ${toNumber(alpha[odd])} and not 0.`,
  );
}

/** The even part of the recurrence. A measure of few points has zeros after its last β. */
function contracted<T>(even: T[], n: number, { from, add, mul }: Arithmetic<T>): Recurrence<T[]> {
  const at = (k: number): T => (k === 0 ? from(0) : (even[k] ?? from(0)));
  return {
    alpha: Array.from({ length: n }, (_, k) => add(at(2 * k), at(2 * k + 1))),
    beta: Array.from({ length: n }, (_, k) => (k === 0 ? from(1) : mul(at(2 * k - 1), at(2 * k)))),
  };
}
