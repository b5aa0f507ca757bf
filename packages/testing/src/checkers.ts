import { invalidArgument, readVector, refuseSurplus, requireCount } from "@x/core/internal";
import { compensatedDot } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { type Ranged, rangedDoubleDouble } from "@x/extprec/internal";
import { requireDescription, requireNumbers, SIZES } from "./checks.js";
import type { MeasureDescription } from "./descriptions.js";
import { monicValues, squaredNorms } from "./monic.js";
import { type Coefficients, trueRecurrence } from "./true-recurrence.js";

/** Stieltjes's procedure can lose several digits with each coefficient. Closed forms lose a few in all. */
const digitsFor = ({ family }: MeasureDescription, n: number): number =>
  family === "discrete" ? Math.min(100 + 10 * n, 900) : 70;

/** A node next to 0 is allowed this fraction of the largest node as its rounding error. */
const NODE_FLOOR = 1e-28;

export interface RuleLike {
  readonly nodes: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  readonly degree: number;
}

/**
 * How far a rule is from integrating every polynomial up to its degree, as a multiple of what one eps in each node and
 * weight could cause. A correctly rounded rule gives at most 0.5; one that is not exact gives about 1e15.
 *
 * The polynomial of degree d is the product of the orthogonal ones of the degrees ⌊d/2⌋ and ⌈d/2⌉. Monomials would
 * hide errors, and this needs only as many coefficients as the rule did.
 *
 * @example
 * exactnessError(gauss(laguerre(), 20), { family: "laguerre" }) < 1; // true
 */
export function exactnessError(rule: RuleLike, description: MeasureDescription): number {
  refuseSurplus("exactnessError", arguments, 2);
  const { nodes, weights, degree } = rule ?? {};
  requireNumbers("exactnessError", { nodes, weights });
  requireDescription("exactnessError", description);
  requireCount("exactnessError", "degree", degree, SIZES);
  const arithmetic = rangedDoubleDouble();
  const { from, add, sub, mul, div, abs, sign, toNumber } = arithmetic;
  const coefficients = coefficientsOf(description, (degree >> 1) + 1);
  const norms = squaredNorms(coefficients, arithmetic);
  const residuals = Array.from({ length: degree + 1 }, (_, d) => (d % 2 === 0 ? norms[d / 2] : from(0)));
  const allowances = residuals.map(() => from(0));
  const largest = Array.from(nodes).reduce((size, x) => Math.max(size, Math.abs(x)), 0);

  for (let i = 0; i < nodes.length; i++) {
    const { values, slopes } = monicValues(coefficients, (degree + 1) >> 1, from(nodes[i]), arithmetic);
    const shift = from(Number.EPSILON * Math.abs(nodes[i]) + NODE_FLOOR * largest);
    const reaches = values.map((value, k) => add(abs(value), mul(abs(slopes[k]), shift)));
    const weight = from(weights[i]);
    const heaviest = add(mul(abs(weight), from(1 + Number.EPSILON)), from(Number.MIN_VALUE));
    for (let d = 0; d <= degree; d++) {
      const [low, high] = [d >> 1, (d + 1) >> 1];
      const term = mul(weight, mul(values[low], values[high]));
      residuals[d] = sub(residuals[d], term);
      allowances[d] = add(allowances[d], sub(mul(heaviest, mul(reaches[low], reaches[high])), abs(term)));
    }
  }
  return worstOf(
    residuals.map((residual, d) => (sign(residual) === 0 ? 0 : toNumber(div(abs(residual), allowances[d])))),
  );
}

/**
 * The largest entry of |VᵀWV - I|, for the given vectors as the columns of V and the weights (by default all 1) on
 * the diagonal of W. The sums are compensated, so the result is the vectors' error and not the checker's.
 *
 * @example
 * const rule = gauss(hermite(), 10);
 * orthogonalityError(orthonormalValues({ family: "hermite" }, 9, rule.nodes), rule.weights); // 0, to rounding
 */
export function orthogonalityError(vectors: readonly ArrayLike<number>[], weights?: ArrayLike<number>): number {
  refuseSurplus("orthogonalityError", arguments, 2);
  if (!Array.isArray(vectors) || vectors.length === 0)
    throw invalidArgument("orthogonalityError", "vectors must be an array of at least one vector.");
  const named = Object.fromEntries(Array.from(vectors, (vector, k) => [`vectors[${k}]`, vector]));
  requireNumbers("orthogonalityError", weights === undefined ? named : { weights, ...named });
  const errors = vectors.flatMap((vector, j) => {
    const weighted = Float64Array.from(vector as ArrayLike<number>, (value, i) => value * (weights ? weights[i] : 1));
    if (!weighted.every(Number.isFinite)) return [Infinity];
    return vectors
      .slice(0, j + 1)
      .map((other, k) =>
        Array.from(other).every(Number.isFinite)
          ? Math.abs(compensatedDot(weighted, other) - (j === k ? 1 : 0))
          : Infinity,
      );
  });
  return worstOf(errors);
}

/** The described measure's orthonormal polynomials of the degrees 0 to `degree` at the points: one array a degree. */
export function orthonormalValues(
  description: MeasureDescription,
  degree: number,
  points: ArrayLike<number>,
): Float64Array[] {
  refuseSurplus("orthonormalValues", arguments, 3);
  requireDescription("orthonormalValues", description);
  requireCount("orthonormalValues", "degree", degree, SIZES);
  const arithmetic = rangedDoubleDouble();
  const { from, div, sqrt, toNumber } = arithmetic;
  const coefficients = coefficientsOf(description, degree + 1);
  const rows = Array.from(
    readVector("orthonormalValues", "points", points),
    (x) => monicValues(coefficients, degree, from(x), arithmetic).values,
  );
  return squaredNorms(coefficients, arithmetic).map((norm, k) =>
    Float64Array.from(rows, (row) => toNumber(div(row[k], sqrt(norm)))),
  );
}

function coefficientsOf(description: MeasureDescription, n: number): Coefficients<Ranged> {
  const wide = decimal(digitsFor(description, n));
  const { alpha, beta } = trueRecurrence(description, n, wide);
  const narrow = (values: typeof alpha): Ranged[] =>
    values.map((value) => rangedDoubleDouble().from(wide.toString(value, 40)));
  return { alpha: narrow(alpha), beta: narrow(beta) };
}

/** A NaN must fail the comparison that the caller makes, whichever way that is written. */
function worstOf(errors: number[]): number {
  return errors.reduce((worst, error) => (Number.isNaN(error) ? Infinity : Math.max(worst, error)), 0);
}
