import { NumericError } from "@x/core";
import { invalidArgument, readVector, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import { add, compensatedDot, compensatedSum, div, from, ONE, sqrt, sub } from "@x/extprec";
import { exponentOf, scaleByPowerOfTwo } from "@x/extprec/internal";
import { eigOrthogonal } from "../eig.js";
import { HARMONICS, MOMENT_COUNTS } from "../limits.js";
import { leastEigenvalue, probe } from "./least-eigenvalue.js";

const SMALLEST_NORMAL = 2 ** -1022;

/** A sum of sinusoids in white noise, whose autocovariance is rₖ = Σ powers·cos(k·frequencies), plus the noise at k = 0. */
export interface Harmonics {
  /** In radians per sample, ascending. There are p in (0, π), or else 0 and π with p - 1 between them. */
  frequencies: Float64Array;
  amplitudes: Float64Array;
  /** The mean square of each sinusoid: half its squared amplitude, or at 0 and π all of it. */
  powers: Float64Array;
  noiseVariance: number;
}

/**
 * Pisarenko's decomposition of the autocovariance r₀, …, r₂ₚ into p sinusoids and white noise. The noise variance is the
 * least eigenvalue of the Toeplitz matrix. Without it, the rest are the moments of a Szegő rule, whose nodes are the
 * frequencies. That eigenvalue must be simple: if it is not, there are fewer than p sinusoids.
 *
 * Accuracy: a few eps in the frequencies, for the autocovariance as given. An error in that is magnified by the Toeplitz
 * matrix's largest eigenvalue over the gap between its two least.
 * Cost: O(p²), for p up to 1000.
 * Source: Gragg and Reichel, "A divide and conquer method for unitary and orthogonal eigenproblems" (1989), (1.8).
 *
 * @example
 * pisarenko([2.5, 2 * Math.cos(0.7), 2 * Math.cos(1.4)]); // { frequencies: [0.7], amplitudes: [2], noiseVariance: 0.5 }
 */
export function pisarenko(autocovariance: ArrayLike<number>): Harmonics {
  refuseSurplus("pisarenko", arguments, 1);
  const caller = "pisarenko";
  const lags = readVector(caller, "autocovariance", autocovariance, { min: 3, limit: 2 * HARMONICS.limit + 1 });
  if (lags.length % 2 === 0) {
    throw invalidArgument(
      caller,
      `p sinusoids take 2p + 1 values, but autocovariance has ${lags.length}. Drop the last.`,
    );
  }
  return decompose(caller, lags);
}

/**
 * {@link pisarenko} for `count` sinusoids, on the {@link autocovariance} of more than 2·count equally spaced samples.
 * The error is that of the estimated autocovariance: of the order of 1/N without noise, and 1/√N with it.
 */
export function pisarenkoFromSignal(signal: ArrayLike<number>, count: number): Harmonics {
  refuseSurplus("pisarenkoFromSignal", arguments, 2);
  const caller = "pisarenkoFromSignal";
  requireCount(caller, "count", count, HARMONICS);
  return decompose(caller, estimate(caller, signal, 2 * count, false));
}

/**
 * Estimates r₀, …, r_maxLag from N samples, as Σ (xₘ - mean)(xₘ₊ₖ - mean)/N. That is always the autocovariance of some
 * process. With `unbiased` the divisor is N - k, which is closer for a short, clean signal, but may be that of none.
 *
 * Cost: O(N·maxLag), with compensated sums, for up to 2²⁸ samples and 100,000 lags.
 */
export function autocovariance(
  signal: ArrayLike<number>,
  maxLag: number,
  options: { unbiased?: boolean } = {},
): Float64Array {
  refuseSurplus("autocovariance", arguments, 3);
  const caller = "autocovariance";
  requireOptions(caller, options, { unbiased: "boolean" });
  requireCount(caller, "maxLag", maxLag, { ...MOMENT_COUNTS, min: 0 });
  return estimate(caller, signal, maxLag, options.unbiased ?? false);
}

function estimate(caller: string, signal: ArrayLike<number>, maxLag: number, isUnbiased: boolean): Float64Array {
  const samples = readVector(caller, "signal", signal);
  const { length } = samples;
  if (length <= maxLag) {
    throw invalidArgument(
      caller,
      `the lags up to ${maxLag} take at least ${maxLag + 1} samples, but signal has ${length}.`,
    );
  }
  const exponent = exponentOf(samples.reduce((most, x) => Math.max(most, Math.abs(x)), Number.MIN_VALUE));
  // The second pass removes the rounding error of the mean, which would pass for signal where the offset is large.
  const centred = withoutMean(withoutMean(samples.map((x) => scaleByPowerOfTwo(x, -exponent))));
  const relative = Float64Array.from({ length: maxLag + 1 }, (_, k) => {
    return compensatedDot(centred.subarray(0, length - k), centred.subarray(k)) / (isUnbiased ? length - k : length);
  });
  const lags = relative.map((lag) => scaleByPowerOfTwo(lag, 2 * exponent));
  if (lags.every(Number.isFinite) && (relative[0] === 0 || lags[0] >= SMALLEST_NORMAL)) return lags;
  throw new NumericError("overflow", `${caller}: the signal's variance is outside the range of doubles. Rescale it.`);
}

function withoutMean(samples: Float64Array): Float64Array {
  const mean = compensatedSum(samples) / samples.length;
  return samples.map((x) => x - mean);
}

function decompose(caller: string, lags: Float64Array): Harmonics {
  const variance = lags[0];
  if (!(variance > 0)) throw invalidArgument(caller, `the variance r₀ must be positive, but is ${variance}.`);
  const firstRow = Array.from(lags, (lag) => div(from(lag), from(variance)));
  // Twice what rounding the lags can do to an eigenvalue.
  const blur = 2 * lags.length * Number.EPSILON;
  const start = probe(firstRow, from(-blur));
  if (start.count > 0) {
    const complaint = "the Toeplitz matrix has a negative eigenvalue, so this is the autocovariance of no process";
    throw new NumericError("invalid-argument", `${caller}: ${complaint}. Add to r₀.`, { reason: "indefinite" });
  }
  const { x: noise, stages } = leastEigenvalue(firstRow, start);
  const multiplicity = probe(firstRow, add(noise, from(blur))).count;
  if (multiplicity > 1) {
    const complaint = `the Toeplitz matrix's least eigenvalue is ${multiplicity}-fold, to rounding`;
    const advice = lags.length > 3 ? "There are fewer sinusoids: ask for fewer" : "There is no sinusoid";
    throw new NumericError("invalid-argument", `${caller}: ${complaint}. ${advice}.`, { reason: "degenerate" });
  }

  const { angles, weights } = eigOrthogonal(
    {
      gamma: stages.map(({ gamma }, k) => (k < stages.length - 1 ? gamma.re.hi : Math.sign(gamma.re.hi))),
      sigma: stages.slice(0, -1).map(({ sigmaSquared }) => sqrt(sigmaSquared).hi),
    },
    { vectors: "none" },
  );
  const first = angles.findIndex((angle) => angle >= 0);
  const frequencies = angles.slice(first);
  const copies = frequencies.map((frequency) => (frequency === 0 || frequency === Math.PI ? 1 : 2));
  const powers = copies.map((count, k) => count * weights[first + k] * sub(ONE, noise).hi * variance);
  return {
    frequencies,
    amplitudes: powers.map((power, k) => Math.sqrt(copies[k]) * Math.sqrt(power)),
    powers,
    noiseVariance: Math.max(noise.hi, 0) * variance,
  };
}
