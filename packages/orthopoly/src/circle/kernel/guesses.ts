// The angles of the nodes in doubles, and their division into groups that can be refined one at a time.
import type { ProgressListener } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, principalAngle, rangedDoubleDouble } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import { eigUnitary } from "@x/unitary";
import { convertComplex, convertPoles, convertSchur } from "../measure/convert.js";
import { locate } from "./bracket.js";
import { type ClosedSequence, chainOf } from "./chain.js";
import type { Group } from "./refine.js";
import { Factorizer } from "./twisted.js";

const TURN = 2 * Math.PI;

/** Guesses nearer than this are refined together. It is thousands of times their error. */
const CLOSE_GUESSES = 2 ** -36;

/** Real data gives a rule that is its own mirror image, and tells whether 1 and -1 are nodes. */
export interface Symmetry {
  readonly hasOne: boolean;
  readonly hasMinusOne: boolean;
}

export function symmetryOf<T>(
  { gamma, tau, poles = [] }: ClosedSequence<T>,
  { sign }: Arithmetic<T>,
): Symmetry | undefined {
  if ([...gamma, tau, ...poles.map(({ alpha }) => alpha)].some(({ im }) => sign(im) !== 0)) return undefined;
  return { hasOne: sign(tau.re) < 0, hasMinusOne: sign(tau.re) === (gamma.length % 2 === 0 ? 1 : -1) };
}

/** Ascending in [-π, π], and with a symmetry exactly symmetric, -1 last. */
export function guessAngles<T>(
  sequence: ClosedSequence<T>,
  arithmetic: Arithmetic<T>,
  symmetry: Symmetry | undefined,
  onProgress: ProgressListener,
): number[] {
  const { toNumber, isZero } = complexPlane(arithmetic);
  let angles: number[];
  if (sequence.poles?.some(({ alpha }) => !isZero(alpha))) angles = byCounting(sequence, arithmetic, onProgress);
  else {
    const gamma = [...sequence.gamma, sequence.tau].map(toNumber);
    const sigma = sequence.sigma.map(arithmetic.toNumber);
    angles = Array.from(eigUnitary({ gamma, sigma }, { vectors: "none", onProgress }).angles);
  }
  if (symmetry === undefined) return angles;
  const paired = angles.map(Math.abs).sort((a, b) => a - b);
  const upper = paired
    .slice(Number(symmetry.hasOne), paired.length - Number(symmetry.hasMinusOne))
    .filter((_, k) => k % 2);
  const lower = upper.map((angle) => -angle).reverse();
  return [...lower, ...(symmetry.hasOne ? [0] : []), ...upper, ...(symmetry.hasMinusOne ? [Math.PI] : [])];
}

/** With poles the matrix is a Möbius transform, which has no structure for an eigensolver to use. */
function byCounting<T>(sequence: ClosedSequence<T>, arithmetic: Arithmetic<T>, onProgress: ProgressListener): number[] {
  if (!isRanged(arithmetic)) {
    const quick = rangedDoubleDouble();
    const rounded = {
      ...convertSchur(sequence, arithmetic, quick),
      tau: convertComplex(sequence.tau, arithmetic, quick),
      poles: convertPoles(sequence.poles ?? [], arithmetic, quick),
    };
    return byCounting(rounded, quick, onProgress);
  }
  const { from, toNumber } = arithmetic;
  const circle = { from: from(-Math.PI), resolution: from(Number.EPSILON) };
  return locate(new Factorizer(chainOf(sequence, arithmetic)), circle, onProgress)
    .flatMap(({ angle, multiplicity }) =>
      new Array<number>(multiplicity).fill(toNumber(principalAngle(angle, arithmetic))),
    )
    .sort((a, b) => a - b);
}

/** The groups of ascending guesses, each with the index of its first. One that straddles the cut runs on past π. */
export function groupsOf(guesses: number[]): (Group & { first: number })[] {
  const size = guesses.length;
  const at = (j: number): number => guesses[(j + size) % size] + TURN * Math.floor(j / size);
  const starts = guesses.map((_, j) => j).filter((j) => at(j) - at(j - 1) > CLOSE_GUESSES);
  return starts.map((first, k) => {
    const end = starts[k + 1] ?? starts[0] + size;
    return {
      first,
      guesses: Array.from({ length: end - first }, (_, j) => at(first + j)),
      clearance: Math.min(at(first) - at(first - 1), at(end) - at(end - 1)),
    };
  });
}
