import { exponentOf, RangedArray, scaleByPowerOfTwo, sumError } from "@x/extprec/internal";
import { LANES, PROJECTIONS, ROW_PAIR, SUM, SUM_LOW, slotOf } from "../line/layout.js";
import { OUT_OF_THE_WAY, SHARED_OCTAVES, sharedUnit } from "../line/scaled-equation.js";
import type { Root } from "../line/search.js";
import type { SecularSolver } from "../line/solver.js";
import type { Wide } from "../line/wide.js";
import * as wide from "../line/wide.js";

/**
 * The kernel gets the largest numerator at this octave, and offsets below it. So the norm is at least 1, and a quotient
 * underflows only if its entry does; and with the offsets of the shared scaling no square overflows.
 */
const TOP_OCTAVE = 120;
const LOWEST_OCTAVE = -1000;
const HIGHEST_UNIT_ENTRY_OCTAVE = 480;

/** A gap within this of 1 has lost nothing to the range of doubles, and its quotient will not. */
const PLAIN_GAPS = 2 ** 600;

type Point = Pick<Root, "origin" | "offset">;

/** The vector with the entries nⱼ/(x - pⱼ) at a root x. */
export interface CauchyRows {
  /** In any order, and squared if the equation's are. Wherever nⱼ is not 0, a pole of the equation with a weight. */
  readonly poles: ArrayLike<number>;
  /** nⱼ is `numerators[j]`, times `multipliers[j]` if there are any. The product may be out of range. */
  readonly numerators: ArrayLike<number>;
  readonly multipliers?: ArrayLike<number>;
  /** A row, with the numerator 0, whose entry is 1 instead. */
  readonly unitRow?: number;
}

/**
 * Forms unit eigenvectors from roots. Every difference x - pⱼ is taken as offset - (pⱼ - origin), which cannot cancel,
 * so every entry is as accurate as the offset. The vectors are orthogonal for that reason alone.
 */
export class CauchyVectors {
  private readonly numerators: RangedArray;
  private readonly scaledPoles: Float64Array;
  private readonly unit: number;
  private readonly pairs: number;
  /** Where the kernel finds the rows, unless the numerators are out of its range, and where it leaves the entries. */
  private readonly address?: number;
  private readonly quotients: number;
  private readonly unitEntry: number;

  constructor(
    private readonly solver: SecularSolver,
    private readonly rows: CauchyRows,
  ) {
    const { poles, numerators, multipliers, unitRow } = rows;
    this.unit = sharedUnit(solver.equation);
    this.pairs = Math.ceil(poles.length / LANES);
    this.numerators = new RangedArray(poles.length);
    this.scaledPoles = new Float64Array(LANES * this.pairs).fill(OUT_OF_THE_WAY);
    for (let j = 0; j < poles.length; j++) {
      const numerator = multipliers ? wide.product(numerators[j], multipliers[j]) : wide.from(numerators[j]);
      this.numerators.set(j, numerator);
      if (numerator.hi !== 0) this.scaledPoles[j] = this.scaled(poles[j]);
    }
    const [lowest, highest] = this.numerators.octaves();
    const scale = highest - TOP_OCTAVE;
    const unitOctave = unitRow === undefined ? 0 : this.unit - scale;
    this.unitEntry = unitRow === undefined ? 0 : scaleByPowerOfTwo(1, unitOctave);
    this.quotients = solver.workspace.add(new Float64Array(LANES * this.pairs));
    if (highest === -Infinity || lowest - scale < LOWEST_OCTAVE) return;
    if (unitOctave < LOWEST_OCTAVE || unitOctave > HIGHEST_UNIT_ENTRY_OCTAVE) return;
    const scaledNumerators = new Float64Array(LANES * this.pairs);
    for (let j = 0; j < poles.length; j++) scaledNumerators[j] = wide.toNumber(this.numerators.get(j), scale);
    this.address = solver.workspace.add(this.table(this.scaledPoles, scaledNumerators));
  }

  /** The unit vector, `sign` times a positive multiple of the formula. It is a view, good until any solver's next use. */
  at(root: Point, sign = 1): Float64Array {
    const norm = this.run("divide", root, this.quotients);
    if (norm === undefined) return this.outOfRange(root, sign);
    const { memory, kernel } = this.solver.workspace;
    if (this.rows.unitRow !== undefined) memory[this.quotients + this.rows.unitRow] = this.unitEntry;
    kernel.scale(this.quotients, this.pairs, sign / norm);
    return memory.subarray(this.quotients, this.quotients + this.rows.poles.length);
  }

  /** Gives the function that multiplies the unit vector of a root by two rows, for less than it costs to store it. */
  projector(first: ArrayLike<number>, second: ArrayLike<number>): (root: Point) => number[] {
    const { workspace } = this.solver;
    const { unitRow } = this.rows;
    const probes = workspace.add(this.table(first, second));
    const project = (probe: ArrayLike<number>, field: number, norm: number): number => {
      const { memory } = workspace;
      return (memory[field] + memory[field + 1] + (unitRow === undefined ? 0 : this.unitEntry * probe[unitRow])) / norm;
    };
    return (root) => {
      const norm = this.run("project", root, probes);
      if (norm !== undefined) return [project(first, PROJECTIONS, norm), project(second, PROJECTIONS + LANES, norm)];
      const vector = this.outOfRange(root, 1);
      return [first, second].map((probe) => vector.reduce((sum, entry, j) => sum + entry * probe[j], 0));
    };
  }

  /** Runs the kernel and gives the norm of the entries, unless they are out of its range. */
  private run(task: "divide" | "project", { origin, offset }: Point, otherTable: number): number | undefined {
    const octave = wide.exponent(offset) - this.unit;
    if (this.address === undefined || octave < -SHARED_OCTAVES || octave > TOP_OCTAVE - 2) return undefined;
    const { workspace, equation } = this.solver;
    workspace.enter();
    const { memory, kernel } = workspace;
    kernel[task](
      this.address,
      this.pairs,
      equation.squared,
      this.scaled(origin),
      wide.toNumber(offset, this.unit),
      otherTable,
    );
    const small = memory[SUM_LOW] + memory[SUM_LOW + 1] + this.unitEntry * this.unitEntry;
    return Math.sqrt(memory[SUM] + memory[SUM + 1] + small);
  }

  /** Gives each entry an exponent of its own. Most gaps are still plain doubles, which are several times faster. */
  private outOfRange({ origin, offset }: Point, sign: number): Float64Array {
    const { numerators, scaledPoles, unit } = this;
    const { poles, unitRow } = this.rows;
    const { squared } = this.solver.equation;
    const [s, mu] = [this.scaled(origin), wide.toNumber(offset, unit)];
    const significands = new Float64Array(poles.length);
    const exponents = new Int32Array(poles.length);
    if (unitRow !== undefined) significands[unitRow] = sign;
    for (let j = 0; j < poles.length; j++) {
      const numerator = numerators.get(j);
      if (numerator.hi === 0) continue;
      let gap = mu - (scaledPoles[j] - s) * (squared ? scaledPoles[j] + s : 1);
      let gapExponent = unit;
      if (!(Math.abs(gap) < PLAIN_GAPS && Math.abs(gap) > 1 / PLAIN_GAPS)) {
        ({ hi: gap, exponent: gapExponent } = wide.sub(offset, wide.distance(poles[j], origin, squared)));
      }
      significands[j] = (sign * numerator.hi) / gap;
      exponents[j] = numerator.exponent - gapExponent;
    }
    return normalize(significands, exponents);
  }

  private table(first: ArrayLike<number>, second: ArrayLike<number>): Float64Array {
    const table = new Float64Array(ROW_PAIR * this.pairs);
    for (let j = 0; j < first.length; j++) {
      table[slotOf(j, ROW_PAIR)] = first[j];
      table[slotOf(j, ROW_PAIR) + LANES] = second[j];
    }
    return table;
  }

  private scaled(pole: number): number {
    return scaleByPowerOfTwo(pole, this.solver.equation.squared ? -this.unit / 2 : -this.unit);
  }
}

/** The unit vector along entries of any size, which are not all 0. */
export function normalized(entries: Wide[]): Float64Array {
  return normalize(
    new Float64Array(entries.map(({ hi }) => hi)),
    new Int32Array(entries.map(({ exponent }) => exponent)),
  );
}

/** Overwrites the significands. */
function normalize(entries: Float64Array, exponents: Int32Array): Float64Array {
  let top = -Infinity;
  for (let j = 0; j < entries.length; j++)
    if (entries[j] !== 0) top = Math.max(top, exponents[j] + exponentOf(entries[j]));
  let squares = 0;
  let low = 0;
  for (let j = 0; j < entries.length; j++) {
    entries[j] = scaleByPowerOfTwo(entries[j], exponents[j] - top);
    const square = entries[j] * entries[j];
    low += sumError(squares, square, squares + square);
    squares += square;
  }
  const norm = Math.sqrt(squares + low);
  for (let j = 0; j < entries.length; j++) entries[j] = entries[j] / norm + 0;
  return entries;
}
