// The Gauss rule of an edited recurrence, with the nodes that are known put in their places.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { wideArithmetic } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Measure, Recurrence } from "@x/orthopoly";
import { endsOf, generalRule, type Job, type KernelRule } from "@x/orthopoly/internal";

/** A node within this many digits of rounding error from an end of the support is on it, as Chebyshev's often are. */
const NOISE_DIGITS = 6;

export type Source = (arithmetic: Arithmetic<Working>) => Recurrence<Working[]>;

/** With `sumsSuffice`, it settles for the sum of the weights of nodes that double-double cannot part. */
export function jacobiRule(measure: Measure, source: Source, job: Job, sumsSuffice = false): KernelRule<Working> {
  const { working } = job.precision;
  const recurrence = source(working);
  const inner = { ...job, coarseNearZero: true };
  const rule = generalRule(source, inner);
  const sound = sumsSuffice || working.name === "decimal" || isWellConditioned(rule, recurrence, inner);
  return snappedToEnds(sound ? rule : inWiderArithmetic(source, inner), measure, recurrence.alpha[0], job);
}

/** The kernel widens a decimal arithmetic by as much as the rule needs. */
function inWiderArithmetic(source: Source, job: Job): KernelRule<Working> {
  const { working } = job.precision;
  const wide = wideArithmetic(2 * working.digits);
  const precision = { format: "decimal", digits: working.digits, working: wide } as const;
  const { size, node, weight } = generalRule(source, { ...job, precision, onProgress: () => {} });
  const [nodes, weights] = [node, weight].map((at) =>
    Array.from({ length: size }, (_, i) => convert(at(i), wide, working)),
  );
  return { size, node: (i) => nodes[i], weight: (i) => weights[i] };
}

/** The rule with an end of the support in place of a node that only rounding errors part from it. */
export function snappedToEnds(
  rule: KernelRule<Working>,
  measure: Measure,
  mean: Working,
  job: Job,
): KernelRule<Working> {
  const { working } = job.precision;
  const { from, add, sub, mul, abs, compare, digits } = working;
  const touched = endsOf(job.caller, measure).filter((exact): exact is Rational => {
    if (exact === undefined) return false;
    const end = rational.roundTo(exact, working);
    const noise = mul(add(abs(end), abs(sub(mean, end))), from(`1e${NOISE_DIGITS - digits}`));
    return compare(abs(sub(rule.node(nearestIndex(rule, end, working)), end)), noise) <= 0;
  });
  return pinned(rule, touched, working);
}

/** The rule with the given ascending nodes, bit for bit, in place of the computed ones. */
export function pinned(
  rule: KernelRule<Working>,
  nodes: readonly Rational[],
  working: Arithmetic<Working>,
): KernelRule<Working> {
  const values = nodes.map((node) => rational.roundTo(node, working));
  return withNodes(rule, placesOf(rule, values, working), (k) => values[k]);
}

export function withNodes(
  rule: KernelRule<Working>,
  places: number[],
  nodeAt: (k: number) => Working,
): KernelRule<Working> {
  const known = new Map(places.map((place, k) => [place, nodeAt(k)]));
  return { size: rule.size, node: (i) => known.get(i) ?? rule.node(i), weight: rule.weight };
}

type Nodes = Pick<KernelRule<Working>, "size" | "node">;

/** The index of the computed node that stands for each of the ascending values. No two get the same. */
export function placesOf(rule: Nodes, values: Working[], working: Arithmetic<Working>): number[] {
  const places = values.map((value) => nearestIndex(rule, value, working));
  const { sub, abs, compare } = working;
  const distance = (i: number, k: number): Working => abs(sub(rule.node(i), values[k]));
  for (let k = 1; k < places.length; k++) {
    if (places[k] > places[k - 1]) continue;
    // Values closer than the errors of the nodes claim one node. Their run grows to the side where the next is nearer.
    let first = k - 1;
    while (first > 0 && places[first - 1] === places[first] - 1) first--;
    const [below, above] = [places[first] - 1, places[k - 1] + 1];
    const downwards = above === rule.size || (below >= 0 && compare(distance(below, first), distance(above, k)) < 0);
    if (downwards) for (let j = first; j < k; j++) places[j]--;
    places[k] = places[k - 1] + 1;
  }
  return places;
}

function nearestIndex({ size, node }: Nodes, x: Working, { sub, abs, compare }: Arithmetic<Working>): number {
  let [lo, hi] = [0, size - 1];
  while (hi - lo > 1) {
    const middle = (lo + hi) >> 1;
    if (compare(node(middle), x) < 0) lo = middle;
    else hi = middle;
  }
  return compare(abs(sub(node(lo), x)), abs(sub(node(hi), x))) <= 0 ? lo : hi;
}

/** Nodes that are this fraction of the largest apart are safe without a test. */
const SAFE_GAP = 1e-9;

/** The errors of edited coefficients in double-double, and the change in a weight that they may cause. */
const DISTURBANCE = 1e-29;
const TOLERATED_CHANGE = 1e-17;

/**
 * Whether double-double gives every weight of the recurrence's rule as accurately as a double holds it. An edit can make
 * them hang on the last digits of its entries: a fixed node of a graded measure arises by cancellation, and a mirror
 * image has its eigenvalues in close pairs.
 */
function isWellConditioned(rule: KernelRule<Working>, recurrence: Recurrence<Working[]>, job: Job): boolean {
  const { working } = job.precision;
  const { from, add, sub, mul, div, toNumber } = working;
  if (!hasCloseNodes(rule, working)) return true;
  const disturb = (value: Working, phase: number): Working =>
    add(value, mul(value, from(DISTURBANCE * Math.sin(phase * phase))));
  const disturbed = {
    alpha: recurrence.alpha.map((value, k) => disturb(value, 2 * k + 1)),
    beta: recurrence.beta.map((value, k) => disturb(value, 2 * k)),
  };
  const check = generalRule(() => disturbed, { ...job, onProgress: () => {} });
  for (let i = 0; i < rule.size; i++) {
    const change = toNumber(div(sub(check.weight(i), rule.weight(i)), rule.weight(i)));
    if (!(Math.abs(change) <= TOLERATED_CHANGE)) return false;
  }
  return true;
}

function hasCloseNodes({ size, node }: KernelRule<Working>, arithmetic: Arithmetic<Working>): boolean {
  const { from, add, sub, mul, abs, compare } = arithmetic;
  const safe = mul(from(SAFE_GAP), add(abs(node(0)), abs(node(size - 1))));
  for (let i = 1; i < size; i++) if (compare(sub(node(i), node(i - 1)), safe) < 0) return true;
  return false;
}
