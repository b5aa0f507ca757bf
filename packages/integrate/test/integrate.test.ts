import * as extprec from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { integrate } from "@x/integrate";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, decades, expectIntegral, failureOf } from "./integrals.js";

const { abs, atan, cos, cosh, exp, expm1, floor, log, log1p, sin, sqrt, tan, PI } = Math;
const ROOT_PI = sqrt(PI);
const LINE = [-Infinity, Infinity];
const HALF_LINE = [0, Infinity];
const gamma = (x) => extprec.toNumber(extprec.gamma(extprec.from(x)));
const bell = (x) => exp(-x * x);

const place = between(0.001, 0.999);
const relTols = fc.constantFrom(1e-4, 1e-7, 1e-10);

describe("inputs that broke other libraries", () => {
  test("a kink between a panel's end and its first node is within the estimate", () => {
    const truth = expm1(0.499) + expm1(1 - 0.499);
    const { value, error } = expectIntegral((x) => exp(abs(x - 0.499)), [0, 1], truth);
    expect(abs(value - truth)).toBeLessThanOrEqual(error);
  });

  test("x^-1.1 on [1, ∞) is 10", () => expectIntegral((x) => x ** -1.1, [1, Infinity], 10));

  test("exp(-x²) on (-∞, 38] is √π", () => expectIntegral(bell, [-Infinity, 38], ROOT_PI));

  test("x⁻² on [0, 1] seems to diverge near 0", () => {
    const failure = failureOf(() => integrate((x) => x ** -2, [0, 1]));
    expect(failure).toMatchObject({ code: "no-convergence", reason: "divergent", best: { error: Infinity } });
    expect(failure.message).toMatch(/seems to diverge near x = 0\b/);
  });

  test("x on [1, 1] is 0 with error 0", () => {
    expect(integrate((x) => x, [1, 1])).toMatchObject({ value: 0, error: 0 });
  });
});

test.each([
  ["x^-0.9", (x) => x ** -0.9, [0, 1], 10],
  ["x^-0.99", (x) => x ** -0.99, [0, 1], 100],
  ["(1 - x)^-0.99", (x) => (1 - x) ** -0.99, [0, 1], 100],
  ["log x log(1 - x)", (x) => log(x) * log(1 - x), [0, 1], 2 - PI ** 2 / 6],
  ["1/(x log² x), at 0", (x) => 1 / (x * log(x) ** 2), [0, 0.5], 1 / log(2)],
  ["1/(x log² x), at ∞", (x) => 1 / (x * log(x) ** 2), [2, Infinity], 1 / log(2)],
  ["1/√(1 - x²)", (x) => 1 / sqrt(1 - x * x), [-1, 1], PI],
  ["√tan x, whose pole is no double", (x) => sqrt(tan(x)), [0, PI / 2], PI / sqrt(2)],
  ["1/√|x|, infinite at a node", (x) => abs(x) ** -0.5, [-1, 1], 4],
  ["1/√|x² - 2|", (x) => abs(x * x - 2) ** -0.5, [0, 2], PI / 2 + Math.acosh(sqrt(2))],
  ["(1 - cos x)/x², which cancels", (x) => (1 - cos(x)) / (x * x), [0, 1], 0.48638537623532274],
  ["(x - sin x)/x³, which cancels", (x) => (x - sin(x)) / x ** 3, [0, 1], 0.1639281805216096],
  ["1/√(eˣ - 1), which cancels and is singular", (x) => 1 / sqrt(exp(x) - 1), HALF_LINE, PI],
  ["log(1 + 1/x²), which cancels at ∞", (x) => log(1 + 1 / (x * x)), HALF_LINE, PI],
  ["the logistic density, which overflows", (x) => exp(x) / (1 + exp(x)) ** 2, LINE, 1],
  ["x⁵⁰ exp(-x), which overflows", (x) => x ** 50 * exp(-x), HALF_LINE, gamma(51)],
  ["x/(1 + x²)^1.01, which overflows to 0", (x) => x / (1 + x * x) ** 1.01, HALF_LINE, 50],
  ["1 - tanh x, which rounds to 0 nearly everywhere", (x) => 1 - Math.tanh(x), [0, 1e6], log(2)],
  [
    "a peak beside a midpoint",
    (x) => 1 + 1e-12 / (1e-12 + (x - 0.748) ** 2),
    [0, 1],
    1 + 1e-6 * (atan(0.748e6) + atan(0.252e6)),
  ],
  ["⌊eˣ⌋", (x) => floor(exp(x)), [0, 3], 60 - log(gamma(21))],
  ["a jump exactly at a midpoint", (x) => (x < 0.5 ? 1 : 3), [0, 1], 2],
  [
    "three peaks of falling width",
    (x) => cosh(10 * (x - 0.2)) ** -2 + cosh(100 * (x - 0.4)) ** -4 + cosh(1000 * (x - 0.6)) ** -6,
    [0, 1],
    0.2108027355005493,
  ],
  ["a second peak far from the first", (x) => bell(x) + bell((x - 5000) / 100), LINE, 101 * ROOT_PI],
  ["1/x over 400 decades", (x) => 1 / x, [1e-200, 1e200], 400 * log(10)],
  ["an interval of four doubles", (x) => x, [1, 1 + 2 ** -50], 2 ** -50],
  ["an interval longer than the largest double", () => 1e-300, [-1.7e308, 1.7e308], 3.4e8],
])("%s converges", (_, f, interval, truth) => {
  expectIntegral(f, interval, truth);
});

describe("at random places and scales", () => {
  const holds = (arbitraries, integralOf) => () =>
    fc.assert(
      fc.property(relTols, ...arbitraries, (relTol, ...parameters) => {
        const [f, interval, truth] = integralOf(...parameters);
        expectIntegral(f, interval, truth, { relTol });
      }),
    );
  const exponent = between(0.05, 1);

  test("a polynomial takes one panel, and is exact", () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 14 }), between(0.1, 5), (degree, b) => {
        const { value, evaluations } = integrate((x) => x ** degree, [0, b]);
        expect(abs(value / (b ** (degree + 1) / (degree + 1)) - 1)).toBeLessThan(4e-15);
        expect(evaluations).toBeLessThan(42);
      }),
    );
  });
  test(
    "a jump of any height",
    holds([place, decades(-12, 2)], (c, h) => [(x) => exp(x) + (x < c ? h : 0), [0, 1], expm1(1) + h * c]),
  );
  test(
    "a jump beside an end",
    holds([decades(-12, -2)], (d) => [(x) => (x < d ? 2 : 1), [0, 1], 1 + d]),
  );
  test(
    "a kink of any order",
    holds([place, between(0.1, 5)], (c, p) => [
      (x) => abs(x - c) ** p,
      [0, 1],
      (c ** (p + 1) + (1 - c) ** (p + 1)) / (p + 1),
    ]),
  );
  test(
    "a singularity inside",
    holds([place, exponent], (c, p) => [(x) => abs(x - c) ** (p - 1), [0, 1], (c ** p + (1 - c) ** p) / p]),
  );
  test(
    "singularities at both ends",
    holds([exponent, exponent], (p, q) => [
      (x) => x ** (p - 1) * (1 - x) ** (q - 1),
      [0, 1],
      (gamma(p) * gamma(q)) / gamma(p + q),
    ]),
  );
  test(
    "a singularity at a large end",
    holds([decades(0, 8), exponent], (a, p) => [(x) => (x - a) ** (p - 1), [a, a + 1], (a + 1 - a) ** p / p]),
  );
  test(
    "a power times a logarithm",
    holds([exponent], (p) => [(x) => x ** (p - 1) * log(x), [0, 1], -1 / p ** 2]),
  );
  test(
    "a singularity just outside",
    holds([decades(-40, -3), exponent], (d, p) => [(x) => (x + d) ** (p - 1), [0, 1], ((1 + d) ** p - d ** p) / p]),
  );
  test(
    "a jump deep inside a singularity",
    holds([decades(-6, -1), between(0.3, 1)], (d, p) => [
      (x) => (1 - x) ** (p - 1) * (1 - x < d ? 2 : 1),
      [0, 1],
      (1 + d ** p) / p,
    ]),
  );
  test(
    "a narrow peak on a level",
    holds([place, decades(-6, -1)], (c, w) => [
      (x) => 1 + w ** 2 / (w ** 2 + (x - c) ** 2),
      [0, 1],
      1 + w * (atan(c / w) + atan((1 - c) / w)),
    ]),
  );
  test(
    "a box that the first panel misses",
    holds([place, between(0.003, 0.05)], (c, w) => [(x) => (x > c && x < c + w ? 1 : 0), [0, 1.1], c + w - c]),
  );
  test(
    "a slow decay",
    holds([decades(-2, 0.5)], (p) => [(x) => x ** (-1 - p), [1, Infinity], 1 / p]),
  );
  test(
    "mass far from the origin",
    holds([decades(1, 3.7)], (mean) => [(x) => bell(x + mean), LINE, ROOT_PI]),
  );
  test(
    "mass lost in a long interval",
    holds([decades(2, 300), place], (b, c) => [bell, [-b, 50 + c * b], ROOT_PI]),
  );
  test(
    "any scale of x",
    holds([decades(-280, 280)], (s) => [(x) => bell(x / s), LINE, s * ROOT_PI]),
  );
  test(
    "any scale of f",
    holds([decades(-290, 290)], (s) => [(x) => s * log1p(x), [0, 1], s * (2 * log(2) - 1)]),
  );
  test(
    "a narrow window far from 0",
    holds([decades(2, 9)], (c) => [(x) => bell(x - c), [c - 30, c + 40], ROOT_PI]),
  );
});

test.each([
  ["sin x", sin, [0, 2 * PI], 4],
  ["sin 300x", (x) => sin(300 * x), [0, 2 * PI], 4],
  ["x exp(-x²)", (x) => x * bell(x), LINE, 1],
  ["x/√(1 - x²)", (x) => x / sqrt(1 - x * x), [-1, 1], 2],
  ["1 + log x", (x) => 1 + log(x), [0, 1], 2 / Math.E],
  ["0", () => 0, LINE, 0],
])("the integral of %s, which is 0, converges", (_, f, interval, magnitude) => {
  const { value, error } = integrate(f, interval);
  expect(Math.max(abs(value), error)).toBeLessThanOrEqual(51 * Number.EPSILON * magnitude);
});

test.each([
  ["1/x", (x) => 1 / x, [-1, 1], /near x = 0/],
  ["1/(x - 0.3)", (x) => 1 / (x - 0.3), [0, 1], /near x = 0\.3/],
  ["tan x", tan, [0, 2], /near x = 1\.5707963/],
  ["a faint pole", (x) => 1 + 1e-9 / x, [0, 1], /near x = 0/],
  ["x/(1 + x²), which overflows to 0", (x) => x / (1 + x * x), HALF_LINE, /goes to Infinity/],
  ["1/(x log x)", (x) => 1 / (x * log(x)), [2, Infinity], /goes to Infinity/],
  ["1/(x √log x)", (x) => 1 / (x * sqrt(log(x))), [2, Infinity], /goes to Infinity/],
  ["exp(-x)", (x) => exp(-x), LINE, /goes to -Infinity/],
])("%s is divergent, at any tolerance", (_, f, interval, where) => {
  for (const relTol of [1e-2, 1e-10]) {
    const { reason, message } = failureOf(() => integrate(f, interval, { relTol }));
    expect(reason).toBe("divergent");
    expect(message).toMatch(where);
  }
});

test("a singularity a little beyond a nonzero end is refused or right, never extrapolated away", () => {
  for (const d of [1e-14, 1e-12, 1e-10, 1e-8]) {
    const run = () => integrate((x) => (1 - x + d) ** -0.8, [0, 1]);
    const { value, error } = failureOf(run)?.best ?? run();
    expect(abs(value - 5 * ((1 + d) ** 0.2 - d ** 0.2))).toBeLessThanOrEqual(error);
  }
});

test("reversed limits change the sign", () => {
  expectIntegral(bell, [Infinity, 0], -ROOT_PI / 2);
  expectIntegral((x) => abs(x - 1), [3, 0], -2.5, { breakpoints: [1] });
});

test("f is never called at a limit or a breakpoint, nor outside the interval", () => {
  const seen = [];
  const f = (x) => seen.push(x) && abs(x - 0.3) ** -0.95 + sin(x - 0.7) / (x - 0.7);
  const smooth = integrate((x) => sin(x) / x, [-0.7, 0.3], { breakpoints: [0] }).value;
  const { evaluations } = expectIntegral(f, [0, 1], (0.3 ** 0.05 + 0.7 ** 0.05) / 0.05 + smooth, {
    breakpoints: [0.7, 0.3, 1, 0.3],
  });
  expect(seen.filter((x) => !(x > 0 && x < 1) || x === 0.3 || x === 0.7)).toEqual([]);
  expect(evaluations).toBe(seen.length);
});

test("a breakpoint finds a peak that no search would", () => {
  expectIntegral((x) => bell(x - 1e9), LINE, ROOT_PI, { breakpoints: [1e9] });
});

test("an absolute tolerance saves work, and does not hide a peak", () => {
  const f = (x) => 1e-9 * cos(200 * x);
  expect(integrate(f, [0, 1], { absTol: 1e-6 }).evaluations).toBeLessThan(integrate(f, [0, 1]).evaluations / 2);
  expectIntegral((x) => bell(x - 300), LINE, ROOT_PI, { absTol: 1e-10 });
});

test("relTol 0 gives all that doubles allow", () => {
  const { value } = integrate((x) => log(x) / (1 + x), [0, 1], { relTol: 0 });
  expect(abs(value / (-(PI ** 2) / 12) - 1)).toBeLessThan(1e-15);
});

test("values may be complex, vectors, or vectors of complex numbers", () => {
  const near = (...values) => values.map((value) => expect.closeTo(value, 10));
  const wave = integrate((x) => ({ re: exp(-x) * cos(x), im: exp(-x) * sin(x) }), HALF_LINE).value;
  expect([wave.re, wave.im]).toEqual(near(0.5, 0.5));

  const reused = new Float64Array(4);
  const mixed = (x) => Object.assign(reused, [x, (1 - x) ** -0.9, x < 0.3 ? 1 : 0, 0]);
  const { value } = integrate(mixed, [1, 0]);
  expect(value).toBeInstanceOf(Float64Array);
  expect([...value]).toEqual(near(-0.5, -10, -0.3, 0));

  const { re, im } = integrate((x) => [{ re: x, im: 1 }, x * x], [0, 3]).value;
  expect([...re, ...im]).toEqual(near(4.5, 9, 3, 0));
  expect(integrate((x) => [x, 1 / x], [0, 0]).value).toEqual(new Float64Array(2));
});

test("integrals nest", () => {
  expectIntegral((y) => integrate((x) => x * y, [0, sqrt(1 - y * y)]).value, [0, 1], 1 / 8);
});

test.each([
  [(x) => sqrt(x - 0.25), [0, 1], (x) => x < 0.25],
  [(x) => sqrt(x - 1e-9), [0, 1], (x) => x < 1e-9],
  [(x) => (x < 1e-7 ? Number.NaN : 1), [0, 1], (x) => x < 1e-7],
  [(x) => (x > 30 ? Number.NaN : exp(-x)), HALF_LINE, (x) => x > 30],
  [(x) => [1, sin(x) / x], [-1, 1], (x) => x === 0],
])("a NaN is reported with the caller's x (%#)", (f, interval, isThere) => {
  const { code, message } = failureOf(() => integrate(f, interval));
  expect(code).toBe("invalid-argument");
  expect(isThere(Number(message.match(/f\((.*?)\) \w+ NaN/)[1]))).toBe(true);
});

test("the budget is never exceeded, and its end gives the best estimate", () => {
  for (const maxEvaluations of [1, 22, 23, 100, 5000]) {
    let calls = 0;
    const { reason, best } = failureOf(() => integrate((x) => ++calls && sin(1 / x), [0, 1], { maxEvaluations }));
    expect([reason, best.evaluations]).toEqual(["budget", calls]);
    expect(calls).toBeLessThanOrEqual(maxEvaluations);
    expect(abs(best.value - 0.5040670619069283)).toBeLessThan(best.error);
  }
});

test.each([
  [() => integrate("x", [0, 1]), "invalid-argument", /f must be a function/],
  [() => integrate(exp, 0, 1), "invalid-argument", /interval/],
  [() => integrate(exp, [0, "a third"]), "invalid-argument", /a third/],
  [() => integrate(exp, [0, 1], {}, 1e-8), "invalid-argument", /argument 4 is 1e-8/],
  [() => integrate((x) => integrate((y) => x * y, [0, 1]), [0, 1]), "invalid-argument", /\.value/],
  [() => integrate(async (x) => x, [0, 1]), "invalid-argument", /promise.*async/],
  [() => integrate(exp, [0, Number.NaN]), "invalid-argument", /two numbers/],
  [() => integrate(exp, [0, 1, 2]), "invalid-argument", /go in breakpoints/],
  [() => integrate(exp, [0, 1], { tol: 1 }), "invalid-argument", /unknown option "tol"/],
  [() => integrate(exp, [0, 1], { relTol: -1 }), "invalid-argument", /relTol/],
  [() => integrate(exp, [0, 1], { absTol: Number.NaN }), "invalid-argument", /absTol/],
  [() => integrate(exp, [0, 1], { breakpoints: [2] }), "invalid-argument", /breakpoints\[0\]/],

  [() => integrate(exp, [0, 1], { maxEvaluations: 1e12 }), "limit-exceeded", /maxEvaluations/],
  [() => integrate(() => "1", [0, 1]), "invalid-argument", /must be a number/],
  [() => integrate(() => [1, null], [0, 1]), "invalid-argument", /must hold numbers/],
  [() => integrate((x) => (x < 0.5 ? 1 : [1]), [0, 1]), "invalid-argument", /one shape/],
  [() => integrate(exp, [0, 1000]), "invalid-argument", /is Infinity/],
  [() => integrate(() => 1e308, [0, 100]), "overflow", /Scale f down/],
])("bad input gets its error (%#)", (run, code, message) => {
  expect(failureOf(run)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each(["1/3", decimal(30).from("1/3"), extprec.from("1/3")])("an end may be exact: %s", (third) => {
  expectIntegral((x) => x * x, [0, third], 1 / 81);
  expectIntegral((x) => abs(x - 1 / 3), [0, 1n], 5 / 18, { breakpoints: [third] });
});

test("Legendre's polynomials are orthogonal, and the monomials have their moments", () => {
  const legendre = (n, x) => {
    let [before, value] = [0, 1];
    for (let k = 0; k < n; k++) [before, value] = [value, ((2 * k + 1) * x * value - k * before) / (k + 1)];
    return value;
  };
  fc.assert(
    fc.property(fc.nat(40), fc.nat(40), (m, n) => {
      const product = (x) => legendre(m, x) * legendre(n, x);
      expectIntegral(product, [-1, 1], m === n ? 2 / (2 * n + 1) : 0, { absTol: 1e-13 });
      expectIntegral((x) => x ** n, [0, 1], 1 / (n + 1), { relTol: 1e-14 });
    }),
  );
});
