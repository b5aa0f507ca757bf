// Tridiagonal, arrowhead and rank-one problems, from two columns or from the whole matrix.
import {
  type Arrowhead,
  eigArrowhead,
  eigHermitianArrowhead,
  eigRankOne,
  eigTridiagonal,
  type RankOne,
  type Tridiagonal,
} from "@x/arrowhead";
import type { ComplexArray } from "@x/core";
import {
  complexDoubles,
  doubles,
  filledLength,
  requireOneLength,
  scalar,
  selectColumns,
  sheetOf,
} from "../input/columns.js";
import { gridOf, isWholeMatrix, lowerTriangle } from "../input/matrix.js";
import { faultAt, type Grid } from "../input/sheet.js";
import { onThreads } from "../threads.js";
import { DIAGONAL, OFF_DIAGONAL, type Problem, type RealSpectrum, SHAFT, UPDATE } from "./problem.js";

const optionsOf = ({ options, flags: { range } }: Problem) => ({ ...options, range });

export function solveTridiagonal(problem: Problem): RealSpectrum {
  return eigTridiagonal(readTridiagonal(problem), optionsOf(problem));
}

export function solveArrowhead(problem: Problem): Promise<RealSpectrum> {
  const [matrix, options] = [readArrowhead(problem), optionsOf(problem)];
  const real = matrix.shaft.im.some(Boolean) ? undefined : { ...matrix, shaft: matrix.shaft.re };
  return onThreads<RealSpectrum>(
    problem.flags,
    () => (real ? eigArrowhead(real, options) : eigHermitianArrowhead(matrix, options)),
    (shared, pool) =>
      real
        ? shared.eigArrowhead(real, { ...options, pool })
        : shared.eigHermitianArrowhead(matrix, { ...options, pool }),
  );
}

export function solveRankOne(problem: Problem): Promise<RealSpectrum> {
  const [matrix, options] = [readRankOne(problem), optionsOf(problem)];
  return onThreads(
    problem.flags,
    () => eigRankOne(matrix, options),
    (shared, pool) => shared.eigRankOne(matrix, { ...options, pool }),
  );
}

function readRankOne({ file, flags }: Problem): RankOne {
  const sheet = sheetOf(file);
  const columns = selectColumns(sheet, [DIAGONAL, UPDATE], flags.columns);
  requireOneLength(sheet, columns);
  const [diagonal, u] = columns.map((column) => doubles(sheet, column));
  return { diagonal, u, rho: flags.rho ?? scalar(sheet, "rho") ?? 1 };
}

function readTridiagonal({ file, flags }: Problem): Tridiagonal {
  const roles = [DIAGONAL, OFF_DIAGONAL];
  if (isWholeMatrix(file, roles, flags.columns)) return tridiagonalOf(gridOf(file, flags.columns));
  const sheet = sheetOf(file);
  const [first, second] = selectColumns(sheet, roles, flags.columns);
  const diagonal = doubles(sheet, first);
  const count = diagonal.length - 1;
  const offDiagonal = doubles(sheet, second, Math.max(count, filledLength(second)));
  if (offDiagonal.length === count || (offDiagonal.length === count + 1 && offDiagonal[count] === 0)) {
    return { diagonal, offDiagonal: offDiagonal.subarray(0, count) };
  }
  const complaint = "the off-diagonal has one entry fewer than the diagonal. Leave its last cell empty, or make it 0.";
  throw faultAt(sheet.source, second.lines[count], complaint);
}

function tridiagonalOf(grid: Grid): Tridiagonal {
  const bands = [new Float64Array(grid.rows), new Float64Array(grid.rows - 1)];
  for (const { row, col, re, line } of lowerTriangle(grid, "real")) {
    if (row - col > 1) throw misplaced(grid, line, row, col, "tridiagonal");
    bands[row - col][col] = re;
  }
  return { diagonal: bands[0], offDiagonal: bands[1] };
}

function readArrowhead({ file, flags }: Problem): Arrowhead<ComplexArray> {
  const roles = [DIAGONAL, SHAFT];
  if (flags.tip === undefined && isWholeMatrix(file, roles, flags.columns))
    return arrowheadOf(gridOf(file, flags.columns));
  const sheet = sheetOf(file);
  const [first, second] = selectColumns(sheet, roles, flags.columns);
  const [entries, tip] = [doubles(sheet, first), flags.tip ?? scalar(sheet, "tip")];
  const count = entries.length - (tip === undefined ? 1 : 0);
  if (filledLength(second) > count) {
    const ways = "Give --tip, or end the file with a row that holds only the tip.";
    const complaint = tip === undefined ? `the tip is missing. ${ways}` : "the shaft is longer than the diagonal.";
    throw faultAt(sheet.source, second.lines[count], complaint);
  }
  const shaft = complexDoubles(sheet, second, count);
  return {
    diagonal: entries.subarray(0, count),
    shaft,
    tip: tip ?? entries[count],
    tipIndex: scalar(sheet, "tipIndex"),
  };
}

/** The tip is where the entries off the diagonal cross. */
function arrowheadOf(grid: Grid): Arrowhead<ComplexArray> {
  const lower = lowerTriangle(grid, "complex");
  const [first, second] = lower.filter(({ row, col }) => row !== col);
  const crossing = second && [second.row, second.col].includes(first.col) ? first.col : first?.row;
  const tipIndex = crossing ?? grid.rows - 1;
  const [diagonal, re, im] = Array.from({ length: 3 }, () => new Float64Array(grid.rows));
  for (const entry of lower) {
    const { row, col, line } = entry;
    if (row === col) diagonal[row] = entry.re;
    else if (col === tipIndex) [re[row], im[row]] = [entry.re, entry.im];
    else if (row === tipIndex) [re[col], im[col]] = [entry.re, -entry.im];
    else throw misplaced(grid, line, row, col, "an arrowhead");
  }
  const withoutTip = (values: Float64Array): Float64Array => values.filter((_, k) => k !== tipIndex);
  return {
    diagonal: withoutTip(diagonal),
    shaft: { re: withoutTip(re), im: withoutTip(im) },
    tip: diagonal[tipIndex],
    tipIndex,
  };
}

function misplaced({ source }: Grid, line: number, row: number, col: number, kind: string): Error {
  return faultAt(
    source,
    line,
    `the matrix is not ${kind}: row ${row + 1}, column ${col + 1} is not 0. Try eig symmetric.`,
  );
}
