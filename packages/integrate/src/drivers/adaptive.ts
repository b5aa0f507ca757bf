// Globally adaptive integration over an interval: refine the pieces with the largest errors until the sum of all errors
// is within the tolerance, validate the panels that this leaves, and go on if any error has grown.
import { twoSum } from "@x/extprec";
import { meshFor } from "../features/geometric-mesh.js";
import { fillGaps, initialPanels, type Sampled, searchBlank, searchSpikes } from "../features/peaks.js";
import { Remainder, towardsEnd } from "../features/singular-end.js";
import { locate } from "../features/singularities.js";
import type { Side } from "../panels/mapping.js";
import { Panel, type Piece, panelsAround, type Surroundings } from "../panels/panel.js";
import { hasNoisyEnd, validate } from "../panels/validate.js";
import { type Components, EPS, entryAt, hypot, spacingAt } from "../problem/components.js";
import { type Integrand, OutOfEvaluations } from "../problem/integrand.js";
import {
  type Approximation,
  type Failure,
  outOfBudget,
  type Result,
  ROUNDING,
  type Target,
  toleranceFor,
} from "../problem/outcome.js";
import { MIDDLE, NODES } from "../rules/rules.js";
import { turnsOf } from "../rules/spectrum.js";
import { firstSamples, raiseDegree, singlePanel } from "./smooth.js";

/**
 * A panel that meets the tolerance, but whose coefficients do not decay, may have caught the edge of a peak. It is
 * refined all the same, unless its error is below this share of ∫|f|, which is the rounding error of the sum.
 */
const LEAST_RECHECKED_ERROR = 4 * EPS;

/**
 * What may be spent on such panels, which a noisy f has without end. It buys 95 bisections, enough to follow four
 * features to the full depth.
 */
const MAX_RECHECK_EVALUATIONS = 4000;

/** After so many bisections a feature fills a panel a millionth as wide, whose error then shows its true size. */
const MAX_RECHECK_DEPTH = 20;

/**
 * One round refines every piece within this factor of the worst, so that the pieces are summed once for many
 * bisections.
 */
const BATCH = 16;

/** The pieces, six bisections deep, below which what looks like noise may still be an unresolved f. */
const PROVEN_NOISE = 64;

/** Bounds the searches for spikes, of which noise has any number. Each finds up to 16. */
const MOST_SPIKE_SEARCHES = 4;

/**
 * A half holds a singularity if its error is 16 times the other's and the bisection has gained less than 256. A kink
 * gains 4, and a resolved f about 2¹⁶.
 */
const ISOLATION_RATIO = 16;
const SMOOTH_GAIN = 256;

/** A singularity is sought at every third bisection towards it, since a search costs about as much as three. */
const SEARCH_PERIOD = 3;

/** A spike at one node adds about its panel's height to the sum. A smooth f adds far less than this share of that. */
const SPIKE_CHANGE = 0.01;

/** Samples that turn at 9 of their 19 inner nodes are those of an oscillation, among which no spike stands out. */
const OSCILLATION_TURNS = 9;

interface Totals extends Approximation {
  readonly noise: number;
  /** The error of the pieces that cannot be improved, and the largest error of any other. */
  readonly stuck: number;
  readonly worst: number;
  /** The largest error of a piece that needs a recheck. */
  readonly recheckError: number;
}

/** The integral from the first to the last of the ascending `limits`. f is not called at any of them. */
export function overInterval(integrand: Integrand, limits: readonly number[], tolerances: Target): Result {
  const plain = limits.length === 2 && integrand.maxEvaluations >= NODES + 2;
  const samples = plain ? firstSamples(integrand, limits[0], limits[1]) : undefined;
  if (samples === undefined) return adapt(integrand, limits, tolerances);
  const first = singlePanel(samples, limits[0], limits[1]);
  const enough = first && first.error <= toleranceFor(tolerances, first.value, first.magnitude);
  if (enough && first.smooth) return first;
  const { estimate, inherited } = first && !enough ? raiseDegree(integrand, first, tolerances) : {};
  return (
    estimate ?? adapt(integrand, limits, tolerances, { samples: samples.slice(0, NODES * integrand.size), inherited })
  );
}

function adapt(integrand: Integrand, limits: readonly number[], tolerances: Target, sampled?: Sampled): Result {
  let pieces: Piece[] = [];
  let searched = false;
  let spikeSearches = 0;
  let recheckBudget = Math.min(MAX_RECHECK_EVALUATIONS, integrand.maxEvaluations / 4);
  try {
    pieces = firstPanels(integrand, limits, sampled);
    // Every round calls f or ends the loop, but for one that marks pieces as stuck, so the budget is its cap.
    for (;;) {
      const totals = sumUp(pieces, integrand.size);
      const { value, error, magnitude } = totals;
      const tolerance = toleranceFor(tolerances, value, magnitude);
      const faint = LEAST_RECHECKED_ERROR * magnitude;
      if (error > tolerance) {
        const failure = whyNoProgress(integrand, pieces, totals, tolerance);
        if (failure) return { value, error, magnitude, failure };
        const threshold = Math.max(totals.worst / BATCH, Math.min(totals.worst / 2, tolerance));
        pieces = refineAll(integrand, pieces, tolerance, (piece) => piece.error + piece.noise >= threshold);
        continue;
      }
      if (totals.recheckError > faint && recheckBudget > 0) {
        const before = integrand.evaluations;
        pieces = refineAll(integrand, pieces, tolerance, (piece) => piece.needsRecheck && piece.error > faint);
        recheckBudget -= integrand.evaluations - before;
        continue;
      }
      if (validateAll(integrand, pieces)) continue;
      if (!searched) {
        searched = true;
        const [lo, hi] = [limits[0], limits[limits.length - 1]];
        if (magnitude === 0 ? searchBlank(integrand, pieces, limits) : fillGaps(integrand, pieces, lo, hi)) continue;
      }
      if (spikeSearches++ < MOST_SPIKE_SEARCHES && searchSpikes(integrand, pieces)) continue;
      return { value, error, magnitude };
    }
  } catch (error) {
    if (!(error instanceof OutOfEvaluations)) throw error;
    return cutShort(integrand, pieces);
  }
}

function firstPanels(integrand: Integrand, limits: readonly number[], sampled?: Sampled): Panel[] {
  const panels = initialPanels(integrand, limits[0], limits[1], sampled);
  for (let k = 2; k < limits.length; k++) panels.push(...initialPanels(integrand, limits[k - 1], limits[k]));
  for (const panel of panels) markForRecheck(panel, 0);
  return panels;
}

function sumUp(pieces: Piece[], size: number): Totals {
  let magnitude = 0;
  let error = 0;
  let noise = 0;
  let stuck = 0;
  let worst = 0;
  let recheckError = 0;
  for (const piece of pieces) {
    magnitude += piece.magnitude;
    error += piece.error;
    noise = hypot(noise, piece.noise);
    if (piece.failure) stuck += piece.error + piece.noise;
    else worst = Math.max(worst, piece.error + piece.noise);
    if (piece.needsRecheck) recheckError = Math.max(recheckError, piece.error);
  }
  error += noise + ROUNDING * magnitude;
  return { value: sumOfValues(pieces, size), magnitude, error, noise, stuck, worst, recheckError };
}

/** A compensated sum, for the pieces may be many. */
function sumOfValues(pieces: Piece[], size: number): Components {
  if (pieces.length === 1) return pieces[0].value;
  const sums: Components = [];
  for (let c = 0; c < size; c++) {
    let sum = 0;
    let lost = 0;
    for (const piece of pieces) {
      const next = twoSum(sum, piece.value[c]);
      sum = next.hi;
      lost += next.lo;
    }
    sums.push(sum + lost);
  }
  return sums;
}

function refineAll(
  integrand: Integrand,
  pieces: Piece[],
  tolerance: number,
  isDue: (piece: Piece) => boolean,
): Piece[] {
  const next: Piece[] = [];
  for (const piece of pieces) {
    if (piece.failure || !isDue(piece)) next.push(piece);
    else for (const part of refine(integrand, piece, tolerance)) next.push(part);
  }
  return next;
}

/** Tells whether any error has grown. */
function validateAll(integrand: Integrand, pieces: Piece[]): boolean {
  let grown = false;
  for (const piece of pieces) {
    if (!(piece instanceof Panel) || piece.validated) continue;
    const before = piece.error;
    validate(integrand, piece);
    grown ||= piece.error > before;
  }
  return grown;
}

/** Why more work is of no use, once it would not even improve the best estimate. */
function whyNoProgress(integrand: Integrand, pieces: Piece[], totals: Totals, tolerance: number): Failure | undefined {
  const { error, noise, stuck, worst } = totals;
  if (stuck > 0 && (worst === 0 || (stuck > tolerance && 2 * stuck >= error))) {
    return largest(pieces.filter((piece) => piece.failure)).failure;
  }
  // Noise averages out as the square root of the number of samples.
  const unaffordable =
    pieces.length > PROVEN_NOISE && integrand.evaluations * (noise / tolerance) ** 2 > BATCH * integrand.maxEvaluations;
  if (worst > 0 && !(unaffordable && 2 * noise > error)) return undefined;
  return {
    reason: "roundoff",
    explanation: "rounding errors in x and f(x) exceed the tolerance. Raise relTol or absTol.",
  };
}

function largest<P extends Piece>(pieces: P[]): P {
  return pieces.reduce((a, b) => (b.error + b.noise > a.error + a.noise ? b : a));
}

function cutShort(integrand: Integrand, pieces: Piece[]): Result {
  const { value, error, magnitude } = sumUp(pieces, integrand.size);
  const panels = pieces.filter((piece) => piece instanceof Panel);
  const failure = outOfBudget(integrand, panels.length > 0 ? largest(panels).xs[MIDDLE] : undefined);
  return { value, error: pieces.length > 0 ? error : Infinity, magnitude, failure };
}

function refine(integrand: Integrand, piece: Piece, tolerance: number): Piece[] {
  if (piece instanceof Remainder) return towardsEnd(integrand, piece.mesh, piece.knot, tolerance);
  const panel = piece as Panel;
  if (!panel.divisible) {
    const explanation = `f varies too fast near x = ${panel.xs[MIDDLE]} for the doubles there. Shift that point to 0, or raise relTol.`;
    panel.failure = { reason: "roundoff", explanation };
    panel.needsRecheck = false;
    return [panel];
  }
  if (panel.needsRecheck && !panel.validated && panel.error < tolerance && hasNoisyEnd(integrand, panel)) {
    // That explains the faint roughness, and bisection would only find more noise.
    panel.needsRecheck = false;
    return [panel];
  }
  const singularity = panel.singularEnd
    ? { end: panel.singularEnd }
    : isSearchDue(panel)
      ? locate(integrand, panel)
      : undefined;
  if (singularity === undefined) return bisect(integrand, panel);
  if ("end" in singularity) return approach(integrand, panel, singularity.end, tolerance) ?? bisect(integrand, panel);

  const sides = panelsAround(integrand, panel.mapping, surroundingsOfParts(panel), singularity.at, undefined);
  for (const side of sides) if (side.rough) markForRecheck(side, 1);
  return singularity.jump === 0 ? sides : [...sides, jumpAt(singularity.at, singularity.jump, integrand.size)];
}

/** Nothing tells where between two adjacent doubles a jump is. That uncertainty is a piece of its own, which stays. */
function jumpAt(x: number, jump: number, size: number): Piece {
  const explanation = `the doubles near x = ${x} are too far apart to place the jump there. List it in breakpoints.`;
  const failure = { reason: "roundoff", explanation } as const;
  return {
    value: new Array(size).fill(0),
    magnitude: 0,
    error: 0,
    noise: (jump * spacingAt(x)) / 2,
    needsRecheck: false,
    failure,
  };
}

/** An open end is the usual place for a singularity, so a panel that has one is searched sooner. */
function isSearchDue({ depth, atLo, atHi }: Panel): boolean {
  return depth % SEARCH_PERIOD === (atLo === undefined || atHi === undefined ? 1 : 2);
}

function approach(integrand: Integrand, panel: Panel, side: Side, tolerance: number): Piece[] | undefined {
  const mesh = meshFor(integrand, panel, side, surroundingsOfParts(panel).inherited);
  return mesh && towardsEnd(integrand, mesh, 0, tolerance);
}

function bisect(integrand: Integrand, panel: Panel): Piece[] {
  const atMiddle = entryAt(panel.fs, MIDDLE, integrand.size);
  const halves = panelsAround(integrand, panel.mapping, panel, panel.xs[MIDDLE], atMiddle);
  if (mayHaveLostSpike(panel, halves)) for (const half of halves) half.inherited = surroundingsOfParts(panel).inherited;
  for (let k = 0; k < halves.length; k++) {
    const { error } = halves[k];
    const slow = error * SMOOTH_GAIN > panel.error;
    // Coefficients can seem to decay by chance, but then the bisection has gained little.
    const rough = halves[k].rough || (slow && panel.rough);
    halves[k].rough = rough;
    const alone = slow && error > ISOLATION_RATIO * halves[halves.length - 1 - k].error;
    // An error that grows is a peak coming into view.
    if (alone || (rough && error > panel.error)) markForRecheck(halves[k], Math.max(panel.depth, 0) + 1);
    // Roughness in both halves is noise or an oscillation, or one peak at the cut. One more bisection tells.
    else if (rough && panel.needsRecheck && panel.depth >= 0) markForRecheck(halves[k], -1);
  }
  return halves;
}

function markForRecheck(panel: Panel, depth: number): void {
  panel.depth = depth;
  panel.needsRecheck = panel.rough && depth < MAX_RECHECK_DEPTH && !oscillates(panel);
}

/** A panel's samples may have caught a spike that its successors miss, so those inherit them. */
function surroundingsOfParts({ atLo, atHi, xs, fs, inherited }: Panel): Surroundings {
  return { atLo, atHi, inherited: { xs, fs, older: inherited } };
}

/** Inherited samples take time to check, and most bisections need none: a lost spike would have changed the sum. */
function mayHaveLostSpike(panel: Panel, halves: Panel[]): boolean {
  if (halves.length > 2) return true;
  const left = halves[0];
  const right = halves[1];
  let change = 0;
  for (let c = 0; c < panel.value.length; c++) change += Math.abs(panel.value[c] - left.value[c] - right.value[c]);
  if (change <= SPIKE_CHANGE * panel.height + panel.noise + ROUNDING * panel.magnitude) return false;
  return !(left.rough && right.rough && oscillates(panel));
}

function oscillates({ ys, value }: Panel): boolean {
  return turnsOf(ys, value.length) >= OSCILLATION_TURNS;
}
