// A geometric mesh: samples of f at knots whose distances shrink geometrically towards an end, or grow towards an
// infinite one. They show how deep the panels must go, and whether f takes an asymptotic form, a sum of powers and
// logarithms, that can be extrapolated past the last double.
import { endOf, LogMapping, type Side } from "../panels/mapping.js";
import { forEachSample, type InheritedSamples, type Panel, panelsOn } from "../panels/panel.js";
import { isNoisy } from "../panels/validate.js";
import { type Components, norm, type Sample, spacingAt } from "../problem/components.js";
import { type Integrand, isFiniteValue, notFinite } from "../problem/integrand.js";

/**
 * Octaves from knot to knot, so that 128 knots span the doubles; and the fewest knots, enough to see an exponent
 * settle.
 */
const STRIDE = 8;
const FEWEST_KNOTS = 12;

/**
 * The last knot is so many spacings of the doubles from its end, where its distance still has 5 bits, and is a normal
 * number.
 */
const NEAREST_SPACINGS = 32;
const SMALLEST = 2 ** -1020;
const LARGEST = 2 ** 1020;

/** Two knots in a row with less than this share of the largest mass, 2⁻⁸ of a rounding error, end the mesh. */
const NEGLIGIBLE = 2 ** -60;

/**
 * Cancellation takes a bit or more an octave, so it shows within 56 if at all. It counts from this share of f, a digit
 * above the default tolerance.
 */
const NOISE_OCTAVES = 56;
const NOISE_LEVEL = 1e-9;

/**
 * Past this distance, or its reciprocal, a 17th power is out of range, so a power law that drops to exactly 0 has
 * overflowed in some inner term.
 */
const OVERFLOW_DISTANCE = 2 ** 60;

/** The least exponent of the mass's decay that is not rounding error in f. Below it the integral diverges. */
export const LEAST_DECAY = 1e-9;

/**
 * In a sum of powers and logarithms, the change of the exponent from knot to knot grows by less than this power of
 * the step. The approach of a shifted singularity, as in (x + 1e-12)^-½, makes it grow by the whole step.
 */
const ASYMPTOTIC_GROWTH = 0.45;

/** The change of the exponent that rounding in f may cause, and that of a singularity a few spacings off its end. */
const LAW_NOISE = 1e-8;

/** A sample may be this many spacings of doubles from where it was meant, after the few roundings of its abscissa. */
export const LAW_SPACINGS = 4;

export interface Knot extends Sample {
  /** |x - origin| */
  readonly distance: number;
  /** |f|·distance: the integral of |f| for each factor e in the distance. */
  readonly mass: number;
}

export interface Mesh {
  /** The end that the knots approach. It may be infinite. */
  readonly end: number;
  readonly side: Side;
  readonly origin: number;
  /** The first is the other end of the panel. */
  readonly knots: Knot[];
  /** Whether the knots end because nothing is left, rather than because the doubles do. */
  readonly exhausted: boolean;
  /** How many knots come before f turns to noise. */
  readonly clean: number;
  /** The masses of earlier samples, as knots in no order. */
  readonly earlier: Knot[];
  readonly inherited: InheritedSamples;
}

/** The mesh from the panel's known end to the other, or `undefined` if there is no room for one. */
export function meshFor(
  integrand: Integrand,
  panel: Panel,
  side: Side,
  older: InheritedSamples | undefined,
): Mesh | undefined {
  const { mapping } = panel;
  const [start, end] = [endOf(mapping, -side as Side), endOf(mapping, side)];
  const [atStart, atEnd] = side < 0 ? [panel.atHi, panel.atLo] : [panel.atLo, panel.atHi];
  const outward = !Number.isFinite(end);
  const origin = outward ? mapping.origin : end;
  const last = outward ? LARGEST : Math.max(NEAREST_SPACINGS * spacingAt(end), SMALLEST);
  const octaves = (outward ? 1 : -1) * (Math.log2(last) - Math.log2(Math.abs(start - origin)));
  if (atStart === undefined || !(octaves >= FEWEST_KNOTS / 2 && octaves < Infinity)) return undefined;

  const knotAt = (x: number, f: Components): Knot => {
    const distance = Math.abs(x - origin);
    return { x, f, distance, mass: norm(f) * distance };
  };
  const earlier: Knot[] = [];
  forEachSample(older, mapping.lo, mapping.hi, (x, fs, i) => {
    earlier.push(knotAt(x, fs.slice(i * integrand.size, (i + 1) * integrand.size)));
  });
  const count = Math.max(FEWEST_KNOTS, Math.ceil(octaves / STRIDE));
  const stride = octaves / count;
  const knots = [knotAt(start, atStart)];
  let [peak, exhausted, clean] = [knots[0].mass, false, Infinity];
  for (let k = 1, offset = start - origin; k <= count && !exhausted; k++) {
    offset *= 2 ** (outward ? stride : -stride);
    const knot = knotAt(origin + offset, integrand.at(origin + offset));
    if (knot.f.some(Number.isNaN) && !isFormulaBreakdown(integrand, knot, knots, origin, outward))
      throw notFinite(knot.x, knot.f);
    if (k < 3 && !isFiniteValue(knot.f)) return undefined;
    if (k >= 3 && isOutOfRange(knot, knots, origin)) break;
    if (clean === Infinity && k * stride <= NOISE_OCTAVES && isNoisyAt(integrand, knot, origin, outward, peak))
      clean = k;
    knots.push(knot);
    peak = Math.max(peak, knot.mass);
    const pending = Math.max(heaviestBeyond(earlier, knot.x, side), atEnd ? norm(atEnd) * knot.distance : 0);
    exhausted = k >= 2 && Math.max(knot.mass, knots[k - 1].mass, pending) < NEGLIGIBLE * peak;
  }
  // Noise that is there from the start is no sign of cancellation at the end, and says nothing against deeper knots.
  if (
    clean < Infinity &&
    isNoisy(integrand, start, outward ? start - origin : origin - start, NOISE_LEVEL * norm(atStart))
  )
    clean = Infinity;
  const inherited = { xs: knots.map(({ x }) => x), fs: knots.flatMap(({ f }) => f), older };
  return { end, side, origin, knots, exhausted, clean: Math.min(clean, knots.length), earlier, inherited };
}

/** Panels between two points, in order towards the end. */
export function panelsBetween(
  integrand: Integrand,
  { side, origin, inherited }: Mesh,
  from: Sample,
  to: Sample,
): Panel[] {
  const [lo, hi] = side < 0 ? [to, from] : [from, to];
  const panels = panelsOn(integrand, new LogMapping(lo.x, hi.x, origin), { atLo: lo.f, atHi: hi.f, inherited });
  return side < 0 ? panels.reverse() : panels;
}

export function heaviestBeyond(earlier: Knot[], x: number, side: Side): number {
  return earlier.reduce((most, sample) => (side * (sample.x - x) > 0 ? Math.max(most, sample.mass) : most), 0);
}

/** Whether a NaN is the end of what the formula can do in doubles, rather than a point outside its domain. */
function isFormulaBreakdown(
  integrand: Integrand,
  { distance }: Knot,
  earlier: Knot[],
  origin: number,
  outward: boolean,
): boolean {
  if (isExtreme(distance) || earlier[earlier.length - 1].mass === 0) return true;
  return earlier
    .slice(1)
    .some(({ x, f }) => isNoisy(integrand, x, outward ? origin - x : x - origin, NOISE_LEVEL * norm(f)));
}

function isExtreme(distance: number): boolean {
  return distance > OVERFLOW_DISTANCE || distance < 1 / OVERFLOW_DISTANCE;
}

/** Whether f, or some term of its formula, has left the range of doubles while it followed a power law. */
function isOutOfRange({ f, distance, mass }: Knot, earlier: Knot[], origin: number): boolean {
  if (!(mass < Infinity)) return true;
  const k = earlier.length - 1;
  if (!isExtreme(distance) || norm(f) > SMALLEST || earlier[k].mass === 0) return false;
  return asymptoticFrom(earlier, earlier.length, origin) <= k - 3;
}

function isNoisyAt(integrand: Integrand, knot: Knot, origin: number, outward: boolean, peak: number): boolean {
  const { x, f, distance, mass } = knot;
  const rounding = (NEAREST_SPACINGS * spacingAt(x)) / distance;
  if (rounding > NOISE_LEVEL || mass * NOISE_LEVEL < NEGLIGIBLE * peak) return false;
  return isNoisy(integrand, x, outward ? origin - x : x - origin, NOISE_LEVEL * norm(f));
}

/** The length, in the logarithm of the distance, of the step that leads to knot k. */
export function stepTo(knots: Knot[], k: number): number {
  return Math.abs(Math.log(knots[k].distance / knots[k - 1].distance));
}

/** The λ for which the mass falls like exp(-λ·step) on the way to knot k. The integral exists if it stays positive. */
export function decayTo(knots: Knot[], k: number): number {
  return Math.log(knots[k - 1].mass / knots[k].mass) / stepTo(knots, k);
}

/** The first knot from which on, among the first `count`, f looks like one sum of powers and logarithms. */
export function asymptoticFrom(knots: Knot[], count: number, origin: number): number {
  const bendAt = (k: number): number => Math.abs(decayTo(knots, k + 1) - decayTo(knots, k));
  for (let k = count - 2; k >= 2; k--) {
    const slack = LAW_NOISE + (LAW_SPACINGS * spacingAt(origin)) / knots[k + 1].distance;
    // The bend passes through 0 where two terms trade places, so the larger of two earlier ones is the measure.
    const before = Math.max(bendAt(k - 1), k > 2 ? bendAt(k - 2) / Math.exp(stepTo(knots, k)) : 0);
    if (!(bendAt(k) <= before * Math.exp(ASYMPTOTIC_GROWTH * stepTo(knots, k)) + slack && before < Infinity))
      return k + 1;
  }
  return 0;
}
