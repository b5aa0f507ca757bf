import { NumericError } from "@x/core";
import { invalidArgument, refuseSurplus, requireParallelArrays } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { requireArithmetic } from "@x/extprec/precision";
import { requireExact, SIZES } from "./checks.js";
import { monicValues, squaredNorms } from "./monic.js";
import type { Coefficients } from "./true-recurrence.js";

const CALLER = "trueNodeAndWeight";
const MOST_NEWTON_STEPS = 400;

/**
 * The Gauss node next to `guess` and its weight, for as many nodes as there are coefficients: Newton's method on the
 * forward recurrence, and the Christoffel-Darboux formula. The node gets three quarters of the arithmetic's digits.
 * The weight loses as many again as the squared eigenvector decays by, so compare two precisions when in doubt.
 */
export function trueNodeAndWeight<T>(
  coefficients: Coefficients<T>,
  guess: number | string,
  arithmetic: Arithmetic<T>,
): { node: T; weight: T } {
  refuseSurplus("trueNodeAndWeight", arguments, 3);
  requireArithmetic(CALLER, arithmetic);
  requireCoefficients(coefficients, arithmetic);
  requireExact(CALLER, "guess", guess);
  const { from, add, sub, mul, div, abs, sqrt, compare, digits } = arithmetic;
  const n = coefficients.alpha.length;
  const tolerance = from(`1e-${Math.ceil((3 * digits) / 4)}`);
  const spread = add(abs(coefficients.alpha[0]), sqrt(coefficients.beta[1] ?? from(0)));
  const lastNorm = squaredNorms(coefficients, arithmetic)[n - 1];
  let node = from(guess);
  for (let steps = 0, settled = false; steps < MOST_NEWTON_STEPS; steps++) {
    const { values, slopes } = monicValues(coefficients, n, node, arithmetic);
    // The weight is far more sensitive than the node, so it is taken after the last step.
    if (settled) {
      return { node, weight: div(lastNorm, sub(mul(slopes[n], values[n - 1]), mul(slopes[n - 1], values[n]))) };
    }
    const step = div(values[n], slopes[n]);
    const size = add(abs(node), mul(spread, from(`1e-${Math.floor(digits / 5)}`)));
    node = sub(node, step);
    settled = compare(abs(step), mul(tolerance, size)) <= 0;
  }
  throw new NumericError("no-convergence", `${CALLER}: no node was found from ${guess}. Use more digits.`);
}

function requireCoefficients<T>(coefficients: Coefficients<T>, { name, isFinite: inRange, sign }: Arithmetic<T>): void {
  const { alpha, beta } = coefficients ?? {};
  requireParallelArrays(CALLER, { alpha, beta }, { ...SIZES, min: 1 });
  const wordsOf = (value: object): unknown[] => ("lo" in value && "hi" in value ? [value.hi, value.lo] : []);
  const isValue = (value: T): boolean =>
    typeof value === "object" && value !== null && wordsOf(value).every(Number.isFinite) && inRange(value);
  if (Array.from(alpha).every(isValue) && Array.from(beta).every((value) => isValue(value) && sign(value) > 0)) return;
  throw invalidArgument(CALLER, `the coefficients must be finite values of ${name}, with beta positive.`);
}
