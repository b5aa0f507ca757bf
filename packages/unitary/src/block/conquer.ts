// Divide and conquer on block Schur parameters.
//
// Sinap (1995) joins two halves through a p × p secular matrix, whose null vectors are ill-determined wherever
// eigenvalues are multiple or close. But the join I - 2WWᴴ has orthonormal columns in W, so it is the product of p
// ordinary reflections. Each is a scalar merge, which is backward stable and deflates multiple eigenvalues.
import type { ProgressListener } from "@x/core";
import { conj } from "@x/core/complex";
import { complexProduct, type Steps } from "@x/core/internal";
import { valueAt } from "@x/secular/internal/circle";
import { complexArray, entry, scaleColumn, setAt } from "../complex.js";
import { type Part, solveHalves, stagesOf } from "../divide/conquer.js";
import type { Deflator } from "../divide/deflate.js";
import { directSum, endRows, placeRows, rowsOf } from "../divide/join.js";
import { reflect } from "../divide/reflect.js";
import { solveDense } from "../solve.js";
import type { Spectrum } from "../spectrum.js";
import { type BlockFactor, type BlockFactors, diagonalBlock } from "./parameters.js";

export interface BlockPlan {
  readonly caller: string;
  /** The ends are the first p rows and the last p. */
  readonly wanted: "ends" | "all";
  readonly deflator: Deflator;
}

export function* blockDivideAndConquer(
  part: Part<BlockFactors, BlockPlan>,
  onProgress?: ProgressListener,
): Steps<Spectrum> {
  const { factors, plan } = part;
  const { width, inner } = factors;
  const [from, to] = part.span;
  if (to - from === 1) {
    const request = { caller: plan.caller, isReal: false, vectors: "all" } as const;
    const { spectrum } = yield* solveDense(diagonalBlock(factors, from), request);
    return plan.wanted === "all" ? spectrum : { ...spectrum, rows: endRows(spectrum.rows, width) };
  }
  const middle = (from + to) >> 1;
  const stage = stagesOf(onProgress, (to - from) * width);
  const [upper, lower] = yield* solveHalves(blockDivideAndConquer, part, middle, stage(0, 1 / 2));
  return yield* merge(upper, lower, inner[middle - 1], plan, stage(1 / 2, 1));
}

/**
 * M = diag(I, M₂)(I - 2WWᴴ)diag(M₁, I) = diag(M₁, M₂)(I - 2YYᴴ), for Y = diag(M₁ᴴ, I)W. Yᴴ rides along as p more rows
 * of the eigenvectors, so each reflection finds its z in the basis that the one before it left.
 */
function* merge(
  upper: Spectrum,
  lower: Spectrum,
  factor: BlockFactor,
  { wanted, deflator }: BlockPlan,
  onProgress?: ProgressListener,
): Steps<Spectrum> {
  const width = factor.polar.re.rows;
  const { splitRow, ...joined } = directSum(upper, lower, wanted === "ends" ? width : undefined, width);
  const { rows: total, cols: count } = joined.rows.re;
  const height = total - width;

  const { rows: upperHeight, cols: upperCount } = upper.rows.re;
  const fromUpper = complexProduct(factor.upper, rowsOf(upper.rows, [upperHeight - width, upperHeight]), "left");
  for (let k = 0; k < upperCount; k++) scaleColumn(fromUpper, k, valueAt(upper.points, k));
  placeRows(joined.rows, height, 0, fromUpper, [0, width]);
  placeRows(joined.rows, height, upperCount, complexProduct(factor.lower, rowsOf(lower.rows, [0, width]), "left"), [
    0,
    width,
  ]);

  const stage = stagesOf(onProgress, count);
  let spectrum: Spectrum = joined;
  for (let i = 0; i < width; i++) {
    const z = complexArray(count);
    for (let k = 0; k < count; k++) setAt(z, k, conj(entry(spectrum.rows, height + i, k)));
    spectrum = yield* reflect(
      spectrum,
      { z, splitRow: i === 0 ? splitRow : 0 },
      deflator,
      stage(i / width, (i + 1) / width),
    );
  }
  return { ...spectrum, rows: rowsOf(spectrum.rows, [0, height]) };
}
