// Divide and conquer on the Schur parameters.
//
// With uₖ = γₖ/|γₖ|, the factor Gₖ is the real reflection I - 2wwᵀ between diag(uₖ, 1) and diag(1, conj uₖ), where
// w = (√((1 + |γₖ|)/2), -√((1 - |γₖ|)/2)). Taking the reflection out leaves two smaller matrices of the same kind.
// Source: Gragg and Reichel, "A divide and conquer method for unitary and orthogonal eigenproblems" (1989), section 2.
import type { ComplexArray, ProgressListener } from "@x/core";
import { conj, mul } from "@x/core/complex";
import { progressOfBoth, progressStage, type Span, type Steps, subproblem, together } from "@x/core/internal";
import { allocatePoints, setPoint, tangentOf, valueAt } from "@x/secular/internal/circle";
import { at, complexArray, entry, modulus, ONE, phase, setAt } from "../complex.js";
import type { Factors } from "../parameters.js";
import { orthogonalQr, unitaryQr } from "../qr/driver.js";
import { type Spectrum, startingRows } from "../spectrum.js";
import type { Deflator } from "./deflate.js";
import { directSum } from "./join.js";
import { reflect } from "./reflect.js";

/** Smaller merges are over too soon to report on. */
const SMALLEST_REPORTED = 64;

export interface Plan {
  readonly caller: string;
  /** The merges need both ends of the eigenvectors, whatever the caller wants. */
  readonly wanted: "ends" | "all";
  readonly isReal: boolean;
  /** Blocks up to this order go to the QR iteration. */
  readonly leafSize: number;
  readonly deflator: Deflator;
}

/** The diagonal blocks of a matrix from one split to another. */
export interface Part<Parameters, Options> {
  readonly factors: Parameters;
  readonly plan: Options;
  readonly span: Span;
}

export function* divideAndConquer(part: Part<Factors, Plan>, onProgress?: ProgressListener): Steps<Spectrum> {
  const { factors, plan } = part;
  const [from, to] = part.span;
  if (to - from <= plan.leafSize) return solveLeaf(factors, from, to, plan, onProgress);
  const middle = (from + to) >> 1;
  const stage = stagesOf(onProgress, to - from);
  const [upper, lower] = yield* solveHalves(divideAndConquer, part, middle, stage(0, 1 / 2));
  const joined = directSum(upper, lower, plan.wanted === "ends" ? 1 : undefined);
  const z = couplingVector(upper, lower, modulus(at(factors.gamma, middle - 1)), factors.sigma[middle - 1]);
  return yield* reflect(joined, { z, splitRow: joined.splitRow }, plan.deflator, stage(1 / 2, 1));
}

export function solveHalves<Parameters, Options>(
  solve: (part: Part<Parameters, Options>, onProgress?: ProgressListener) => Steps<Spectrum>,
  { factors, plan, span }: Part<Parameters, Options>,
  middle: number,
  onProgress?: ProgressListener,
): Steps<[Spectrum, Spectrum]> {
  const listeners = onProgress && progressOfBoth(onProgress);
  return together(
    subproblem(solve, { factors, plan, span: [span[0], middle] }, listeners?.[0]),
    subproblem(solve, { factors, plan, span: [middle, span[1]] }, listeners?.[1]),
  );
}

/** Gives the listeners for the stages of a problem of some order. */
export function stagesOf(
  onProgress: ProgressListener | undefined,
  order: number,
): (from: number, to: number) => ProgressListener | undefined {
  return (from, to) => (onProgress && order >= SMALLEST_REPORTED ? progressStage(onProgress, from, to) : undefined);
}

/** H = diag(H₁, I)(I - 2wwᵀ)diag(I, H₂) = diag(H₁, H₂)(I - 2yyᴴ), for y = diag(I, H₂ᴴ)w. This is y in the eigenbasis. */
function couplingVector(upper: Spectrum, lower: Spectrum, size: number, sigma: number): ComplexArray {
  const upperShare = Math.sqrt((1 + size) / 2);
  const lowerShare = -sigma / (2 * upperShare);
  const { rows: height, cols: count } = upper.rows.re;
  const z = complexArray(count + lower.rows.re.cols);
  for (let k = 0; k < count; k++) setAt(z, k, mul(conj(entry(upper.rows, height - 1, k)), upperShare));
  for (let k = 0; k < lower.rows.re.cols; k++) {
    setAt(z, count + k, mul(conj(mul(valueAt(lower.points, k), entry(lower.rows, 0, k))), lowerShare));
  }
  return z;
}

/** The block between two splits has the parameters conj(u)γₖ, for the u of the split above, and ends in -conj(u)u′. */
function solveLeaf(
  { gamma, sigma }: Factors,
  from: number,
  to: number,
  plan: Plan,
  onProgress?: ProgressListener,
): Spectrum {
  const turn = from === 0 ? ONE : conj(phase(at(gamma, from - 1)));
  const closing = mul(turn, mul(phase(at(gamma, to - 1)), to === sigma.length ? 1 : -1));
  if (to - from === 1) {
    const points = allocatePoints(1);
    setPoint(points, 0, tangentOf(mul(closing, -1)));
    return { points, rows: startingRows(plan.wanted, 1), isPaired: plan.isReal };
  }
  const leaf = { gamma: complexArray(to - from), sigma: sigma.slice(from, to).fill(0, -1) };
  for (let k = from; k < to; k++) setAt(leaf.gamma, k - from, k < to - 1 ? mul(turn, at(gamma, k)) : closing);
  return (plan.isReal ? orthogonalQr : unitaryQr)(leaf, plan.wanted, { caller: plan.caller, onProgress });
}
