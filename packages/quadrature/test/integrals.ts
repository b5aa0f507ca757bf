import { integrate, isNumericError } from "@x/quadrature";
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
