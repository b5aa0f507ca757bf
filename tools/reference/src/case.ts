import type { Arithmetic } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { ulpError } from "@x/testing";

/** One case of a reference file. The file's `about` says what the fields of each kind mean. */
export interface Case<Input = unknown, Expected = unknown> {
  id: string;
  kind: string;
  input: Input;
  expected: Expected;
}

/** Runs one case through the packages, and puts every comparison to the verdict. Its tolerances are the kind's. */
export type Kind<Input = never, Expected = never> = (input: Input, expected: Expected, verdict: Verdict) => void;

/** Every node and weight is to be the nearest double. The hundredth allows for true values next to a tie. */
const NEAREST_DOUBLE_ULPS = 0.51;

const wide = decimal(60);

/** What the comparisons of one case found. */
export class Verdict {
  readonly failures: string[] = [];
  /** The largest relative error, in units of 2⁻⁵². */
  worst = 0;
  comparisons = 0;

  equal(name: string, actual: unknown, expected: unknown): void {
    this.comparisons++;
    if (actual !== expected) this.failures.push(`${name} is ${actual}, expected ${expected}`);
  }

  /** A measured error, such as a residual, must be at most `limit`. Both are relative to the scale of the problem. */
  within(name: string, error: number, limit: number): void {
    this.comparisons++;
    this.worst = Math.max(this.worst, Number.isNaN(error) ? Infinity : error / Number.EPSILON);
    if (!(error <= limit)) this.failures.push(`${name} is ${error.toPrecision(3)}, above ${limit.toPrecision(3)}`);
  }

  /** `actual` must be the nearest double to `expected`, or within `absolute` of it. */
  nearestDouble(name: string, actual: number, expected: string, absolute = 0): void {
    this.comparisons++;
    const ulps = ulpError(actual, expected);
    const distance = Number.isFinite(actual) ? wide.abs(wide.sub(wide.from(actual), wide.from(expected))) : undefined;
    if (ulps >= NEAREST_DOUBLE_ULPS && distance !== undefined && absolute > 0 && distance.lte(absolute)) return;
    // Below the normal range eps is no longer the spacing of doubles, and ulps are the fair measure.
    const normal = Math.abs(Number(expected)) >= 2 ** -1022 && distance !== undefined;
    this.worst = Math.max(this.worst, normal ? Math.abs(distance.div(expected).toNumber()) / Number.EPSILON : ulps);
    if (!(ulps < NEAREST_DOUBLE_ULPS))
      this.failures.push(`${name} is ${actual}, expected ${expected}: ${ulps.toPrecision(3)} ulp`);
  }

  /** `actual` must be within `tolerance` eps of `size` from `expected`. */
  near(name: string, actual: number, expected: string, size: number, tolerance: number): void {
    this.comparisons++;
    const distance = Math.abs(wide.sub(wide.from(actual), wide.from(expected)).toNumber());
    const error = distance === 0 ? 0 : distance / size / Number.EPSILON;
    this.worst = Math.max(this.worst, Number.isNaN(error) ? Infinity : error);
    if (!(error <= tolerance))
      this.failures.push(`${name} is ${actual}, expected ${expected}: ${error.toPrecision(3)} eps of ${size}`);
  }

  /** `actual` must be within the relative `tolerance` of `expected`. */
  close<T>(name: string, arithmetic: Arithmetic<T>, actual: T, expected: string, tolerance: number): void {
    this.comparisons++;
    const shown = arithmetic.toString(actual, wide.digits);
    const distance = wide.sub(wide.from(shown), wide.from(expected));
    const error = distance.isZero() ? 0 : Math.abs(distance.div(expected).toNumber());
    this.worst = Math.max(this.worst, Number.isNaN(error) ? Infinity : error / Number.EPSILON);
    if (!(error <= tolerance))
      this.failures.push(`${name} is ${shown}, expected ${expected}: relative error ${error.toPrecision(3)}`);
  }
}
