// The matrix product. The operands pass through the kernel's memory block by block, so it stays a few megabytes:
// the sums of a block of the result, a block of either operand as it came, and both of them packed.
import type { Complex, ComplexMatrix, Matrix } from "../types.js";
import { encoded } from "../wasm/product.gen.js";
import { lazyWasm, type WasmKernel } from "../wasm.js";
import { type Block, block, copyInto, transposed, zeros } from "./matrix.js";

/** A packed block of SIDE × DEPTH doubles stays in the second-level cache. */
const SIDE = 512;
const DEPTH = 128;
const PANEL = 4;

/** Columns a power of two apart would compete for the same lines of the cache. */
const COLUMN_PADDING = 8;

/** Below this many multiplications, copying the operands costs more than the kernel saves. */
const SMALLEST_FOR_KERNEL = 512;

interface Exports {
  pack(from: number, to: number, count: number, depth: number, lineStride: number, depthStride: number): void;
  accumulate(
    left: number,
    right: number,
    sums: number,
    rows: number,
    cols: number,
    depth: number,
    stride: number,
    factor: number,
  ): void;
}

const loadKernel = /* @__PURE__ */ lazyWasm<Exports>(encoded);

type Operand = Matrix | Block;

export function product(a: Operand, b: Operand): Matrix {
  const result = zeros(a.rows, b.cols);
  multiplyInto(result, a, b);
  return result;
}

/** target ← AB. The target must not overlap an operand. */
export function multiplyInto(target: Operand, a: Operand, b: Operand): void {
  update(block(target), block(a), block(b), 1, false);
}

/** target ← target + factor·AB. The target must not overlap an operand. */
export function addProduct(target: Operand, a: Operand, b: Operand, factor = 1): void {
  update(block(target), block(a), block(b), factor, true);
}

/** AB, or with `adjoint` the product in which that operand is transposed and conjugated. */
export function complexProduct(a: Complex<Operand>, b: Complex<Operand>, adjoint?: "left" | "right"): ComplexMatrix {
  const flip = ({ re, im }: Complex<Operand>): Complex<Operand> => ({ re: transposed(re), im: transposed(im) });
  const [left, leftSign] = adjoint === "left" ? [flip(a), -1] : [a, 1];
  const [right, rightSign] = adjoint === "right" ? [flip(b), -1] : [b, 1];
  const re = product(left.re, right.re);
  addProduct(re, left.im, right.im, -leftSign * rightSign);
  const im = zeros(re.rows, re.cols);
  addProduct(im, left.re, right.im, rightSign);
  addProduct(im, left.im, right.re, leftSign);
  return { re, im };
}

function update(target: Block, a: Block, b: Block, factor: number, keep: boolean): void {
  const kernel = a.rows * a.cols * b.cols < SMALLEST_FOR_KERNEL ? undefined : loadKernel();
  if (kernel === undefined) {
    updateInScalars(target, a, b, factor, keep);
    return;
  }
  for (let col = 0; col < b.cols; col += SIDE) {
    const cols = [col, Math.min(col + SIDE, b.cols)] as const;
    for (let row = 0; row < a.rows; row += SIDE) {
      const rows = [row, Math.min(row + SIDE, a.rows)] as const;
      updateBlock(kernel, block(target, rows, cols), block(a, rows), block(b, undefined, cols), factor, keep);
    }
  }
}

function padded(count: number): number {
  return PANEL * Math.ceil(count / PANEL);
}

function updateBlock(
  kernel: WasmKernel<Exports>,
  target: Block,
  a: Block,
  b: Block,
  factor: number,
  keep: boolean,
): void {
  const { rows, cols } = target;
  const stride = padded(rows) + COLUMN_PADDING;
  const left = stride * padded(cols);
  const right = left + padded(rows) * DEPTH;
  const staging = right + padded(cols) * DEPTH;
  const data = kernel.doubles(staging + (Math.max(rows, cols) + COLUMN_PADDING) * (DEPTH + COLUMN_PADDING));

  /** Packs the rows of `lines`, having copied them in whichever direction their entries are adjacent. */
  const pack = (lines: Block, to: number): void => {
    const byColumns = lines.rowStride === 1;
    const source = byColumns ? lines : transposed(lines);
    const step = source.rows + COLUMN_PADDING;
    copyInto({ ...source, data, offset: staging, rowStride: 1, colStride: step }, source);
    kernel.exports.pack(staging, to, lines.rows, lines.cols, byColumns ? 1 : step, byColumns ? step : 1);
  };

  const sums = { rows, cols, data, offset: 0, rowStride: 1, colStride: stride };
  data.fill(0, 0, left);
  if (keep) copyInto(sums, target);
  for (let from = 0; from < a.cols; from += DEPTH) {
    const inner = [from, Math.min(from + DEPTH, a.cols)] as const;
    pack(block(a, undefined, inner), left);
    pack(transposed(block(b, inner)), right);
    kernel.exports.accumulate(left, right, 0, rows, cols, inner[1] - from, stride, factor);
  }
  copyInto(target, sums);
}

/** The twin of assembly/product.ts. */
function updateInScalars(target: Block, a: Block, b: Block, factor: number, keep: boolean): void {
  for (let j = 0; j < target.cols; j++) {
    for (let i = 0; i < target.rows; i++) {
      const entry = target.offset + i * target.rowStride + j * target.colStride;
      const row = a.offset + i * a.rowStride;
      const col = b.offset + j * b.colStride;
      let total = keep ? target.data[entry] : 0;
      for (let from = 0; from < a.cols; from += DEPTH) {
        const to = Math.min(from + DEPTH, a.cols);
        let sum = 0;
        for (let k = from; k < to; k++) sum += a.data[row + k * a.colStride] * b.data[col + k * b.rowStride];
        total += sum * factor;
      }
      target.data[entry] = total;
    }
  }
}
