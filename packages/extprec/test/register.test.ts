import { Register } from "@x/extprec/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { oracle, signed } from "./oracle.js";

const BOUND = 2 ** -102;

test("products and quotients keep 102 bits of themselves, and sums of their larger term", () => {
  fc.assert(
    fc.property(signed(-30, 30), signed(-30, 30), (a, b) => {
      const [x, y] = [oracle(a), oracle(b)];
      for (const [name, truth] of Object.entries({ add: x.plus(y), sub: x.minus(y), mul: x.times(y), div: x.div(y) })) {
        const operand = Register.of(b);
        const result = Register.of(a)[name](operand);
        const scale = name === "add" || name === "sub" ? Math.max(Math.abs(a.hi), Math.abs(b.hi)) : truth;
        expect(oracle(result).minus(truth).div(scale).abs().toNumber()).toBeLessThan(BOUND);
        expect(result.hi + result.lo).toBe(result.hi);
        expect({ ...operand }).toEqual(b);
      }
    }),
  );
});
