import { decimal } from "@x/extprec/decimal";
import { recurrence } from "@x/orthopoly";
import * as quadrature from "@x/quadrature";
import {
  classicalMeasures,
  discreteMeasures,
  exactnessError,
  measures,
  orthogonalityError,
  orthonormalValues,
  realize,
  recurrenceMeasures,
} from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectNearest, ruleOf, sampleOf } from "./truth.js";

const upTo = (max) => fc.noBias(fc.integer({ min: 1, max }));

test("a rule of n nodes is exact up to degree 2n - 1", () => {
  fc.assert(
    fc.property(measures(), upTo(12), (description, n) => {
      const rule = ruleOf(description, n);
      expect(rule).toMatchObject({ degree: 2 * n - 1, internal: true });
      expect(exactnessError(rule, description)).toBeLessThan(1);
    }),
  );
});

// Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 1.
test("the error on x²ⁿ is β₀β₁⋯βₙ", () => {
  const arithmetic = decimal(50);
  fc.assert(
    fc.property(upTo(5), upTo(12), (a, n) => {
      // For xᵃe⁻ˣ the integral is (2n + a)!, and the product is n!(n + a)!.
      const factorial = (k) => (k === 0 ? 1n : BigInt(k) * factorial(k - 1));
      const rule = quadrature.gauss(quadrature.laguerre(a), n, { arithmetic });
      const error = arithmetic
        .from(factorial(2 * n + a))
        .minus(quadrature.applyRule(rule, (x) => x.pow(2 * n), { arithmetic }));
      const truth = arithmetic.from(factorial(n) * factorial(n + a));
      expect(error.div(truth).minus(1).abs().toNumber()).toBeLessThan(1e-38);
    }),
  );
});

test("the orthonormal polynomials are orthonormal under the rule", () => {
  const tame = fc.record({ family: fc.constantFrom("jacobi", "laguerre", "hermite"), a: upTo(5), b: upTo(5) });
  fc.assert(
    fc.property(tame, upTo(40), (description, n) => {
      const { nodes, weights } = ruleOf(description, n);
      // Rounding a node moves a polynomial of degree n by up to n² eps.
      const bound = 2 * n * n * Number.EPSILON;
      expect(orthogonalityError(orthonormalValues(description, n - 1, nodes), weights)).toBeLessThan(bound);
    }),
  );
});

test("classical rules are the nearest doubles", () => {
  fc.assert(
    fc.property(classicalMeasures(), upTo(100), (description, n) => {
      const rule = ruleOf(description, n);
      expectNearest(description, rule, { indices: sampleOf(rule) });
    }),
  );
});

test("rules of random and graded recurrences are the nearest doubles", () => {
  fc.assert(
    fc.property(recurrenceMeasures(), upTo(12), (description, n) => {
      expectNearest(description, ruleOf(description, n), { arithmetic: decimal(250) });
    }),
  );
});

test("rules of discrete measures are the nearest doubles", () => {
  fc.assert(
    fc.property(discreteMeasures({ coefficients: 8 }), upTo(8), (description, n) => {
      expectNearest(description, ruleOf(description, n), { arithmetic: decimal(200) });
    }),
  );
});

test("the two kernels, which share no method, give the same bits", () => {
  fc.assert(
    fc.property(classicalMeasures(), upTo(150), (description, n) => {
      const measure = realize(description, quadrature);
      const options = { logWeights: true };
      const [classical, general] = [measure, { ...measure, family: undefined }].map((given) =>
        quadrature.gauss(given, n, options),
      );
      expect(general).toEqual(classical);
    }),
  );
});

test("symmetric measures give exactly symmetric rules", () => {
  const symmetric = fc.oneof(
    fc.constantFrom(quadrature.legendre(), quadrature.chebyshev(), quadrature.hermite(), quadrature.hermite("1/3")),
    upTo(50).map((a) => quadrature.jacobi(a / 7, a / 7, { interval: ["-0.1", "0.1"] })),
    fc.constant(quadrature.fromRecurrence(Array(60).fill(0), recurrence(quadrature.laguerre(), 60).beta)),
    fc.constant(
      quadrature.discrete(
        Array.from({ length: 61 }, (_, k) => k - 30),
        Array(61).fill(0.1),
      ),
    ),
  );
  fc.assert(
    fc.property(symmetric, upTo(60), (measure, n) => {
      const { nodes, weights } = quadrature.gauss(measure, n);
      expect(nodes.map((x) => 0 - x).reverse()).toEqual(nodes);
      expect(weights.slice().reverse()).toEqual(weights);
    }),
  );
});
