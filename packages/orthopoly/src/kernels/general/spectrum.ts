// From a Jacobi matrix to its eigenpairs: guesses by QR, the quick refinement where it serves, brackets elsewhere.
import { ZERO } from "@x/extprec";
import { fromRanged, type Ranged, toRanged } from "@x/extprec/internal";
import type { Job } from "../rule.js";
import { type Bracket, type Eigenpair, solveBracket } from "./bracket.js";
import { tridiagonalEigenvalues } from "./qr.js";
import { refine } from "./refine.js";
import type { JacobiMatrix } from "./twisted.js";

/** Guesses this far apart, over the norm, belong to different nodes, and the quick refinement has digits to spare. */
const WIDE_GAP = 2 ** -35;

/** Past Gershgorin's bound on the eigenvalues, over the norm. */
const OUTER_BOUND = 4;

/** Guesses that are not well apart, with the indices from `first` up to `end`, or one guess that is. */
export interface Group {
  readonly first: number;
  readonly end: number;
}

export interface Survey {
  /** All the eigenvalues over the norm, within a few roundings of a double. */
  readonly guesses: Float64Array;
  /** The groups of the wanted ones. */
  readonly groups: Group[];
  /** Whether only the positive eigenvalues are wanted, because the others mirror them. */
  readonly mirrored: boolean;
}

export function surveySpectrum<T>(
  { arithmetic, alpha, beta, norm }: JacobiMatrix<T>,
  mirrored: boolean,
  job: Job,
): Survey {
  const { mul, div, toNumber } = arithmetic;
  const n = alpha.length;
  const squaredNorm = mul(norm, norm);
  const diagonal = Float64Array.from(alpha, (value) => toNumber(div(value, norm)));
  const squares = Float64Array.from(beta, (value, k) => (k === 0 ? 0 : toNumber(div(value, squaredNorm))));
  const guesses = tridiagonalEigenvalues(diagonal, squares, job);
  const groups: Group[] = [];
  for (let first = mirrored ? Math.ceil(n / 2) : 0, end = first + 1; first < n; first = end++) {
    while (end < n && guesses[end] - guesses[end - 1] < WIDE_GAP) end++;
    groups.push({ first, end });
  }
  return { guesses, groups, mirrored };
}

/** Fills in the pairs of lone guesses, where the quick refinement succeeds. */
export function solveQuickly(
  matrix: JacobiMatrix<Ranged>,
  { guesses, groups }: Survey,
  pairs: Eigenpair<Ranged>[],
  job: Job,
): void {
  const { arithmetic, alpha, beta, norm } = matrix;
  const { mul, div, sqrt } = arithmetic;
  const scaled = {
    diagonal: alpha.map((value) => fromRanged(div(value, norm))),
    couplings: beta.map((value, k) => (k === 0 ? ZERO : fromRanged(div(sqrt(value), norm)))),
  };
  const lone = groups
    .map(({ first: index }) => {
      const x = guesses[index];
      return { index, x, gap: Math.min(x - (guesses[index - 1] ?? -Infinity), (guesses[index + 1] ?? Infinity) - x) };
    })
    .filter(({ gap }) => gap >= WIDE_GAP);
  refine(scaled, lone, job).forEach((refined, k) => {
    if (refined)
      pairs[lone[k].index] = { node: mul(toRanged(refined.node), norm), weight: refined.weight, scale: norm };
  });
}

/** Fills in the pairs of the given groups. */
export function solveCarefully<T>(
  matrix: JacobiMatrix<T>,
  survey: Survey,
  groups: Group[],
  pairs: Eigenpair<T>[],
  job: Job,
): void {
  const total = groups.reduce((sum, { first, end }) => sum + end - first, 0);
  let done = 0;
  for (const group of groups) {
    solveBracket(job.caller, matrix, bracketOf(matrix, survey, group), (index, pair) => {
      pairs[index] = pair;
      job.onProgress(done++ / total);
    });
  }
}

function bracketOf<T>(
  { arithmetic, norm }: JacobiMatrix<T>,
  { guesses, groups, mirrored }: Survey,
  { first, end }: Group,
): Bracket<T> {
  const unscaled = (x: number): T => arithmetic.mul(arithmetic.from(x), norm);
  const halfway = (k: number): number => (guesses[k - 1] + guesses[k]) / 2;
  const lowest = mirrored ? 0 : -OUTER_BOUND;
  const lo = first === groups[0].first ? lowest : halfway(first);
  const hi = end === guesses.length ? OUTER_BOUND : halfway(end);
  return {
    lo: unscaled(lo),
    hi: unscaled(hi),
    first,
    end,
    guess: guesses[first] > lo ? unscaled(guesses[first]) : undefined,
  };
}
