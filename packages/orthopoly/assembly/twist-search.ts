// The search for the twist, for two points at once. This is AssemblyScript.
// src/kernels/general/twist-search.ts describes the memory, and holds the twin.

const POINTS = 0;
const TWISTS = 16;
const FIRST_ROW = 32;

const ALPHA = 0;
const BETA_ABOVE = 8;
const BETA_BELOW = 16;
const FROM_TOP = 32;
const FROM_BOTTOM = 48;
const ROW_BYTES = 64;

function shiftedDiagonal(row: i32, x: v128): v128 {
  return f64x2.sub(v128.load64_splat(row, ALPHA), x);
}

export function search(size: i32): void {
  const x = v128.load(POINTS);
  const lastRow = FIRST_ROW + ROW_BYTES * (size - 1);
  let down = f64x2.splat(0);
  let up = down;
  for (let upper = FIRST_ROW, lower = lastRow; upper <= lastRow; upper += ROW_BYTES, lower -= ROW_BYTES) {
    v128.store(upper, down, FROM_TOP);
    v128.store(lower, up, FROM_BOTTOM);
    down = f64x2.div(v128.load64_splat(upper, BETA_BELOW), f64x2.sub(shiftedDiagonal(upper, x), down));
    up = f64x2.div(v128.load64_splat(lower, BETA_ABOVE), f64x2.sub(shiftedDiagonal(lower, x), up));
  }

  let smallest = f64x2.splat(Infinity);
  let twist = f64x2.splat(0);
  for (let k = 0, row = FIRST_ROW; k < size; k++, row += ROW_BYTES) {
    const pivot = f64x2.sub(shiftedDiagonal(row, x), v128.load(row, FROM_TOP));
    const remainder = f64x2.abs(f64x2.sub(pivot, v128.load(row, FROM_BOTTOM)));
    const smaller = f64x2.lt(remainder, smallest);
    if (v128.any_true(smaller)) {
      smallest = v128.bitselect(remainder, smallest, smaller);
      twist = v128.bitselect(f64x2.splat(k), twist, smaller);
    }
  }
  v128.store(TWISTS, twist);
}
