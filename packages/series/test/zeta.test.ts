import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { zeta, zetaFormula } from "@x/series";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between, expectNear, expectRefusal, field, lift, size } from "./helpers.js";

const real = decimal(40);

/** B₀, B₂, B₄, …, from Σ C(m + 1, k)·Bₖ = 0. */
function evenBernoulli(count) {
  const { from } = decimal(120);
  const numbers = [from(1)];
  for (let m = 2; m < 2 * count; m += 2) {
    let [sum, binomial] = [from(-(m + 1) / 2), 1n];
    for (let k = 0; k < m; k += 2) {
      sum = sum.plus(numbers[k / 2].times(from(binomial)));
      binomial = (binomial * BigInt((m + 1 - k) * (m - k))) / BigInt((k + 1) * (k + 2));
    }
    numbers.push(sum.div(-(m + 1)));
  }
  return numbers;
}

test("the integers give Bernoulli numbers and zeros", () => {
  let factorial = real.from(1);
  evenBernoulli(45).forEach((number, k) => {
    if (k === 0) return;
    factorial = factorial.times(2 * k * (2 * k - 1));
    expectNear(
      zeta(2 * k),
      real
        .pi()
        .times(2)
        .pow(2 * k)
        .times(number.abs())
        .div(factorial)
        .div(2)
        .toNumber(),
      1,
    );
    expectNear(zeta(1 - 2 * k), number.div(-2 * k).toNumber(), 1);
    expect(zeta(-2 * k)).toBe(0);
  });
  expect([zeta(0), zeta(-1e300), zeta(1e300)]).toEqual([-0.5, 0, 1]);
});

test("the functional equation holds far out, and next to the zeros", () => {
  const { from, mul, pow, sin, exp, lgamma, pi } = real;
  for (const s of [-0.25, -0.5, -0.5 - 2 ** -40, -2 + 2 ** -40, -10.75, -11.25, -171.5, -258.5, -262 + 2 ** -44]) {
    const factor = mul(mul(pow(pi().times(2), from(s - 1)), sin(pi().times(from(s / 2)))), exp(lgamma(from(1 - s))));
    expectNear(
      zeta(s),
      factor
        .times(2)
        .times(from(zeta(1 - s)))
        .toNumber(),
      2,
    );
  }
});

test("next to the pole, the regular part is Euler's constant", () => {
  expectNear(zeta(1 + 2 ** -30), 2 ** 30 + 0.5772156649, 1);
  expectNear(zeta({ re: 1, im: 2 ** -30 }), { re: 0.5772156649, im: -(2 ** 30) }, 1);
});

test("real arguments agree with the formula in double-double, on both sides of every switch", () => {
  const agrees = (s) => expectNear(zeta(s), zetaFormula(s, { n: 20, m: 12 }), 1);
  fc.assert(fc.property(between(-1.9, 70), agrees));
  fc.assert(fc.property(between(-1.9, 2), agrees));
  for (const s of [-0.5, -0.500001, 24.9, 25.1, 123, 125, 1e-300]) agrees(s);
});

test("complex arguments agree with it too, and conjugates give conjugates", () => {
  fc.assert(
    fc.property(between(-2, 14), between(-1, 3), (re, logHeight) => {
      const s = { re, im: 10 ** logHeight };
      const truth = zetaFormula(s, { n: 24, m: Math.ceil(12 + s.im / 3) });
      expectNear(zeta(s), truth, 2, Math.max(size(truth), 1));
      expectNear(zeta({ re, im: -s.im }), field.toNumber(field.conj(lift(truth))), 2, Math.max(size(truth), 1));
    }),
    { numRuns: 25 },
  );
});

test.each([1 - 2 ** -53, 1, -1, 11, 17, 300])("reflection agrees with it at the height %f", (im) => {
  for (const re of [-0.75, -4]) {
    const truth = zetaFormula({ re, im }, { n: 20, m: Math.ceil(12 + Math.abs(im) / 3) });
    expectNear(zeta({ re, im }), truth, 2);
  }
});

test("the ten-thousandth zero is where it should be", () => {
  // Its height is 9877.782654005501143, within 1e-12 of a double, and |ζ′| is below 20 there.
  expect(size(zeta({ re: 0.5, im: 9877.782654005501 }))).toBeLessThan(2e-11);
});

test("the formula gives many digits", () => {
  const truth = real.pi().pow(2).div(6);
  expect(zetaFormula(2, { n: 30, m: 16, arithmetic: real }).minus(truth).abs().toNumber()).toBeLessThan(2e-39);
  const words = zetaFormula(2, { n: 20, m: 11, arithmetic: doubleDouble });
  expect(truth.minus(doubleDouble.toString(words, 40)).abs().toNumber()).toBeLessThan(1e-31);
});

test("bad input is refused", () => {
  for (const s of [1, { re: 1, im: 0 }, Number.NaN, -Infinity, "2", null, undefined, { re: 2 }, [2, 0]])
    expectRefusal(() => zeta(s));
  for (const s of [-261, -1e15 - 1, { re: -300, im: 1 }, { re: -1e300, im: 1 }, { re: 1, im: 1e-320 }])
    expectRefusal(() => zeta(s), "overflow");
  expectRefusal(() => zeta({ re: 0.5, im: 1e7 }), "limit-exceeded");
  expectRefusal(() => zetaFormula(1, { n: 5, m: 5 }));
  expectRefusal(() => zetaFormula(2, { n: 0, m: 5 }));
});

test("a second argument is refused, unless it is what map adds", () => {
  expect(() => zeta(2, 0.5)).toThrow(/^zeta: it takes at most 1 argument, and argument 2 is 0.5/);
  expect([0, -1].map(zeta)).toEqual([-1 / 2, -1 / 12]);
  expect(Array.from([0, -1], zeta)).toEqual([-1 / 2, -1 / 12]);
});
