// The search for mass that the nodes of a panel would miss. On a long or infinite stretch, probe samples at doubling
// distances set the scale before the first panel is laid. At the end, an f that has been 0 everywhere is sampled
// further, and wide gaps are filled. A sample of 1e-50 between zeros may be the foot of a peak that holds the whole
// integral, so |f| is maximised from every spike. None of this changes an error: the panels inherit the samples, and
// their validation weighs them.
import { invalidArgument } from "@x/core/internal";
import { LinearMapping, ReciprocalMapping } from "../panels/mapping.js";
import { forEachSample, type InheritedSamples, Panel, type Piece, panelsOn } from "../panels/panel.js";
import { type Components, entryAt, norm, normAt } from "../problem/components.js";
import { CALLER, type Integrand, isFiniteValue, notFinite } from "../problem/integrand.js";
import { noConvergence } from "../problem/outcome.js";
import { NODES } from "../rules/rules.js";

/**
 * Formulas tend to have features of size 1, at 0 or at an end. On a longer stretch than this, a panel's outermost node
 * is over 0.28 from its end, and misses them.
 */
export const LONG = 128;

/** The first probe's distance. It is no round number, since those are where formulas have their 0/0. */
const FIRST_PROBE = Math.SQRT1_2 / 2;

/** Distances double 20 times, up to 4e5, and then grow eightfold, so that 28 probes reach 1e12. */
const DOUBLING_PROBES = 20;
const PROBES = 28;

/**
 * Beside a large end the first probe is this share of it away, so that its distance keeps half the bits of a double.
 */
const LEAST_RELATIVE_DISTANCE = 2 ** -24;

/**
 * The points tried before an f that has been 0 at every sample is taken for 0. They leave gaps of about a thousandth of
 * a short interval, and of the distance on a long one.
 */
const SHORT_SEARCH = 1024;
const LONG_SEARCH = 32_768;

/** After a first find the search goes on to this many times its length, which is likely to find other peaks as wide. */
const OVERRUN = 4;

/**
 * A piece below a 40th of the interval, six bisections deep, shows a narrow feature. Then no gap may exceed a 100th.
 */
const NARROW = 1 / 40;
const GRID = 100;

/** The largest share of a panel between two nodes of the 21-point rule. */
const WIDEST_GAP = 0.075;

/** Values below this share of a panel's mean do not show in coefficients that meet the default tolerance. */
export const STEEP = 1e-8;

/** A spike is 1000 times one of the 4 nearest samples on each side, which an oscillation seldom is. */
const FLANK = 4;
const SPIKE = 1000;

/** A maximisation ends when the samples beside the highest are within this factor of it, and so inside the peak. */
const PEAK_FLATNESS = 2;

/** 60 golden sections shrink a bracket by 3e-13. More than 16 spikes in one search are taken for noise. */
const MOST_STEPS = 60;
const MOST_SPIKES = 16;

const NOTHING_KNOWN = { atLo: undefined, atHi: undefined, inherited: undefined };

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** How the points are spread, in turn: evenly over a panel, or evenly in the logarithm of the distance from an end. */
const SHORT_MIX = ["uniform", "uniform", "anyScale"] as const;

const LONG_MIX = ["uniform", "likelyScale", "likelyScale", "likelyScale", "likelyScale", "anyScale"] as const;

/** Octaves of distance from an end, for a long stretch: those where far peaks usually are, and all. */
const LIKELY_OCTAVES = [0, 22];

const ALL_OCTAVES = [-1000, 1000];

const GOLDEN_STEP = (3 - Math.sqrt(5)) / 2;

/** What is known of a short stretch that has been sampled: f at the nodes of its panel, and perhaps elsewhere. */
export interface Sampled {
  readonly samples: Components;
  readonly inherited: InheritedSamples | undefined;
}

/** Panels that cover the stretch between two limits or breakpoints. */
export function initialPanels(integrand: Integrand, lo: number, hi: number, sampled?: Sampled): Panel[] {
  if (hi - lo <= LONG) {
    const surroundings = { ...NOTHING_KNOWN, inherited: sampled?.inherited };
    return panelsOn(integrand, new LinearMapping(lo, hi), surroundings, sampled?.samples);
  }
  if (lo < 0 && hi > 0) return [...initialPanels(integrand, lo, 0), ...initialPanels(integrand, 0, hi)];
  const [origin, far] = lo >= 0 ? [lo, hi] : [hi, lo];
  const probes = probeOutwards(integrand, origin, far);
  const inherited = maximizeSpikes(integrand, heightsOf(probes, lo, hi, integrand.size), probes);
  if (Number.isFinite(far)) return panelsOn(integrand, new LinearMapping(lo, hi), { ...NOTHING_KNOWN, inherited });

  if (probes.xs.length === 0)
    throw invalidArgument(CALLER, `there are too few doubles beyond ${origin}. Scale x down.`);
  const k = heaviestProbe(probes, origin);
  const [cut, atCut] = [probes.xs[k], entryAt(probes.fs, k, integrand.size)];
  const below = { atLo: undefined, atHi: atCut, inherited };
  const above = { atLo: atCut, atHi: undefined, inherited };
  return [
    ...panelsOn(integrand, far > 0 ? new LinearMapping(lo, cut) : new ReciprocalMapping(lo, cut, origin), below),
    ...panelsOn(integrand, far > 0 ? new ReciprocalMapping(cut, hi, origin) : new LinearMapping(cut, hi), above),
  ];
}

function probeOutwards(integrand: Integrand, origin: number, far: number): InheritedSamples {
  const xs: number[] = [];
  const fs: Components = [];
  let distance = FIRST_PROBE * Math.max(1, LEAST_RELATIVE_DISTANCE * Math.abs(origin));
  for (let k = 0; k < PROBES && distance < Math.abs(far - origin) / 8; k++) {
    const x = origin + Math.sign(far) * distance;
    if (!Number.isFinite(x)) break;
    const f = integrand.at(x);
    if (!isFiniteValue(f)) {
      const growing = k > 2 && massesOf({ xs, fs }, origin).every((mass, i, all) => i < k - 2 || mass > all[i - 1]);
      if (Number.isFinite(far) || !growing || f.some(Number.isNaN)) throw notFinite(x, f);
      const explanation = `the integral seems to diverge as x goes to ${far}: f grows until f(${x}) overflows.`;
      throw noConvergence(
        integrand,
        { value: f.fill(0), error: Infinity, magnitude: 0 },
        { reason: "divergent", explanation },
      );
    }
    xs.push(x);
    for (const part of f) fs.push(part);
    distance *= k < DOUBLING_PROBES ? 2 : 8;
  }
  return { xs, fs, older: undefined };
}

function massesOf({ xs, fs }: Pick<InheritedSamples, "xs" | "fs">, origin: number): number[] {
  return xs.map((x, k) => normAt(fs, k, fs.length / xs.length) * Math.abs(x - origin));
}

/** The probeOutwards at which |f|·distance peaks, or the second if it has no peak. */
function heaviestProbe(probes: InheritedSamples, origin: number): number {
  const masses = massesOf(probes, origin);
  const most = Math.max(...masses);
  return masses[masses.length - 1] < most / 2 ? masses.indexOf(most) : Math.min(1, masses.length - 1);
}

/** Looks for a point where f is not 0, and tells whether there is one. */
export function searchBlank(integrand: Integrand, pieces: Piece[], limits: readonly number[]): boolean {
  const panels = pieces.filter((piece) => piece instanceof Panel);
  const long = limits[limits.length - 1] - limits[0] > LONG;
  const origins = limits.filter(Number.isFinite).concat(0);
  let length = Math.min(long ? LONG_SEARCH : SHORT_SEARCH, (integrand.maxEvaluations - integrand.evaluations) / 2);
  const kinds = long ? LONG_MIX : SHORT_MIX;
  const rounds = { uniform: 0, likelyScale: 0, anyScale: 0 };
  let found = false;
  for (let k = 1, tried = 0; tried < length && k < 8 * LONG_SEARCH; k++) {
    const kind = kinds[k % kinds.length];
    // Multiples of the golden ratio fill a range evenly, however early the search stops.
    const round = ++rounds[kind];
    const share = (round * GOLDEN) % 1;
    const origin = origins[(round >> 1) % origins.length];
    const [least, most] = kind === "anyScale" ? ALL_OCTAVES : LIKELY_OCTAVES;
    const offset = (round % 2 === 0 ? 1 : -1) * 2 ** (least + (most - least) * share);
    const uniform = kind === "uniform";
    const x = uniform ? panels[round % panels.length].mapping.point(2 * share - 1) : origin + offset;
    if (panelAt(panels, x) === undefined) continue;
    tried++;
    if (!isNonzeroAt(integrand, panels, x)) continue;
    // A peak next to a breakpoint on one side is likely to have its like on the other.
    if (!uniform) isNonzeroAt(integrand, panels, origin - offset);
    if (!found) length = Math.min(length, OVERRUN * tried);
    found = true;
  }
  return found;
}

/** Tells whether f is other than 0 at x, and if so maximises |f| from there. Where a formula fails this far out, it is not. */
function isNonzeroAt(integrand: Integrand, panels: Panel[], x: number): boolean {
  const panel = panelAt(panels, x);
  if (panel === undefined) return false;
  const f = integrand.at(x);
  const size = norm(f);
  if (!(size > 0 && size < Infinity)) return false;
  const reach = Math.min(x - panel.mapping.lo, panel.mapping.hi - x) / 2;
  const heights = [
    { x: x - reach, size: 0 },
    { x, size },
    { x: x + reach, size: 0 },
  ];
  panel.inherited = maximizeSpikes(integrand, heights, { xs: [x], fs: f, older: panel.inherited });
  panel.validated = false;
  return true;
}

/**
 * An f with one narrow feature may have others, so the wide panels beside it get a few samples more. Tells whether any
 * did.
 */
export function fillGaps(integrand: Integrand, pieces: Piece[], lo: number, hi: number): boolean {
  const width = hi - lo;
  const isNarrow = (piece: Piece): boolean =>
    !(piece instanceof Panel) || piece.mapping.hi - piece.mapping.lo < NARROW * width;
  const spare = integrand.maxEvaluations - integrand.evaluations;
  if (width === Infinity || spare < 2 * GRID || !pieces.some(isNarrow)) return false;
  const spacing = width / GRID;
  let filled = false;
  for (const piece of pieces) {
    if (!(piece instanceof Panel) || (piece.mapping.hi - piece.mapping.lo) * WIDEST_GAP <= spacing) continue;
    const xs: number[] = [];
    for (let i = 1; i < NODES; i++) {
      const gap = piece.xs[i] - piece.xs[i - 1];
      const parts = Math.ceil(gap / spacing);
      for (let k = 1; k < parts; k++) xs.push(piece.xs[i - 1] + (gap * k) / parts);
    }
    const fs = integrand.atAll(xs);
    const bad = xs.findIndex((_, i) => !(normAt(fs, i, integrand.size) < Infinity));
    if (bad >= 0) throw notFinite(xs[bad], entryAt(fs, bad, integrand.size));
    addSamples(piece, xs, fs);
    filled = true;
  }
  return filled;
}

/** Maximises |f| from the spikes among the samples of rough panels, and tells whether there were any. */
export function searchSpikes(integrand: Integrand, pieces: Piece[]): boolean {
  let found = false;
  for (const run of roughRuns(pieces)) {
    const heights = run.flatMap(({ mapping, xs, fs, atHi, inherited }) => {
      const inside = heightsOf({ xs, fs, older: inherited }, mapping.lo, mapping.hi, integrand.size);
      return atHi ? [...inside, { x: mapping.hi, size: norm(atHi) }] : inside;
    });
    if (run[0].atLo) heights.push({ x: run[0].mapping.lo, size: norm(run[0].atLo) });
    forEachSample(maximizeSpikes(integrand, heights), -Infinity, Infinity, (x, fs, i) => {
      const panel = panelAt(run, x);
      if (panel) addSamples(panel, [x], entryAt(fs, i, integrand.size));
      found = true;
    });
  }
  return found;
}

/** Rows of adjacent rough panels with no open end between them. */
function roughRuns(pieces: Piece[]): Panel[][] {
  const runs: Panel[][] = [];
  let joined = false;
  for (const piece of pieces) {
    const rough = piece instanceof Panel && (piece.rough || isSteep(piece));
    if (rough && joined) runs[runs.length - 1].push(piece);
    else if (rough) runs.push([piece]);
    joined = rough && piece.atHi !== undefined;
  }
  return runs;
}

/** Whether the values at one end are so small that a spike among them would not show in the coefficients. */
function isSteep({ ys, scale, value, magnitude }: Panel): boolean {
  return Math.min(normAt(ys, 0, value.length), normAt(ys, NODES - 1, value.length)) * scale < STEEP * magnitude;
}

function panelAt(panels: Panel[], x: number): Panel | undefined {
  return panels.find(({ mapping }) => x > mapping.lo && x < mapping.hi);
}

function addSamples(panel: Panel, xs: number[], fs: Components): void {
  panel.inherited = { xs, fs, older: panel.inherited };
  panel.validated = false;
}

export interface Height {
  readonly x: number;
  readonly size: number;
}

function heightsOf(inherited: InheritedSamples, lo: number, hi: number, size: number): Height[] {
  const heights: Height[] = [];
  forEachSample(inherited, lo, hi, (x, fs, i) => heights.push({ x, size: normAt(fs, i, size) }));
  return heights;
}

/** The new samples from maximising |f| at every spike. */
function maximizeSpikes(integrand: Integrand, unsorted: Height[], older?: InheritedSamples): InheritedSamples {
  const heights = unsorted.sort((a, b) => a.x - b.x);
  const found = { xs: [], fs: [], older };
  for (let i = 1, spikes = 0; i < heights.length - 1 && spikes < MOST_SPIKES; i++) {
    const [left, top, right] = [heights[i - 1], heights[i], heights[i + 1]];
    if (top.size <= left.size || top.size < right.size) continue;
    if (top.size <= SPIKE * Math.max(lowest(heights, i - FLANK, i), lowest(heights, i + 1, i + 1 + FLANK))) continue;
    maximize(integrand, [left, top, right], found);
    spikes++;
  }
  return found;
}

function lowest(heights: Height[], from: number, to: number): number {
  return Math.min(...heights.slice(Math.max(from, 0), to).map(({ size }) => size));
}

/** A golden-section search for the largest |f|. */
function maximize(integrand: Integrand, [a, best, b]: Height[], found: { xs: number[]; fs: Components }): void {
  for (let step = 0; step < MOST_STEPS && PEAK_FLATNESS * Math.min(a.size, b.size) < best.size; step++) {
    const x = best.x + GOLDEN_STEP * (b.x - best.x > best.x - a.x ? b.x - best.x : a.x - best.x);
    if (!(x > a.x && x < b.x) || x === best.x) return;
    const f = integrand.at(x);
    if (!isFiniteValue(f)) return;
    found.xs.push(x);
    for (const part of f) found.fs.push(part);
    const next = { x, size: norm(f) };
    if (next.size > best.size) [a, best, b] = x > best.x ? [best, next, b] : [a, next, best];
    else if (x > best.x) b = next;
    else a = next;
  }
}
