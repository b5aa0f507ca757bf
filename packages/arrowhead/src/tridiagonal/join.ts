// Two solved blocks and the row between them make an arrowhead: their eigenvalues are its diagonal, and the inner ends
// of their vectors, times the two couplings, its shaft.
// Source: Gu and Eisenstat, "A divide-and-conquer algorithm for the symmetric tridiagonal eigenproblem" (1995).
import type { Matrix, ProgressListener } from "@x/core";
import { block, column, zeros } from "@x/core/internal";
import { type Method, SecularSolver } from "@x/secular/internal";
import type { VectorChoice } from "../types.js";
import { type ArrowBasis, directBasis, multipoleBasis, type Part } from "./arrow-basis.js";
import { type ArrowRows, deflate } from "./deflate.js";
import { CALLER, emptySpectrum, type Spectrum } from "./spectrum.js";

/** The row between two blocks: its diagonal entry, and its couplings to them. */
export interface Joint {
  tip: number;
  above: number;
  below: number;
}

/** What deflation may neglect, relative to the largest entry. */
const DEFLATION_TOLERANCE = Number.EPSILON;

/** `upper` is not empty. */
export function join(
  upper: Spectrum,
  joint: Joint,
  lower: Spectrum,
  choice: VectorChoice,
  method: Method,
  onProgress: ProgressListener,
): Spectrum {
  const arrow = arrowRowsOf(upper, joint, lower);
  const { values } = arrow;
  const entries = [values[0], values[values.length - 1], joint.tip, joint.above, joint.below];
  const { coupled, deflated } = deflate(arrow, DEFLATION_TOLERANCE * Math.max(...entries.map(Math.abs)));

  const unitRow = coupled.length;
  const [poles, shaft, innerEnds] = [
    new Float64Array(unitRow + 1),
    new Float64Array(unitRow + 1),
    zeros(unitRow + 1, 2),
  ];
  pickInto(poles, values, coupled);
  pickInto(shaft, arrow.couplings, coupled);
  pickInto(column(innerEnds, 0), arrow.first, coupled);
  pickInto(column(innerEnds, 1), arrow.last, coupled);
  column(innerEnds, 1)[unitRow] = Number(lower.values.length === 0);

  const solver = new SecularSolver(CALLER, { constant: joint.tip, slope: 1, poles, factors: [[shaft, shaft]] });
  const rows = { poles, numerators: shaft, unitRow };
  const probes = choice === "none" ? undefined : innerEnds;
  const basis =
    (method === "multipole" && multipoleBasis(solver, rows, probes, onProgress)) ||
    directBasis(solver, rows, probes, onProgress);
  const vectors = choice === "all" ? assemble(arrow, coupled, deflated, basis, upper.values.length) : undefined;
  return inOrder(basis, arrow, deflated, vectors);
}

function pickInto(target: Float64Array, source: Float64Array, indices: number[]): void {
  for (let k = 0; k < indices.length; k++) target[k] = source[indices[k]];
}

function arrowRowsOf(upper: Spectrum, { above, below }: Joint, lower: Spectrum): ArrowRows {
  const size = upper.values.length + lower.values.length;
  const { values, first, last } = emptySpectrum(size);
  const arrow: ArrowRows = { values, couplings: new Float64Array(size), first, last, upper: [], lower: [] };
  const withVectors = upper.vectors.length > 0;
  for (let j = 0, u = 0, l = 0; j < size; j++) {
    const isUpper = l === lower.values.length || (u < upper.values.length && upper.values[u] <= lower.values[l]);
    if (withVectors) {
      arrow.upper.push(isUpper ? upper.vectors[u] : undefined);
      arrow.lower.push(isUpper ? undefined : lower.vectors[l]);
    }
    if (isUpper) {
      values[j] = upper.values[u];
      arrow.couplings[j] = above * upper.last[u];
      first[j] = upper.first[u++];
    } else {
      values[j] = lower.values[l];
      arrow.couplings[j] = below * lower.first[l];
      last[j] = lower.last[l++];
    }
  }
  return arrow;
}

/** The vectors of the roots, which mix the coupled rows and the row `joint`, and then the deflated ones. */
function assemble(arrow: ArrowRows, coupled: number[], deflated: number[], basis: ArrowBasis, joint: number): Matrix {
  const order = coupled.length + 1;
  const size = order + deflated.length;
  const vectors = zeros(size, size);
  const rowsOfRoots = (from: number, to: number) => block(vectors, [from, to], [0, order]);
  const parts: Part[] = [{ target: rowsOfRoots(joint, joint + 1), columns: [Float64Array.of(1)], rows: [order - 1] }];
  for (const [side, from, to] of [
    [arrow.upper, 0, joint],
    [arrow.lower, joint + 1, size],
  ] as const) {
    // Most rows are 0 in one of the blocks, and its product skips them.
    const rows = Array.from(coupled.keys()).filter((k) => side[coupled[k]]);
    parts.push({ target: rowsOfRoots(from, to), columns: rows.map((k) => side[coupled[k]] as Float64Array), rows });
    for (const [k, j] of deflated.entries()) vectors.data.set(side[j] ?? [], (order + k) * size + from);
  }
  basis.mix(parts);
  return vectors;
}

/** Merges the pairs of the roots with the deflated ones. */
function inOrder(
  { values: roots, ends }: ArrowBasis,
  arrow: ArrowRows,
  deflated: number[],
  vectors?: Matrix,
): Spectrum {
  const spectrum = emptySpectrum(roots.length + deflated.length);
  const { values, first, last } = spectrum;
  for (let k = 0, r = 0, d = 0; k < values.length; k++) {
    const isRoot = d === deflated.length || (r < roots.length && roots[r] <= arrow.values[deflated[d]]);
    values[k] = isRoot ? roots[r] : arrow.values[deflated[d]];
    first[k] = isRoot ? ends.data[r] : arrow.first[deflated[d]];
    last[k] = isRoot ? ends.data[roots.length + r] : arrow.last[deflated[d]];
    const source = isRoot ? r++ : roots.length + d++;
    if (vectors === undefined) continue;
    const vector = column(vectors, source);
    // The next join reads the ends, so the vector must have the very same.
    vector[0] = first[k];
    vector[vectors.rows - 1] = last[k];
    spectrum.vectors.push(vector);
  }
  return spectrum;
}
