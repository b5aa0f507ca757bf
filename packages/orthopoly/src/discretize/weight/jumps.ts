// Panels can close in on a jump, but each one takes some fifty of them, and a histogram has dozens. Bisection on the
// function alone finds it to the last bit, and it then serves as a breakpoint.
import type { Probe, Sample } from "./probe.js";

/** A step in the logarithm is looked into if it is this large, and this many times as steep as those beside it. */
const LEAST_STEP = 1e-3;
const STEEPNESS = 4;

/** Neighbours of the scan are at most an octave apart. */
const MOST_BISECTIONS = 60;

const stepBetween = (a: Sample, b: Sample): number => (a.log === b.log ? 0 : Math.abs(a.log - b.log));

/** The doubles at which a function of doubles jumps between two samples, one of which `counts`. */
export function jumpsAmong(samples: Sample[], probe: Probe, counts: (sample: Sample) => boolean): number[] {
  const slopes = samples
    .slice(1)
    .map((next, k) => stepBetween(samples[k], next) / (next.distance - samples[k].distance));
  return slopes.flatMap((slope, k) => {
    const [near, far] = [samples[k], samples[k + 1]];
    const standsOut = slope >= STEEPNESS * Math.max(slopes[k - 1] ?? 0, slopes[k + 1] ?? 0);
    if (!standsOut || stepBetween(near, far) < LEAST_STEP || !(counts(near) || counts(far))) return [];
    return jumpBetween(near, far, probe) ?? [];
  });
}

function jumpBetween(first: Sample, last: Sample, probe: Probe): number | undefined {
  const top = Math.max(first.log, last.log);
  // PanelValues, since logarithms would take every zero of the function for a jump.
  const change = (a: Sample, b: Sample): number => Math.abs(Math.exp(a.log - top) - Math.exp(b.log - top));
  let [near, far] = [first, last];
  for (let step = 0; step < MOST_BISECTIONS; step++) {
    if (near.undefinedThere || far.undefinedThere || !(change(near, far) > change(first, last) / 2)) return undefined;
    const middle = probe((near.distance + far.distance) / 2);
    // Either neighbour may be the one in the formula. It is more likely the one that is shorter to write.
    if (middle.x === near.x || middle.x === far.x) return `${near.x}`.length < `${far.x}`.length ? near.x : far.x;
    if (change(near, middle) > change(middle, far)) far = middle;
    else near = middle;
  }
  return undefined;
}
