// Runs the recurrence from either end of the matrix, for many points, in WebAssembly where there is any.
import { lazyWasm } from "@x/core/internal";
import { type DoubleDouble, div, mul, ONE, twoSum, ZERO } from "@x/extprec";
import { encoded } from "../../wasm/recurrence.gen.js";
import * as layout from "./recurrence.js";
import { type Advance, advanceInScalars, GROWTH_BITS, LANES, ROW, STATE_LENGTH, TO_ERROR } from "./recurrence.js";

const loadKernel = /* @__PURE__ */ lazyWasm<{ advance: Advance }>(encoded);

/** The errors are folded in at least this often, in rows. Until then they grow to a few dozen roundings at most. */
const LONGEST_BLOCK = 8;

/** A Jacobi matrix with entries of at most 1. `couplings[k]` joins rows k - 1 and k, and `couplings[0]` is 0. */
export interface ScaledMatrix {
  readonly diagonal: DoubleDouble[];
  readonly couplings: DoubleDouble[];
}

/** A run at x from one end of the matrix, which stops on reaching its row number `length`. */
export interface Run {
  readonly x: DoubleDouble;
  readonly length: number;
}

/** What a run found, for v = 1 at its first row. The last row is r. */
export interface RunResult {
  /** vᵣ is value·2^exponent. */
  readonly value: DoubleDouble;
  readonly exponent: number;
  /** bᵣvᵣ₋₁/vᵣ. */
  readonly couplingTerm: DoubleDouble;
  /** Σv²/vᵣ² over the rows before r, and its derivative in x. */
  readonly norm: DoubleDouble;
  readonly normSlope: number;
  /** vᵣ′/vᵣ. */
  readonly logSlope: number;
}

/** A matrix in the form that the kernel reads. */
export interface MatrixTable {
  /** How many rows v can cross without overflow. If it is 0, the couplings are too small for this kernel. */
  readonly block: number;
  readonly size: number;
  /** The state, the table from the top, and the table from the bottom. */
  readonly image: Float64Array;
}

export function tableOf({ diagonal, couplings }: ScaledMatrix): MatrixTable {
  const n = diagonal.length;
  const image = new Float64Array(STATE_LENGTH + 2 * ROW * n);
  const inverses = couplings.map((coupling, k) => (k === 0 ? ZERO : div(ONE, coupling)));
  const write = (row: number, alpha: DoubleDouble, coupling = ZERO, inverse = ZERO): void =>
    image.set([alpha.hi, alpha.lo, coupling.hi, coupling.lo, inverse.hi, inverse.lo], STATE_LENGTH + ROW * row);
  for (let k = 0; k < n; k++) {
    write(k, diagonal[k], couplings[k], inverses[k + 1]);
    write(2 * n - 1 - k, diagonal[k], couplings[k + 1], inverses[k]);
  }
  // |x - α| + b is at most 5.
  const growth = 5 * inverses.reduce((largest, { hi }) => Math.max(largest, hi), 1);
  return { block: Math.min(LONGEST_BLOCK, Math.floor(GROWTH_BITS / Math.log2(growth))), size: n, image };
}

/** The diagonal entry of a row. */
export function diagonalAt({ image }: MatrixTable, row: number): DoubleDouble {
  return { hi: image[STATE_LENGTH + ROW * row], lo: image[STATE_LENGTH + ROW * row + 1] };
}

/** The result of each run. It depends on that run alone, not on the others. */
export function runAlong({ block, size, image }: MatrixTable, from: "top" | "bottom", runs: Run[]): RunResult[] {
  const { memory, advance } = load(image);
  const table = STATE_LENGTH + (from === "top" ? 0 : ROW * size);
  // The lanes move together, so they take runs of nearly the same length.
  const order = runs.map((_, index) => index).sort((a, b) => runs[a].length - runs[b].length);
  const results = new Array<RunResult>(runs.length);
  for (let first = 0; first < order.length; first += LANES) {
    const pair = order.slice(first, first + LANES);
    memory.fill(0, 0, STATE_LENGTH);
    pair.forEach((index, lane) => {
      memory[layout.X_HI + lane] = runs[index].x.hi;
      memory[layout.X_LO + lane] = runs[index].x.lo;
      memory[layout.CURRENT + lane] = 1;
    });
    let row = 0;
    pair.forEach((index, lane) => {
      advance(table, row, runs[index].length, block);
      row = runs[index].length;
      results[index] = readResult(memory, lane, table + ROW * row);
    });
  }
  return results;
}

/** The kernel's memory is shared, and a progress listener may have used it since the last call. */
function load(image: Float64Array): { memory: Float64Array; advance: Advance } {
  const kernel = loadKernel();
  const memory = kernel?.doubles(image.length) ?? new Float64Array(image.length);
  memory.set(image);
  return { memory, advance: kernel?.exports.advance ?? ((...range) => advanceInScalars(memory, ...range)) };
}

function readResult(memory: Float64Array, lane: number, row: number): RunResult {
  const wide = (field: number): DoubleDouble => twoSum(memory[field + lane], memory[field + TO_ERROR + lane]);
  const value = wide(layout.CURRENT);
  const square = mul(value, value);
  const norm = div(wide(layout.SUM), square);
  const logSlope = memory[layout.SLOPE + lane] / value.hi;
  return {
    value,
    exponent: GROWTH_BITS * memory[layout.RESCALINGS + lane],
    couplingTerm: mul({ hi: memory[row + 2], lo: memory[row + 3] }, div(wide(layout.PREVIOUS), value)),
    norm,
    normSlope: 2 * (memory[layout.CROSS_SUM + lane] / square.hi - norm.hi * logSlope),
    logSlope,
  };
}
