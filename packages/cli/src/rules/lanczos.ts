// The rule for vᵀf(A)v of a symmetric matrix in a file.
import type { Complex, Matrix } from "@x/core";
import { show, solveComplex, zeros } from "@x/core/internal";
import { lanczos, type SymmetricOperator } from "@x/quadrature";
import { parseCount } from "../arguments/values.js";
import { badInput } from "../failure.js";
import { doubles, type Role, selectColumns, sheetOf } from "../input/columns.js";
import { readDataFile } from "../input/file.js";
import { denseOf, gridOf, type LowerEntry, lowerTriangle } from "../input/matrix.js";
import type { Result } from "../output/result.js";
import { titleOf } from "./common.js";
import { lineResult } from "./line.js";
import type { Request } from "./request.js";

const VECTOR: Role = ["vector", "v"];

/** Each pole takes a dense solve. */
const LARGEST_WITH_POLES = 2000;

export async function build(request: Request): Promise<Result> {
  const { names, size, flags, terminal } = request;
  if (names.length > 0) throw badInput(`lanczos takes --matrix in place of a measure, got ${show(names[0])}.`);
  const n = parseCount(size);
  const grid = gridOf(await readDataFile(flags.matrix as string, [], flags, terminal), flags.columns);
  const { rows: order, source } = grid;
  if (flags.poles && order > LARGEST_WITH_POLES) {
    throw badInput(
      `--poles is for matrices of order up to ${LARGEST_WITH_POLES}, but ${source.name} has ${order} rows.`,
    );
  }
  const operator = operatorOf(lowerTriangle(grid, "real"), order);
  const v = await readVector(request, order);
  const { nodes, weights, exact } = lanczos(operator, v, n, { poles: flags.poles });
  return { ...lineResult({ nodes, weights }, titleOf(request, source.name)), fields: { nodes, weights, exact } };
}

async function readVector({ flags, terminal }: Request, order: number): Promise<Float64Array> {
  if (flags.vector === undefined) return new Float64Array(order).fill(1);
  const sheet = sheetOf(await readDataFile(flags.vector, [VECTOR], { decimal: flags.decimal }, terminal));
  const v = doubles(sheet, selectColumns(sheet, [VECTOR])[0]);
  if (v.length === order) return v;
  throw badInput(`${sheet.source.name} has ${v.length} numbers, but the matrix has ${order} rows.`);
}

/** Products touch only the entries that are not 0, so a sparse matrix may be large. */
function operatorOf(lower: LowerEntry[], order: number): SymmetricOperator {
  // The same order for every form of the file, and so the same roundings.
  lower.sort((a, b) => a.row - b.row || a.col - b.col);
  const solveShifted = (shift: Complex, v: Float64Array): Complex<Float64Array> => {
    const shifted = { re: denseOf(lower, order), im: zeros(order, order) };
    for (let i = 0; i < order; i++) {
      shifted.re.data[i * order + i] -= shift.re;
      shifted.im.data[i * order + i] -= shift.im;
    }
    const column: Matrix = { rows: order, cols: 1, data: v };
    const solution = solveComplex(shifted, { re: column, im: zeros(order, 1) });
    if (solution === undefined) throw badInput(`the pole ${shift.re} is an eigenvalue of the matrix.`);
    return { re: solution.re.data, im: solution.im.data };
  };
  return {
    multiply: (v) => {
      const product = new Float64Array(order);
      for (const { row, col, re } of lower) {
        product[row] += re * v[col];
        if (row !== col) product[col] += re * v[row];
      }
      return product;
    },
    solve: (shift, v) => solveShifted({ re: shift, im: 0 }, v).re,
    solveComplex: solveShifted,
  };
}
