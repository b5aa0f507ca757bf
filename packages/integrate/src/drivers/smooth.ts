// Most integrands are smooth, and are settled here, before any panel object is built. One Gauss-Kronrod panel is tried
// first, and accepted only if its validation would pass. Then the degree doubles, in nested Clenshaw-Curtis rules, for
// as long as the coefficients fall geometrically: that is far cheaper than bisection. If they do not, the panels
// inherit the samples.
import { LONG, STEEP } from "../features/peaks.js";
import { type InheritedSamples, straightPoints } from "../panels/panel.js";
import { PROBE_DEPTH, PROBE_SPACINGS } from "../panels/validate.js";
import { type Components, EPS } from "../problem/components.js";
import { type Integrand, notFinite } from "../problem/integrand.js";
import { type Approximation, ROUNDING, type Target, toleranceFor } from "../problem/outcome.js";
import { FEWEST_GAPS, type FejerRule, fejerRule, MOST_GAPS, NODES, PANEL_ROWS, POINTS } from "../rules/rules.js";
import {
  decayOf,
  EXPECTED_MISS,
  heightOf,
  NOISE_PLATEAU,
  ROUGH_DECAY,
  ROUGH_FACTOR,
  SMOOTH_FACTOR,
  type Spectrum,
  spectrumOf,
  turnsOf,
} from "../rules/spectrum.js";

/**
 * In an interval narrower than this share of its ends, rounding moves the nodes by over 64 eps, which panels correct.
 */
const NARROWEST_PLAIN = 2 ** -6;

/**
 * Below this width or integral, a rounding error, 2⁻⁵³ of it, comes near the subnormal numbers, which panels allow for.
 */
const SMALLEST_SCALE = 2 ** -900;

/** The nested rules may waste a quarter of the budget. A smaller one is all left to the panels. */
const LEAST_BUDGET = 4 * MOST_GAPS;

/**
 * The coefficients of an oscillation stay level until the degree catches up. Samples that turn at this share of the
 * nodes, so at most eight to a period, show one.
 */
const OSCILLATING = 1 / 4;

/** Coefficients below this share of the values are their rounding errors, whether they decay or not. */
const RESOLVED = 4 * EPS;

/** The first panel of a real function. */
export interface SinglePanel extends Approximation {
  readonly lo: number;
  readonly hi: number;
  readonly half: number;
  readonly fs: Components;
  /** f·dx/dt just inside the ends. */
  readonly atLo: number;
  readonly atHi: number;
  /** Whether f shows no singularity at an end. */
  readonly regularEnds: boolean;
  /** Whether the samples resolve f. If not, the error is not to be relied on. */
  readonly smooth: boolean;
}

/** f at the nodes of [lo, hi], and then just inside its two ends; or nothing, if the interval is not a plain one. */
export function firstSamples(integrand: Integrand, lo: number, hi: number): Components | undefined {
  const half = (hi - lo) / 2;
  const reach = Math.max(-lo, hi);
  if (!(half <= LONG / 2 && half > NARROWEST_PLAIN * reach && half > SMALLEST_SCALE)) return undefined;
  const xs = straightPoints(lo, hi, half, new Array(NODES + 2));
  xs[NODES] = lo + Math.max(half * PROBE_DEPTH, PROBE_SPACINGS * EPS * Math.abs(lo));
  xs[NODES + 1] = hi - Math.max(half * PROBE_DEPTH, PROBE_SPACINGS * EPS * Math.abs(hi));
  return integrand.atAll(xs);
}

/** Nothing unless the samples are those of a real function, and of an ordinary size. */
export function singlePanel(fs: Components, lo: number, hi: number): SinglePanel | undefined {
  if (fs.length !== NODES + 2) return undefined;
  const half = (hi - lo) / 2;
  const spectrum = spectrumOf(fs, 0, 1, half, PANEL_ROWS);
  const { sum, absolute, top, second, third } = spectrum;
  if (!(absolute > SMALLEST_SCALE && absolute < Infinity)) return undefined;

  const level = Math.max(top, second);
  const resolved = level <= RESOLVED * absolute;
  const height = resolved ? level : heightOf(top, second, third);
  const atLo = fs[NODES] * half;
  const atHi = fs[NODES + 1] * half;
  const miss = Math.max(Math.abs(atLo - spectrum.atLo), Math.abs(atHi - spectrum.atHi));
  // A probe is not quite at its end, which costs a few rounding errors more.
  const regularEnds = miss <= EXPECTED_MISS * (height + 2 * RESOLVED * absolute);
  const smooth = regularEnds && (resolved || decayOf(top, second, third) <= ROUGH_DECAY);
  const error = SMOOTH_FACTOR * height + ROUNDING * absolute;
  return { value: [sum], error, magnitude: absolute, lo, hi, half, fs, atLo, atHi, regularEnds, smooth };
}

/** The integral, or else the samples that were taken. */
export type HigherDegree =
  { estimate: Approximation; inherited?: never } | { estimate?: never; inherited?: InheritedSamples };

export function raiseDegree(integrand: Integrand, first: SinglePanel, tolerances: Target): HigherDegree {
  if (!first.regularEnds || integrand.maxEvaluations < LEAST_BUDGET) return {};
  let fs: Components = [];
  let lastHeight = Infinity;
  for (let gaps = FEWEST_GAPS; ; gaps *= 2) {
    const rule = fejerRule(gaps);
    fs = refined(integrand, first, rule, fs);
    const spectrum = spectrumOf(fs, 0, 1, first.half, rule.rows);
    const { absolute, top, second, third } = spectrum;
    if (!(absolute > SMALLEST_SCALE && absolute < Infinity)) return samplesOnly(first, rule, fs);

    const value = [clenshawCurtisSum(first, spectrum, gaps)];
    const tolerance = toleranceFor(tolerances, value, absolute);
    const error = nestedError(first, rule, fs, spectrum);
    if (error <= tolerance) {
      return hasFaintPeak(first, fs, (STEEP * absolute) / first.half)
        ? samplesOnly(first, rule, fs)
        : { estimate: { value, error, magnitude: absolute } };
    }
    const height = heightOf(top, second, third);
    const promising = finalHeight(height, height / lastHeight, gaps) <= tolerance;
    if (gaps === MOST_GAPS || !(promising || turnsOf(fs, 1) >= OSCILLATING * gaps)) return samplesOnly(first, rule, fs);
    lastHeight = height;
  }
}

/** The height at the last rule, if the decay is geometric: each doubling then gains the square of what the last did. */
function finalHeight(height: number, gain: number, gaps: number): number {
  return gaps === MOST_GAPS ? height : finalHeight(height * gain * gain, gain * gain, 2 * gaps);
}

/** Every node of the rule, or with `step` 2 those that the rule before it lacks. */
function nestedPoints({ lo, hi, half }: SinglePanel, { offsets }: FejerRule, step: number): number[] {
  const xs: number[] = new Array(2 * offsets.length - 1 - (step - 1) * (offsets.length - 1));
  for (let i = 0, k = xs.length - 1; i <= k; i++, k--) {
    const offset = half * offsets[i * step];
    xs[i] = lo + offset;
    xs[k] = hi - offset;
  }
  return xs;
}

/** f at the nodes of the rule, given its values at those of the rule before. */
function refined(integrand: Integrand, first: SinglePanel, rule: FejerRule, known: Components): Components {
  if (known.length === 0) return integrand.atAll(nestedPoints(first, rule, 1));
  const added = integrand.atAll(nestedPoints(first, rule, 2));
  const fs: Components = new Array(added.length + known.length);
  for (let i = 0; i < added.length; i++) fs[2 * i] = added[i];
  for (let i = 0; i < known.length; i++) fs[2 * i + 1] = known[i];
  return fs;
}

/** With f at the ends, Fejér's rule becomes that of Clenshaw and Curtis, whose error is smaller by about gaps². */
function clenshawCurtisSum(first: SinglePanel, { sum, atLo, atHi }: Spectrum, gaps: number): number {
  return sum + (first.atLo - atLo + (first.atHi - atHi)) / (gaps * gaps - 1);
}

/** Infinite unless the samples resolve f, and their polynomial agrees with the single panel. */
function nestedError(first: SinglePanel, rule: FejerRule, fs: Components, spectrum: Spectrum): number {
  const { absolute, top, second, third, atLo, atHi } = spectrum;
  const rough = decayOf(top, second, third) > ROUGH_DECAY;
  const height = rough ? Math.max(top, second) : heightOf(top, second, third);
  if (rough && height > NOISE_PLATEAU * absolute) return Infinity;

  const rounding = 2 * ROUNDING * absolute;
  const inside = Math.abs(kronrodSumOf(fs, rule) * first.half - first.value[0]);
  const beside = (Math.abs(first.atLo - atLo) + Math.abs(first.atHi - atHi)) * rule.offsets[0];
  if (!(inside + beside <= EXPECTED_MISS * height + rounding)) return Infinity;
  return (rough ? ROUGH_FACTOR : SMOOTH_FACTOR) * height + beside + rounding;
}

function kronrodSumOf(fs: Components, { kronrodShares }: FejerRule): number {
  let sum = 0;
  for (let i = 0, k = fs.length - 1; i <= k; i++, k--) sum += kronrodShares[i] * (fs[i] + fs[k]);
  return sum;
}

/** Whether a sample too small to show in the coefficients stands above those beside it, as the foot of a peak would. */
function hasFaintPeak(first: SinglePanel, fs: Components, faint: number): boolean {
  for (let i = 1; i < fs.length - 1; i++)
    if (Math.abs(fs[i]) < faint && isLocalMaximum(fs[i], fs[i - 1], fs[i + 1])) return true;
  for (let k = 0; k < NODES; k++) {
    if (Math.abs(first.fs[k]) >= faint) continue;
    const above = Math.floor((Math.acos(-POINTS[k]) * (fs.length + 1)) / Math.PI);
    if (isLocalMaximum(first.fs[k], fs[above - 1] ?? 0, fs[above] ?? 0)) return true;
  }
  return false;
}

function isLocalMaximum(value: number, before: number, after: number): boolean {
  return Math.abs(value) > Math.max(Math.abs(before), Math.abs(after));
}

function samplesOnly(first: SinglePanel, rule: FejerRule, fs: Components): HigherDegree {
  const xs = nestedPoints(first, rule, 1);
  const bad = fs.findIndex(Number.isNaN);
  if (bad >= 0) throw notFinite(xs[bad], [fs[bad]]);
  // The panels find a pole by themselves.
  return fs.every(Number.isFinite) ? { inherited: { xs, fs, older: undefined } } : {};
}
