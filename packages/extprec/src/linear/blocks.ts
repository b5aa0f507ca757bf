// Small square complex matrices in double-double, held by columns.
import type { Complex, ComplexMatrix, Matrix } from "@x/core";
import { complex } from "../complex/index.js";
import { doubleDouble } from "../double-double/arithmetic.js";
import type { DoubleDouble } from "../double-double/type.js";
import type { WideSvd, WideVector } from "./block-svd.js";

export type WideBlock = WideVector[];

const field = /* @__PURE__ */ complex(doubleDouble);

export function tabulateBlock(order: number, entryAt: (row: number, col: number) => Complex<DoubleDouble>): WideBlock {
  return Array.from({ length: order }, (_, col) => Array.from({ length: order }, (_, row) => entryAt(row, col)));
}

export function scalarBlock(order: number, value: number): WideBlock {
  return tabulateBlock(order, (row, col) => field.from(row === col ? value : 0));
}

export function blockSum(a: WideBlock, b: WideBlock): WideBlock {
  return tabulateBlock(a.length, (row, col) => field.add(a[col][row], b[col][row]));
}

export function blockProduct(...factors: WideBlock[]): WideBlock {
  return factors.reduce((a, b) =>
    tabulateBlock(a.length, (row, col) => a.map((column, k) => field.mul(column[row], b[col][k])).reduce(field.add)),
  );
}

export function blockAdjoint(a: WideBlock): WideBlock {
  return tabulateBlock(a.length, (row, col) => field.conj(a[row][col]));
}

export function scaledBlock(a: WideBlock, factor: Complex): WideBlock {
  const wide = field.from(factor.re, factor.im);
  return a.map((column) => column.map((x) => field.mul(x, wide)));
}

/** left·diag(values)·rightᴴ. */
export function composeBlock(left: WideBlock, values: DoubleDouble[], right: WideBlock): WideBlock {
  return blockProduct(
    left.map((column, k) => column.map((x) => field.scale(x, values[k]))),
    blockAdjoint(right),
  );
}

/** The unitary matrix nearest to the one that has this decomposition. */
export function polarFactor({ left, right }: WideSvd): WideBlock {
  return blockProduct(left, blockAdjoint(right));
}

export function widenBlock(matrix: ComplexMatrix): WideBlock {
  const { rows } = matrix.re;
  return tabulateBlock(rows, (row, col) =>
    field.from(matrix.re.data[col * rows + row], matrix.im.data[col * rows + row]),
  );
}

/** Adding 0 turns -0 into 0. */
export function narrowBlock(block: WideBlock): ComplexMatrix {
  const part = (name: "re" | "im"): Matrix => ({
    rows: block.length,
    cols: block.length,
    data: Float64Array.from(block.flat(), (z) => z[name].hi + 0),
  });
  return { re: part("re"), im: part("im") };
}
