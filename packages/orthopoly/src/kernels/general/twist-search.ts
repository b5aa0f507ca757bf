// Finds the row where the eigenvector next to x is about largest: where the pivots from the top and from the bottom
// leave the smallest remainder. A zero pivot gives an infinite one, and then the right one again.
// Source: Parlett and Dhillon, "Fernando's solution to Wilkinson's problem" (1997).
//
// The memory is an array of doubles: two points, their two twists, then eight doubles for each row of the matrix.
import { lazyWasm } from "@x/core/internal";
import { encoded } from "../../wasm/twist-search.gen.js";
import type { ScaledMatrix } from "./evaluation.js";
import { LANES } from "./recurrence.js";

const POINTS = 0;
const TWISTS = 2;
const FIRST_ROW = 4;

/** The diagonal entry, the squared couplings to the rows above and below, and for each lane the two fills. */
const ALPHA = 0;
const BETA_ABOVE = 1;
const BETA_BELOW = 2;
const FROM_TOP = 4;
const FROM_BOTTOM = 6;
const ROW = 8;

const loadKernel = /* @__PURE__ */ lazyWasm<{ search(size: number): void }>(encoded);

/** The memory for a matrix. */
export function twistImage({ diagonal, couplings }: ScaledMatrix): Float64Array {
  const size = diagonal.length;
  const image = new Float64Array(FIRST_ROW + ROW * size);
  for (let k = 0, row = FIRST_ROW; k < size; k++, row += ROW) {
    image[row + ALPHA] = diagonal[k].hi;
    image[row + BETA_ABOVE] = couplings[k].hi * couplings[k].hi;
    if (k > 0) image[row - ROW + BETA_BELOW] = image[row + BETA_ABOVE];
  }
  return image;
}

/** The twist for each of some points. */
export function findTwists(image: Float64Array, points: number[]): number[] {
  const size = (image.length - FIRST_ROW) / ROW;
  // The kernel's memory is shared, and a progress listener may have used it since the last call.
  const kernel = loadKernel();
  const memory = kernel?.doubles(image.length) ?? new Float64Array(image.length);
  memory.set(image);
  return points.map((_, k) => {
    if (k % LANES === 0) {
      memory.set(points.slice(k, k + LANES), POINTS);
      if (kernel) kernel.exports.search(size);
      else for (let lane = 0; lane < LANES; lane++) searchInScalars(memory, size, lane);
    }
    return memory[TWISTS + (k % LANES)];
  });
}

/** The twin of assembly/twist-search.ts, for one lane. */
function searchInScalars(memory: Float64Array, size: number, lane: number): void {
  const x = memory[POINTS + lane];
  const lastRow = FIRST_ROW + ROW * (size - 1);
  let down = 0;
  let up = 0;
  // Two chains of divisions in one loop take the time of one.
  for (let upper = FIRST_ROW, lower = lastRow; upper <= lastRow; upper += ROW, lower -= ROW) {
    memory[upper + FROM_TOP + lane] = down;
    memory[lower + FROM_BOTTOM + lane] = up;
    down = memory[upper + BETA_BELOW] / (memory[upper + ALPHA] - x - down);
    up = memory[lower + BETA_ABOVE] / (memory[lower + ALPHA] - x - up);
  }

  let smallest = Infinity;
  memory[TWISTS + lane] = 0;
  for (let k = 0, row = FIRST_ROW; k < size; k++, row += ROW) {
    const pivot = memory[row + ALPHA] - x - memory[row + FROM_TOP + lane];
    const remainder = Math.abs(pivot - memory[row + FROM_BOTTOM + lane]);
    if (remainder < smallest) {
      smallest = remainder;
      memory[TWISTS + lane] = k;
    }
  }
}
