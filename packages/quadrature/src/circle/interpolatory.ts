// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), section 4.1 and Theorem 8.1. The theorem calls the weights positive, which they need not be.
import type { ComplexArray } from "@x/core";
import { invalidArgument, refuseSurplus, requireArray, requireOptions, show } from "@x/core/internal";
import type { Plane } from "@x/extprec/internal";
import { roundAll } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { ExactLike } from "@x/orthopoly";
import type { CircleMeasure, ExactComplexArray, Pole } from "@x/orthopoly/circle";
import { RuleBuilder, type Wide } from "./builder.js";
import { readAngle, SAME_ANGLE } from "./prescribed.js";

const CALLER = "interpolatory";

/** The work is O(n²) in double-double. */
const SIZES = { min: 1, limit: 10_000 };

/** A rule on nodes that were given. */
export interface InterpolatoryRule {
  /** Ascending in (-π, π]. */
  angles: Float64Array;
  nodes: ComplexArray;
  /** Real, of either sign, if the range of powers is balanced. Otherwise they are complex. */
  weights: ComplexArray;
  /** The rule is exact for zᵏ with |k| up to this. */
  degree: number;
}

export interface InterpolatoryOptions {
  /** The rule is exact for the n powers of z from this one up: from 0 down to 1 - n, by default -⌊(n - 1)/2⌋. */
  lowest?: number;
  /** Poles inside the circle, one for each power on the longer side. The Blaschke products Bₖ and 1/Bₖ replace z^±k. */
  poles?: ExactComplexArray;
}

/**
 * The rule on n given nodes that integrates the Laurent polynomial, or the rational function, that interpolates there.
 *
 * Accuracy: each Lagrange function is integrated by a Szegő rule in double-double, so a weight is within eps of
 * itself unless the function is 1e12 times as large elsewhere. Cost: O(n²).
 *
 * @example
 * interpolatory(lebesgue(), [0, 0.1, 0.2]).weights.re; // [1.0e2, -2.0e2, 1.0e2]
 */
export function interpolatory(
  measure: CircleMeasure,
  angles: ArrayLike<ExactLike>,
  options: InterpolatoryOptions = {},
): InterpolatoryRule {
  refuseSurplus("interpolatory", arguments, 3);
  requireOptions(CALLER, options, { lowest: "checked-later", poles: "checked-later" });
  const builder = new RuleBuilder(CALLER, measure, {});
  const { working, plane, precision, mass } = builder;
  const sorted = readDistinctAngles(builder, angles);
  const n = sorted.length;
  const { lowest = -Math.floor((n - 1) / 2) } = options;
  if (!Number.isInteger(lowest) || lowest > 0 || lowest <= -n) {
    throw invalidArgument(CALLER, `lowest must be an integer from ${1 - n} to 0, got ${show(lowest)}.`);
  }
  const [below, above] = [-lowest, n - 1 + lowest];
  const { poles: givenPoles = new Float64Array(Math.max(below, above)) } = options;
  const sequence = builder.rationalParameters(givenPoles, Math.max(below, above));
  const { poles } = sequence;

  const exact = builder.solve({ ...sequence, tau: plane.one });
  const nodes = sorted.map(plane.cis);
  const [inner, outer] = [poles.slice(0, below), poles.slice(0, above)];
  const samples = exact.map(({ angle, weight }) => ({ z: plane.cis(angle), weight }));
  const weights = integrateLagrange(plane, nodes, samples, (z) => denominatorAt(plane, inner, outer, z));

  const complaint = (j: number) => `${CALLER}: weight ${j} is out of range. Spread the nodes out.`;
  const column = (valueAt: (j: number) => Working) => roundAll(precision, n, valueAt, complaint) as Float64Array;
  const weightPart = (part: "re" | "im") => column((j) => working.mul(weights[j][part], mass));
  return {
    angles: column((j) => sorted[j]),
    nodes: { re: column((j) => nodes[j].re), im: column((j) => nodes[j].im) },
    weights: { re: weightPart("re"), im: below === above ? new Float64Array(n) : weightPart("im") },
    degree: poles.slice(0, Math.min(below, above)).filter(({ alpha }) => plane.isZero(alpha)).length,
  };
}

function readDistinctAngles(builder: RuleBuilder, angles: ArrayLike<ExactLike>): Working[] {
  requireArray(CALLER, "angles", angles, SIZES);
  const { add, sub, pi, compare, toNumber } = builder.working;
  const sorted = Array.from(angles, (angle, j) => readAngle(builder, `angles[${j}]`, angle)).sort(compare);
  const beforeFirst = sub(sorted[sorted.length - 1], add(pi(), pi()));
  const repeated = sorted.find((angle, j) => toNumber(sub(angle, sorted[j - 1] ?? beforeFirst)) <= SAME_ANGLE);
  if (repeated === undefined) return sorted;
  throw invalidArgument(
    CALLER,
    `the nodes must be distinct, and but for rounding the angle ${toNumber(repeated)} is there twice.`,
  );
}

/** The common denominator of the functions that the rule is exact for. */
function denominatorAt(plane: Plane<Working>, inner: Pole<Working>[], outer: Pole<Working>[], z: Wide): Wide {
  const { one, sub, mul, conj } = plane;
  const factors = [
    ...inner.map(({ alpha }) => sub(z, alpha)),
    ...outer.map(({ alpha }) => sub(one, mul(conj(alpha), z))),
  ];
  return factors.reduce(mul, one);
}

/** By the first barycentric form, which is stable next to a node. */
function integrateLagrange(
  plane: Plane<Working>,
  nodes: Wide[],
  samples: { z: Wide; weight: Working }[],
  denominator: (z: Wide) => Wide,
): Wide[] {
  const { zero, one, add, sub, mul, div, scale, isZero } = plane;
  const productOfNonzero = (factors: Wide[]): Wide => factors.filter((factor) => !isZero(factor)).reduce(mul, one);
  const sums = nodes.map(() => zero);
  for (const { z, weight } of samples) {
    const gaps = nodes.map((node) => sub(z, node));
    const common = scale(div(productOfNonzero(gaps), denominator(z)), weight);
    const hit = gaps.findIndex(isZero);
    if (hit >= 0) sums[hit] = add(sums[hit], common);
    else for (let j = 0; j < nodes.length; j++) sums[j] = add(sums[j], div(common, gaps[j]));
  }
  return nodes.map((node, j) =>
    div(mul(sums[j], denominator(node)), productOfNonzero(nodes.map((other) => sub(node, other)))),
  );
}
