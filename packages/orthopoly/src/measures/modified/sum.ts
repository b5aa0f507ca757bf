import { invalidArgument, refuseSurplus, requireParallelArrays, show } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational, readExact } from "@x/extprec/internal";
import {
  type AtomSource,
  discreteCoefficients,
  momentsOfAtoms,
  scaledAtoms,
  withoutNoise,
} from "../../discretize/atoms.js";
import { gaussKernel, innerJob, requireNodeCount } from "../../kernels/index.js";
import { atomsOf } from "../../measure/family.js";
import {
  type Atom,
  type Discretizer,
  logMassOf,
  logWeightOf,
  type Measure,
  requireMeasure,
} from "../../measure/measure.js";
import { signAt } from "../../measure/parameters.js";
import { endsOf, supportFrom } from "../../measure/support.js";
import { discretizerOf } from "./discretizer.js";

const CALLER = "sumOf";

const PART_COUNTS = { min: 1, limit: 10_000 };

interface Part {
  readonly measure: Measure;
  readonly multiple: Exact;
}

/**
 * The sum of measures, each times its entry of `multiples` if those are given: a mixture, a weight in pieces, or a
 * weight with point masses. The union of their n-point Gauss rules has the same first n coefficients.
 *
 * Accuracy: that of the parts. Cost: O(n²) a part.
 *
 * @example
 * sumOf([normal(0, 1), normal(5, 2)], ["1/3", "2/3"]);
 * sumOf([legendre(), discrete([-1, 1], [0.5, 0.5])]);
 */
export function sumOf(measures: readonly Measure[], multiples?: ArrayLike<ExactLike>): Measure {
  refuseSurplus("sumOf", arguments, 2);
  const parts = readParts(measures, multiples);
  const all = parts.map(({ measure }) => measure);
  const logMasses = <T>(arithmetic: Arithmetic<T>): T[] =>
    parts.map((part) => arithmetic.add(logMultiple(part, arithmetic), logMassOf(CALLER, part.measure, arithmetic)));
  /** The atoms of each part, for its share of mass 1. */
  const joined = <T>(atomsOfPart: (k: number) => Atom<T>[], arithmetic: Arithmetic<T>): Atom<T>[] => {
    const logs = logMasses(arithmetic);
    const total = logSum(logs, arithmetic);
    return logs.flatMap((log, k) => scaledAtoms(atomsOfPart(k), arithmetic.sub(log, total), arithmetic));
  };
  const discretizers = all.map((measure) => discretizerOf(CALLER, measure));
  const least = (values: (number | undefined)[]): number | undefined =>
    values.reduce((a, b) => (a === undefined || (b !== undefined && b < a) ? b : a));
  return {
    ...supportOf(all),
    symmetric: all.every(({ symmetric }) => symmetric),
    digits: least(all.map(({ digits }) => digits)),
    terms: least(all.map(({ terms }) => terms)),
    points: distinctPoints(all),
    logMass: (arithmetic) => logSum(logMasses(arithmetic), arithmetic),
    coefficients: (n, arithmetic) => {
      const atoms: AtomSource = (wide) =>
        joined((k) => gaussAtoms(all[k], n, wide), wide).sort((a, b) => wide.compare(a.point, b.point));
      // A mean of 0 has no row beside it by which its rounding error would be small.
      if (n === 1) return { alpha: momentsOfAtoms(atoms(arithmetic), 1, arithmetic).alpha, beta: [arithmetic.from(1)] };
      return withoutNoise(discreteCoefficients(CALLER, atoms, n, arithmetic), arithmetic);
    },
    logWeight: all.every(({ logWeight }) => logWeight)
      ? (x, arithmetic) =>
          logSum(
            parts.map((part) =>
              arithmetic.add(logMultiple(part, arithmetic), logWeightOf(CALLER, part.measure, x, arithmetic)),
            ),
            arithmetic,
          )
      : undefined,
    discretize: discretizers.every((discretize) => discretize)
      ? (n, factor, arithmetic) => joined((k) => (discretizers[k] as Discretizer)(n, factor, arithmetic), arithmetic)
      : undefined,
  };
}

function readParts(measures: readonly Measure[], multiples: ArrayLike<ExactLike> | undefined): Part[] {
  requireParallelArrays(CALLER, multiples === undefined ? { measures } : { measures, multiples }, PART_COUNTS);
  const parts = Array.from(measures).flatMap((measure, k) => {
    requireMeasure(CALLER, measure);
    const sign = multiples ? signAt(CALLER, "multiples", multiples, k) : 1;
    if (sign < 0) throw invalidArgument(CALLER, `multiples[${k}] must not be negative, got ${show(multiples?.[k])}.`);
    return sign > 0 ? [{ measure, multiple: multiples ? readExact(CALLER, `multiples[${k}]`, multiples[k]) : 1 }] : [];
  });
  if (parts.length === 0) throw invalidArgument(CALLER, "every multiple is 0. At least one must be positive.");
  return parts;
}

function logMultiple<T>({ multiple }: Part, { from, log }: Arithmetic<T>): T {
  return log(from(multiple));
}

function logSum<T>(logs: T[], arithmetic: Arithmetic<T>): T {
  const { from, add, sub, exp, log, compare } = arithmetic;
  const largest = logs.reduce((a, b) => (compare(a, b) > 0 ? a : b));
  if (!arithmetic.isFinite(largest)) return largest;
  return add(largest, log(logs.reduce((sum, value) => add(sum, exp(sub(value, largest))), from(0))));
}

function gaussAtoms<T>(measure: Measure, n: number, arithmetic: Arithmetic<T>): Atom<T>[] {
  const size = Math.min(n, measure.points ?? Infinity);
  const job = innerJob(CALLER, arithmetic);
  requireNodeCount(CALLER, measure, size, job.precision);
  const rule = gaussKernel(measure, size, job);
  return Array.from({ length: size }, (_, i) => ({ point: rule.node(i) as T, mass: rule.weight(i) as T }));
}

function supportOf(measures: Measure[]): ReturnType<typeof supportFrom> {
  const ends = measures.map((measure) => endsOf(CALLER, measure));
  const [los, his] = [0, 1].map((side) =>
    ends.every((pair) => pair[side]) ? ends.map((pair) => pair[side] as Rational).sort(rational.compare) : [],
  );
  return supportFrom([los[0], his.at(-1)]);
}

/** Where parts with few points do not list them, this is an upper bound. */
function distinctPoints(measures: Measure[]): number | undefined {
  if (measures.some(({ points }) => points === undefined)) return undefined;
  const listed = measures
    .flatMap((measure) => atomsOf(measure)?.points ?? [])
    .map((point) => exactValue(CALLER, "a point", point))
    .sort(rational.compare);
  const repeats = listed.filter((point, k) => k > 0 && rational.compare(point, listed[k - 1]) === 0).length;
  return measures.reduce((sum, { points = 0 }) => sum + points, 0) - repeats;
}
