import type { ComplexMatrix } from "@x/core";
import { eigUnitary, type SchurParameters } from "@x/unitary";
import { columnNamed, complexDoubles, doubles, filledLength, selectComplex, sheetOf } from "../input/columns.js";
import { complexMatrix, gridOf, isWholeMatrix, requireSquare } from "../input/matrix.js";
import { onThreads } from "../threads.js";
import { type CircleSpectrum, GAMMA, type Problem, SIGMA } from "./problem.js";

export function solveUnitary(problem: Problem): Promise<CircleSpectrum> {
  const [matrix, options] = [readUnitary(problem), { ...problem.options, method: problem.flags.method }];
  return onThreads(
    problem.flags,
    () => eigUnitary(matrix, options),
    (shared, pool) => shared.eigUnitary(matrix, { ...options, pool }),
  );
}

function readUnitary({ file, flags: { columns } }: Problem): SchurParameters | ComplexMatrix {
  if (isWholeMatrix(file, [GAMMA, SIGMA], columns)) {
    const grid = gridOf(file, columns);
    requireSquare(grid);
    return complexMatrix(grid);
  }
  const sheet = sheetOf(file);
  const gamma = complexDoubles(sheet, selectComplex(sheet, GAMMA, columns));
  const column = columnNamed(sheet, SIGMA);
  const sigma = column && doubles(sheet, column, filledLength(column));
  // In a table the last σ, which is 0, may fill its column up.
  return { gamma, sigma: sigma?.length === gamma.re.length && sigma.at(-1) === 0 ? sigma.subarray(0, -1) : sigma };
}
