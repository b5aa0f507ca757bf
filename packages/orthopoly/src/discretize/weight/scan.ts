// Samples the weight on grids that span every scale, so that the panels can start where its mass is.
import { NumericError } from "@x/core";
import { invalidArgument } from "@x/core/internal";
import { rational } from "@x/extprec/internal";
import { type Density, type Half, halvesOf } from "./density.js";
import { type Probe, probeOf, type Sample } from "./probe.js";

/** The scan covers this many octaves to each side of its centre, and a finite half evenly as well. */
const OCTAVES = 60;
const POINTS_PER_OCTAVE = 32;
const EVEN_POINTS = 1024;

/** The distances that are ever looked at. A nonzero anchor hides those below its own rounding. */
const NEAREST = 2 ** -1000;
const FARTHEST = 2 ** 1000;
export const NEAREST_BESIDE_ANCHOR = 2 ** -50;

/** If the scan finds nothing, grids of doubling density are searched up to this many points in a half. */
const MOST_SEARCH_POINTS = 2 ** 22;

/** A finer scan looks for peaks in the gaps of the first, this many octaves to each side of the heaviest sample. */
const GAP_OCTAVES = 16;
const GAP_POINTS_PER_OCTAVE = 512;

/** In the logarithm, a point in a gap must stand out by this much. */
const LEAST_DEVIATION = 1e-2;

/** People put peaks at round numbers, so the gaps are also tried at those of three digits, below 10 to this power. */
const ROUND_DECADES = 15;

/** In this natural logarithm below the largest, a tail cannot matter. */
const IRRELEVANT = 1e6;

export interface Scan {
  readonly half: Half;
  readonly probe: Probe;
  readonly centre: number;
  /** The distances off its grids at which the function was found. */
  readonly finds: number[];
  readonly samples: Sample[];
}

export const lengthOf = ({ length }: Half): number => (length ? rational.toNumber(length) : Infinity);
export const nearestIn = ({ anchor }: Half): number =>
  Math.max(Math.abs(rational.toNumber(anchor)) * NEAREST_BESIDE_ANCHOR, NEAREST);
export const isSeen = ({ log }: Sample): boolean => log > -Infinity;

export function scansOf(density: Density): Scan[] {
  const halves = halvesOf(density);
  let scans = halves.map((half) =>
    scan(half, probeOf(density, half), half.length ? lengthOf(half) : Math.max(1, nearestIn(half))),
  );
  // Outside doubles nothing underflows, so a far peak shows its slopes to the first scan.
  const { inDoubles } = density.function;
  if (inDoubles) scans = scans.map((old) => lookInGaps(old, roundDistances(old.half)));
  if (!scans.some(({ samples }) => samples.some(isSeen))) {
    if (scans.every(({ samples }) => samples.every(({ undefinedThere }) => undefinedThere))) {
      throw undefinedOn(density, halves[0]);
    }
    const found = search(density, scans);
    scans = scans.map((old, k) => (found[k] === undefined ? old : scan(old.half, old.probe, found[k])));
  }
  if (!inDoubles) return scans;
  const { distance } = heaviestOf(scans);
  const most = GAP_OCTAVES * GAP_POINTS_PER_OCTAVE;
  const fine = Array.from({ length: 2 * most + 1 }, (_, k) => distance * 2 ** ((k - most) / GAP_POINTS_PER_OCTAVE));
  return scans.map((old) => lookInGaps(old, fine));
}

/** The error for a half on which the function is nowhere finite. */
export function undefinedOn({ caller }: Density, half: Half): Error {
  const x = pointAt(half, Math.min(1, lengthOf(half)));
  return invalidArgument(caller, `the weight at ${x} is NaN or infinite. Check the interval.`);
}

/** The sample where the mass is. The largest value may be on the way to a singularity. */
export function heaviestOf(scans: Scan[]): Sample {
  return scans
    .flatMap(({ samples }) => samples)
    .reduce((best, sample) => (logMass(sample, 1) > logMass(best, 1) ? sample : best));
}

export function pointAt({ anchor, direction }: Half, distance: number): number {
  return rational.toNumber(anchor) + direction * distance;
}

/** The mass per octave, up to a constant, if the function is multiplied by the distance to `power - 1`. */
export function logMass({ log, distance }: Sample, power: number): number {
  return log + power * Math.log(distance);
}

function scan(half: Half, probe: Probe, centre: number, finds: number[] = []): Scan {
  const [nearest, length] = [nearestIn(half), lengthOf(half)];
  const distances = new Set(finds);
  for (let k = -OCTAVES * POINTS_PER_OCTAVE; k <= OCTAVES * POINTS_PER_OCTAVE; k++) {
    distances.add(centre * 2 ** (k / POINTS_PER_OCTAVE));
  }
  for (let k = 1; half.length && k <= EVEN_POINTS; k++) distances.add((length * k) / EVEN_POINTS);
  const within = [...distances].filter((d) => d >= Math.min(nearest, length) && d <= Math.min(length, FARTHEST));
  // Next to an anchor that is not 0, several distances round to one point.
  const samples = within
    .sort((a, b) => a - b)
    .map((distance) => probe(distance))
    .filter((sample, k, all) => k === 0 || sample.distance > all[k - 1].distance);
  if (half.length) return { half, probe, centre, finds, samples };
  const floor = samples.reduce((most, { log }) => Math.max(most, log), -Infinity) - IRRELEVANT;
  for (let last = samples[samples.length - 1]; last.log > floor && last.distance < FARTHEST; ) {
    last = probe(2 * last.distance);
    samples.push(last);
  }
  let end = samples.length;
  while (end > 1 && !(samples[end - 2].log > floor)) end--;
  return { half, probe, centre, finds, samples: samples.slice(0, end) };
}

/** For each half, a distance where the function is not 0, from the coarsest grid that finds any. */
function search({ caller, function: weight }: Density, scans: Scan[]): (number | undefined)[] {
  // Outside doubles nothing underflows, so a zero is a true one, and each call costs far more.
  const most = weight.inDoubles ? MOST_SEARCH_POINTS : MOST_SEARCH_POINTS / 64;
  for (let points = 4 * EVEN_POINTS; points <= most; points *= 2) {
    const found = scans.map(({ half, probe }) => {
      const length = lengthOf(half);
      for (let k = 1; k < points; k += 2) {
        const t = k / points;
        const everyScale = Math.min(length, FARTHEST) ** t * nearestIn(half) ** (1 - t);
        for (const distance of [everyScale, half.length ? t * length : 2 ** (t * (OCTAVES / 2))]) {
          if (isSeen(probe(distance))) return distance;
        }
      }
      return undefined;
    });
    if (found.some((distance) => distance !== undefined)) return found;
  }
  const message = `${caller}: the weight is 0, or not finite, wherever it was sampled. If its mass is in a narrow peak, give a breakpoint there.`;
  throw new NumericError("no-convergence", message, { reason: "no-mass" });
}

/** The scan again, with those of the ascending distances where the function stands above the samples to both sides. */
function lookInGaps(old: Scan, distances: number[]): Scan {
  const { half, probe, centre, finds, samples } = old;
  const [nearest, farthest] = [nearestIn(half), Math.min(lengthOf(half), FARTHEST)];
  let next = 0;
  const found = distances.filter((distance) => {
    if (distance < nearest || distance > farthest) return false;
    while (next < samples.length && samples[next].distance < distance) next++;
    const { log } = probe(distance);
    const beside = samples.slice(Math.max(next - 1, 0), next + 1).map((sample) => sample.log);
    return log > Math.max(...beside) + LEAST_DEVIATION;
  });
  return found.length === 0 ? old : scan(half, probe, centre, [...finds, ...found]);
}

function roundDistances({ anchor, direction }: Half): number[] {
  const origin = rational.toNumber(anchor);
  // 0 is an anchor, so a half lies on one side of it.
  const side = Math.sign(origin) || direction;
  const distances: number[] = [];
  for (let decade = 0; decade < ROUND_DECADES; decade++) {
    for (let digits = 100; digits < 1000; digits++) {
      distances.push(direction * ((side * digits * 10 ** decade) / 100 - origin));
    }
  }
  return side === direction ? distances : distances.reverse();
}
