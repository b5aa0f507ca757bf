// The core of divide and conquer: from the spectrum of U = WΛWᴴ to that of U(I - 2yyᴴ) = WΛ(I - 2zzᴴ)Wᴴ, z = Wᴴy.
import type { ComplexArray, ProgressListener } from "@x/core";
import { progressStage, type Steps } from "@x/core/internal";
import { allocatePoints, copyPoint, halfValueAt } from "@x/secular/internal/circle";
import { at, complexZeros, copyColumn, modulus, phase, scaleColumn } from "../complex.js";
import { collapsePairs, type Spectrum } from "../spectrum.js";
import { combine } from "./combine.js";
import { solveComplexCore, solveRealCore } from "./core.js";
import { type Deflator, deflate } from "./deflate.js";

/** A conjugate pair this near the real axis is a double eigenvalue there. It keeps the gaps between poles in range. */
const ON_AXIS = 2 ** -100;

/** The share of a merge's time that goes to the roots, when few rows are wanted. */
const ROOTS_SHARE = 0.7;

export interface Reflection {
  /** Wᴴy, of length 1. For a real spectrum y is real, and z has an entry for each column held. */
  readonly z: ComplexArray;
  /** Most columns are zero either above this row or from it on. 0 will always do. */
  readonly splitRow: number;
}

/** Overwrites the spectrum that it is given. */
export function* reflect(
  spectrum: Spectrum,
  { z, splitRow }: Reflection,
  deflator: Deflator,
  onProgress?: ProgressListener,
): Steps<Spectrum> {
  const { isPaired } = spectrum;
  const sizes = new Float64Array(z.re.length);
  for (let k = 0; k < sizes.length; k++) {
    sizes[k] = modulus(at(z, k));
    scaleColumn(spectrum.rows, k, phase(at(z, k)));
  }
  const { kept, deflated } = deflate(spectrum, sizes, deflator);
  if (kept.length === 0) return spectrum;

  const solveCore = isPaired ? solveRealCore : solveComplexCore;
  const core = yield* solveCore(spectrum.points, sizes, kept, onProgress && progressStage(onProgress, 0, ROOTS_SHARE));
  const source = complexZeros(spectrum.rows.re.rows, kept.length);
  kept.forEach((k, j) => {
    copyColumn(source, j, spectrum.rows, k, halfValueAt(spectrum.points, k));
  });

  const count = core.points.tangents.length;
  const points = allocatePoints(count + deflated.length);
  const rows = complexZeros(source.re.rows, count + deflated.length);
  yield combine({ target: rows, source, core }, splitRow, onProgress && progressStage(onProgress, ROOTS_SHARE, 1));
  for (let j = 0; j < count; j++) {
    copyPoint(points, j, core.points, j);
    // The eigenvector of a root at 0 comes out as i times a real one.
    if (isPaired && points.tangents[j] === 0) scaleColumn(rows, j, { re: 0, im: -1 });
  }
  deflated.forEach((k, j) => {
    copyPoint(points, count + j, spectrum.points, k);
    copyColumn(rows, count + j, spectrum.rows, k);
  });
  const result = { points, rows, isPaired };
  const hugsAxis = (k: number): boolean => points.tangents[k] < ON_AXIS || points.tangents[k] > 1 / ON_AXIS;
  return isPaired ? collapsePairs(result, hugsAxis) : result;
}
