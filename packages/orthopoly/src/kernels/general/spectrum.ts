// From a Jacobi matrix to its eigenpairs: guesses by QR, the quick refinement where it serves, brackets elsewhere.
import type { ProgressListener } from "@x/core";
import {
  call,
  loop,
  progressOfBoth,
  progressStage,
  type Span,
  type Step,
  type Steps,
  together,
} from "@x/core/internal";
import { ZERO } from "@x/extprec";
import { fromRanged, type Ranged, toRanged } from "@x/extprec/internal";
import type { Job } from "../../measure/kernel.js";
import { type Bracket, type Eigenpair, solveBracket } from "./bracket.js";
import { deflateRows, type QrStage } from "./qr.js";
import { Refiner } from "./refine.js";
import type { JacobiMatrix } from "./twisted.js";

/** Guesses this far apart, over the norm, belong to different nodes, and the quick refinement has digits to spare. */
const WIDE_GAP = 2 ** -35;

/** Past Gershgorin's bound on the eigenvalues, over the norm. */
const OUTER_BOUND = 4;

/** The QR iteration cannot be divided, but the guesses of one stage can be refined during the next. */
const STAGES = { most: 16, leastRows: 256, qrShare: 0.3 };

/** Guesses that are not well apart, with the indices from `first` up to `end`, or one guess that is. */
export interface Group {
  readonly first: number;
  readonly end: number;
}

export interface RoughSpectrum {
  /** All the eigenvalues over the norm, within a few roundings of a double. */
  readonly guesses: Float64Array;
  /** The groups of the wanted ones. */
  readonly groups: Group[];
  /** Whether only the positive eigenvalues are wanted, because the others mirror them. */
  readonly mirrored: boolean;
}

export function* roughSpectrum<T>(
  { arithmetic, alpha, beta, norm }: JacobiMatrix<T>,
  mirrored: boolean,
  job: Job,
  refiner?: Refiner,
): Steps<RoughSpectrum> {
  const { mul, div, toNumber } = arithmetic;
  const n = alpha.length;
  const squaredNorm = mul(norm, norm);
  const diagonal = Float64Array.from(alpha, (value) => toNumber(div(value, norm)));
  const squares = Float64Array.from(beta, (value, k) => (k === 0 ? 0 : toNumber(div(value, squaredNorm))));
  const stages = Math.min(STAGES.most, Math.ceil(n / STAGES.leastRows));
  const onFound =
    refiner &&
    ((found: Float64Array, onProgress: ProgressListener) =>
      refiner.anticipate(Array.from(mirrored ? found.map(Math.abs) : found), onProgress));
  const guesses = yield* findGuesses(
    { caller: job.caller, diagonal, squares, rows: [n, n] },
    stages,
    job.onProgress,
    onFound,
  );
  const groups: Group[] = [];
  for (let first = mirrored ? Math.ceil(n / 2) : 0, end = first + 1; first < n; first = end++) {
    while (end < n && guesses[end] - guesses[end - 1] < WIDE_GAP) end++;
    groups.push({ first, end });
  }
  return { guesses, groups, mirrored };
}

/** `onProgress` hears of this stage and of all the later ones. */
function* findGuesses(
  previous: QrStage,
  stages: number,
  onProgress: ProgressListener,
  onFound?: (guesses: Float64Array, onProgress: ProgressListener) => Steps<void>,
): Steps<Float64Array> {
  const left = previous.rows[0];
  const rows: Span = [left - Math.ceil(left / stages), left];
  const share = STAGES.qrShare / stages;
  const done = yield* call(deflateRows, { ...previous, rows }, progressStage(onProgress, 0, share));
  if (stages === 1) return done.diagonal.sort();
  const listeners = progressOfBoth(progressStage(onProgress, share, 1), (1 - 1 / stages) / (1 - share));
  const later = findGuesses(done, stages - 1, listeners[0], onFound);
  if (onFound === undefined) return yield* later;
  return (yield* together(later, onFound(done.diagonal.slice(...rows), listeners[1])))[0];
}

/** It works on the matrix over its norm. */
export function refinerFor({ arithmetic, alpha, beta, norm }: JacobiMatrix<Ranged>): Refiner {
  const { div, sqrt } = arithmetic;
  return new Refiner({
    diagonal: alpha.map((value) => fromRanged(div(value, norm))),
    couplings: beta.map((value, k) => (k === 0 ? ZERO : fromRanged(div(sqrt(value), norm)))),
  });
}

/** Fills in the pairs of lone guesses, where the quick refinement succeeds. */
export function* solveQuickly(
  { arithmetic: { mul }, norm }: JacobiMatrix<Ranged>,
  { guesses, groups }: RoughSpectrum,
  refiner: Refiner,
  pairs: Eigenpair<Ranged>[],
  job: Job,
): Steps<void> {
  const lone = groups
    .map(({ first: index }) => {
      const x = guesses[index];
      return { index, x, gap: Math.min(x - (guesses[index - 1] ?? -Infinity), (guesses[index + 1] ?? Infinity) - x) };
    })
    .filter(({ gap }) => gap >= WIDE_GAP);
  (yield* refiner.refine(lone, job)).forEach((refined, k) => {
    if (refined)
      pairs[lone[k].index] = { node: mul(toRanged(refined.node), norm), weight: refined.weight, scale: norm };
  });
}

/** Fills in the pairs of the given groups. */
export function solveCarefully<T>(
  matrix: JacobiMatrix<T>,
  rough: RoughSpectrum,
  groups: Group[],
  pairs: Eigenpair<T>[],
  job: Job,
): Step {
  const brackets = groups.map((group) => bracketOf(matrix, rough, group));
  return loop(solveBrackets<T>, { caller: job.caller, matrix, brackets, pairs }, brackets.length, job.onProgress);
}

/** The state of a loop over brackets. */
export interface Brackets<T> {
  readonly caller: string;
  readonly matrix: JacobiMatrix<T>;
  readonly brackets: Bracket<T>[];
  readonly pairs: Eigenpair<T>[];
}

export function solveBrackets<T>(
  { caller, matrix, brackets, pairs }: Brackets<T>,
  span: Span,
  onProgress?: ProgressListener,
): void {
  const chosen = brackets.slice(...span);
  const total = chosen.reduce((sum, { first, end }) => sum + end - first, 0);
  let done = 0;
  for (const bracket of chosen) {
    solveBracket(caller, matrix, bracket, (index, pair) => {
      pairs[index] = pair;
      onProgress?.(done++ / total);
    });
  }
}

function bracketOf<T>(
  { arithmetic, norm }: JacobiMatrix<T>,
  { guesses, groups, mirrored }: RoughSpectrum,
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
