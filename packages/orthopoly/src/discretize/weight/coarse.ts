// Next to its ends, 1/√(1 - x²) loses to cancellation the digits that its singularity needs. It loses none at an x of
// half as many bits, whose square is exact. So an end that follows a negative power is sampled on a grid of such x.
import { exponentOf, type Rational, rational } from "@x/extprec/internal";
import { fractionNear, type Probe, type Sample, SPAN, slopeBetween } from "./probe.js";

/** Points of about half a double's bits have squares that are exact, so 1 - x² and its like lose nothing there. */
const GRID_BITS = 25;

/** That far from the anchor, the rest of the function still shows in the slopes and in the values. */
const DRIFT = 1e-4;
const FRACTION_TOLERANCE = 1e-10;

/** Cancellation leaves an error of up to this many roundings of the anchor. */
const ROUNDINGS = 8;

export interface CoarseEnd {
  /** A power of two. */
  readonly grid: number;
  readonly exponent: Rational;
}

/** `undefined` unless the samples inside the first step of the grid show nothing but the power and rounding errors. */
export function coarseEndOf(origin: number, probe: Probe, samples: Sample[]): CoarseEnd | undefined {
  if (origin === 0) return undefined;
  const grid = 2 ** (exponentOf(origin) - GRID_BITS);
  if (samples[samples.length - 1].distance < grid * SPAN * SPAN) return undefined;
  const [a, b, c] = [1, SPAN, SPAN * SPAN].map((factor) => probe(grid * factor));
  const [inner, outer] = [slopeBetween(a, b), slopeBetween(b, c)];
  // A smooth factor adds to the slope in proportion to the distance.
  const exponent = fractionNear(inner - (outer - inner) / (SPAN - 1), FRACTION_TOLERANCE);
  if (exponent === undefined || !(Math.abs(outer - inner) < DRIFT)) return undefined;
  const power = rational.toNumber(exponent);
  const follows = ({ distance, log }: Sample): boolean =>
    distance >= grid ||
    Math.abs(log - a.log - power * Math.log(distance / a.distance)) <
      DRIFT + (ROUNDINGS * Number.EPSILON * Math.abs(origin)) / distance;
  return power > -1 && power < 0 && samples.every(follows) ? { grid, exponent } : undefined;
}
