import {
  lazyWasm,
  progressStage,
  requireCount,
  requireOptions,
  requireParallelArrays,
  throttleProgress,
} from "@x/core/internal";
import { afterEach, describe, expect, test, vi } from "vitest";

const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe("argument checks", () => {
  const range = { min: 1, limit: 10 };

  test.each([0, 1.5, Number.NaN, Infinity, "3", null, undefined, 3n])("%s is not a count", (value) => {
    expect(() => requireCount("f", "n", value, range)).toThrow(failure("invalid-argument", /^f: n must be an integer/));
  });

  test("a count may reach its limit but not pass it", () => {
    expect(() => requireCount("f", "n", 10, range)).not.toThrow();
    expect(() => requireCount("f", "n", 11, range)).toThrow(failure("limit-exceeded", /n is 11, past the limit of 10/));
  });

  test("arrays of different lengths are named with their lengths", () => {
    expect(() => requireParallelArrays("f", { x: [1], y: [1, 2] }, range)).toThrow(/x has 1, y has 2/);
    expect(() => requireParallelArrays("f", { x: "12" }, range)).toThrow(/x must be an array/);
  });

  test("an unknown option, or one of the wrong kind, is an error", () => {
    const known = { fast: "boolean", side: ["left", "right"] };
    expect(() => requireOptions("f", { fast: undefined, side: "left" }, known)).not.toThrow();
    expect(() => requireOptions("f", { fats: true }, known)).toThrow(
      /unknown option "fats". The options are fast, side/,
    );
    expect(() => requireOptions("f", { toString: true }, known)).toThrow(/unknown option/);
    expect(() => requireOptions("f", { fast: 1 }, known)).toThrow(/must be a boolean, got 1/);
    expect(() => requireOptions("f", { side: "up" }, known)).toThrow(/"left" or "right"/);
    expect(() => requireOptions("f", [0, 1], known)).toThrow(/options must be an object/);
  });
});

test("a listener hears few fractions, rising, and 1 once", () => {
  const heard = [];
  const listener = throttleProgress((fraction) => heard.push(fraction));
  for (const stage of [progressStage(listener, 0, 0.25), progressStage(listener, 0.25, 1)]) {
    for (let i = 0; i <= 10_000; i++) stage(i / 10_000);
  }
  listener(1);
  expect(heard.length).toBeLessThanOrEqual(101);
  expect(heard.every((fraction, i) => i === 0 || fraction > heard[i - 1])).toBe(true);
  expect(heard.at(-1)).toBe(1);
});

describe("the WebAssembly loader", () => {
  // (module (memory (export "memory") 0))
  const memoryOnly = "AGFzbQEAAAAFAwEAAAcKAQZtZW1vcnkCAA==";
  afterEach(() => vi.unstubAllGlobals());

  test("instantiates once, and grows the memory without losing it", () => {
    const load = lazyWasm(memoryOnly);
    load().doubles(1)[0] = 42;
    expect(load().doubles(100_000)[0]).toBe(42);
  });

  test("gives undefined where there is no WebAssembly", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(lazyWasm(memoryOnly)()).toBeUndefined();
  });
});
