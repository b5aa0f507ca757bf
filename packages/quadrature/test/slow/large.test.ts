import { div, from, PI } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { rangedDoubleDouble } from "@x/extprec/internal";
import { chebyshev, gauss, hermite, jacobi, laguerre, legendre } from "@x/quadrature";
import { ulpError } from "@x/testing";
import { expect, test } from "vitest";
import { expectNearest, NEAREST, relativeError, ruleOf, sampleOf, sum } from "../truth.js";

test("ten million Chebyshev nodes and weights match their closed form", () => {
  const { from: wide, sin, pi } = decimal(30);
  const n = 1e7;
  const rule = gauss(chebyshev(), n);
  expect(new Set(rule.weights)).toEqual(new Set([div(PI, from(n)).hi]));
  for (const i of [...sampleOf(rule), ...Array.from({ length: 1000 }, (_, k) => 9973 * k)]) {
    expect(
      ulpError(
        rule.nodes[i],
        sin(
          pi()
            .times(wide(2 * i + 1 - n))
            .div(2 * n),
        ),
      ),
    ).toBeLessThan(NEAREST);
  }
});

test.each([
  ["Legendre", legendre(), 2],
  ["Jacobi", jacobi(1, 0), 2],
  ["Laguerre", laguerre(), 1],
  ["Hermite", hermite(), Math.sqrt(Math.PI)],
])("ten million %s nodes ascend, and their weights add up to the mass", (_, measure, mass) => {
  const { nodes, weights } = gauss(measure, 1e7);
  expect(nodes.findIndex((x, i) => !Number.isFinite(x) || x <= nodes[i - 1])).toBe(-1);
  expect(relativeError(sum(weights), mass)).toBeLessThanOrEqual(Number.EPSILON);
});

test.each([
  { family: "legendre" },
  { family: "jacobi", a: 0.3, b: -0.6 },
  { family: "hermite" },
  { family: "laguerre", a: 1 },
])("%j with 100001 nodes is the nearest doubles", (description) => {
  const rule = ruleOf(description, 100_001);
  expectNearest(description, rule, { indices: sampleOf(rule), arithmetic: decimal(50) });
});

test.each([jacobi(0.3, -0.6), laguerre(2), hermite()])(
  "the two kernels give the same bits for 10000 nodes",
  (measure) => {
    const [classical, general] = [measure, { ...measure, family: undefined }].map((given) => gauss(given, 10_000));
    // A true value within 2⁻²⁰ ulp of a tie may round either way, and none of these is.
    expect(general).toEqual(classical);
  },
);

test("every Legendre and Laguerre rule up to 200 nodes is the nearest doubles throughout", () => {
  for (const description of [{ family: "legendre" }, { family: "laguerre" }]) {
    for (let n = 1; n <= 200; n++)
      expectNearest(description, ruleOf(description, n), { arithmetic: rangedDoubleDouble() });
  }
});
