import type { ProgressListener } from "@x/core";
import { invalidArgument, progressStage, readVector, refuseSurplus, requireFields, zeros } from "@x/core/internal";
import { scaleByPowerOfTwo } from "@x/extprec/internal";
import type { Method } from "@x/secular";
import { LENGTHS, outOfRange, readOptions, requireRoomForVectors } from "../input.js";
import { octaveOfLargest } from "../scale.js";
import type { ChosenVectors, Eigen, EigenOptions, VectorChoice } from "../types.js";
import { join } from "./join.js";
import { solveLeaf } from "./leaf.js";
import { CALLER, type Spectrum } from "./spectrum.js";

/** A real symmetric tridiagonal matrix. */
export interface Tridiagonal {
  diagonal: ArrayLike<number>;
  /** One entry fewer than the diagonal. */
  offDiagonal: ArrayLike<number>;
}

/** A join is more accurate than the QR iteration, but has a fixed cost. Only a large matrix has leaves of several rows. */
const LARGEST_LEAF: Record<Method, number> = { direct: 16, multipole: 96 };
const FEWEST_LEAVES = 32;

/** Entries up to 2¹⁰⁰⁰ leave a factor of 2²³ for their sums, before a double overflows. */
const LARGEST_UNSCALED_OCTAVE = 1000;

/**
 * The eigenvalues and eigenvectors of a real symmetric tridiagonal matrix, of order up to 2²², by divide and conquer.
 * The values, and the ends of the vectors, have the same bits whatever `vectors` is. `range` selects from the full
 * result, and saves no work. The signs of the vectors are arbitrary.
 *
 * Accuracy: absolute, since such a matrix need not determine more. The residuals are a few 2⁻⁵²·‖T‖, and the vectors
 * orthogonal to a few 2⁻⁵². So `origins` repeats the values, and `offsets` are 0.
 * Cost: with "none" or "ends", O(n²) time and O(n) memory; with "all", up to 4n³/3 operations in matrix products, for n
 * up to 16,384. Much less where vectors are localised. With the method "multipole", O(n log n) and O(n²); its errors
 * are a few times as large.
 * Source: Gu and Eisenstat, "A divide-and-conquer algorithm for the symmetric tridiagonal eigenproblem" (1995).
 *
 * @example
 * eigTridiagonal({ diagonal: [2, 2], offDiagonal: [1] }).values; // [1, 3]
 */
export function eigTridiagonal<Choice extends VectorChoice = "all">(
  matrix: Tridiagonal,
  options: EigenOptions<Choice> = {},
): Omit<Eigen<ChosenVectors<Choice>>, "diagnostics"> {
  refuseSurplus("eigTridiagonal", arguments, 2);
  const { diagonal, offDiagonal } = readTridiagonal(matrix);
  const order = diagonal.length;
  const { vectors: choice, method, range, onProgress } = readOptions(CALLER, options, order);
  if (choice === "all") requireRoomForVectors(CALLER, order, order);
  const unit = octaveOfLargest(diagonal, offDiagonal);
  // Scaling down loses the low bits of tiny entries, so do it only if a sum could overflow.
  const shift = unit < 0 || unit > LARGEST_UNSCALED_OCTAVE ? unit : 0;
  const [d, e] = [diagonal, offDiagonal].map((entries) => entries.map((entry) => scaleByPowerOfTwo(entry, -shift)));
  const leafSize = Math.min(Math.ceil(order / FEWEST_LEAVES), LARGEST_LEAF[method]);

  const spectrum = conquer(d, e, { leafSize, method }, choice, progressStage(onProgress, 0, 0.99));
  const values = spectrum.values.subarray(...range).map((value) => scaleByPowerOfTwo(value, shift) + 0);
  if (!values.every(Number.isFinite)) throw outOfRange(CALLER, "an eigenvalue");
  const vectors = choice === "none" ? undefined : zeros(choice === "ends" ? 2 : order, values.length);
  for (let k = range[0]; vectors && k < range[1]; k++) {
    const vector = choice === "all" ? spectrum.vectors[k] : [spectrum.first[k], spectrum.last[k]];
    vectors.data.set(vector, (k - range[0]) * vectors.rows);
  }
  onProgress(1);
  return {
    values,
    origins: values.slice(),
    offsets: new Float64Array(values.length),
    vectors: vectors as ChosenVectors<Choice>,
  };
}

function readTridiagonal(matrix: Tridiagonal): Record<keyof Tridiagonal, Float64Array> {
  requireFields(CALLER, "the matrix", matrix, ["diagonal", "offDiagonal"]);
  const diagonal = readVector(CALLER, "diagonal", matrix.diagonal, { ...LENGTHS, min: 1 });
  const offDiagonal = readVector(CALLER, "offDiagonal", matrix.offDiagonal, LENGTHS);
  if (offDiagonal.length === diagonal.length - 1) return { diagonal, offDiagonal };
  throw invalidArgument(
    CALLER,
    `diagonal has ${diagonal.length} entries, so offDiagonal needs ${diagonal.length - 1}, but has ${offDiagonal.length}.`,
  );
}

function conquer(
  d: Float64Array,
  e: Float64Array,
  plan: { leafSize: number; method: Method },
  choice: VectorChoice,
  onProgress: ProgressListener,
): Spectrum {
  if (d.length <= plan.leafSize) return solveLeaf(d, e, choice === "all");
  const joint = d.length >> 1;
  const inner = choice === "none" ? "ends" : choice;
  // Of a quadratic cost each half takes a quarter. Otherwise every level of joins takes the same time.
  const isQuadratic = plan.method === "direct" || choice === "all";
  const share = isQuadratic ? 1 / 4 : (1 - 1 / Math.log2((2 * d.length) / plan.leafSize)) / 2;
  const upper = conquer(
    d.subarray(0, joint),
    e.subarray(0, joint - 1),
    plan,
    inner,
    progressStage(onProgress, 0, share),
  );
  const lower = conquer(
    d.subarray(joint + 1),
    e.subarray(joint + 1),
    plan,
    inner,
    progressStage(onProgress, share, 2 * share),
  );
  const between = { tip: d[joint], above: e[joint - 1], below: e[joint] ?? 0 };
  return join(upper, between, lower, choice, plan.method, progressStage(onProgress, 2 * share, 1));
}
