// The change of basis of a merge: new columns as real combinations of old ones.
import type { ComplexMatrix, Matrix, ProgressListener } from "@x/core";
import { block, column, loop, multiplyInto, type Span, type Step, zeros } from "@x/core/internal";
import { complexZeros, setEntry } from "../complex.js";
import { type ColumnFactors, type Core, columnFactorsOf } from "./core.js";

/** Up to this many rows, plain inner products beat packing the operands for the matrix product. */
const FEW_ROWS = 6;

/** Otherwise the coefficients are formed for this many columns at a time, which keeps their memory O(n). */
const PANEL_WIDTH = 256;

/** The state of a loop over the new columns. */
export interface Combination<Source> {
  readonly target: ComplexMatrix;
  readonly source: Source;
  readonly core: Core;
}

/**
 * Fills a column of the target for each point of the core. The old columns come from two halves, so most of them are
 * zero either above the row `splitRow` or from it on.
 */
export function combine(
  combination: Combination<ComplexMatrix>,
  splitRow: number,
  onProgress?: ProgressListener,
): Step {
  const { source, core } = combination;
  const count = core.points.tangents.length;
  if (source.re.rows <= FEW_ROWS) return loop(combineByInnerProducts, combination, count, onProgress);
  const spans: Span[] = [
    [0, splitRow],
    [splitRow, source.re.rows],
  ];
  const bands = spans.filter(([from, to]) => from < to).map((rows) => bandOf(source, rows));
  return loop(combineByPanels, { ...combination, source: bands }, count, onProgress);
}

export function combineByInnerProducts(
  { target, source, core }: Combination<ComplexMatrix>,
  [first, end]: Span,
  onProgress?: ProgressListener,
): void {
  const factorsOf = columnFactorsOf(core);
  for (let j = first; j < end; j++) {
    const factors = factorsOf(j);
    for (let row = 0; row < source.re.rows; row += 2) mixTwoRows(target, row, j, source, factors);
    onProgress?.((j - first) / (end - first));
  }
}

/** Four sums in one loop take the time of one. If the first row is the last, it is mixed twice. */
function mixTwoRows(
  target: ComplexMatrix,
  row: number,
  col: number,
  source: ComplexMatrix,
  factors: ColumnFactors,
): void {
  const { real, imaginary, scale } = factors;
  const { rows, data: re } = source.re;
  const im = source.im.data;
  const down = row + 1 < rows ? 1 : 0;
  let upperRe = 0;
  let upperIm = 0;
  let lowerRe = 0;
  let lowerIm = 0;
  for (let k = 0, read = row; k < real.length; k++, read += rows) {
    upperRe += re[read] * real[k];
    lowerRe += re[read + down] * real[k];
    upperIm += im[read] * imaginary[k];
    lowerIm += im[read + down] * imaginary[k];
  }
  setEntry(target, row, col, { re: upperRe * scale, im: upperIm * scale });
  setEntry(target, row + down, col, { re: lowerRe * scale, im: lowerIm * scale });
}

/** Some rows of the source, without the columns that are zero in them. */
export interface Band {
  readonly rows: Span;
  readonly columns: number[];
  readonly entries: ComplexMatrix;
}

export function combineByPanels(
  { target, source, core }: Combination<Band[]>,
  [first, end]: Span,
  onProgress?: ProgressListener,
): void {
  const factorsOf = columnFactorsOf(core);
  // Both parts have the same coefficients, unless the matrix is real.
  const isShared = core.mirror === undefined;
  const width = Math.min(end - first, PANEL_WIDTH);
  const bands = source.map((band) => {
    const re = zeros(band.columns.length, width);
    return { ...band, panel: { re, im: isShared ? re : zeros(band.columns.length, width) } };
  });

  for (let from = first; from < end; from += width) {
    const to = Math.min(from + width, end);
    for (let j = from; j < to; j++) {
      const { real, imaginary, scale } = factorsOf(j);
      for (const { columns, panel } of bands) {
        pick(panel.re, j - from, real, columns, scale);
        if (!isShared) pick(panel.im, j - from, imaginary, columns, scale);
      }
    }
    for (const { rows, entries, panel } of bands) {
      for (const part of ["re", "im"] as const) {
        multiplyInto(
          block(target[part], rows, [from, to]),
          entries[part],
          block(panel[part], undefined, [0, to - from]),
        );
      }
    }
    onProgress?.((to - first) / (end - first));
  }
}

function pick({ rows, data }: Matrix, col: number, vector: Float64Array, indices: number[], scale: number): void {
  for (let i = 0; i < rows; i++) data[col * rows + i] = vector[indices[i]] * scale;
}

function bandOf(source: ComplexMatrix, rows: Span): Band {
  const [from, to] = rows;
  const { re, im } = source;
  const columns: number[] = [];
  for (let k = 0; k < re.cols; k++) {
    let read = k * re.rows + from;
    const end = k * re.rows + to;
    while (read < end && re.data[read] === 0 && im.data[read] === 0) read++;
    if (read < end) columns.push(k);
  }
  const entries = complexZeros(to - from, columns.length);
  columns.forEach((k, j) => {
    entries.re.data.set(column(re, k).subarray(from, to), j * (to - from));
    entries.im.data.set(column(im, k).subarray(from, to), j * (to - from));
  });
  return { rows, columns, entries };
}
