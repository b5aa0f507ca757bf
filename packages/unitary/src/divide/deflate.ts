// Finds the eigenpairs of diag(e^(iθₖ))(I - 2zzᵀ) that need no secular equation.
// Source: Gragg and Reichel (1989), (2.22)-(2.26), and Guzzo and Gu (1999), (2.8) and (2.9).
import { ascendingOrder, difference, halfGapCotangent, turnPoint } from "@x/secular/internal/circle";
import { rotateColumns } from "../columns.js";
import { isReal, type Spectrum } from "../spectrum.js";

/** A figure for each of the two kinds of deflation. */
export interface Deflations {
  /** Of a small component of z. */
  small: number;
  /** Of two close poles. */
  close: number;
}

export interface Deflator {
  /** The most that one deflation may perturb the matrix. */
  readonly tolerances: Readonly<Deflations>;
  /** How many eigenvalues have deflated so far. */
  readonly counts: Deflations;
}

export interface Partition {
  /** The columns that remain, in ascending order of their poles. */
  readonly kept: number[];
  /** The columns that are eigenvectors already. */
  readonly deflated: number[];
}

/** z is real and not negative. It changes, as do the points and the columns of the spectrum. */
export function deflate(spectrum: Spectrum, z: Float64Array, { tolerances, counts }: Deflator): Partition {
  const { points, isPaired } = spectrum;
  const kept: number[] = [];
  const deflated: number[] = [];
  const deflateOne = (k: number, kind: keyof Deflations): void => {
    deflated.push(k);
    counts[kind] += isPaired && !isReal(points.tangents[k]) ? 2 : 1;
  };
  const fuse = (j: number, k: number): boolean => fuseIfClose(spectrum, z, j, k, tolerances.close);

  for (const k of ascendingOrder(points)) {
    if (2 * z[k] <= tolerances.small) {
      deflateOne(k, "small");
      continue;
    }
    let remaining = k;
    while (kept.length > 0 && fuse(kept[kept.length - 1], remaining)) {
      const previous = kept.pop() as number;
      deflateOne(z[previous] === 0 ? previous : remaining, "close");
      if (z[previous] > 0) remaining = previous;
    }
    kept.push(remaining);
  }
  // The last pole and the first are neighbours across the cut.
  while (!isPaired && kept.length > 1 && fuse(kept[kept.length - 1], kept[0])) {
    deflateOne((z[kept[0]] === 0 ? kept.shift() : kept.pop()) as number, "close");
  }
  // A pole next to the cut may have been turned across it.
  return { kept: kept.sort((j, k) => difference(points, j, k)), deflated };
}

/**
 * If the neighbours j and k are close enough, rotates their columns so that the heavier takes all of their z, and moves
 * each angle to its Rayleigh quotient. In a real spectrum, two planes rotate as two columns do.
 */
function fuseIfClose(spectrum: Spectrum, z: Float64Array, j: number, k: number, tolerance: number): boolean {
  const { points, rows, isPaired } = spectrum;
  const isTie = difference(points, j, k) === 0;
  if (isPaired && !isTie && (isReal(points.tangents[j]) || isReal(points.tangents[k]))) return false;
  const halfGap = isTie ? 0 : 1 / halfGapCotangent(points, j, k);
  const squares = z[j] * z[j] + z[k] * z[k];
  if (!(2 * z[j] * z[k] * Math.abs(halfGap) <= tolerance * squares)) return false;

  const [heavy, light, towardsLight] = z[j] >= z[k] ? [j, k, halfGap] : [k, j, -halfGap];
  const length = Math.sqrt(squares);
  const [c, s] = [z[heavy] / length, z[light] / length];
  rotateColumns(rows.re, heavy, light, c, s);
  rotateColumns(rows.im, heavy, light, c, s);
  turnPoint(points, heavy, points, heavy, s * s * towardsLight);
  turnPoint(points, light, points, light, -s * s * towardsLight);
  z[heavy] = length;
  z[light] = 0;
  return true;
}
