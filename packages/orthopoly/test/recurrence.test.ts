import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import * as orthopoly from "@x/orthopoly";
import { classicalMeasures, measures, realize, trueRecurrence, ulpError } from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const { discrete, fromRecurrence, fromThreeTerm, jacobi, laguerre, normalized, recurrence } = orthopoly;
const N = 12;

/** αₖ may cancel to 0, so it is held to the size of its row of the Jacobi matrix. */
function worstError({ alpha, beta }, truth, arithmetic) {
  const errors = truth.alpha.flatMap((trueAlpha, k) => {
    const row = trueAlpha.abs().plus(truth.beta[Math.max(k, 1)].sqrt());
    const [a, b] = [alpha[k], beta[k]].map((value) => arithmetic.toString(value, arithmetic.digits + 5));
    return [trueAlpha.minus(a).div(row), truth.beta[k].minus(b).div(truth.beta[k])];
  });
  return Math.max(...errors.map((error) => Math.abs(error.toNumber())));
}

test("coefficients are the nearest doubles", () => {
  fc.assert(
    fc.property(measures(), (description) => {
      const { alpha, beta } = recurrence(realize(description, orthopoly), N);
      const truth = trueRecurrence(description, N, decimal(300));
      for (let k = 0; k < N; k++) {
        expect(ulpError(alpha[k], truth.alpha[k].toDecimalPlaces(200))).toBeLessThan(0.51);
        expect(ulpError(beta[k], truth.beta[k])).toBeLessThan(0.51);
      }
    }),
  );
});

test.each([
  [doubleDouble, 1e-28],
  [decimal(60), 1e-59],
])("classical coefficients have the digits of their arithmetic", (arithmetic, tolerance) => {
  fc.assert(
    fc.property(classicalMeasures(), (description) => {
      const computed = recurrence(realize(description, orthopoly), N, { arithmetic });
      expect(worstError(computed, trueRecurrence(description, N, decimal(100)), arithmetic)).toBeLessThan(tolerance);
    }),
  );
});

test("a string is exactly what it says, and a number is exactly its double", () => {
  const arithmetic = decimal(30);
  const meanOf = (a) => recurrence(laguerre(a), 1, { arithmetic }).alpha[0].toString();
  expect(meanOf("0.1")).toBe("1.1");
  expect(meanOf(0.1)).toBe("1.10000000000000000555111512313");
  expect(meanOf("1/3")).toBe("1.33333333333333333333333333333");
});

test("a general three-term recurrence becomes the monic one", () => {
  // Laguerre's (k + 1)Lₖ₊₁ = (2k + 1 - x)Lₖ - kLₖ₋₁.
  const measure = fromThreeTerm([-1, "-1/2", "-1/3"], [1, "3/2", "5/3"], [0, "1/2", "2/3"]);
  expect(recurrence(measure, 3)).toEqual(recurrence(laguerre(), 3));
});

test("discrete sorts its points, joins repeated ones and drops those of mass 0", () => {
  const messy = discrete([2, "1/2", 7, 0.5, -1], [1, "0.25", 0, 0.75, 3]);
  expect(messy).toMatchObject({ points: 3, support: [-1, 2] });
  expect(recurrence(messy, 3)).toEqual(recurrence(discrete([-1, 0.5, 2], [3, 1, 1]), 3));
});

test("normalized changes the mass alone", () => {
  const [plain, scaled] = [jacobi(2, 3), normalized(jacobi(2, 3))].map((measure) => recurrence(measure, 5));
  plain.beta[0] = 1;
  expect(scaled).toEqual(plain);
});

test("a measure keeps no hold on the caller's arrays", () => {
  const [first, second] = [[1, 2], Float64Array.of(3, 4)];
  const made = [fromRecurrence(first, second), discrete(first, second)];
  const before = made.map((measure) => recurrence(measure, 2));
  expect([first, [...second]].flat()).toEqual([1, 2, 3, 4]);
  first.fill(9);
  second.fill(9);
  expect(made.map((measure) => recurrence(measure, 2))).toEqual(before);
});
