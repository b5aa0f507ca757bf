import { refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import fc from "fast-check";
import type { MeasureDescription } from "./descriptions.js";

export interface SizeOptions {
  /** How many recurrence coefficients every measure must have. The default is 12. */
  coefficients?: number;
}

const DEFAULT_COEFFICIENTS = 12;
const STEPS = 1_000_003;

/** fast-check's own doubles are uniform in their bits, so nearly all of them are next to 0. These are uniform in value. */
function uniform(lo: number, hi: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max: STEPS })).map((step) => lo + ((hi - lo) * step) / STEPS);
}

function logUniform(lo: number, hi: number): fc.Arbitrary<number> {
  return uniform(Math.log(lo), Math.log(hi)).map(Math.exp);
}

function exponents(): fc.Arbitrary<number | string> {
  const nearlySingular = logUniform(1e-15, 0.5).map((power) => power - 1);
  return fc.oneof(uniform(-0.9, 4), fc.constantFrom(0, -0.5, 0.5, 1, "1/3", "-0.1"), nearlySingular, logUniform(4, 60));
}

function intervals(): fc.Arbitrary<[number, number] | undefined> {
  const anywhere = fc
    .tuple(uniform(-5, 5), logUniform(0.01, 10))
    .map(([lo, length]): [number, number] => [lo, lo + length]);
  return fc.oneof(fc.constant(undefined), fc.constantFrom<[number, number]>([0, 1], [-3, 0]), anywhere);
}

function sizeOf(caller: string, options: SizeOptions): number {
  requireOptions(caller, options, { coefficients: "checked-later" });
  const { coefficients = DEFAULT_COEFFICIENTS } = options;
  requireCount(caller, "coefficients", coefficients, { min: 1, limit: 10_000 });
  return coefficients;
}

function exactly<T>(length: number, entry: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(entry, { minLength: length, maxLength: length });
}

/** Every classical family, with exponents from next to -1 up to 60, on intervals near and far from 0. */
export function classicalMeasures(): fc.Arbitrary<MeasureDescription> {
  refuseSurplus("classicalMeasures", arguments, 0);
  const fixed = fc.constantFrom("legendre", "chebyshev1", "chebyshev2", "chebyshev3", "chebyshev4");
  return fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ family: fc.constant("jacobi"), a: exponents(), b: exponents(), interval: intervals() }),
    },
    { weight: 3, arbitrary: fc.record({ family: fc.constantFrom("laguerre", "hermite"), a: exponents() }) },
    fc.record({ family: fixed, interval: intervals() }),
    fc.record({ family: fc.constant("gegenbauer"), lambda: uniform(-0.49, 10), interval: intervals() }),
  );
}

/** Jacobi matrices that are random, symmetric, or graded upwards or downwards by up to a digit a row. */
export function recurrenceMeasures(options: SizeOptions = {}): fc.Arbitrary<MeasureDescription> {
  refuseSurplus("recurrenceMeasures", arguments, 1);
  const length = sizeOf("recurrenceMeasures", options);
  const diagonal = fc.oneof(
    exactly(length, uniform(-2, 2)),
    exactly(length, uniform(2, 3)),
    exactly(length, fc.constant(0)),
  );
  const steepest = Math.min(10, 1e100 ** (1 / length));
  const grading = fc.oneof(fc.constant(1), logUniform(1 / steepest, steepest));
  return fc.tuple(diagonal, exactly(length, logUniform(0.01, 1)), grading).map(([alpha, beta, ratio]) => ({
    family: "recurrence",
    alpha: alpha.map((value, k) => value * ratio ** k),
    beta: beta.map((value, k) => value * ratio ** (2 * k - 1)),
  }));
}

/** Distinct points, evenly or unevenly spread, with masses that are alike or span thirty digits. */
export function discreteMeasures(options: SizeOptions = {}): fc.Arbitrary<MeasureDescription> {
  refuseSurplus("discreteMeasures", arguments, 1);
  const fewest = sizeOf("discreteMeasures", options);
  return fc.integer({ min: fewest, max: fewest + 8 }).chain((length) => {
    const gaps = fc.oneof(exactly(length, fc.constant(1)), exactly(length, logUniform(1e-4, 1)));
    const masses = fc.oneof(exactly(length, uniform(0.1, 1)), exactly(length, logUniform(1e-30, 1)));
    return fc.tuple(uniform(-5, 5), gaps, masses).map(([start, steps, masses]) => {
      const points = [start];
      for (const step of steps.slice(1)) points.push(points[points.length - 1] + step);
      return { family: "discrete", points, masses };
    });
  });
}

/** Any of the classical, recurrence and discrete measures. */
export function measures(options: SizeOptions = {}): fc.Arbitrary<MeasureDescription> {
  refuseSurplus("measures", arguments, 1);
  sizeOf("measures", options);
  return fc.oneof(
    { weight: 2, arbitrary: classicalMeasures() },
    recurrenceMeasures(options),
    discreteMeasures(options),
  );
}
