import { decimal, MAX_DIGITS } from "@x/extprec/decimal";
import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";

const Truth = Decimal.clone({ precision: 1000 });
const errorInUnits = (arithmetic, x, truth) =>
  new Truth(x).div(truth).minus(1).abs().times(`1e${arithmetic.digits}`).toNumber();

test("a double is its exact value, and a string is what it says", () => {
  const { from, toString: print } = decimal(30);
  expect(print(from(0.1))).toBe("0.100000000000000005551115123126");
  expect(print(from("0.1"))).toBe("0.1");
  expect(print(from("2/3"), 5)).toBe("0.66667");
  expect(print(from("1e-400"))).toBe("1e-400");
});

test("decimal.js's global settings are neither read nor changed", () => {
  Decimal.set({ precision: 3, rounding: Decimal.ROUND_DOWN });
  const { from, div, toString: print } = decimal(7);
  expect(print(div(new Decimal(2), from(3)))).toBe("0.6666667");
  expect(Decimal.precision).toBe(3);
  Decimal.set({ defaults: true });
});

test("widening adds digits, and values take the precision of the arithmetic that works on them", () => {
  const [narrow, wide] = [decimal(5), decimal(5).widen(5)];
  expect(wide.digits).toBe(10);
  expect(wide.div(narrow.from(1), narrow.from(3)).toString()).toBe("0.3333333333");
  expect(narrow.div(wide.from(1), wide.from(3)).toString()).toBe("0.33333");
});

test("the number of digits has a limit", () => {
  expect(() => decimal(MAX_DIGITS + 1)).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
  expect(() => decimal(MAX_DIGITS).widen(500)).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
  expect(() => decimal(0)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});

describe.each([12, 100, MAX_DIGITS])("at %i digits", (digits) => {
  const arithmetic = decimal(digits);
  const { from } = arithmetic;
  const pi = Truth.acos(-1);
  const check = (x, truth) => expect(errorInUnits(arithmetic, x, truth)).toBeLessThanOrEqual(10);

  test("functions that cancel near 0 keep every digit", () => {
    for (const text of ["1e-30", "-0.00009", "0.0002", "-0.7"]) {
      const growth = new Truth(text).exp();
      check(arithmetic.expm1(from(text)), growth.minus(1));
      check(arithmetic.log1p(from(text)), new Truth(text).plus(1).ln());
      check(arithmetic.sinh(from(text)), growth.minus(growth.pow(-1)).div(2));
      check(arithmetic.tanh(from(text)), growth.pow(2).minus(1).div(growth.pow(2).plus(1)));
    }
  });

  test("trigonometric functions and powers meet their closed forms", () => {
    check(arithmetic.pi(), pi);
    check(arithmetic.cos(from(pi.div(6).toString())), Truth.sqrt(0.75));
    check(arithmetic.atan2(from(1), from(-1)), pi.times(0.75));
    check(arithmetic.pow(from(200), from(2.5)), Truth.sqrt(200).pow(5));
  });

  test("gamma meets its closed forms", () => {
    check(arithmetic.gamma(from(0.5)), pi.sqrt());
    check(arithmetic.gamma(from(-1.5)), pi.sqrt().times(4).div(3));
    let factorial = new Truth(1);
    for (let k = 2; k < 700; k++) factorial = factorial.times(k);
    check(arithmetic.gamma(from(700)), factorial);
  });
});

test("sin keeps every digit next to π", () => {
  const arithmetic = decimal(100);
  const rest = Truth.acos(-1).minus(arithmetic.pi());
  expect(errorInUnits(arithmetic, arithmetic.sin(arithmetic.pi()), rest)).toBeLessThanOrEqual(10);
});
