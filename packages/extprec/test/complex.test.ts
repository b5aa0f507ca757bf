import { doubleDouble } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { decimal } from "@x/extprec/decimal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { oracle, signed } from "./oracle.js";

const pairs = complex(doubleDouble);
const number = fc.record({ re: signed(-8, 3), im: signed(-8, 3) });

function errorOverModulus({ re, im }, [trueRe, trueIm]) {
  const squares = (x, y) => x.pow(2).plus(y.pow(2));
  return Math.sqrt(squares(oracle(re).minus(trueRe), oracle(im).minus(trueIm)).div(squares(trueRe, trueIm)).toNumber());
}

test("products, quotients and exponentials agree with their definitions", () => {
  fc.assert(
    fc.property(number, number, (x, y) => {
      const [a, b, c, d] = [x.re, x.im, y.re, y.im].map(oracle);
      const norm = c.pow(2).plus(d.pow(2));
      const product = [a.times(c).minus(b.times(d)), a.times(d).plus(b.times(c))];
      const quotient = [a.times(c).plus(b.times(d)).div(norm), b.times(c).minus(a.times(d)).div(norm)];
      expect(errorOverModulus(pairs.mul(x, y), product)).toBeLessThan(3e-31);
      expect(errorOverModulus(pairs.div(x, y), quotient)).toBeLessThan(5e-31);
      expect(errorOverModulus(pairs.exp(x), [a.exp().times(b.cos()), a.exp().times(b.sin())])).toBeLessThan(1e-29);
    }),
  );
});

test("sqrt and log are principal inverses", () => {
  fc.assert(
    fc.property(number, (z) => {
      const [root, logarithm, truth] = [pairs.sqrt(z), pairs.log(z), [oracle(z.re), oracle(z.im)]];
      expect(root.re.hi).toBeGreaterThan(0);
      expect(Math.abs(logarithm.im.hi)).toBeLessThanOrEqual(Math.PI);
      expect(errorOverModulus(pairs.mul(root, root), truth)).toBeLessThan(1e-30);
      expect(errorOverModulus(pairs.exp(logarithm), truth)).toBeLessThan(1e-29);
    }),
  );
});

test("nothing overflows on the way to a finite result, and a signed zero picks the side of the cut", () => {
  const huge = pairs.from(1.5e308, 1.5e308);
  expect(pairs.toNumber(pairs.div(huge, huge))).toEqual({ re: 1, im: 0 });
  expect(pairs.abs(pairs.from(3 * 2 ** 1000, 4 * 2 ** 1000)).hi).toBe(5 * 2 ** 1000);
  expect(pairs.toNumber(pairs.sqrt(pairs.from(-4, -0)))).toEqual({ re: 0, im: -2 });
});

test("iⁱ is e^(-π/2) in decimal too", () => {
  const real = decimal(40);
  const { from, pow } = complex(real);
  expect(real.toString(pow(from(0, 1), from(0, 1)).re, 38)).toBe("0.20787957635076190854695561983497877003");
});
