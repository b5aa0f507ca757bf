import { eigTridiagonal, type Tridiagonal } from "@x/arrowhead";
import type { ProgressListener } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/checks";
import { exponentOf, type Ranged, rangedDoubleDouble, toRanged } from "@x/extprec/internal";
import type { Measure, Recurrence } from "@x/orthopoly";
import { defineFamily, type Rule, requireMeasure, type UnroundedRule } from "../family/index.js";

const CALLER = "multipoleGauss";

/** At the limit the work takes under a minute and 1 GB. */
const SIZES = { min: 1, limit: 1_000_000, advice: "Ask for fewer nodes." };

/** A node may be past an end of the support by this share of the largest, and is then put on it. */
const SLACK = 32 * Number.EPSILON;

/**
 * The n-point Gauss rule of any measure in nearly linear time, for n up to 10⁶. It gives up the correct rounding of
 * `gauss`, which takes O(n²) unless the measure is classical.
 *
 * Accuracy: absolute, and measured. Let eps = 2⁻⁵², m be the mass, and R the distance between the outermost nodes.
 * A node is within 8·eps·R of the true one, before it is rounded. A weight is within 8·eps·m·R/g, where g is the distance to
 * the nearest other node, so a tiny weight may have no correct digit, or be 0. These errors cancel in a sum: for a smooth
 * f it is within 32·eps·m·(max|f| + R·max|f′|) of the true rule's. So do not use it for an f that is huge at some nodes.
 *
 * Cost: O(n log n) time and O(n) memory, after the measure has given its coefficients.
 * Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), with the eigenproblem solved as in Gu and
 * Eisenstat, "A divide-and-conquer algorithm for the symmetric tridiagonal eigenproblem" (1995).
 *
 * @example
 * applyRule(multipoleGauss(poisson(3), 2000), (x) => x * x); // 12.00000000000
 */
export function multipoleGauss(measure: Measure, n: number, options: { onProgress?: ProgressListener } = {}): Rule {
  refuseSurplus("multipoleGauss", arguments, 3);
  requireMeasure(CALLER, measure);
  requireOptions(CALLER, options, { onProgress: "function" });
  requireCount(CALLER, "n", n, SIZES);
  const rule = byMultipoles(measure, n, options);
  return { ...rule, nodes: keptInside(rule.nodes, measure), internal: true };
}

const byMultipoles = /* @__PURE__ */ defineFamily({
  name: CALLER,
  // The limit is that of SIZES.
  cost: 0.2,
  rule({ measure, coefficients, onProgress }, n) {
    const { matrix, centre, unit } = jacobiMatrix(coefficients(n) as Recurrence<unknown> as Recurrence<Ranged[]>);
    const { values, vectors } = eigTridiagonal(matrix, { vectors: "ends", method: "multipole", onProgress });
    const shares = values.map((_, i) => vectors.data[2 * i] ** 2);
    if (measure.symmetric) mirror(values, shares);
    const { from, add } = rangedDoubleDouble();
    const node = (i: number): unknown => add(centre, toRanged({ hi: values[i], lo: 0 }, unit));
    return { size: n, degree: 2 * n - 1, node, weight: (i: number): unknown => from(shares[i]) } as UnroundedRule;
  },
});

/** (J - centre)/2^unit, which is near 1. Centring before rounding keeps the digits of a narrow measure far from 0. */
function jacobiMatrix({ alpha, beta }: Recurrence<Ranged[]>): { matrix: Tridiagonal; centre: Ranged; unit: number } {
  const { sub, sqrt, toNumber } = rangedDoubleDouble();
  const centre = alpha[0];
  const diagonal = alpha.map((entry) => sub(entry, centre));
  const offDiagonal = beta.slice(1).map(sqrt);
  const highest = (top: number, { hi, exponent }: Ranged): number =>
    hi === 0 ? top : Math.max(top, exponent + exponentOf(hi));
  const unit = alpha.length === 1 ? 0 : offDiagonal.reduce(highest, diagonal.reduce(highest, -Infinity));
  const scaled = (entry: Ranged): number => toNumber(toRanged(entry, entry.exponent - unit));
  return { matrix: { diagonal: diagonal.map(scaled), offDiagonal: offDiagonal.map(scaled) }, centre, unit };
}

/** Makes the rule of a symmetric measure exactly so. */
function mirror(nodes: Float64Array, weights: Float64Array): void {
  for (let i = 0, j = nodes.length - 1; i <= j; i++, j--) {
    const distance = (nodes[j] - nodes[i]) / 2;
    [nodes[i], nodes[j]] = [-distance, distance];
    weights[i] = weights[j] = (weights[i] + weights[j]) / 2;
  }
}

function keptInside(nodes: Float64Array, { support: [lo, hi] }: Measure): Float64Array {
  const slack = SLACK * Math.max(-nodes[0], nodes[nodes.length - 1]);
  return nodes.map((node) => {
    const inside = Math.max(lo, Math.min(node, hi));
    if (Math.abs(inside - node) <= slack) return inside;
    throw invalidArgument(CALLER, `the measure has a Gauss node at ${node}, so its support cannot be [${lo}, ${hi}].`);
  });
}
