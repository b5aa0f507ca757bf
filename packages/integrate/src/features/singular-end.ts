// The approach to a singular or infinite end: panels that are uniform in the logarithm of the distance, and a
// remainder. The panels go on until the remainder is negligible. Only where the doubles end first, or f turns to noise,
// is the remainder extrapolated, from the sums over geometric steps on a stretch that has the asymptotic form of all
// that can be seen beyond it.
import { LinearMapping } from "../panels/mapping.js";
import { LARGEST_SHIFT, type Panel, type Piece, panelsOn } from "../panels/panel.js";
import { type Components, distance, hypot, norm, type Sample, spacingAt } from "../problem/components.js";
import { type Integrand, isFiniteValue } from "../problem/integrand.js";
import type { Failure } from "../problem/outcome.js";
import {
  asymptoticFrom,
  decayTo,
  heaviestBeyond,
  type Knot,
  LAW_SPACINGS,
  LEAST_DECAY,
  type Mesh,
  panelsBetween,
  stepTo,
} from "./geometric-mesh.js";
import { FEWEST_TERMS, seriesTail } from "./series-tail.js";

/** The share of the tolerance that one remainder may use, so that dozens of singular ends fit in it. */
const REMAINDER_SHARE = 1 / 64;

/** Each panel spans twice as many knots as the last, up to this many: 256 octaves, whose ratio is well in range. */
const MOST_KNOTS_PER_PANEL = 32;

/** Panels that go on into noise are unlikely to get closer than this share of the mass there. */
const NOISY_SHARE = 1e-4;

/**
 * Within 2²⁰ doubles of its end, which leave room for distinct nodes, an f that varies by under 1% gets a linear panel.
 */
const STRAIGHT_SPACINGS = 2 ** 20;
const LEVEL = 0.01;

/**
 * Mass that falls by this factor within four knots, as the distance to the power 0.3 does, is taken to go on falling.
 */
const STEEP_FALL = 1e-3;

/**
 * An estimate whose error is above this share of the mass on the mesh has hardly a digit, and cannot be told from a
 * divergent one.
 */
const DIVERGENT_SHARE = 0.05;

/**
 * The steps of an extrapolation: how many, which bounds its cost at 500 evaluations; the most octaves in one, which a
 * single panel still resolves; and how many in a row may bring no gain before rounding is taken to prevail.
 */
const MOST_STEPS = 24;
const LONGEST_STEP = 32;
const MOST_IDLE_STEPS = 6;

/**
 * The check of the asymptotic form extrapolates from the last 12 samples, the fewest that give Levin's highest order
 * its four estimates. A change of 8 times the estimated errors is a departure.
 */
const WINDOW = 12;
const DEPARTURE_FACTOR = 8;

/** An extrapolation is never repeated, so it goes on to this share of its value even if less would do for now. */
const FULL_ACCURACY = 1e-13;

/** All that lies beyond a knot. */
export class Remainder implements Piece {
  readonly noise = 0;
  readonly needsRecheck = false;
  readonly magnitude: number;

  constructor(
    readonly mesh: Mesh,
    readonly knot: number,
    readonly value: Components,
    readonly error: number,
    readonly failure: Failure | undefined,
  ) {
    this.magnitude = norm(value);
  }
}

/** Pieces, in ascending order, for all that lies beyond knot `from`. */
export function towardsEnd(integrand: Integrand, mesh: Mesh, from: number, tolerance: number): Piece[] {
  const pieces = piecesBeyond(integrand, mesh, from, tolerance * REMAINDER_SHARE);
  return mesh.side < 0 ? pieces.reverse() : pieces;
}

function piecesBeyond(integrand: Integrand, mesh: Mesh, from: number, target: number): Piece[] {
  const { knots, clean } = mesh;
  const last = knots.length - 1;
  const innermost = beyondLastKnot(mesh);
  const bounds = boundsOf(mesh, innermost);
  const enough = bounds.findIndex((bound, k) => k > from && bound <= target);
  const level = enough < 0 && clean > last ? levelFrom(mesh, from) : undefined;
  if (level !== undefined)
    return [...panelsAlong(integrand, mesh, from, level), ...straightToEnd(integrand, mesh, level)];
  // Near the last double, or in noise, panels can do only so much.
  const roundingError =
    clean <= last ? NOISY_SHARE * bounds[clean] : innermost.magnitude * (spacingAt(mesh.origin) / knots[last].distance);
  if (
    (enough < 0 || enough >= clean) &&
    (clean <= last || (!mesh.exhausted && innermost.error + roundingError > target))
  ) {
    const useful = Math.max(clean <= last ? target / Math.sqrt(REMAINDER_SHARE) : 0, innermost.error + roundingError);
    const found = extrapolate(integrand, mesh, from, { target, useful });
    if (found) {
      const rest = new Remainder(mesh, last, found.value, found.error, failureAt(mesh, found.error));
      return [...panelsAlong(integrand, mesh, from, found.knot), ...found.steps, rest];
    }
  }
  if (enough < 0 && innermost.failure?.reason === "divergent") {
    return [new Remainder(mesh, from, innermost.value.fill(0), Infinity, innermost.failure)];
  }
  if (enough < 0 || enough === last) return [...panelsAlong(integrand, mesh, from, last), innermost];
  const rest = new Remainder(mesh, enough, powerLawBeyond(knots, enough), bounds[enough], undefined);
  return [...panelsAlong(integrand, mesh, from, enough), rest];
}

/** A knot from which f stays level up to a finite end, as close to it as leaves room for the nodes of a panel. */
function levelFrom({ knots, end }: Mesh, from: number): number | undefined {
  const { f } = knots[knots.length - 1];
  const unlevel = knots.map((knot) => distance(knot.f, f) > LEVEL * norm(f)).lastIndexOf(true);
  const first = knots.findIndex(
    (knot, k) => k > Math.max(from, unlevel) && knot.distance <= STRAIGHT_SPACINGS * spacingAt(end),
  );
  return first >= 0 && first < knots.length - 2 && Number.isFinite(end) ? first : undefined;
}

function straightToEnd(integrand: Integrand, { knots, end, side, inherited }: Mesh, k: number): Panel[] {
  const { x, f } = knots[k];
  if (side < 0)
    return panelsOn(integrand, new LinearMapping(end, x), { atLo: undefined, atHi: f, inherited }).reverse();
  return panelsOn(integrand, new LinearMapping(x, end), { atLo: f, atHi: undefined, inherited });
}

/** For each knot, a generous bound on the integral of |f| beyond it. */
function boundsOf({ knots, earlier, side }: Mesh, innermost: Remainder): number[] {
  const bounds = knots.map(() => innermost.magnitude + innermost.error);
  for (let k = knots.length - 2; k >= 0; k--) {
    bounds[k] = bounds[k + 1] + Math.max(knots[k].mass, knots[k + 1].mass) * stepTo(knots, k + 1);
  }
  return bounds.map((bound, k) => bound + heaviestBeyond(earlier, knots[k].x, side));
}

/** The integral beyond knot k, if each component goes on as the power that leads to it. */
function powerLawBeyond(knots: Knot[], k: number): Components {
  const [before, { f, distance }] = [knots[k - 1], knots[k]];
  return f.map((part, c) => {
    const decay = Math.log((before.f[c] * before.distance) / (part * distance)) / stepTo(knots, k);
    return decay > LEAST_DECAY ? (part * distance) / decay : 0;
  });
}

/** What lies beyond the last knot. Its error is the effect of the exponent going on changing as it last did. */
function beyondLastKnot(mesh: Mesh): Remainder {
  const { knots, exhausted } = mesh;
  const k = knots.length - 1;
  const value = powerLawBeyond(knots, k);
  const { mass } = knots[k];
  const decay = decayTo(knots, k);
  const drift = Math.abs(decay - decayTo(knots, k - 1)) * (1 / decay + 1 / (decay * decay * stepTo(knots, k)));
  const asymptotic = decay > LEAST_DECAY ? ((4 * mass) / decay) * (drift < Infinity ? drift : 1) : Infinity;
  const error = exhausted || mass === 0 ? norm(value) + mass : Math.min(asymptotic, norm(value) + envelopeBound(knots));
  return new Remainder(mesh, k, value, error, failureAt(mesh, error));
}

/** A bound for an f like sin(1/x), whose mass follows no law from knot to knot, but falls steeply all the same. */
function envelopeBound(knots: Knot[]): number {
  const heaviest = (some: Knot[]): number => Math.max(0, ...some.map(({ mass }) => mass));
  const latest = heaviest(knots.slice(-2));
  return latest < STEEP_FALL * heaviest(knots.slice(-6, -2)) ? latest : Infinity;
}

function failureAt({ end, knots }: Mesh, error: number): Failure {
  const finite = Number.isFinite(end);
  const place = finite ? `near x = ${end}` : `as x goes to ${end}`;
  const total = knots.reduce((sum, { mass }, k) => (k === 0 ? 0 : sum + mass * stepTo(knots, k)), 0);
  if (!(error < DIVERGENT_SHARE * total)) {
    const caveat = finite
      ? ""
      : " If f oscillates there, it may converge by cancellation alone: sum it period by period.";
    return { reason: "divergent", explanation: `the integral seems to diverge ${place}.${caveat}` };
  }
  const advice = finite && end !== 0 ? "Shift that point to 0, where doubles are dense" : "Change the variable";
  return {
    reason: "singular",
    explanation: `f follows no law that can be extrapolated to the tolerance ${place}. ${advice}, or raise relTol.`,
  };
}

function panelsAlong(integrand: Integrand, mesh: Mesh, from: number, to: number): Panel[] {
  const panels: Panel[] = [];
  for (let k = from; k < to; ) {
    const next = Math.min(k + Math.min(k + 1, MOST_KNOTS_PER_PANEL), to);
    panels.push(...panelsBetween(integrand, mesh, mesh.knots[k], mesh.knots[next]));
    k = next;
  }
  return panels;
}

export interface Extrapolation {
  /** The knot at which the steps start. */
  readonly knot: number;
  readonly steps: Panel[];
  /** The integral beyond the last step. */
  readonly value: Components;
  readonly error: number;
}

interface Goal {
  /** An error that is small enough. */
  readonly target: number;
  /** The largest error that is of any use. */
  readonly useful: number;
}

function extrapolate(integrand: Integrand, mesh: Mesh, from: number, goal: Goal): Extrapolation | undefined {
  const { knots, origin, side } = mesh;
  const last = Math.min(mesh.clean, knots.length - 1);
  const asymptotic = Math.max(from, asymptoticFrom(knots, mesh.clean, origin));
  if (asymptotic >= last || !(decayTo(knots, last) > LEAST_DECAY)) return undefined;
  const departure = lastDeparture(integrand, mesh, asymptotic, last, goal.target);
  const knot = knots.findIndex(({ x }, k) => k >= asymptotic && side * (x - departure) >= 0);
  if (knot < 0 || knot >= last) return undefined;

  const { ratio, count } = gridOf(mesh, knot, last);
  const steps: Panel[] = [];
  const terms: Components[] = [];
  let best: Extrapolation = { knot, steps: [], value: [], error: Infinity };
  let stop: Sample = knots[knot];
  for (let offset = (stop.x - origin) * ratio; steps.length < Math.min(count, MOST_STEPS); offset *= ratio) {
    const next = { x: origin + offset, f: integrand.at(origin + offset) };
    const panels = isFiniteValue(next.f) ? panelsBetween(integrand, mesh, stop, next) : [];
    if (panels.length !== 1 || panels[0].shift > LARGEST_SHIFT / 2) break;
    // A step's ends round to doubles. The slivers in between are moved across, so that the steps are exactly geometric.
    const [before, after] = [gapIntegral(mesh, stop, offset / ratio), gapIntegral(mesh, next, offset)];
    steps.push(panels[0]);
    terms.push(panels[0].value.map((part, c) => part + after[c] - before[c]));
    const { value, error } = tailOf(terms);
    if (error < best.error) best = { knot, steps: [...steps], value: value.map((part, c) => part + after[c]), error };
    const idle = steps.length - best.steps.length;
    if (best.error <= goal.target && (idle > 0 || best.error <= FULL_ACCURACY * norm(best.value))) break;
    if (best.error <= goal.useful && idle >= MOST_IDLE_STEPS) break;
    stop = next;
  }
  return best.error <= goal.useful && best.error < Infinity ? best : undefined;
}

/** The ratio of the distances in a step, a power of 2, and how many steps lie between two knots. */
function gridOf({ knots }: Mesh, first: number, last: number): { ratio: number; count: number } {
  const octaves = Math.log2(knots[last].distance) - Math.log2(knots[first].distance);
  const stride = Math.min(Math.max(Math.floor(Math.abs(octaves) / MOST_STEPS), 1), LONGEST_STEP);
  return { ratio: 2 ** (Math.sign(octaves) * stride), count: Math.floor(Math.abs(octaves) / stride) };
}

/** The integral, towards the end, from a sample to the point origin + offset that was rounded to it. */
function gapIntegral({ side, origin }: Mesh, { x, f }: Sample, offset: number): Components {
  const width = side * (offset - (x - origin));
  return f.map((part) => part * width);
}

function tailOf(terms: Components[]): { value: Components; error: number } {
  const tails = terms[0].map((_, c) => seriesTail(terms.map((term) => term[c])));
  return { value: tails.map(({ value }) => value), error: tails.reduce((sum, { error }) => hypot(sum, error), 0) };
}

/**
 * The x beyond which f keeps one asymptotic form. The masses at geometric distances form a series like that of the steps, at one
 * evaluation a term. Its extrapolated sum must stay the same all the way down, which a kink or a jump would upset.
 */
function lastDeparture(integrand: Integrand, mesh: Mesh, first: number, last: number, target: number): number {
  const { knots, origin } = mesh;
  const { ratio, count } = gridOf(mesh, first, last);
  const start = knots[first].x - origin;
  // Offsets that are powers of 2 reach their points without rounding.
  let offset = Math.sign(start) * 2 ** (ratio < 1 ? Math.floor : Math.ceil)(Math.log2(Math.abs(start)));
  const masses: Components[] = [];
  let departure = knots[first].x;
  let expected = { value: [] as Components, error: Infinity };
  for (let k = 0; k < count; k++, offset *= ratio) {
    const mass = integrand.at(origin + offset).map((part) => part * Math.abs(offset));
    if (!isFiniteValue(mass)) break;
    masses.push(mass);
    expected.value = expected.value.map((part, c) => part - mass[c]);
    const tail = tailOf(masses.slice(-WINDOW));
    const size = norm(tail.value);
    // A slowly converging series magnifies the effect of a singularity that is a rounding error off its end.
    const roundingError =
      size * Math.max(1, size / norm(mass) || 1) * ((LAW_SPACINGS * spacingAt(origin)) / Math.abs(offset));
    const allowed = DEPARTURE_FACTOR * (expected.error + tail.error + roundingError) + target;
    const departs = allowed < Infinity && distance(expected.value, tail.value) > allowed;
    if (departs) departure = origin + offset / ratio ** (FEWEST_TERMS - 1);
    if (departs || tail.error + roundingError < expected.error)
      expected = { value: tail.value, error: tail.error + roundingError };
  }
  return departure;
}
