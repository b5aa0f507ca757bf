import { integrate } from "@x/integrate";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between, decades, expectIntegral, failureOf } from "./integrals.js";

const { abs, atan, cos, exp, sin, sqrt, PI } = Math;
const runge = (x) => 1 / (1 + 25 * x * x);
const RUNGE = 0.4 * atan(5);

// The first panel's 23 samples, and those of a nested rule.
test.each([
  [8, 54],
  [30, 86],
  [70, 150],
  [180, 278],
])("cos %ix takes %i evaluations, and is right to rounding", (w, count) => {
  const { value, evaluations } = expectIntegral((x) => 2 + cos(w * x), [-1, 1], 4 + (2 * sin(w)) / w);
  expect(evaluations).toBe(count);
  expect(abs(value / (4 + (2 * sin(w)) / w) - 1)).toBeLessThan(8 * Number.EPSILON);
});

test("an oscillation past the largest nested rule goes to the panels", () => {
  const { evaluations } = expectIntegral((x) => 2 + cos(400 * x), [-1, 1], 4 + sin(400) / 200);
  expect(evaluations).toBeGreaterThan(278);
});

test("Runge's function is far better than the tolerance", () => {
  expect(abs(integrate(runge, [-1, 1]).value / RUNGE - 1)).toBeLessThan(4 * Number.EPSILON);
});

test("a faint kink or jump under a function of high degree is not lost", () => {
  // Aliasing hides a kink best when it is on a node.
  const place = fc.oneof(
    between(-0.9999, 0.9999),
    fc.integer({ min: 1, max: 127 }).map((j) => cos((j * PI) / 128)),
  );
  fc.assert(
    fc.property(place, decades(-10, -3), (c, h) => {
      expectIntegral((x) => runge(x) + h * abs(x - c), [-1, 1], RUNGE + h * (1 + c * c));
      expectIntegral((x) => runge(x) + (x < c ? h : 0), [-1, 1], RUNGE + h * (1 + c));
    }),
  );
});

test("a peak that only the first panel saw is not lost", () => {
  const seen = [];
  integrate((x) => seen.push(x) && 1, [-1, 1]);
  for (const c of seen.slice(0, 21)) {
    const peak = (x) => exp(-(((x - c) / 1e-5) ** 2));
    expectIntegral((x) => runge(x) + peak(x), [-1, 1], RUNGE + 1e-5 * sqrt(PI));
  }
});

test("the foot of a second peak is climbed, though it is too small to show in any coefficient", () => {
  fc.assert(
    fc.property(between(14, 19), (c) => {
      const f = (x) => exp(-x * x) + exp(-(((x - c) / 0.03) ** 2));
      expectIntegral(f, [-20, 20], 1.03 * sqrt(PI));
    }),
  );
});

test("a NaN between the first panel's nodes is reported", () => {
  const failure = failureOf(() => integrate((x) => (x > 0.18 && x < 0.2 ? Number.NaN : runge(x)), [-1, 1]));
  expect(failure.message).toMatch(/f\(0\.1[89]\d+\) is NaN/);
});
