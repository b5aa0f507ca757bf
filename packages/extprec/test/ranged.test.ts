import { rangedDoubleDouble, toRanged } from "@x/extprec/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Oracle, oracle, positive, signed } from "./oracle.js";

const ranged = rangedDoubleDouble();
const trueValue = (x) => oracle(x).times(Oracle.pow(2, x.exponent));
const relativeError = (x, truth) => trueValue(x).div(truth).minus(1).abs().toNumber();
const shift = fc.oneof(fc.integer({ min: -700, max: 700 }), fc.integer({ min: -1e6, max: 1e6 }));
const anySize = (significand) => fc.tuple(significand, shift).map(([x, exponent]) => toRanged(x, exponent));

test("the basic operations keep 102 bits far outside the range of doubles", () => {
  fc.assert(
    fc.property(anySize(signed(-300, 300)), anySize(positive(-300, 300)), (a, b) => {
      for (const [name, method] of Object.entries({ add: "plus", sub: "minus", mul: "times", div: "div" })) {
        expect(relativeError(ranged[name](a, b), trueValue(a)[method](trueValue(b)))).toBeLessThan(2 ** -102);
      }
      expect(relativeError(ranged.sqrt(b), trueValue(b).sqrt())).toBeLessThan(2 ** -102);
      expect(ranged.compare(a, b)).toBe(trueValue(a).cmp(trueValue(b)));
    }),
  );
});

test("log, exp and gamma neither overflow nor underflow", () => {
  fc.assert(
    fc.property(anySize(positive(-300, 300)), (x) => {
      expect(relativeError(ranged.log(x), trueValue(x).ln())).toBeLessThan(1e-29);
      expect(relativeError(ranged.exp(ranged.log(x)), trueValue(x))).toBeLessThan(1e-24);
    }),
  );
  expect(ranged.toString(ranged.gamma(ranged.from(1001)), 20)).toBe("4.0238726007709377354e+2567");
  expect(ranged.toString(ranged.from("1e-5000"), 30)).toBe("1e-5000");
});
