// Products with the unit vectors of all the roots, in O(n) a column. Their matrix is diagonal × Cauchy × diagonal.
import { type Block, block, zeros } from "@x/core/internal";
import { RangedArray, scaleByPowerOfTwo } from "@x/extprec/internal";
import { countBelow } from "../line/equation.js";
import * as wide from "../line/wide.js";
import { SEPARATION } from "../multipole/chebyshev.js";
import type { Run, Summation } from "../multipole/summation.js";
import type { Box } from "../multipole/tree.js";
import type { CauchyRows } from "./cauchy.js";
import { weightsFromRoots } from "./loewner.js";
import type { RootPoints } from "./root-points.js";

/** A matrix V that is known by its products. Each overwrites `result`. No entry of `x` is far above 1. */
export interface Operator {
  multiply(result: Block, x: Block): void;
  multiplyTransposed(result: Block, x: Block): void;
}

/** So many columns share each block's divisions, unless they would take more than so many doubles a side. */
const WIDEST_PANEL = 48;
const PANEL_ENTRIES = 2 ** 21;

/** The unit row's entry may be this many octaves from the largest numerator. */
const UNIT_ENTRY_OCTAVES = 400;

/** The vectors that `CauchyVectors` gives, for roots that are right to the last bit, unless they are out of range. */
export function vectorsOfExactRoots(roots: RootPoints, rows: CauchyRows): Operator | undefined {
  const { numerators, multipliers, unitRow } = rows;
  const products = new RangedArray(numerators.length);
  for (let j = 0; j < numerators.length; j++) products.set(j, wide.product(numerators[j], multipliers?.[j] ?? 1));
  const scale = products.octaves()[1];
  const unitOctave = unitRow === undefined ? 0 : roots.unit - scale;
  if (!roots.isInRange || roots.isNudged || scale === -Infinity || Math.abs(unitOctave) > UNIT_ENTRY_OCTAVES) {
    return undefined;
  }
  const scaled = Float64Array.from(numerators, (_, j) => wide.toNumber(products.get(j), scale));
  return new MultipoleVectors(roots, poleIndices(roots, rows), scaled, unitRow, scaleByPowerOfTwo(1, unitOctave));
}

/**
 * The vectors of the nearby equation that has exactly these roots, unless they are out of range. The numerators are the
 * signed square roots of the weights, and there is a unit row if the equation has a slope.
 */
export function vectorsOfRoughRoots(roots: RootPoints, rows: CauchyRows): Operator | undefined {
  if (!roots.isInRange) return undefined;
  const { weights, starts } = roots.solver.equation;
  const recomputed = weightsFromRoots(roots);
  const indices = poleIndices(roots, rows);
  const numerators = new Float64Array(indices.length);
  for (let j = 0; j < indices.length; j++) {
    const i = indices[j];
    const z = rows.numerators[j];
    if (z === 0) continue;
    const isAlone = starts[i + 1] - starts[i] === 1;
    const share = isAlone ? Math.sign(z) : wide.toNumber(wide.div(wide.from(z), wide.sqrt(weights.get(i))));
    numerators[j] = share * Math.sqrt(recomputed[i]);
  }
  return new MultipoleVectors(roots, indices, numerators, rows.unitRow, 1);
}

/** The pole of each row. A row without a numerator may have any. */
function poleIndices({ solver }: RootPoints, rows: CauchyRows): Int32Array {
  const { poles } = solver.equation;
  const indices = new Int32Array(rows.poles.length);
  for (let j = 0; j < indices.length; j++) {
    if (rows.numerators[j] !== 0) indices[j] = poles[j] === rows.poles[j] ? j : countBelow(poles, rows.poles[j]);
  }
  return indices;
}

class MultipoleVectors implements Operator {
  /** Of each root's vector. The first product with the transpose finds them on its way. */
  private norms?: Float64Array;

  constructor(
    private readonly roots: RootPoints,
    private readonly poleOf: Int32Array,
    private readonly numerators: Float64Array,
    private readonly unitRow: number | undefined,
    private readonly unitEntry: number,
  ) {}

  multiply(result: Block, x: Block): void {
    const norms = this.norms ?? this.panelTransposed(block(zeros(x.rows, 0)), block(zeros(result.rows, 0)));
    this.byPanels(result, x, (to, from) => this.panel(to, from, norms));
  }

  multiplyTransposed(result: Block, x: Block): void {
    this.byPanels(result, x, (to, from) => this.panelTransposed(to, from));
  }

  private byPanels(result: Block, x: Block, work: (to: Block, from: Block) => void): void {
    const width = Math.min(WIDEST_PANEL, 2 * Math.ceil(PANEL_ENTRIES / (2 * this.poleOf.length)));
    for (let first = 0; first < x.cols; first += width) {
      const cols = [first, Math.min(first + width, x.cols)] as const;
      work(block(result, undefined, cols), block(x, undefined, cols));
    }
  }

  private panel(result: Block, x: Block, norms: Float64Array): void {
    const { poleOf, numerators, unitRow, unitEntry } = this;
    const { summation, innerRoots } = this.roots.summation(x.cols);
    const { memory } = summation;
    for (let k = 0; k < x.rows; k++) addRow(memory, this.addressOfRoot(summation, k), x, k, 1 / norms[k]);
    this.forOuterRoots(summation, (root, box, isFar) =>
      summation.act(isFar ? summation.potentials(box) : summation.poles(box), root),
    );
    summation.sum(innerRoots, summation.poles);
    for (let j = 0; j < result.rows; j++) setRow(result, j, memory, summation.addressOf(poleOf[j]), numerators[j]);
    if (unitRow === undefined) return;
    const first = this.addressOfRoot(summation, 0);
    for (let c = 0; c < x.cols; c++) {
      const total = sumByHalves(memory, first + c, x.rows, summation.channels);
      result.data[result.offset + unitRow * result.rowStride + c * result.colStride] = unitEntry * total;
    }
  }

  /** Gives the norms. */
  private panelTransposed(result: Block, x: Block): Float64Array {
    const { poleOf, numerators, unitRow, unitEntry } = this;
    const squaredChannels = this.norms ? 0 : 2;
    const { summation, innerRoots } = this.roots.summation(x.cols + squaredChannels);
    summation.squaredChannels = squaredChannels;
    const { memory } = summation;
    const squares = summation.channels - squaredChannels;
    for (let j = 0; j < x.rows; j++) {
      const address = summation.addressOf(poleOf[j]);
      addRow(memory, address, x, j, -numerators[j]);
      if (!this.norms) memory[address + squares] += numerators[j] * numerators[j];
    }
    summation.sum(summation.poles, innerRoots);
    this.forOuterRoots(summation, (root, box, isFar) =>
      summation.act(root, isFar ? summation.charges(box) : summation.poles(box)),
    );
    const norms = this.norms ?? new Float64Array(result.rows);
    for (let k = 0; k < result.rows; k++) {
      const address = this.addressOfRoot(summation, k);
      if (unitRow !== undefined) addRow(memory, address, x, unitRow, unitEntry);
      norms[k] ||= Math.sqrt(memory[address + squares] + (unitRow === undefined ? 0 : unitEntry * unitEntry));
      setRow(result, k, memory, address, 1 / norms[k]);
    }
    this.norms = norms;
    return norms;
  }

  private addressOfRoot(summation: Summation, k: number): number {
    return summation.addressOf(summation.tree.poles.length + this.roots.solver.firstInterval + k);
  }

  /** The two roots outside the tree each meet the largest boxes that they are far from, and the other leaves. */
  private forOuterRoots(summation: Summation, meet: (root: Run, box: Box, isFar: boolean) => void): void {
    const { poles, boxes } = summation.tree;
    const n = poles.length;
    const visit = (i: number, box: Box): void => {
      const gap = Math.abs(this.roots.distance(i, i === 0 ? box.from : Math.min(box.to, n - 1)));
      const isFar = box.usesNodes && gap >= SEPARATION * box.width;
      if (isFar || box.children.length === 0) meet(summation.run(n + i, 1), box, isFar);
      else for (const child of box.children) visit(i, child);
    };
    for (const i of [0, n]) if (this.roots.has(i)) visit(i, boxes[0]);
  }
}

function addRow(memory: Float64Array, address: number, x: Block, row: number, factor: number): void {
  const { data, cols, colStride } = x;
  for (let c = 0, at = x.offset + row * x.rowStride; c < cols; c++, at += colStride) {
    memory[address + c] += factor * data[at];
  }
}

function setRow(result: Block, row: number, memory: Float64Array, address: number, factor: number): void {
  const { data, cols, colStride } = result;
  for (let c = 0, at = result.offset + row * result.rowStride; c < cols; c++, at += colStride) {
    data[at] = factor * memory[address + c] + 0;
  }
}

/** Pairwise summation stops here: the error of so short a sum is small, and a call costs as much as its terms. */
const LONGEST_PLAIN_SUM = 32;

function sumByHalves(memory: Float64Array, first: number, count: number, step: number): number {
  const half = count >> 1;
  if (count > LONGEST_PLAIN_SUM) {
    return sumByHalves(memory, first, half, step) + sumByHalves(memory, first + half * step, count - half, step);
  }
  let total = 0;
  for (let k = 0; k < count; k++) total += memory[first + k * step];
  return total;
}
