import { decimal } from "@x/extprec/decimal";
import * as orthopoly from "@x/orthopoly";
import { expect, test } from "vitest";

const { chebyshev, discrete, fromRecurrence, fromThreeTerm, gegenbauer, hermite, jacobi, laguerre, legendre } =
  orthopoly;
const { evaluatePolynomial, evaluateSeries, logPolynomial, normalized, recurrence, zeros } = orthopoly;

const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test.each([
  [() => jacobi(-1, 0), /^jacobi: a must be greater than -1/],
  [() => jacobi(0, Number.NaN), /^jacobi: b/],
  [() => jacobi(0), /^jacobi: b/],
  [() => jacobi("one", 0), /^jacobi: a.*"one"/],
  [() => jacobi("1/0", 0), /^jacobi: a/],
  [() => legendre({ interval: [1, 1] }), /lo < hi/],
  [() => legendre({ interval: [0, Infinity] }), /interval\[1\]/],
  [() => legendre({ interval: [0] }), /\[lo, hi\]/],
  [() => legendre({ range: [0, 1] }), /range/],
  [() => legendre(5), /^legendre/],
  [() => chebyshev(5), /1, 2, 3 or 4/],
  [() => gegenbauer(-0.5), /lambda must be greater than -0.5/],
  [() => laguerre(Infinity), /^laguerre: a/],
  [() => laguerre(0, { interval: [0, 1] }), /^laguerre: there are no options/],
  [() => hermite(0, { interval: [0, 1] }), /^hermite: there are no options/],
  [() => hermite(-1), /^hermite: a/],
  [() => normalized({}), /^normalized: the measure/],
  [() => fromRecurrence([], []), /^fromRecurrence/],
  [() => fromRecurrence([0, 0], [1]), /length/],
  [() => fromRecurrence([0, Number.NaN], [1, 1]), /alpha\[1\]/],
  [() => fromRecurrence([0, 0], [1, 0]), /beta\[1\] must be positive/],
  [() => fromThreeTerm([1, 0], [0, 0], [0, 1]), /A\[1\] must not be 0/],
  [() => fromThreeTerm([1, 1], [0, 0], [0, -1]), /sign of C/],
  [() => discrete([1, 2], [1, -1]), /masses\[1\]/],
  [() => discrete([1, 2], [0, 0]), /every mass is 0/],
  [() => recurrence(legendre(), 0), /^recurrence: n/],
  [() => recurrence(discrete([1, 2], [1, 1]), 3), /it has 2/],
  [() => zeros(legendre(), -1), /^zeros: n/],
  [() => evaluatePolynomial(legendre(), 1.5, 0), /degree/],
  [() => evaluatePolynomial(legendre(), 2, [0, Number.NaN]), /x\[1\]/],
  [() => evaluatePolynomial(legendre(), 2, 0, { normalization: "standard" }), /orthonormal.*monic/],
  [() => evaluateSeries(legendre(), [1, null], 0), /coefficients\[1\]/],
  [() => logPolynomial(legendre(), 2, 0, { arithmetic: decimal(20) }), /arithmetic/],
])("%s is an invalid argument", (call, message) => {
  expect(call).toThrow(refusal("invalid-argument", message));
});

test.each([
  [() => zeros(legendre(), 1e12), "limit-exceeded", /^zeros: n/],
  [() => recurrence(legendre(), 1e12), "limit-exceeded", /^recurrence: n/],
  [() => evaluatePolynomial(legendre(), 1e12, 0), "limit-exceeded", /degree/],
  [() => fromRecurrence({ length: 1e12 }, { length: 1e12 }), "limit-exceeded", /^fromRecurrence/],
  [() => laguerre(`-0.${"9".repeat(60)}`), "limit-exceeded", /closer to -1/],
  [() => recurrence(laguerre(200), 2), "overflow", /normalized/],
  [() => recurrence(legendre({ interval: [0, 1e-200] }), 2), "overflow", /beta\[1\]/],
])("%s is refused", (call, code, message) => {
  expect(call).toThrow(refusal(code, message));
});
