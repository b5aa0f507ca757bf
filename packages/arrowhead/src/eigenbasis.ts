import type { ProgressListener } from "@x/core";
import { progressStage, refuseSurplus, requireOptions, throttleProgress } from "@x/core/internal";
import type { Eigenbasis } from "@x/secular";
import { checkedProducts } from "@x/secular/internal";
import { readRankOne, readRealArrowhead } from "./real.js";
import { decomposeImplicitly } from "./spectrum/implicit.js";
import type { Arrowhead, RankOne } from "./types.js";

/** The share of the time that the eigenvalues take. */
const VALUES_SHARE = 0.8;

/**
 * The eigenvalues of a real symmetric arrowhead or of D + ρuuᵀ, and products with the matrix V of its eigenvectors, which
 * is never formed. V has the order and the signs of `eigArrowhead` and `eigRankOne`.
 *
 * Accuracy, cost and limits are those of `secularEigenbasis` in `@x/secular`: the values are within 8·2⁻⁵² relatively and
 * take O(n log n) together; V is orthogonal to about 20·2⁻⁵², and a product takes O(n) a column.
 * Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), section 1, which proposes it.
 *
 * @example
 * const { values, multiply, multiplyTransposed } = eigenbasis({ diagonal: [0], shaft: [2], tip: 3 });
 * multiply(multiplyTransposed([1, 0]).map((c, k) => c * Math.exp(values[k]))); // exp(A)·[1, 0]
 */
export function eigenbasis(matrix: Arrowhead | RankOne, options: { onProgress?: ProgressListener } = {}): Eigenbasis {
  refuseSurplus("eigenbasis", arguments, 2);
  const caller = "eigenbasis";
  const isRankOne = typeof matrix === "object" && matrix !== null && ("u" in matrix || "rho" in matrix);
  const problem = isRankOne ? readRankOne(caller, matrix as RankOne) : readRealArrowhead(caller, matrix as Arrowhead);
  requireOptions(caller, options, { onProgress: "function" });
  const onProgress = throttleProgress(options.onProgress);
  const { values, origins, offsets, vectors } = decomposeImplicitly(
    problem,
    progressStage(onProgress, 0, VALUES_SHARE),
  );
  onProgress(1);
  return { values, origins, offsets, ...checkedProducts(caller, vectors, values.length, values.length) };
}
