import { add, from, toString as print } from "@x/extprec";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact, exact, nearestPair, signed } from "./oracle.js";

const literal = (digits) =>
  fc.tuple(fc.bigInt(1n, 10n ** BigInt(digits) - 1n), fc.integer({ min: -280, max: 240 })).map(([m, e]) => `${m}e${e}`);

test("a string gives the nearest double-double", () => {
  fc.assert(
    fc.property(literal(60), (text) => {
      expect(from(text)).toEqual(nearestPair(new Exact(text)));
    }),
  );
  expect(from(" -1/3 ")).toEqual(nearestPair(Exact.div(-1, 3)));
  expect(from(2n ** 80n + 1n)).toEqual({ hi: 2 ** 80, lo: 1 });
});

test("printing rounds the exact value correctly", () => {
  fc.assert(
    fc.property(signed(-1074, 1023), fc.integer({ min: 1, max: 60 }), (x, digits) =>
      exact(x).toSignificantDigits(digits, Decimal.ROUND_HALF_EVEN).eq(print(x, digits)),
    ),
  );
});

test("31 digits survive the way there and back", () => {
  fc.assert(fc.property(literal(31), (text) => new Exact(text).eq(print(from(text)))));
});

test("no zero and no decimal point is lost", () => {
  expect(print(from("26961944634748007255865653"))).toBe("26961944634748007255865653");
  expect(print(add(from("0.1"), from("0.2")))).toBe("0.3");
  expect(print(from("9.9996"), 4)).toBe("10");
  expect(["0", "-0", "NaN", "-Infinity", "1e-7", "0.000001"].map((text) => print(from(text)))).toEqual([
    "0",
    "-0",
    "NaN",
    "-Infinity",
    "1e-7",
    "0.000001",
  ]);
});

test("exponents of any length leave the range at once", () => {
  expect(from("1e999999999999").hi).toBe(Infinity);
  expect(from("-1e-999999999999").hi).toBe(-0);
});

test.each(["", ".", "1,5", "0x10", "1e", "1/0", "1/2/3", null, {}])("%j is not a number", (text) => {
  expect(() => from(text)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});
