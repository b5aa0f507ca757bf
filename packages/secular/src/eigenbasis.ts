import type { ProgressListener } from "@x/core";
import { progressStage, refuseSurplus, requireOptions, throttleProgress } from "@x/core/internal";
import { SecularSolver } from "./line/solver.js";
import { collectRoots, readEquation, type SecularEquation } from "./solve.js";
import { checkedProducts, type Eigenbasis, rootVectors } from "./vectors/basis.js";
import { RootPoints } from "./vectors/root-points.js";

/** The share of the time that the roots take. */
const ROOTS_SHARE = 0.8;

/**
 * The roots x of a secular equation, and products with the matrix V of their vectors, which is never formed. Column k
 * is the unit vector along zⱼ/(xₖ - pⱼ), in the order of the poles, where zⱼ is `z[j]` or the square root of
 * `weights[j]`. If the equation has a slope t, the vectors have one more entry, √t, at their end. They are orthonormal.
 *
 * Accuracy: the roots are those of `solveSecular` with the method "multipole". V is that of the equation which has
 * exactly these roots, so a product keeps a length to about 20·2⁻⁵², or more if the poles span many decades. It is within
 * about n·2⁻⁵²·‖x‖ of the product with the true vectors, and typically far nearer.
 * Cost: O(n log n) for the roots, then O(n) a column. If two poles are closer than 1e-90 of the largest, or a root is
 * 1e30 times as far away, O(n²) a column. O(n) memory, for up to 2²² poles.
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), section 1, which proposes it.
 *
 * @example
 * secularEigenbasis({ poles: [0], z: [2], constant: 3, slope: 1 }).multiply([0, Math.sqrt(5)]); // [1, 2]
 */
export function secularEigenbasis(
  equation: SecularEquation,
  options: { onProgress?: ProgressListener } = {},
): Eigenbasis {
  refuseSurplus("secularEigenbasis", arguments, 2);
  const caller = "secularEigenbasis";
  requireOptions(caller, options, { onProgress: "function" });
  const solver = new SecularSolver(caller, readEquation(caller, equation));
  const { poles, factors, slope } = solver.equation.source;
  const rows = poles.length + Number(slope > 0);
  const [rowPoles, numerators] = [new Float64Array(rows), new Float64Array(rows)];
  rowPoles.set(poles);
  numerators.set(equation.z ? factors[0][0] : Float64Array.from(factors[0][0], Math.sqrt));

  const onProgress = throttleProgress(options.onProgress);
  const points = new RootPoints(solver);
  const { values, origins, offsets } = collectRoots(
    solver,
    [0, solver.rootCount],
    "multipole",
    progressStage(onProgress, 0, ROOTS_SHARE),
    (k, root) => points.set(k, root),
  );
  // Over √t the unit row's entry is 1.
  const multipliers = slope > 0 ? numerators.map(() => 1 / Math.sqrt(slope)) : undefined;
  const unitRow = slope > 0 ? poles.length : undefined;
  const vectors = rootVectors(points, { poles: rowPoles, numerators, multipliers, unitRow });
  onProgress(1);
  return { values, origins, offsets, ...checkedProducts(caller, vectors, rows, solver.rootCount) };
}
