import * as extprec from "@x/extprec";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exact, exactDouble, oracle, positive, relativeError, signed } from "./oracle.js";

// A plain object, so that functions can be picked by name.
const dd = { ...extprec };

const BOUND = 2 ** -102;
const MAX = Number.MAX_VALUE;
const { from } = dd;
const operations = [
  ["add", "plus", (a, b) => a + b],
  ["sub", "minus", (a, b) => a - b],
  ["mul", "times", (a, b) => a * b],
  ["div", "div", (a, b) => a / b],
];

describe("error-free transforms", () => {
  const double = (min, max) => signed(min, max).map((x) => x.hi);

  test("twoSum loses nothing", () => {
    fc.assert(
      fc.property(double(-1074, 1022), double(-60, 1022), (a, b) => {
        expect(exact(dd.twoSum(a, b)).eq(exactDouble(a).plus(exactDouble(b)))).toBe(true);
      }),
    );
  });

  test("twoProduct loses nothing, even where splitting a factor would overflow", () => {
    fc.assert(
      fc.property(fc.oneof(double(-300, 300), double(990, 1023)), double(-600, -2), (a, b) => {
        expect(exact(dd.twoProduct(a, b)).eq(exactDouble(a).times(exactDouble(b)))).toBe(true);
      }),
    );
  });

  test("compensated sums survive cancellation and partial sums that overflow", () => {
    expect(dd.compensatedSum([1e16, 1, -1e16])).toBe(1);
    expect(dd.compensatedSum([MAX, MAX, -MAX])).toBe(MAX);
    expect(dd.compensatedSum([])).toBe(0);
    expect(dd.compensatedDot([1 + 2 ** -30, 1], [1 - 2 ** -30, -1])).toBe(-(2 ** -60));
  });

  test("compensated sums refuse what has no finite answer", () => {
    expect(() => dd.compensatedSum([MAX, MAX])).toThrow(expect.objectContaining({ code: "overflow" }));
    expect(() => dd.compensatedSum([1, Number.NaN])).toThrow(/values\[1\] must be a finite number/);
    expect(() => dd.compensatedDot([1], [1, 2])).toThrow(/same length/);
  });
});

describe.each(operations)("%s", (name, method, inDoubles) => {
  test.each([
    ["of like size", signed(-3, 3)],
    ["from all over the range", signed(-1000, 1023)],
  ])("is within 2^-102 for operands %s", (_, operand) => {
    fc.assert(
      fc.property(operand, operand, (a, b) => {
        const truth = oracle(a)[method](oracle(b));
        fc.pre(truth.abs().gt(2 ** -960) && truth.abs().lt(MAX));
        expect(relativeError(dd[name](a, b), truth)).toBeLessThanOrEqual(BOUND);
      }),
    );
  });

  test("treats zeros, infinities, NaN and the ends of the range as doubles do", () => {
    const values = [0, 1, 3, 1e300, 1e301, 1e-10, 1e-310, 5e-324, MAX, Infinity, Number.NaN].flatMap((x) => [x, -x]);
    for (const a of values) {
      for (const b of values) {
        const { hi, lo } = dd[name](from(a), from(b));
        expect(hi, `${a}, ${b}`).toBe(inDoubles(a, b));
        expect(Number.isFinite(lo), `${a}, ${b}`).toBe(true);
      }
    }
  });
});

test("a difference keeps its relative accuracy when the high words cancel", () => {
  fc.assert(
    fc.property(signed(0, 0), signed(-80, -55), (a, { hi: lo }) => {
      const b = { hi: a.hi, lo };
      expect(relativeError(dd.sub(a, b), exact(a).minus(exact(b)))).toBeLessThanOrEqual(BOUND);
    }),
  );
});

test("sqrt and hypot are within 2^-102 over the whole range", () => {
  fc.assert(
    fc.property(positive(-1074, 1023), signed(-900, 1020), (x, y) => {
      expect(relativeError(dd.sqrt(x), oracle(x).sqrt())).toBeLessThanOrEqual(BOUND);
      const z = dd.mul(y, from("3/7"));
      const truth = oracle(y).pow(2).plus(oracle(z).pow(2)).sqrt();
      expect(relativeError(dd.hypot(y, z), truth)).toBeLessThanOrEqual(BOUND);
    }),
  );
  for (const x of [0, -0, -1, Infinity, -Infinity, Number.NaN]) expect(dd.sqrt(from(x)).hi).toBe(Math.sqrt(x));
  expect(relativeError(dd.sqrt(from(MAX)), oracle(from(MAX)).sqrt())).toBeLessThanOrEqual(BOUND);
});

test("results past the range are +∞, and a huge factor does not break the split", () => {
  const infinite = { hi: Infinity, lo: 0 };
  expect(dd.div(from(1), from(1e-310))).toEqual(infinite);
  expect(dd.mul(from(1e300), from(1e300))).toEqual(infinite);
  expect(dd.add(from(MAX), from(MAX))).toEqual(infinite);
  expect(dd.mul(from(Infinity), from(1))).toEqual(infinite);
  expect(dd.add(from(Infinity), from(1))).toEqual(infinite);
  expect(dd.toString(dd.mul(from("1e301"), from("1e-10")), 30)).toBe("1e+291");
});

test("ldexp rounds once into the subnormals", () => {
  expect(dd.ldexp({ hi: 2.5, lo: 1e-20 }, -1074).hi).toBe(3 * 5e-324);
  expect(dd.ldexp({ hi: 1.5, lo: -1e-20 }, -1074).hi).toBe(5e-324);
  expect(dd.ldexp({ hi: 0.5, lo: 1e-20 }, -1074).hi).toBe(5e-324);
  expect(dd.ldexp({ hi: 2.5, lo: 0 }, -1074).hi).toBe(2 * 5e-324);
});

test("comparisons and rounding see the low word", () => {
  const nearHalves = fc
    .tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(1e-20, 0, -1e-20))
    .map(([halves, lo]) => dd.twoSum(halves / 2, lo));
  const value = fc.oneof(signed(-3, 110), nearHalves);
  fc.assert(
    fc.property(value, value, (x, y) => {
      expect(dd.compare(x, y)).toBe(exact(x).cmp(exact(y)));
      for (const name of ["floor", "ceil", "trunc"]) expect(exact(dd[name](x)).eq(exact(x)[name]())).toBe(true);
      expect(exact(dd.round(x)).eq(exact(x).plus(0.5).floor())).toBe(true);
    }),
    { numRuns: 300 },
  );
  expect(dd.compare(from(Number.NaN), from(1))).toBeNaN();
  expect(dd.compare(from(Infinity), from(Infinity))).toBe(0);
});

test("a plain number in place of any operand is an error, and not a NaN", () => {
  const { from, widen, pi, ...operations } = dd.doubleDouble;
  for (const [name, operation] of Object.entries(operations).filter(([, value]) => typeof value === "function")) {
    const operands = name === "toString" ? [from(2)] : Array(operation.length).fill(from(2));
    expect(operands.length, name).toBeGreaterThan(0);
    operands.forEach((_, k) => {
      expect(() => operation(...operands.with(k, 3)), name).toThrow(/must be \{ hi, lo \}, got 3/);
    });
  }
});
