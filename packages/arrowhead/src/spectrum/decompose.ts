import type { Matrix } from "@x/core";
import { zeros } from "@x/core/internal";
import { emptyDiagnostics, type Root, record, type SecularSolver } from "@x/secular/internal";
import type { Request } from "../input.js";
import type { SpectrumValues } from "../types.js";
import { type Eigenvalue, eigenvaluesIn } from "./order.js";

/** One kind of vector. If it is complex, an array holds the real parts and then the imaginary ones. */
export interface VectorSource {
  readonly partCount: number;
  ofRoot(root: Root): Float64Array;
  ofRow(row: number): Float64Array;
}

export interface Problem {
  readonly solver: SecularSolver;
  /** A row of the equation that is no pole. */
  readonly tipIndex?: number;
  readonly descending?: boolean;
  /** Called only if vectors are wanted. */
  sources(): VectorSource[];
}

/** The road that every problem takes. `parts` has a matrix for each part of each source, if any were asked for. */
export function decompose(
  problem: Problem,
  { vectors, method, range, onProgress }: Request,
  onEigenvalue?: (eigenvalue: Eigenvalue, k: number) => void,
): SpectrumValues & { parts: Matrix[] } {
  const { solver, tipIndex, descending } = problem;
  const { poles } = solver.equation.source;
  const order = poles.length;
  const count = range[1] - range[0];
  const [values, origins, offsets] = [0, 1, 2].map(() => new Float64Array(count));
  const diagnostics = emptyDiagnostics(count);
  const outputs = (vectors === "none" ? [] : problem.sources()).map((source) => ({
    source,
    parts: Array.from({ length: source.partCount }, () => zeros(vectors === "ends" ? 2 : order, count)),
  }));

  let done = 0;
  const ascending = descending ? ([order - range[1], order - range[0]] as const) : range;
  // The small entries of a vector need the best offsets, and forming it takes O(n) in any case.
  for (const eigenvalue of eigenvaluesIn(solver, ascending, tipIndex, vectors === "none" ? method : "direct")) {
    const k = descending ? count - 1 - done : done;
    const isRoot = typeof eigenvalue !== "number";
    if (isRoot) {
      ({ value: values[k], offset: offsets[k] } = solver.round(eigenvalue));
      origins[k] = eigenvalue.origin;
      record(diagnostics, k, eigenvalue);
    } else {
      values[k] = origins[k] = poles[eigenvalue] + 0;
    }
    for (const { source, parts } of outputs) {
      const vector = isRoot ? source.ofRoot(eigenvalue) : source.ofRow(eigenvalue);
      parts.forEach(({ rows, data }, part) => {
        const entries = vector.subarray(part * order, (part + 1) * order);
        data.set(vectors === "ends" ? [entries[0], entries[order - 1]] : entries, k * rows);
      });
    }
    onEigenvalue?.(eigenvalue, k);
    onProgress(++done / count);
  }
  onProgress(1);
  return { values, origins, offsets, diagnostics, parts: outputs.flatMap(({ parts }) => parts) };
}
