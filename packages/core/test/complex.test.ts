import * as c from "@x/core/complex";
import fc from "fast-check";
import { expect, test } from "vitest";

const z = (re, im) => ({ re, im });
const error = (a, b) => Math.hypot(a.re - b.re, a.im - b.im) / Math.hypot(b.re, b.im);
const { E, LN2, PI, SQRT1_2 } = Math;

test.each([
  ["add", [z(1, 2), 3], z(4, 2)],
  ["sub", [3, z(1, 2)], z(2, -2)],
  ["mul", [z(1, 2), z(3, 4)], z(-5, 10)],
  ["div", [z(-5, 10), z(3, 4)], z(1, 2)],
  ["div", [z(1e300, 1e300), z(1e300, -1e300)], c.I],
  ["div", [z(1e-300, 0), z(0, 1e-300)], z(0, -1)],
  ["neg", [z(1, 2)], z(-1, -2)],
  ["conj", [z(1, 2)], z(1, -2)],
  ["polar", [2, PI / 4], z(2 * SQRT1_2, 2 * SQRT1_2)],
  ["sqrt", [z(-3, 4)], z(1, 2)],
  ["sqrt", [-4], z(0, 2)],
  ["sqrt", [z(-4, -0)], z(0, -2)],
  ["sqrt", [z(0, 2e300)], z(1e150, 1e150)],
  ["exp", [z(1, PI / 2)], z(0, E)],
  ["log", [-2], z(LN2, PI)],
  ["log", [z(1, 1e-10)], z(5e-21, 1e-10)],
  ["pow", [z(1, 1), 8], z(16, 0)],
  ["pow", [c.I, c.I], z(Math.exp(-PI / 2), 0)],
  ["sin", [z(0, LN2)], z(0, 0.75)],
  ["cos", [z(0, LN2)], z(1.25, 0)],
  ["tan", [z(0, LN2)], z(0, 0.6)],
  ["tan", [z(1, 1000)], c.I],
  ["sinh", [z(LN2, PI / 2)], z(0, 1.25)],
  ["cosh", [z(LN2, PI / 2)], z(0, 0.75)],
  ["tanh", [z(-1000, 1)], z(-1, 0)],
])("%s of %j", (name, args, truth) => {
  expect(error({ ...c }[name](...args), truth)).toBeLessThan(4 * Number.EPSILON);
});

test("the modulus does not overflow, and the argument is in (-π, π]", () => {
  expect(c.abs(z(3e300, 4e300))).toBe(5e300);
  expect([c.arg(-1), c.arg(c.I)]).toEqual([PI, PI / 2]);
});

test("each inverse undoes its function", () => {
  const part = fc.integer({ min: -3000, max: 3000 }).map((k) => (k + 0.5) / 1000);
  fc.assert(
    fc.property(fc.record({ re: part, im: part }), fc.record({ re: part, im: part }), (a, b) => {
      const pairs = [c.div(c.mul(a, b), b), c.mul(c.sqrt(a), c.sqrt(a)), c.exp(c.log(a))];
      for (const again of pairs) expect(error(again, a)).toBeLessThan(8 * Number.EPSILON);
      expect(error(c.mul(c.tan(a), c.cos(a)), c.sin(a))).toBeLessThan(8 * Number.EPSILON);
    }),
  );
});
