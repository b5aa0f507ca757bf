import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import * as orthopoly from "@x/orthopoly";
import {
  classicalMeasures,
  discreteMeasures,
  orthogonalityError,
  orthonormalValues,
  realize,
  trueRecurrence,
  ulpError,
} from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const { chebyshev, evaluateBasis, evaluatePolynomial, evaluateSeries, hermite, laguerre, legendre, logPolynomial } =
  orthopoly;
const wide = decimal(50);
const degrees = fc.integer({ min: 0, max: 20 });
const points = fc.integer({ min: -5000, max: 5000 }).map((k) => k / 1009);
const monic = { normalization: "monic" };

test("orthonormal values agree with the textbook recurrence", () => {
  fc.assert(
    fc.property(classicalMeasures(), degrees, points, (description, degree, x) => {
      const measure = realize(description, orthopoly);
      const truth = orthonormalValues(description, degree, [x]).map(([value]) => value + 0);
      expect([...evaluateBasis(measure, degree, x)]).toEqual(truth);
      expect(evaluatePolynomial(measure, degree, x)).toBe(truth[degree]);
    }),
  );
});

test("the polynomials of a discrete measure are orthonormal under its masses", () => {
  const masses = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 16 });
  fc.assert(
    fc.property(masses, (weights) => {
      const nodes = weights.map((_, k) => k * k);
      const measure = orthopoly.discrete(nodes, weights);
      const vectors = nodes.map((_, degree) => evaluatePolynomial(measure, degree, nodes));
      expect(orthogonalityError(vectors, weights)).toBeLessThan(2 * Number.EPSILON);
    }),
  );
});

test("Chebyshev's polynomial of degree 5000 is cos 5000θ to the last bit", () => {
  for (const x of [0.3, -0.999999, 1]) {
    const angle = wide.atan2(wide.sqrt(wide.from(1).minus(wide.from(x).pow(2))), wide.from(x));
    const truth = wide.cos(angle.times(5000)).times(wide.sqrt(wide.from(2).div(wide.pi())));
    expect(ulpError(evaluatePolynomial(chebyshev(), 5000, x), truth)).toBeLessThan(0.51);
  }
});

test("derivatives of every order follow Hermite's rule Hₙ′ = nHₙ₋₁", () => {
  fc.assert(
    fc.property(degrees, degrees, points, (degree, derivative, x) => {
      const value = evaluatePolynomial(hermite(), degree, x, { ...monic, derivative });
      if (derivative > degree) return void expect(value).toBe(0);
      let truth = evaluatePolynomial(hermite(), degree - derivative, x, { ...monic, arithmetic: wide });
      for (let k = 0; k < derivative; k++) truth = truth.times(degree - k);
      expect(ulpError(value, truth)).toBeLessThan(0.51);
    }),
  );
});

test("Clenshaw's sum is the sum of the terms, derivatives included", () => {
  const series = fc.array(points, { minLength: 1, maxLength: 15 });
  const options = fc.record({ derivative: fc.nat(2), normalization: fc.constantFrom("monic", "orthonormal") });
  fc.assert(
    fc.property(classicalMeasures(), series, points, options, (description, coefficients, x, given) => {
      const measure = realize(description, orthopoly);
      const basis = evaluateBasis(measure, coefficients.length - 1, x, { ...given, arithmetic: wide });
      const truth = basis.reduce((sum, value, k) => sum.plus(value.times(wide.from(coefficients[k]))), wide.from(0));
      expect(ulpError(evaluateSeries(measure, coefficients, x, given), truth)).toBeLessThan(0.51);
    }),
  );
});

test("a value in range comes out although the monic polynomial is far outside it", () => {
  // The orthonormal Laguerre polynomial is ±1 at 0, where the monic one is ±n!.
  expect(evaluatePolynomial(laguerre(), 3001, 0)).toBe(-1);
  expect(evaluatePolynomial(legendre(), 4000, 1)).toBe(Math.sqrt(4000.5));
});

test("a value out of range is an overflow, and logPolynomial has it", () => {
  expect(() => evaluatePolynomial(laguerre(), 1001, 0, monic)).toThrow(/logPolynomial/);
  const { sign, log } = logPolynomial(laguerre(), 1001, 0, monic);
  expect(sign).toBe(-1);
  expect(ulpError(log, wide.lgamma(wide.from(1002)))).toBeLessThan(0.51);
  expect(logPolynomial(hermite(), 3, 0)).toEqual({ sign: 0, log: -Infinity });
});

test("points may be strings, arrays, or values of the arithmetic", () => {
  expect(evaluatePolynomial(legendre(), 2, [0, "1/3", 1], monic)).toEqual(Float64Array.of(-1 / 3, -2 / 9, 2 / 3));
  expect(evaluatePolynomial(legendre(), 2, [], monic)).toEqual(new Float64Array(0));
  const arithmetic = decimal(25);
  expect(evaluateSeries(hermite(), [1, 0, "2"], arithmetic.from("0.1"), { ...monic, arithmetic }).toString()).toBe(
    "0.02",
  );
});

// Between 20 and 24 points, the decay starts to take more than the guard digits.
test.each([12, 20, 24, 60])(
  "the last polynomial on %i equal masses is binomial at the points, where it decays",
  (N) => {
    const nodes = Array.from({ length: N }, (_, k) => k);
    const measure = orthopoly.discrete(nodes, Array(N).fill(1));
    const choose = (n, k) => (k === 0 ? 1n : (choose(n, k - 1) * BigInt(n - k + 1)) / BigInt(k));
    const norm = wide.sqrt(wide.from(choose(2 * N - 2, N - 1)));
    const truths = nodes.map((k) => wide.from(choose(N - 1, k) * (-1n) ** BigInt(N - 1 - k)).div(norm));
    expect([...evaluatePolynomial(measure, N - 1, nodes)]).toEqual(truths.map(Number));
    expect(evaluateSeries(measure, [...Array(N - 1).fill(0), 2], 0)).toBe(2 * truths[0].toNumber());
    const arithmetic = decimal(20);
    expect(evaluateBasis(measure, N - 1, 0, { arithmetic })[N - 1].eq(truths[0].toSignificantDigits(20))).toBe(true);
    expect(evaluatePolynomial(measure, N - 1, doubleDouble.from(0), { arithmetic: doubleDouble }).hi).toBe(
      Number(truths[0]),
    );
  },
);

test("a decay past the limit of digits is an error", () => {
  const measure = orthopoly.fromRecurrence([1, 2, 2], [1, "1e-2000", 1]);
  expect(() => evaluatePolynomial(measure, 2, 1)).toThrow(/limit of 900 digits/);
});

test("a measure of few digits says so where the recurrence needs more", () => {
  const measure = orthopoly.discrete([...Array(60).keys()], Array(60).fill(1));
  expect(() => evaluatePolynomial({ ...measure, digits: 16 }, 59, 0)).toThrow(/limit of 16 digits for this measure/);
});

test("derivatives keep their digits where x - α cancels", () => {
  // On [1, 1 + h], the orthonormal Legendre polynomial of degree 5 has the slope 30√(11/h)/h at 1.
  const narrow = legendre({ interval: ["1", `1.${"0".repeat(35)}1`] });
  const slope = wide.sqrt(wide.from(11)).times("30e54");
  expect(ulpError(evaluatePolynomial(narrow, 5, 1, { derivative: 1 }), slope)).toBeLessThan(0.51);
  expect(evaluatePolynomial(narrow, 1, 1, monic)).toBe(-5e-37);
  const close = orthopoly.discrete([0, "1e-40", "2e-40", 1, 2], Array(5).fill(1));
  const truth = wide.sqrt(wide.from(6)).times("-1e40");
  expect(ulpError(evaluateSeries(close, [0, 0, 0, 0, 1], 0, { derivative: 1 }), truth)).toBeLessThan(0.51);
});

test("at the points of any discrete measure, each value is right beside the one before it", () => {
  fc.assert(
    fc.property(discreteMeasures({ coefficients: 6 }), fc.nat(5), (description, index) => {
      const x = description.points[index];
      const { from, sqrt } = decimal(300);
      const { alpha, beta } = trueRecurrence(description, 6, decimal(300));
      const values = evaluateBasis(realize(description, orthopoly), 5, x);
      let [previous, truth] = [from(0), from(1).div(sqrt(beta[0]))];
      for (let k = 0; k < 5; k++) {
        const net = from(x)
          .minus(alpha[k])
          .times(truth)
          .minus(previous.times(sqrt(beta[k])));
        [previous, truth] = [truth, net.div(sqrt(beta[k + 1]))];
        const allowed = truth.abs().times(Number.EPSILON).plus(previous.abs().times(1e-18));
        expect(
          truth
            .minus(from(values[k + 1]))
            .abs()
            .div(allowed)
            .toNumber(),
        ).toBeLessThan(1);
      }
    }),
  );
});

test("m coefficients give the monic polynomial of degree m, but not the orthonormal one", () => {
  expect(evaluatePolynomial(orthopoly.fromRecurrence([2], [1]), 1, [2, 5], monic)).toEqual(Float64Array.of(0, 3));
  const measure = orthopoly.fromRecurrence([0, 0], [1, 3]);
  expect(evaluatePolynomial(measure, 2, 2, monic)).toBe(1);
  expect(() => evaluatePolynomial(measure, 2, 2)).toThrow(/3 coefficients/);
});
