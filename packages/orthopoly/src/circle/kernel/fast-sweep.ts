// Sweeps in WebAssembly. The memory holds the half angle's cosine and sine, then the table of the chain, then the
// results, a row at a time. Every field is two doubles, for the runs from the top and from the bottom, and a
// double-double is two fields. The run from the bottom has its rows in reverse.
import type { Complex } from "@x/core";
import { lazyWasm } from "@x/core/internal";
import { type DoubleDouble, div, ONE, twoSum } from "@x/extprec";
import { complexPlane, fromRanged, type Ranged, toRanged } from "@x/extprec/internal";
import { isRanged } from "@x/extprec/internal/precision";
import { encoded } from "../../wasm/sweep.gen.js";
import type { Chain } from "./chain.js";
import { BOTTOM, type End, plainSweeper, roughAngle, type Sweep, type Sweeper, TOP } from "./sweep.js";

const loadKernel = /* @__PURE__ */ lazyWasm<{ sweep(size: number, rowBytes: number): number }>(encoded);

/** Offsets in doubles. assembly/sweep.ts has them in bytes. */
const WIDE = 4;
const TO_ERROR = 2;
const TABLE = 2 * WIDE;
const [X, Y, SUM, ROTATION_RE, ROTATION_IM, DENSITY] = [0, 4, 8, 12, 16, 20];
const [SHIFT, LEVEL, SQUARE_SLOPE, SUM_SLOPE] = [24, 26, 28, 30];
const RESULT = 32;

/** The kernel rescales between steps, so one step must not leave the range of doubles. */
const LARGEST_STRETCH = 2 ** 100;

/** A state whose square falls below this may lose its low words to underflow in the next step. */
const SMALLEST_SQUARE = 2 ** -600;

/** The table that is in the kernel's memory. A progress listener may have run another chain since the last sweep. */
let loaded: WeakRef<Float64Array> | undefined;

/** The sweeps of a chain, by the quickest code that can run it. */
export function sweeperOf<T>(chain: Chain<T>): Sweeper<T> {
  const plain = plainSweeper(chain);
  if (!isRanged(chain.arithmetic)) return plain;
  return fastSweeper(chain as Chain<unknown> as Chain<Ranged>, plain as never) as never;
}

function fastSweeper(chain: Chain<Ranged>, plain: Sweeper<Ranged>): Sweeper<Ranged> {
  const { arithmetic, size, stretches, poles } = chain;
  const kernel = loadKernel();
  if (kernel === undefined || stretches.some((stretch) => arithmetic.toNumber(stretch) > LARGEST_STRETCH)) return plain;
  const table = tableOf(chain);
  const { cis } = complexPlane(arithmetic);
  return (angle) => {
    const memory = kernel.doubles(TABLE + table.length + RESULT * size);
    if (loaded?.deref() !== table) {
      memory.set(table, TABLE);
      loaded = new WeakRef(table);
    }
    const half = cis(toRanged(angle, angle.exponent - 1));
    for (const end of [TOP, BOTTOM]) write(memory, end, [half.re, half.im].map(fromRanged));
    const leastSquare = kernel.exports.sweep(size, (Float64Array.BYTES_PER_ELEMENT * table.length) / size);
    if (leastSquare < SMALLEST_SQUARE) return plain(angle);
    return new StoredSweep(memory.subarray(TABLE + table.length), size, poles !== undefined);
  };
}

function tableOf({ size, turns, stretches, poles }: Chain<Ranged>): Float64Array {
  const rowLength = WIDE * (poles ? 7 : 4);
  const table = new Float64Array(size * rowLength);
  const fields = (row: number, link: number): DoubleDouble[] => {
    const stretch = stretches[link] ? fromRanged(stretches[link]) : ONE;
    const pole = poles ? [poles[row].alpha.re, poles[row].alpha.im, poles[row].depth].map(fromRanged) : [];
    return [fromRanged(turns[row].re), fromRanged(turns[row].im), stretch, div(ONE, stretch), ...pole];
  };
  for (let row = 0; row < size; row++) {
    write(table, row * rowLength + TOP, fields(row, row));
    write(table, (size - 1 - row) * rowLength + BOTTOM, fields(row, row - 1));
  }
  return table;
}

function write(target: Float64Array, at: number, fields: DoubleDouble[]): void {
  fields.forEach(({ hi, lo }, field) => {
    target[at + WIDE * field] = hi;
    target[at + WIDE * field + TO_ERROR] = lo;
  });
}

class StoredSweep implements Sweep<Ranged> {
  constructor(
    private readonly results: Float64Array,
    private readonly size: number,
    private readonly hasPoles: boolean,
  ) {}

  state(end: End, row: number): Complex<Ranged> {
    const at = this.start(end, row);
    return { re: this.wide(at + X, this.results[at + SHIFT]), im: this.wide(at + Y, this.results[at + SHIFT]) };
  }

  sum(end: End, row: number): Ranged {
    const at = this.start(end, row);
    return this.wide(at + SUM, 2 * this.results[at + SHIFT]);
  }

  rotation(row: number): Complex<Ranged> {
    return { re: this.wide(RESULT * row + ROTATION_RE), im: this.wide(RESULT * row + ROTATION_IM) };
  }

  density(row: number): Ranged {
    return this.hasPoles ? this.wide(RESULT * row + DENSITY) : toRanged(ONE);
  }

  level(row: number): number {
    return this.results[this.start(TOP, row) + LEVEL] + this.results[this.start(BOTTOM, row) + LEVEL];
  }

  heading(row: number): number {
    return roughAngle(this.results[RESULT * row + X], this.results[RESULT * row + Y]);
  }

  roughRotation(row: number): number {
    return roughAngle(this.results[RESULT * row + ROTATION_RE], this.results[RESULT * row + ROTATION_IM]);
  }

  slopes(end: End, row: number): { square: number; sum: number } | undefined {
    if (this.hasPoles) return undefined;
    const [results, at] = [this.results, this.start(end, row)];
    const square = results[at + X] ** 2 + results[at + Y] ** 2;
    return { square: results[at + SQUARE_SLOPE] / square, sum: results[at + SUM_SLOPE] / square };
  }

  private start(end: End, row: number): number {
    return RESULT * (end === TOP ? row : this.size - 1 - row) + end;
  }

  private wide(at: number, exponent = 0): Ranged {
    return toRanged(twoSum(this.results[at], this.results[at + TO_ERROR]), exponent);
  }
}
