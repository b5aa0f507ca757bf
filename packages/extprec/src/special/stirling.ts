import type { Elementary } from "../arithmetic.js";

/**
 * Stirling's series is used from this x on. Its smallest term, about e^(-2πx), is then far below the last digit,
 * and the sum reaches that digit within `digits` terms.
 */
export function stirlingThreshold(digits: number): number {
  return Math.ceil(0.6 * digits) + 2;
}

/** The tangent numbers 1, 2, 16, 272, … (Brent and Harvey, "Fast computation of Bernoulli, tangent and secant numbers", 2011). */
function tangentNumbers(count: number): bigint[] {
  const numbers = [1n];
  for (let k = 1; k < count; k++) numbers.push(BigInt(k) * numbers[k - 1]);
  for (let k = 1; k < count; k++) {
    for (let j = k; j < count; j++) numbers[j] = BigInt(j - k) * numbers[j - 1] + BigInt(j - k + 2) * numbers[j];
  }
  return numbers;
}

const knownCoefficients = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** B₂ₖ/(2k(2k - 1)) for k = 1, 2, …: as many as the series needs at its threshold. */
export function stirlingCoefficients<T>(arithmetic: Elementary<T>): T[] {
  let coefficients = knownCoefficients.get(arithmetic) as T[] | undefined;
  if (coefficients === undefined) {
    const { from, div, digits } = arithmetic;
    coefficients = tangentNumbers(termCount(stirlingThreshold(digits), digits)).map((tangent, index) => {
      const k = BigInt(index + 1);
      return div(from(index % 2 === 0 ? tangent : -tangent), from(4n ** k * (4n ** k - 1n) * (2n * k - 1n)));
    });
    knownCoefficients.set(arithmetic, coefficients);
  }
  return coefficients;
}

/** How many terms bring the series at x below the last digit. Term k is about 2·(2k - 2)!/((2π)^(2k)·x^(2k - 1)). */
function termCount(x: number, digits: number): number {
  let count = 1;
  for (let logTerm = 0; logTerm > -(digits + 1) && count < digits + 4; count++) {
    logTerm += Math.log10((2 * count * (2 * count - 1)) / (2 * Math.PI * x) ** 2);
  }
  return count;
}

/** log Γ(x) - {@link stirlingLeadingTerms}, which is about 1/(12x), for x at or past the threshold. */
export function stirlingSeries<T>(arithmetic: Elementary<T>, x: T): T {
  const { from, add, mul, div, toNumber, digits } = arithmetic;
  const coefficients = stirlingCoefficients(arithmetic);
  const inverse = div(from(1), x);
  const inverseSquare = mul(inverse, inverse);
  let sum = from(0);
  for (let k = Math.min(termCount(toNumber(x), digits), coefficients.length) - 1; k >= 0; k--) {
    sum = add(mul(sum, inverseSquare), coefficients[k]);
  }
  return mul(sum, inverse);
}

/** (x - ½) log x - x + ½ log 2π. */
export function stirlingLeadingTerms<T>(arithmetic: Elementary<T>, x: T): T {
  const { from, add, sub, mul, log, pi } = arithmetic;
  const logX = log(x);
  return add(mul(x, sub(logX, from(1))), mul(from(0.5), sub(log(mul(from(2), pi())), logX)));
}
