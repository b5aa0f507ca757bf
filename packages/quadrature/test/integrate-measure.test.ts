import * as q from "@x/quadrature";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectIntegral, failureOf } from "./integrals.js";

const { abs, atan, cos, exp, log, sin, sqrt, PI } = Math;
const EULER = 0.5772156649015329;

/** Fails if f is called at or beyond an end of the support. */
const guarded =
  (f, { support: [lo, hi] }) =>
  (x) => {
    if (!(x > lo && x < hi)) throw new Error(`f was called at ${x}`);
    return f(x);
  };

const legendreByTable = (n) =>
  q.fromRecurrence(
    Array(n).fill(0),
    Array.from({ length: n }, (_, k) => (k === 0 ? 2 : `${k * k}/${4 * k * k - 1}`)),
  );

test.each([
  ["exp x, Legendre", exp, q.legendre(), 2 * Math.sinh(1)],
  ["cos x, Hermite, which has no Kronrod rule", cos, q.hermite(), sqrt(PI) * exp(-1 / 4)],
  ["cos x, Laguerre", cos, q.laguerre(), 1 / 2],
  ["exp(-x), Laguerre(-½), whose averaged rule is external", (x) => exp(-x), q.laguerre(-0.5), sqrt(PI / 2)],
  ["x², Chebyshev, whose averaged rule touches the ends", (x) => x * x, q.chebyshev(), PI / 2],
  ["(1 - x)³, Jacobi(-0.9, 0)", (x) => (1 - x) ** 3, q.jacobi(-0.9, 0), 2 ** 3.1 / 3.1],
  ["x, the weight -log x", (x) => x, q.fromWeight((x) => -log(x), [0, 1]), 1 / 4],
  ["exp x, twenty given coefficients", exp, legendreByTable(20), 2 * Math.sinh(1)],
  ["x², three given coefficients", (x) => x * x, legendreByTable(3), 2 / 3],
])("%s converges by the rules alone", (_, f, measure, truth) => {
  expect(expectIntegral(guarded(f, measure), measure, truth).evaluations).toBeLessThan(130);
});

test.each([
  ["a kink", abs, q.hermite(), 1],
  ["a singularity at the end", log, q.laguerre(), -EULER],
  ["a singularity at a node", (x) => abs(x) ** -0.5, q.legendre(), 4],
  ["a jump beyond the last node", (x) => (x > 0.999 ? 2 : 1), q.legendre(), 2.001],
  ["an event in a far tail", (x) => (x > 30 ? 1 : 0), q.laguerre(), exp(-30)],
  ["a kink in a narrow, far distribution", (x) => abs(x - 1000), q.normal(1000, 0.25), 0.25 * sqrt(2 / PI)],
  ["a measure that its moments do not determine", (x) => 1 / (1 + x), q.logNormal(0, 1), 1 / 2],
])("%s is integrated with the weight function", (_, f, measure, truth) => {
  expectIntegral(guarded(f, measure), measure, truth);
  expectIntegral(guarded(f, measure), measure, truth, { relTol: 1e-4 });
});

test("a kink or a jump anywhere is within the tolerance", () => {
  const measure = q.laguerre();
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20_000 }), fc.constantFrom(1e-3, 1e-6, 1e-10), (k, relTol) => {
      const c = k / 1000;
      expectIntegral((x) => abs(x - c), measure, c - 1 + 2 * exp(-c), { relTol });
      expectIntegral((x) => (x < c ? 1 : 2), measure, 1 + exp(-c), { relTol });
    }),
    { numRuns: 20 },
  );
});

test.each([
  ["a die", (x) => (x <= 2 ? 1 : 0), q.normalized(q.discrete([1, 2, 3, 4, 5, 6], Array(6).fill("1/2"))), 1 / 3],
  ["one point", (x) => x, q.discrete([2], [3]), 6],
  ["a binomial", (x) => (x > 0 ? 1 : 0), q.binomial(100, "1/100"), 1 - 0.99 ** 100],
  ["a long binomial", (x) => (x > 0 ? 1 : 0), q.binomial(1e5, "1e-5"), -Math.expm1(1e5 * Math.log1p(-1e-5))],
  ["a Poisson distribution", (x) => (x <= 2 ? 1 : 0), q.poisson(3), 8.5 * exp(-3)],
])("%s is summed over its own points", (_, f, measure, truth) => {
  expectIntegral(f, measure, truth);
});

test("poles make a nearly singular integral cheap", () => {
  const near = expectIntegral((x) => 1 / (1.001 - x), q.legendre(), log(2.001 / (1.001 - 1)), { poles: [1.001] });
  const poles = [0.2, -0.2].map((im) => ({ re: 0, im }));
  const runge = expectIntegral((x) => 1 / (1 + 25 * x * x), q.legendre(), 0.4 * atan(5), { poles });
  expect(Math.max(near.evaluations, runge.evaluations)).toBeLessThan(30);
});

test("breakpoints, complex values and an integral of 0", () => {
  expectIntegral((x) => (x - 0.5) / abs(x - 0.5), q.legendre(), -1, { breakpoints: [0.5] });
  const { re, im } = q.integrate((x) => ({ re: cos(x), im: sin(x) }), q.normal()).value;
  expect([re, im]).toEqual([expect.closeTo(exp(-1 / 2), 14), expect.closeTo(0, 14)]);
  const vector = q.integrate((x) => [abs(x), x], q.hermite()).value;
  expect([...vector]).toEqual([expect.closeTo(1, 10), expect.closeTo(0, 10)]);
  expect(abs(q.integrate((x) => x ** 3 - 3 * x + x * x - 1, q.normal()).value)).toBeLessThan(1e-14);
});

test.each([
  [() => q.integrate(exp, q.laguerre()), "no-convergence", "divergent"],
  [() => q.integrate((x) => 1 / x, q.laguerre()), "no-convergence", "divergent"],
  [() => q.integrate(abs, legendreByTable(40)), "no-convergence", "degree"],
  [() => q.integrate(abs, q.hermite(), { maxEvaluations: 200 }), "no-convergence", "budget"],
  [() => q.integrate(log, q.hermite()), "invalid-argument", undefined],
  [() => q.integrate(exp, q.legendre(), { poles: [0.5] }), "invalid-argument", undefined],
  [() => q.integrate(exp, legendreByTable(9), { breakpoints: [0] }), "invalid-argument", undefined],
  [() => q.integrate(exp, {}), "invalid-argument", undefined],
  [() => q.integrate(exp, q.laguerre(200)), "overflow", undefined],
])("a failure names integrate, and has its code and reason (%#)", (run, code, reason) => {
  const failure = failureOf(run);
  expect([failure.code, failure.reason]).toEqual([code, reason]);
  expect(failure.message).toMatch(/^integrate: /);
});

test("an interval goes to the adaptive rule, and has no poles", () => {
  expectIntegral((x) => x ** -0.5, [0, "1/4"], 1);
  expect(failureOf(() => q.integrate(Math.exp, 0, 1)).message).toMatch(/interval \[a, b\] or a measure/);
  expect(failureOf(() => q.integrate(Math.exp, [0, 1], { poles: [2] })).message).toMatch(/poles go with a measure/);
});
