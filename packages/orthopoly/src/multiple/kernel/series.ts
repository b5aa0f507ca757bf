// Integrals of polynomials against a measure. A polynomial is held as its series in the measure's own monic orthogonal
// polynomials, cut off after m terms. That is the m-point Gauss rule in another basis, with no nodes to compute: the
// first term is the integral, and it is exact up to degree 2m - 1.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Rational } from "@x/extprec/internal";
import { wideArithmetic } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { coefficientsOf, convertRecurrence, type Recurrence } from "../../measure/measure.js";
import { fewestDigits, type Problem } from "../system/problem.js";
import { type Source, tenTo } from "../system/resolve.js";
import { roundEach } from "./families.js";

export type Basis<T> = Recurrence<T[]>;

/** The series of (x - root) times a polynomial. */
export function timesLinear<T>(
  series: readonly T[],
  { alpha, beta }: Basis<T>,
  root: T | undefined,
  { add, sub, mul }: Arithmetic<T>,
): T[] {
  return Array.from({ length: Math.min(series.length + 1, alpha.length) }, (_, m) => {
    if (m === series.length) return series[m - 1];
    let term = mul(root === undefined ? alpha[m] : sub(alpha[m], root), series[m]);
    if (m > 0) term = add(term, series[m - 1]);
    return m + 1 < series.length ? add(term, mul(beta[m + 1], series[m + 1])) : term;
  });
}

/** The series of Π(x - roots[i]). */
export function seriesOfProduct<T>(roots: readonly Rational[], basis: Basis<T>, arithmetic: Arithmetic<T>): T[] {
  const times = (series: T[], root: T): T[] => timesLinear(series, basis, root, arithmetic);
  return roundEach(roots, arithmetic).reduce(times, [arithmetic.from(1)]);
}

/**
 * For each measure j, a basis that integrates the factors of the fixed nodes times any polynomial of `degrees[j]`.
 * A measure with fewer digits than the arithmetic is disturbed in its last ones, and if that is not enough, refused.
 */
export function basesOf(problem: Problem, degrees: readonly number[], wanted: number): Source<Basis<Working>[]> {
  const { caller, measures, fixed } = problem;
  const fewest = fewestDigits(measures);
  let isSpent = fewest < wanted;
  return (arithmetic) => {
    if (isSpent) throw tooFewDigits(problem, fewest);
    isSpent = arithmetic.digits > fewest;
    const bases = measures.map((measure, j) => {
      const length = Math.min(Math.floor(Math.max(degrees[j] + fixed.length, 0) / 2) + 1, measure.points ?? Infinity);
      const own = arithmetic.digits > (measure.digits ?? Infinity) ? wideArithmetic(measure.digits ?? 0) : arithmetic;
      return convertRecurrence(coefficientsOf(caller, measure, length, own), own, arithmetic);
    });
    return (operations) =>
      bases.map((basis, j) => {
        const { digits = Infinity } = measures[j];
        return operations === arithmetic || digits >= arithmetic.digits ? basis : blurred(basis, digits, j, arithmetic);
      });
  };
}

/** `settle` expects a disturbance to be a digit larger than the error that it stands for. */
export function blurred<T>(
  { alpha, beta }: Basis<T>,
  digits: number,
  seed: number,
  arithmetic: Arithmetic<T>,
): Basis<T> {
  const { from, add, mul, abs, sqrt } = arithmetic;
  const error = tenTo(1 - digits, arithmetic);
  const noise = (k: number): T => mul(error, from(Math.sin((k + 1) ** 2 + seed)));
  const widthAt = (k: number): T => (beta.length > 1 ? sqrt(beta[Math.max(k, 1)]) : from(0));
  return {
    alpha: alpha.map((value, k) => add(value, mul(noise(2 * k), add(abs(value), widthAt(k))))),
    beta: beta.map((value, k) => add(value, mul(noise(2 * k + 1), value))),
  };
}

function tooFewDigits({ caller, measures, index }: Problem, digits: number): NumericError {
  const j = measures.findIndex((measure) => measure.digits === digits);
  const advice = "Define it to more digits, as fromWeight does with { extended: true }.";
  const message = `${caller}: measure ${j} can give only ${digits} digits, too few for the index (${index.join(", ")}), which takes a dozen more than the result has and about one more for each degree. ${advice}`;
  return new NumericError("limit-exceeded", message, { reason: "digits" });
}
