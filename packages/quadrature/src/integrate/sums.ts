// The sums of one rule against a measure, and what its samples say of the ends.
import { compensatedDot, compensatedSum, from, toNumber } from "@x/extprec";
import {
  type Approximation,
  barycentricWeights,
  type Components,
  distance,
  EPS,
  entryAt,
  type Integrand,
  isFiniteValue,
  norm,
  notFinite,
  outOfRange,
  ROUNDING,
} from "@x/integrate/internal";
import type { Exact, Measure } from "@x/orthopoly";
import type { NestedRule, Rule } from "../family/rule.js";
import { gauss } from "../line/gauss.js";

/** f is not called where the weight is below this share of the largest: its formula may well overflow out there. */
const WEIGHTLESS = 1e-250;

/** A finite end is probed at this share of its distance from the outermost node. */
const PROBE_SHARE = 2 ** -24;

/** The probe is compared with the polynomials through so many nodes. It may miss by this many times their spread. */
const END_NODES = [8, 7, 6];
const END_SPREADS = 30;
const END_ROUNDING = 1e4 * EPS;

export interface Term {
  /** The node's place in its rule. */
  readonly index: number;
  readonly x: number;
  readonly weight: number;
  readonly f: Components;
}

export interface Sum {
  readonly terms: Term[];
  readonly value: Components;
  readonly magnitude: number;
}

/** f at the nodes whose weights are above `share` of the largest. */
export function termsOf(
  integrand: Integrand,
  { nodes, weights }: Pick<Rule, "nodes" | "weights">,
  share = WEIGHTLESS,
): Term[] {
  const least = share * weights.reduce((most, weight) => Math.max(most, weight));
  const used = Array.from(weights.keys()).filter((index) => weights[index] > least);
  const fs = integrand.atAll(used.map((index) => nodes[index]));
  return used.map((index, k) => ({
    index,
    x: nodes[index],
    weight: weights[index],
    f: entryAt(fs, k, integrand.size),
  }));
}

export function sumOf(terms: Term[]): Sum {
  for (const { x, f } of terms) if (!isFiniteValue(f)) throw notFinite(x, f);
  const magnitude = terms.reduce((sum, { weight, f }) => sum + weight * norm(f), 0);
  if (magnitude === Infinity) throw outOfRange();
  return {
    terms,
    value: weighted(
      terms,
      terms.map(({ weight }) => weight),
    ),
    magnitude,
  };
}

function weighted(terms: Term[], weights: number[]): Components {
  return terms[0].f.map((_, c) =>
    compensatedDot(
      weights,
      terms.map(({ f }) => f[c]),
    ),
  );
}

/** The distance of the sum from that of the embedded Gauss rule, which estimates the Gauss rule's error. */
export function gaussError({ terms, value }: Sum, { nodes, gaussIndices, gaussWeights }: NestedRule): number {
  const weights = new Float64Array(nodes.length);
  gaussIndices.forEach((index, k) => {
    weights[index] = gaussWeights[k];
  });
  return distance(
    value,
    weighted(
      terms,
      terms.map(({ index }) => weights[index]),
    ),
  );
}

/** What f may add beyond the outermost nodes on an infinite side, if it stays as large as there or as on average. */
export function unseenInTails({ terms, magnitude }: Sum, support: readonly number[]): number {
  const mean = magnitude / terms.reduce((mass, { weight }) => mass + weight, 0);
  const outermost = [terms[0], terms[terms.length - 1]].filter((_, k) => !Number.isFinite(support[k]));
  return outermost.reduce((sum, { weight, f }) => sum + weight * Math.max(norm(f), mean), 0);
}

/** What a jump or a layer between a finite end and the outermost node may add. */
export function unseenAtEnds(integrand: Integrand, { terms }: Sum, support: readonly number[]): number {
  let unseen = 0;
  for (const [k, end] of support.entries()) {
    const near = (k === 0 ? terms : [...terms].reverse()).slice(0, END_NODES[0]);
    const gap = near[0].x - end;
    const x = end + gap * PROBE_SHARE;
    if (!Number.isFinite(end) || x === end) continue;
    const [best, ...cruder] = END_NODES.map((count) => extrapolated(near.slice(0, count), x, gap));
    const spread = Math.max(...cruder.map((other) => distance(best, other)));
    const miss = distance(integrand.at(x), best);
    const rounding = END_ROUNDING * Math.max(...near.map(({ f }) => norm(f)));
    if (!(miss <= END_SPREADS * spread + rounding)) unseen += miss < Infinity ? miss * near[0].weight : Infinity;
  }
  return unseen;
}

/** The value at x of the polynomial through the terms. */
function extrapolated(terms: Term[], x: number, unit: number): Components {
  const offsets = terms.map((term) => (term.x - x) / unit);
  const shares = barycentricWeights(offsets).map((weight, i) => weight / offsets[i]);
  const total = shares.reduce((sum, share) => sum + share);
  return terms[0].f.map((_, c) => terms.reduce((sum, { f }, i) => sum + (shares[i] / total) * f[c], 0));
}

// A measure made of points is summed over those points. Between them, where the nodes of a small rule lie, a function
// such as "x ≤ 2" has values that mean nothing.

type Atoms = Pick<Rule, "nodes" | "weights">;

/** A Gauss node that should be 0 may come out as this share of the largest. */
const CANCELLED = 1e-26;

/** The Gauss rules of a measure with infinitely many points are doubled up to this size... */
const LARGEST_RULE = 2048;
/** ...until the nodes that still move have less than this share of the mass. */
const UNSETTLED_SHARE = 1e-30;

/** The sum over all points. `undefined` if they are more than the budget, or are not listed and are more than `most`. */
export function overAtoms(integrand: Integrand, measure: Measure, most: number): Approximation | undefined {
  const { points = Infinity } = measure;
  if (points > integrand.maxEvaluations - integrand.evaluations) return undefined;
  const atoms =
    listed(measure) ?? (points <= Math.min(most, coefficientsIn(measure)) ? snapped(measure, points) : undefined);
  if (atoms === undefined) return undefined;
  const { value, magnitude } = sumOf(termsOf(integrand, atoms, 0));
  return { value, magnitude, error: ROUNDING * magnitude };
}

/** The sum over a Gauss rule, of at least n nodes, whose heavy nodes have come to rest on the points of the measure. */
export function overSettledNodes(integrand: Integrand, measure: Measure, n: number): Approximation | undefined {
  const largest = Math.min(LARGEST_RULE, coefficientsIn(measure));
  let earlier = new Set<number>();
  for (let size = n; size <= largest; size *= 2) {
    const atoms = snapped(measure, size);
    const moving = atoms.weights.filter((_, i) => !earlier.has(atoms.nodes[i]));
    if (compensatedSum(moving) <= UNSETTLED_SHARE * compensatedSum(atoms.weights)) {
      const { terms, value, magnitude } = sumOf(termsOf(integrand, atoms));
      const doubt = terms.reduce((sum, { x, weight, f }) => (earlier.has(x) ? sum : sum + weight * norm(f)), 0);
      return magnitude > 0 ? { value, magnitude, error: doubt + ROUNDING * magnitude } : undefined;
    }
    earlier = new Set(atoms.nodes);
  }
  return undefined;
}

function listed(measure: Measure): Atoms | undefined {
  if (measure.family?.name !== "discrete") return undefined;
  const { points, masses } = measure.family as unknown as Record<"points" | "masses", Exact[]>;
  const [nodes, weights] = [points, masses].map((values) => Float64Array.from(values, toDouble));
  // A family is known up to a factor, which the rule of one node tells.
  const factor = gauss(measure, 1).weights[0] / compensatedSum(weights);
  return { nodes, weights: weights.map((mass) => mass * factor) };
}

function toDouble(value: Exact): number {
  return typeof value === "number" ? value : toNumber(from(value));
}

function snapped(measure: Measure, n: number): Atoms {
  const { nodes, weights } = gauss(measure, n);
  const largest = Math.max(-nodes[0], nodes[n - 1]);
  return { nodes: nodes.map((x) => (Math.abs(x) < CANCELLED * largest ? 0 : x)), weights };
}

export function coefficientsIn({ points = Infinity, terms = Infinity }: Measure): number {
  return Math.min(points, terms);
}
