// The eigenpairs of the arrowhead that joins two blocks. Its vectors tell how to mix those of the blocks.
import type { Matrix, ProgressListener } from "@x/core";
import { type Block, block, column, multiplyInto, transposed, zeros } from "@x/core/internal";
import {
  type CauchyRows,
  CauchyVectors,
  type Root,
  RootPoints,
  type SecularSolver,
  vectorsOfExactRoots,
  vectorsOfRoughRoots,
  wide,
} from "@x/secular/internal";

/** Some rows of the new vectors: `target` is the `columns` side by side, times these `rows` of the arrowhead's. */
export interface Part {
  readonly target: Block;
  readonly columns: Float64Array[];
  readonly rows: number[];
}

export interface ArrowBasis {
  readonly values: Float64Array;
  /** The products of each vector with the two probes, one a column. */
  readonly ends: Matrix;
  mix(parts: Part[]): void;
}

/** A report passes through every level of the recursion, which costs as much as a root of a small join. */
const ROOTS_PER_REPORT = 32;

/** From this order on, multipoles give the ends of the same vectors sooner, and with errors of the same size. */
const MULTIPOLE_ENDS_FROM = 800;

function reporting(onProgress: ProgressListener, k: number, count: number): void {
  if (k % ROOTS_PER_REPORT === ROOTS_PER_REPORT - 1) onProgress(k / count);
}

function rounded({ origin, offset }: Root): number {
  return origin + wide.toNumber(offset);
}

/** With offsets that are right to the last bit, the vectors are orthogonal as they come. */
export function directBasis(
  solver: SecularSolver,
  rows: CauchyRows,
  probes: Matrix | undefined,
  onProgress: ProgressListener,
): ArrowBasis {
  const count = solver.rootCount;
  const vectors = new CauchyVectors(solver, rows);
  const roots: Root[] = [];
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    roots.push(solver.rootFromPole(k));
    values[k] = rounded(roots[k]);
    reporting(onProgress, k, count);
  }
  const ends = zeros(count, 2);
  const operator = probes && count >= MULTIPOLE_ENDS_FROM && vectorsOfExactRoots(RootPoints.of(solver, roots), rows);
  if (operator) {
    operator.multiplyTransposed(block(ends), block(probes));
  } else if (probes) {
    const project = vectors.projector(column(probes, 0), column(probes, 1));
    for (let k = 0; k < count; k++) [ends.data[k], ends.data[count + k]] = project(roots[k]);
  }
  const mix = (parts: Part[]): void => {
    const coefficients = parts.map((part) => zeros(part.rows.length, count));
    roots.forEach((root, k) => {
      const vector = vectors.at(root);
      parts.forEach((part, p) => {
        const { rows: height, data } = coefficients[p];
        for (let j = 0; j < height; j++) data[k * height + j] = vector[part.rows[j]];
      });
    });
    parts.forEach(({ target, columns }, p) => {
      const basis = zeros(target.rows, columns.length);
      for (const [j, entries] of columns.entries()) basis.data.set(entries, j * basis.rows);
      multiplyInto(target, basis, coefficients[p]);
    });
  };
  return { values, ends, mix };
}

/** The vectors are those of the nearby arrowhead whose eigenvalues the rough roots are. None if they are out of range. */
export function multipoleBasis(
  solver: SecularSolver,
  rows: CauchyRows,
  probes: Matrix | undefined,
  onProgress: ProgressListener,
): ArrowBasis | undefined {
  const count = solver.rootCount;
  const points = new RootPoints(solver);
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const root = solver.roughRoot(k);
    points.set(k, root);
    values[k] = rounded(root);
    reporting(onProgress, k, count);
  }
  const vectors = vectorsOfRoughRoots(points, rows);
  if (vectors === undefined) return undefined;
  const ends = zeros(count, 2);
  if (probes) vectors.multiplyTransposed(block(ends), block(probes));
  const mix = (parts: Part[]): void => {
    for (const { target, columns, rows: used } of parts) {
      const basis = zeros(target.rows, count);
      for (const [j, entries] of columns.entries()) basis.data.set(entries, used[j] * basis.rows);
      vectors.multiplyTransposed(transposed(target), transposed(basis));
    }
  };
  return { values, ends, mix };
}
