import type { ComplexArray, ComplexArrayLike } from "@x/core";
import {
  invalidArgument,
  readComplexVector,
  readVector,
  refuseSurplus,
  requireFields,
  requireOptions,
  runSteps,
  throttleProgress,
} from "@x/core/internal";
import { allocatePoints, setPoint } from "@x/secular/internal/circle";
import { reflect } from "./divide/reflect.js";
import { toEigen, type UnitaryEigen } from "./eigen.js";
import { ordersFor } from "./limits.js";
import { type EigenOptions, readDeflator, VECTORS, type VectorChoice, type WithVectors } from "./options.js";
import { startingRows } from "./spectrum.js";

/**
 * The eigenproblem of diag(e^(iθₖ))(I - 2zzᴴ/zᴴz), a diagonal unitary matrix times a reflection: the core of divide and
 * conquer. The angles θₖ may come in any order and repeat, and z may have zeros.
 *
 * Accuracy: absolute, a few eps in the angles, the residuals and the inner products.
 * Cost: O(n²) time for n up to a million. With all vectors it is O(n³), for n up to 8192.
 * Source: Guzzo and Gu, "A stable divide and conquer algorithm for the unitary eigenproblem" (1999), section 2.
 *
 * @example
 * eigUnitaryRankOne({ angles: [0, 0], z: [1, 1] }).angles; // [0, π]
 */
export function eigUnitaryRankOne<V extends VectorChoice = "none">(
  matrix: { angles: ArrayLike<number>; z: ComplexArrayLike },
  options: Omit<EigenOptions<V>, "method" | "leafSize"> = {},
): WithVectors<UnitaryEigen, V> {
  refuseSurplus("eigUnitaryRankOne", arguments, 2);
  const caller = "eigUnitaryRankOne";
  requireOptions(caller, options, { vectors: VECTORS, deflation: "checked-later", onProgress: "function" });
  requireFields(caller, "the first argument", matrix, ["angles", "z"]);
  const vectors: VectorChoice = options.vectors ?? "none";
  const deflator = readDeflator(caller, options.deflation);
  const angles = readVector(caller, "angles", matrix.angles, ordersFor(vectors));
  const z = readDirection(caller, matrix.z, angles.length);

  const points = allocatePoints(angles.length);
  angles.forEach((angle, k) => {
    setPoint(points, k, Math.tan(angle / 2));
  });
  const rows = startingRows(vectors === "none" ? "first" : vectors, angles.length);
  const onProgress = throttleProgress(options.onProgress);
  const spectrum = runSteps(reflect({ points, rows, isPaired: false }, { z, splitRow: 0 }, deflator, onProgress));
  onProgress(1);
  return { ...toEigen(spectrum, vectors !== "none"), deflations: deflator.counts } as WithVectors<UnitaryEigen, V>;
}

function readDirection(caller: string, value: ComplexArrayLike, length: number): ComplexArray {
  const { re, im } = readComplexVector(caller, "z", value);
  if (re.length !== length) throw invalidArgument(caller, `angles has ${length} entries, but z has ${re.length}.`);
  const largest = re.reduce((most, part, k) => Math.max(most, Math.abs(part), Math.abs(im[k])), 0);
  if (largest === 0) throw invalidArgument(caller, "z is the normal of a reflection, so it must not be 0.");
  const norm = Math.sqrt(re.reduce((sum, part, k) => sum + (part / largest) ** 2 + (im[k] / largest) ** 2, 0));
  const shrink = (part: number): number => part / largest / norm;
  return { re: re.map(shrink), im: im.map(shrink) };
}
