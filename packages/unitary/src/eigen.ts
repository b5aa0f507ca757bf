// From a spectrum to the result that a caller sees.
import type { ComplexArray, ComplexMatrix } from "@x/core";
import { conj } from "@x/core/complex";
import { column } from "@x/core/internal";
import { angleAt, difference, valueAt } from "@x/secular/internal/circle";
import {
  complexArray,
  complexZeros,
  copyColumn,
  entry,
  modulus,
  phase,
  setAt,
  setEntry,
  squaredModulus,
} from "./complex.js";
import type { Deflations } from "./divide/deflate.js";
import { collapsePairs, isReal, type Spectrum } from "./spectrum.js";

export interface UnitaryEigen {
  /** The arguments of the eigenvalues, ascending in (-π, π]. An eigenvalue -1 has `Math.PI`. */
  angles: Float64Array;
  /** The eigenvalues. */
  values: ComplexArray;
  /** The squared moduli of the eigenvectors' first components, which sum to 1: the weights of the Szegő rule. */
  weights: Float64Array;
  /** Column k is eigenvector k, of length 1, with a first component that is real and not negative. Or its two ends. */
  vectors?: ComplexMatrix;
  /** How many eigenvalues deflated, over all the merges of divide and conquer. */
  deflations?: Deflations;
}

/** An eigenvalue of the result: a point of the spectrum, or its conjugate. */
interface Member {
  readonly index: number;
  readonly sign: 1 | -1;
  readonly angle: number;
}

/** A pair whose angles would round to ±π becomes -1 twice, since no angle is -π. */
export function withoutPairsAtCut(spectrum: Spectrum): Spectrum {
  return spectrum.isPaired ? collapsePairs(spectrum, (k) => angleAt(spectrum.points, k) === Math.PI) : spectrum;
}

/** The eigenvalues that the spectrum holds itself, in ascending order. */
export function ascendingMembers({ points }: Spectrum): Member[] {
  const members = Array.from(
    points.tangents,
    (_, index): Member => ({ index, sign: 1, angle: angleAt(points, index) }),
  );
  return members.sort((a, b) => a.angle - b.angle || difference(points, a.index, b.index));
}

export function toEigen(found: Spectrum, withVectors: boolean): UnitaryEigen {
  const spectrum = withoutPairsAtCut(found);
  const { points, rows } = spectrum;
  const held = ascendingMembers(spectrum);
  const mirrored = held
    .filter(({ index }) => spectrum.isPaired && !isReal(points.tangents[index]))
    .map(({ index, angle }): Member => ({ index, sign: -1, angle: -angle }));
  const members = [...mirrored.reverse(), ...held];

  const values = complexArray(members.length);
  members.forEach(({ index, sign }, k) => {
    const value = valueAt(points, index);
    setAt(values, k, sign > 0 ? value : conj(value));
  });
  return {
    angles: Float64Array.from(members, ({ angle }) => angle),
    values,
    weights: Float64Array.from(members, ({ index }) => squaredModulus(entry(rows, 0, index))),
    ...(withVectors && { vectors: gatherVectors(rows, members) }),
  };
}

function gatherVectors(rows: ComplexMatrix, members: Member[]): ComplexMatrix {
  const vectors = complexZeros(rows.re.rows, members.length);
  members.forEach(({ index, sign }, k) => {
    const first = entry(rows, 0, index);
    copyColumn(vectors, k, rows, index, conj(phase(first)));
    applySign(column(vectors.im, k), sign);
    setEntry(vectors, 0, k, { re: modulus(first), im: 0 });
  });
  return vectors;
}

/** Adding 0 turns -0 into 0. */
function applySign(vector: Float64Array, sign: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] = sign * vector[i] + 0;
}
