import { isNumericError } from "@x/core";
import { integrate } from "@x/integrate";
import fc from "fast-check";
import { expect } from "vitest";

/** Holds both the estimate and the true error to the tolerance. */
export function expectIntegral(f, domain, truth, options = {}) {
  const integral = integrate(f, domain, options);
  const tolerance = Math.max((options.relTol ?? 1e-10) * Math.abs(truth), options.absTol ?? 0);
  expect(Math.abs(integral.value - truth)).toBeLessThanOrEqual(tolerance);
  expect(integral.error).toBeLessThanOrEqual(1.001 * tolerance);
  return integral;
}

/** The NumericError that `run` throws, if any. */
export function failureOf(run) {
  try {
    run();
  } catch (error) {
    if (isNumericError(error)) return error;
    throw error;
  }
  return undefined;
}

/** Evenly spread, where fast-check's own doubles crowd around 0. */
export const between = (lo, hi) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((k) => lo + ((hi - lo) * k) / (2 ** 30 + 0.3));
export const decades = (lo, hi) => between(lo, hi).map((power) => 10 ** power);
