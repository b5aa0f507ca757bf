// The checkers are held to rules in closed form, and shown to notice rules that are wrong.
import { decimal } from "@x/extprec/decimal";
import {
  exactnessError,
  orthogonalityError,
  orthonormalValues,
  trueNodeAndWeight,
  trueRecurrence,
  ulpError,
} from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const wide = decimal(40);
const CHEBYSHEV = { family: "chebyshev1" };
const sizes = fc.integer({ min: 1, max: 30 });

function chebyshevRule(n) {
  const angle = (k) =>
    wide
      .pi()
      .times(2 * k + 1 - n)
      .div(2 * n);
  const nodes = Array.from({ length: n }, (_, k) => wide.sin(angle(k)).toNumber());
  return { nodes, weights: Array(n).fill(wide.pi().div(n).toNumber()), degree: 2 * n - 1 };
}

test("a correctly rounded rule is exact up to its degree, and not one higher", () => {
  fc.assert(
    fc.property(sizes, (n) => {
      expect(exactnessError(chebyshevRule(n), CHEBYSHEV)).toBeLessThanOrEqual(0.5);
      expect(exactnessError({ ...chebyshevRule(n), degree: 2 * n }, CHEBYSHEV)).toBeGreaterThan(1e12);
    }),
  );
});

test("an error of 1e-12 in any one node or weight shows", () => {
  fc.assert(
    fc.property(sizes, fc.nat(), fc.constantFrom("nodes", "weights"), (n, index, field) => {
      const rule = chebyshevRule(n);
      rule[field][index % n] += 1e-12;
      expect(exactnessError(rule, CHEBYSHEV)).toBeGreaterThan(2);
    }),
  );
});

test("the orthonormal polynomials are orthonormal under the rule, and under no other", () => {
  fc.assert(
    fc.property(sizes, (n) => {
      const { nodes, weights } = chebyshevRule(n + 1);
      expect(orthogonalityError(orthonormalValues(CHEBYSHEV, n, nodes), weights)).toBeLessThan(1e-14);
      expect(orthogonalityError(orthonormalValues({ family: "legendre" }, n, nodes), weights)).toBeGreaterThan(0.1);
    }),
  );
  expect(
    orthogonalityError([
      [0.6, 0.8],
      [1, 0],
    ]),
  ).toBe(0.6);
});

test("a NaN never passes", () => {
  const rule = { nodes: [Number.NaN], weights: [Math.PI], degree: 1 };
  expect(exactnessError(rule, CHEBYSHEV)).toBe(Infinity);
  expect(
    orthogonalityError([
      [1, 0],
      [0, Number.NaN],
    ]),
  ).toBe(Infinity);
  expect(ulpError(Number.NaN, "1")).toBe(Infinity);
});

test("ulpError counts in the spacing of the doubles at the truth", () => {
  expect(ulpError(0.1, "0.1")).toBeCloseTo(0.4, 12);
  expect(ulpError(1 + Number.EPSILON, "1")).toBe(1);
  expect(ulpError(1, wide.from(1).minus(wide.from(2 ** -55)))).toBeCloseTo(0.25, 12);
  expect(ulpError(3 * Number.MIN_VALUE, "1e-400")).toBe(3);
});

test.each([
  [{ family: "legendre" }, 3, 0.8, wide.sqrt(wide.from("3/5")), wide.from("5/9")],
  [
    { family: "laguerre" },
    2,
    3,
    wide.sqrt(wide.from(2)).plus(2),
    wide
      .from(2)
      .minus(wide.sqrt(wide.from(2)))
      .div(4),
  ],
  [{ family: "hermite" }, 3, 1, wide.sqrt(wide.from(1.5)), wide.sqrt(wide.pi()).div(6)],
  [{ family: "jacobi", a: 1, b: 0, interval: [0, 1] }, 1, 0, wide.from("1/3"), wide.from(0.5)],
  [{ family: "discrete", points: [1, 2, 4], masses: [3, 5, 7] }, 3, 1.9, wide.from(2), wide.from(5)],
])("the true rule of %j is its closed form", (description, n, guess, node, weight) => {
  const found = trueNodeAndWeight(trueRecurrence(description, n, wide), guess, wide);
  expect(found.node.div(node).minus(1).abs().toNumber()).toBeLessThan(1e-36);
  expect(found.weight.div(weight).minus(1).abs().toNumber()).toBeLessThan(1e-36);
});

test("an unknown family and too few coefficients are errors", () => {
  expect(() => trueRecurrence({ family: "legendré" }, 2, wide)).toThrow(/not a family/);
  expect(() => trueRecurrence({ family: "recurrence", alpha: [0], beta: [1] }, 2, wide)).toThrow(/has 1/);
});
