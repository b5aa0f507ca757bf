import { decimal } from "@x/extprec/decimal";
import { measures, trueRecurrence } from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

test("every description is plain data for a positive measure with enough coefficients", () => {
  fc.assert(
    fc.property(measures({ coefficients: 6 }), (description) => {
      const { alpha, beta } = trueRecurrence(JSON.parse(JSON.stringify(description)), 6, decimal(200));
      expect(alpha.every((value) => value.isFinite())).toBe(true);
      expect(beta.every((value) => value.isFinite() && value.gt(0))).toBe(true);
    }),
  );
});

test("every family turns up", () => {
  const families = new Set(fc.sample(measures(), 500).map(({ family }) => family.replace(/\d/, "")));
  expect([...families].sort().join(" ")).toBe(
    "chebyshev discrete gegenbauer hermite jacobi laguerre legendre recurrence",
  );
});

test("a bad size is an error", () => {
  expect(() => measures({ coefficients: 0 })).toThrow(/coefficients/);
});
