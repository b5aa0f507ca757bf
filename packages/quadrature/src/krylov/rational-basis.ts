// Orthonormal rational functions of a measure. Every inner product among the first n, also with a factor x, is
// integrated exactly by the n-point rational Gauss rule with each pole doubled, so they are vectors of length n.
import { type Complex, type Matrix, NumericError } from "@x/core";
import { invalidArgument, refuseSurplus, requireArray, runSteps } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { roundAll, wideArithmetic } from "@x/extprec/internal/precision";
import { type Precision, precisionFor, type Working } from "@x/extprec/precision";
import type { Exact, Measure } from "@x/orthopoly";
import { dividedBy, gaussKernelSteps, requireMeasure, requireNodeCount } from "@x/orthopoly/internal";
import { rationalRule } from "../family/rational.js";
import { settingFor } from "../family/rounding.js";
import { firstColumns, Krylov, type Space, type Step, widthOf } from "./krylov.js";
import { type RationalBasis, readBasis } from "./steps.js";

const POINT_COUNTS = { min: 0, limit: 100_000 };

/**
 * The matrix H of ∫ x·φᵢφⱼ dμ, for the orthonormal functions φ that Gram and Schmidt's process makes of the basis.
 * It is symmetric and banded. Its eigenvalues are the nodes of the rational Gauss rule with each pole doubled, which
 * `matrixRule` gives, and each leading submatrix that cuts no pair gives a smaller rule.
 *
 * Accuracy: every entry is within an eps of the largest. Cost: O(n³).
 * Source: Pranić and Reichel, "Rational Gauss quadrature" (2014), section 2.
 *
 * @example
 * rationalMatrix(legendre(), [1.5, null, { re: 0.5, im: 0.5 }, null]); // { rows: 6, cols: 6 }
 */
export function rationalMatrix(measure: Measure, basis: RationalBasis): Matrix {
  refuseSurplus("rationalMatrix", arguments, 2);
  const caller = "rationalMatrix";
  const steps = readBasis(caller, basis);
  const { krylov, precision } = orthonormalize(caller, measure, steps, []);
  const [n, first] = [krylov.rows.length, firstColumns(steps)];
  const entryAt = (index: number): Working => {
    const [i, j] = [index % n, Math.floor(index / n)].sort((a, b) => b - a);
    return j < first[i] ? precision.working.from(0) : krylov.rows[i][j];
  };
  const data = roundAll(precision, n * n, entryAt, () => `${caller}: an entry is out of range. Rescale x.`);
  return { rows: n, cols: n, data: data as Float64Array };
}

/**
 * The values of the orthonormal functions of {@link rationalMatrix}: a row for each point and a column for each function.
 * In each function, the newest one of the basis has a positive coefficient.
 */
export function evaluateRationalBasis(measure: Measure, basis: RationalBasis, points: ArrayLike<ExactLike>): Matrix {
  refuseSurplus("evaluateRationalBasis", arguments, 3);
  const caller = "evaluateRationalBasis";
  const steps = readBasis(caller, basis);
  requireArray(caller, "points", points, POINT_COUNTS);
  const exact = Array.from(points, (point, k) => exactValue(caller, `points[${k}]`, point));
  const pole = exact.find((x) => steps.some((z) => z && rational.sign(z.im) === 0 && rational.compare(x, z.re) === 0));
  if (pole) throw invalidArgument(caller, `the point ${rational.toNumber(pole)} is a pole.`);
  const { krylov, precision } = orthonormalize(caller, measure, steps, exact);
  const [rows, cols] = [points.length, krylov.vectors.length];
  const valueAt = (index: number): Working => krylov.vectors[Math.floor(index / rows)][cols + (index % rows)];
  const data = roundAll(
    precision,
    rows * cols,
    valueAt,
    () => `${caller}: a value is out of range. Move the points in.`,
  );
  return { rows, cols, data: data as Float64Array };
}

function orthonormalize(
  caller: string,
  measure: Measure,
  steps: Step[],
  points: Rational[],
): { krylov: Krylov<Working[]>; precision: Precision } {
  requireMeasure(caller, measure);
  const n = steps.reduce((sum, step) => sum + widthOf(step), 1);
  const plain = settingFor(caller, measure, precisionFor(caller, undefined), {});
  requireNodeCount(caller, measure, n, plain.precision);
  const poles = steps.flatMap((z) => (z === null ? [] : doubled(z)));
  // Orthogonalising cancels digits, so the rule comes with all that double-double has.
  const { rule, setting } = rationalRule(
    plain,
    poles,
    (modified, job) => ({
      ...runSteps(gaussKernelSteps(modified, n, { ...job, precision: { ...job.precision, format: "doubleDouble" } })),
      degree: 2 * n - 1,
    }),
    { caller, precision: plain.precision, onProgress: () => {}, signed: false },
    { divide: dividedBy, widen: wideArithmetic },
  );
  const { precision, mass } = setting;
  const { working } = precision;
  const nodes = [
    ...Array.from({ length: n }, (_, i) => rule.node(i)),
    ...points.map((x) => rational.roundTo(x, working)),
  ];
  const weights = Array.from({ length: n }, (_, i) => working.mul(mass, rule.weight(i)));
  const krylov = new Krylov(
    functionSpace(nodes, weights, working),
    nodes.map(() => working.from(1)),
  );
  if (steps.every((step) => krylov.extend(step))) return { krylov, precision };
  const message = `${caller}: function ${krylov.vectors.length} of the basis is too nearly a combination of those before it. Leave out a pole that is far away, or very near another.`;
  throw new NumericError("no-convergence", message);
}

function doubled({ re, im }: Complex<Rational>): Complex<Exact>[] {
  const parts = rational.sign(im) === 0 ? [im] : [im, rational.neg(im)];
  return [...parts, ...parts].map((part) => ({ re: rational.toExactString(re), im: rational.toExactString(part) }));
}

/** Of the working digits, a new function must keep a double's worth. */
const KEPT_DIGITS = 17;

/** Functions by their values at the nodes. Nodes past the last weight have none, and only ride along. */
function functionSpace(nodes: Working[], weights: Working[], arithmetic: Arithmetic<Working>): Space<Working[]> {
  const { from, add, sub, mul, div, digits } = arithmetic;
  return {
    arithmetic,
    noise: from(`1e${KEPT_DIGITS - digits}`),
    dot: (a, b) => weights.reduce((sum, weight, i) => add(sum, mul(weight, mul(a[i], b[i]))), from(0)),
    subtract: (a, factor, b) => a.map((value, i) => sub(value, mul(factor, b[i]))),
    scaled: (a, factor) => a.map((value) => mul(value, factor)),
    multiply: (v) => v.map((value, i) => mul(value, nodes[i])),
    divide: (z, v) => {
      const [re, im] = [z.re, z.im].map((part) => rational.roundTo(part, arithmetic));
      const offsets = nodes.map((x) => sub(x, re));
      if (rational.sign(z.im) === 0) return [v.map((value, i) => div(value, offsets[i]))];
      const over = v.map((value, i) => div(value, add(mul(offsets[i], offsets[i]), mul(im, im))));
      return [over, over.map((value, i) => mul(value, offsets[i]))];
    },
  };
}
