import { familyName } from "@x/family-name";
import * as quadrature from "@x/quadrature";
import { exactnessError, measures, orthogonalityError, orthonormalValues, realize } from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const sizes = fc.integer({ min: 1, max: 10 });
const shifts = fc.integer({ min: -16, max: 16 }).map((eighths) => eighths / 8);

test("the rule is exact up to its degree", () => {
  fc.assert(
    fc.property(measures(), sizes, shifts, (description, n, shift) => {
      const rule = familyName(realize(description, quadrature), n, shift);
      expect(exactnessError(rule, description)).toBeLessThan(1);
    }),
  );
});

test("the orthonormal polynomials below degree n stay orthonormal under the rule", () => {
  fc.assert(
    fc.property(fc.double({ min: -0.9, max: 5, noNaN: true }), sizes, shifts, (a, n, shift) => {
      const { nodes, weights } = familyName(quadrature.laguerre(a), n, shift);
      const values = orthonormalValues({ family: "laguerre", a }, n - 1, nodes);
      expect(orthogonalityError(values, weights)).toBeLessThan(1e-13);
    }),
  );
});

test("the shift 1 of Laguerre's one-point rule moves its node from 1 to 2", () => {
  const rule = familyName(quadrature.laguerre(), 1, 1);
  expect(rule).toEqual({ nodes: Float64Array.of(2), weights: Float64Array.of(1), degree: 0, internal: true });
});

test("with a pole the rule integrates 1/(x - pole)", () => {
  const rule = familyName(quadrature.legendre(), 3, 0.1, { poles: [2] });
  expect(quadrature.applyRule(rule, (x) => 1 / (2 - x)) / Math.log(3)).toBeCloseTo(1, 14);
});

test("bad input is refused", () => {
  const refusal = expect.objectContaining({
    code: "invalid-argument",
    message: expect.stringMatching(/^familyName: /),
  });
  expect(() => familyName(quadrature.legendre(), 0, 1)).toThrow(refusal);
  expect(() => familyName(quadrature.legendre(), 2, Number.NaN)).toThrow(refusal);
  expect(() => familyName(undefined, 2, 1)).toThrow(refusal);
});
