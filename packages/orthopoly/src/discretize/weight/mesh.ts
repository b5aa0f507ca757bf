// Before any panel is laid, the weight is scanned for its scale, its peaks, its singularities and its tails.
// An adaptive rule refines what it sees, and this is what makes it see.
import { NumericError } from "@x/core";
import { type Rational, rational } from "@x/extprec/internal";
import { coarseEndOf } from "./coarse.js";
import { badValue, type Density, type Half } from "./density.js";
import { jumpsAmong } from "./jumps.js";
import { maximize, type Probe, type Sample, slopeBetween, undeclaredExponent } from "./probe.js";
import {
  heaviestOf,
  isSeen,
  lengthOf,
  logMass,
  NEAREST_BESIDE_ANCHOR,
  nearestIn,
  pointAt,
  type Scan,
  scansOf,
  undefinedOn,
} from "./scan.js";
import { type Tail, tailOf } from "./tail.js";

/** In these natural logarithms below the largest, a value is rounding error, and a tail is negligible. */
const NOISE = 32;
export const NEGLIGIBLE_LOG = 230;

/** The last value that the scan sees of a tail that underflows has a logarithm below this. */
const LOG_NEAR_UNDERFLOW = -670;

/** The first panels cover, by this ratio, the distances whose mass per octave is within e^-5 of the most. */
const PANEL_RATIO = 4;
const BULK = 5;

/** A peak must stand out by this much in the logarithm. Next to the anchor it must also hold mass, or it is noise. */
const LEAST_PROMINENCE = 1e-9;
const LEAST_INNER_MASS = 25;
const MOST_PEAKS = 64;

/** A smaller departure from a power, in the value or in the mass of the panel at the anchor, may be rounding error. */
const LEAST_DEPARTURE = 1e-12;

/** Jumps are sought where the mass per octave is within e^-12 of the most. More than so many are noise. */
const JUMP_MASS = 12;
const MOST_JUMPS = 500;

/** An end panel that is sampled on a grid starts this many of its steps wide, so that it can still be split. */
const COARSE_PANEL = 2 ** 18;

/** Past this, the logarithm of the power has no digits left to tell where the mass lies. */
const LARGEST_EXPONENT = 1e12;

export interface MeshedHalf extends Half {
  /** The exponent at the anchor that the function has in itself. */
  readonly undeclared: Rational;
  /** The distances at which the first panels end. A finite half has one more, to its full length. */
  readonly cuts: number[];
  /** Past this distance the function is negligible, and a value that is not finite is an overflow inside its formula. */
  readonly negligibleFrom: number;
  /** Whether the tail of an infinite half falls as a power. */
  readonly powerTail: boolean;
  /** Whether an infinite half still has weight at its last cut. */
  readonly cutOff: boolean;
  /** If it is set, the function is best called at multiples of this. */
  readonly grid?: number;
  /** The law that carries the function on where it underflows. */
  readonly tail?: Tail;
}

export interface InitialMesh {
  readonly halves: MeshedHalf[];
  /** The logarithm of the function's typical large value. */
  readonly logPeak: number;
}

export function initialMesh(density: Density): InitialMesh {
  const plain = scansOf(density);
  const jumps = density.function.inDoubles ? jumpsOf(plain) : [];
  const scans = jumps.length > 0 ? scansOf({ ...density, breakpoints: [...density.breakpoints, ...jumps] }) : plain;
  const heaviest = heaviestOf(scans);
  for (const { half, samples } of scans) {
    const negative = samples.find((sample) => sample.negative && logMass(sample, 1) > logMass(heaviest, 1) - BULK * 4);
    if (negative) throw badValue(density.caller, pointAt(half, negative.distance), -Math.exp(negative.log));
  }
  return { halves: scans.map((one) => layOut(density, one, heaviest.log)), logPeak: heaviest.log };
}

function jumpsOf(scans: Scan[]): Rational[] {
  const least = logMass(heaviestOf(scans), 1) - JUMP_MASS;
  const jumps = scans.flatMap(({ half, probe, samples }) => {
    const counts = (sample: Sample): boolean => logMass(sample, 1) > least && sample.distance > clearanceOf(half);
    return jumpsAmong(samples, probe, counts);
  });
  return jumps.length > MOST_JUMPS ? [] : jumps.map(rational.fromNumber);
}

/** Closer than this to its anchor, x has lost half its digits. */
function clearanceOf(half: Half): number {
  return nearestIn(half) / Math.sqrt(NEAREST_BESIDE_ANCHOR);
}

function layOut(density: Density, scan: Scan, logPeak: number): MeshedHalf {
  const { caller, function: weight } = density;
  const { half, probe, samples } = scan;
  const seen = samples.filter(isSeen);
  if (seen.length === 0 && samples[0].undefinedThere && probe(Math.min(1, lengthOf(half))).undefinedThere) {
    throw undefinedOn(density, half);
  }
  if (seen.length === 0)
    return {
      ...half,
      undeclared: rational.integer(0),
      cuts: [],
      negligibleFrom: Infinity,
      powerTail: false,
      cutOff: false,
    };
  const coarse = weight.inDoubles ? coarseEndOf(rational.toNumber(half.anchor), probe, samples) : undefined;
  const undeclared = coarse?.exponent ?? undeclaredExponent(probe, samples[0].distance, lengthOf(half));
  const declared = rational.toNumber(half.exponent);
  if (rational.sign(rational.add(rational.add(half.exponent, undeclared), rational.integer(1))) <= 0) {
    const growth = `the distance to the power ${rational.toNumber(undeclared) + declared}`;
    const message = `${caller}: the mass is infinite, for next to ${pointAt(half, 0)} the weight grows as ${growth}.`;
    throw new NumericError("no-convergence", message, { reason: "divergent" });
  }
  if (declared > LARGEST_EXPONENT) {
    const message = `${caller}: the exponent ${declared} is past the limit of ${LARGEST_EXPONENT}. Use a smaller one.`;
    throw new NumericError("limit-exceeded", message);
  }
  const last = seen[seen.length - 1];
  const cuts = firstCuts(scan, { power: declared + 1, slope: rational.toNumber(undeclared), grid: coarse?.grid });
  const powerTail = !half.length && fallsAsPower(probe, last);
  const negligible = last.log < logPeak - NEGLIGIBLE_LOG;
  const underflows = weight.inDoubles && !half.length && !powerTail && (negligible || last.log < LOG_NEAR_UNDERFLOW);
  const tail = underflows ? tailOf(caller, weight.at, scan) : undefined;
  return {
    ...half,
    undeclared,
    cuts: tail ? [...cuts.filter((cut) => cut < tail.start), tail.start, 2 * tail.start, tail.end] : cuts,
    tail,
    grid: coarse?.grid,
    cutOff: tail !== undefined || (!half.length && last === samples[samples.length - 1]),
    negligibleFrom: negligible ? last.distance : Infinity,
    powerTail,
  };
}

/** A power is a straight line in logarithms, all the way to the last point seen. */
function fallsAsPower(probe: Probe, last: Sample): boolean {
  const [middle, late] = [1 / 4, 1 / 2].map((share) => probe(last.distance ** share));
  const slope = slopeBetween(middle, late);
  return Math.abs(slopeBetween(late, last) - slope) <= Math.abs(slope) / 10;
}

function firstCuts(
  { half, probe, samples }: Scan,
  { power, slope, grid = 0 }: { power: number; slope: number; grid?: number },
): number[] {
  const most = samples.reduce((best, sample) => Math.max(best, logMass(sample, power)), -Infinity);
  const bulk = samples.filter((sample) => logMass(sample, power) >= most - BULK);
  const [inner, outer] = [bulk[0].distance, bulk[bulk.length - 1].distance];
  const cutoff = half.length ? lengthOf(half) : samples[samples.length - 1].distance;
  const cuts: number[] = [];
  // An end panel that is too narrow for the anchor's rounding would start off blind.
  const first = Math.max(inner / 2, clearanceOf(half), grid * COARSE_PANEL);
  for (let [cut, ratio] = [first, PANEL_RATIO]; cut < cutoff / 2; cut *= ratio) {
    cuts.push(cut);
    if (cut > outer) ratio *= ratio;
  }
  const holdsMass = (sample: Sample): boolean =>
    sample.distance > grid && (sample.distance > inner || logMass(sample, power) > most - LEAST_INNER_MASS);
  const peaks = peaksOf(samples, holdsMass).map((triple) => maximize(probe, triple).distance);
  const layers = layersOf(
    probe,
    [Math.max(clearanceOf(half), samples[0].distance, grid * COARSE_PANEL), Math.min(first, cutoff)],
    { power, slope },
  );
  const inside = [...new Set([...cuts, ...peaks, ...layers])]
    .filter((cut) => cut > 0 && cut < cutoff)
    .sort((a, b) => a - b);
  return half.length ? inside : [...inside, cutoff];
}

/**
 * The panel at the anchor has no node there, and would miss a layer that is far thinner than itself. This gives the
 * distances at which the function departs most from its power, where the mass of that departure counts.
 */
function layersOf(
  probe: Probe,
  [nearest, first]: [number, number],
  { power, slope }: { power: number; slope: number },
): number[] {
  const octaves: Sample[] = [];
  for (let distance = first; distance > nearest; distance /= 2) octaves.push(probe(distance));
  const departures = octaves.slice(1).map((sample, k) => {
    const change = Math.abs(Math.expm1((slopeBetween(sample, octaves[k]) - slope) * Math.LN2));
    return change > LEAST_DEPARTURE && isSeen(sample) ? logMass(sample, power) + Math.log(change) : -Infinity;
  });
  return departures.flatMap((mass, k) => {
    const isPeak = mass > departures[k - 1] && mass >= (departures[k + 1] ?? -Infinity);
    return isPeak && mass > logMass(octaves[0], power) + Math.log(LEAST_DEPARTURE) ? [octaves[k + 1].distance] : [];
  });
}

/** The most prominent local maxima, each between its neighbours. Panels have nodes on their edges, so a cut there sees it. */
function peaksOf(samples: Sample[], counts: (sample: Sample) => boolean): Sample[][] {
  const prominence = ([below, top, above]: Sample[]): number =>
    top.log >= Math.max(below.log, above.log) ? Math.min(top.log - Math.min(below.log, above.log), NOISE) : 0;
  return samples
    .slice(2)
    .map((_, k) => samples.slice(k, k + 3))
    .filter((triple) => prominence(triple) > LEAST_PROMINENCE && counts(triple[1]))
    .sort((a, b) => prominence(b) - prominence(a))
    .slice(0, MOST_PEAKS);
}
