import type { ComplexArray, ComplexMatrix } from "@x/core";
import { add, conj, mul } from "@x/core/complex";
import {
  invalidArgument,
  refuseSurplus,
  requireOptions,
  runSteps,
  type Steps,
  show,
  subproblem,
  throttleProgress,
} from "@x/core/internal";
import { AT_PI, type Points, setPoint } from "@x/secular/internal/circle";
import { complexZeros, copyColumn, entry, setEntry } from "../complex.js";
import { toEigen, type UnitaryEigen } from "../eigen.js";
import { ordersFor } from "../limits.js";
import { type EigenOptions, readDeflator, VECTORS, type VectorChoice, type WithVectors } from "../options.js";
import { blockDivideAndConquer } from "./conquer.js";
import { type BlockSchurParameters, readBlockParameters } from "./parameters.js";

export interface BlockEigenOptions<V extends VectorChoice = VectorChoice>
  extends Pick<EigenOptions<V>, "vectors" | "onProgress"> {
  /** Up to p computed angles within this of each other are one multiple eigenvalue. By default 16 eps, at most 0.01. */
  resolution?: number;
}

export interface BlockEigen {
  /** The arguments of the distinct eigenvalues, ascending in (-π, π]. */
  angles: Float64Array;
  values: ComplexArray;
  /** From 1 to p each, and np in all. */
  multiplicities: Int32Array;
  /** For each eigenvalue VVᴴ, where V is the first p rows of its eigenvectors: the weights of the rule, of sum I. */
  weights: ComplexMatrix[];
  /** np orthonormal eigenvectors, in the order of their angles. Or their first p rows, and below them the last p. */
  vectors?: ComplexMatrix;
}

/** The computed copies of a multiple eigenvalue differ by a few eps. */
const RESOLUTIONS = { usual: 16 * Number.EPSILON, most: 0.01 };

/** A real matrix often has the eigenvalues 1 and -1. Their computed angles are within this of 0 and ±π. */
const ON_AXIS = 8 * Number.EPSILON;

interface Cluster {
  readonly angle: number;
  readonly columns: number[];
}

/**
 * The eigenvalues of a unitary block Hessenberg matrix, with their multiplicities and their p × p weights: the Szegő rule
 * of a matrix-valued measure. The method is divide and conquer, down to single blocks.
 *
 * Accuracy: absolute. Whatever the depth of the recursion, the angles and the sum of the weights err by a few eps,
 * and by under 16 in all that was measured.
 * For real parameters an angle within 8 eps of 0 or ±π is exactly 0 or `Math.PI`.
 * Cost: O(n²p⁴) time and O(np²) memory, for p up to 128 and np up to a million. All the vectors take O(n³p⁴) time, for np
 * up to 8192.
 * Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), section 4.1, for the
 * splitting. Each join is p stable scalar merges, in the place of her secular matrix.
 *
 * @example
 * const zero = [[0, 0], [0, 0]];
 * eigBlockUnitary({ gamma: [zero, [[-1, 0], [0, -1]]] }); // { angles: [0, π], multiplicities: [2, 2] }, each with the weight I/2
 */
export function eigBlockUnitary<V extends VectorChoice = "none">(
  parameters: BlockSchurParameters,
  options: BlockEigenOptions<V> = {},
): WithVectors<BlockEigen, V> {
  refuseSurplus("eigBlockUnitary", arguments, 2);
  return runSteps(blockSteps(parameters, options)) as WithVectors<BlockEigen, V>;
}

export function* blockSteps(parameters: BlockSchurParameters, options: BlockEigenOptions): Steps<BlockEigen> {
  const caller = "eigBlockUnitary";
  requireOptions(caller, options, { vectors: VECTORS, resolution: "checked-later", onProgress: "function" });
  const { resolution = RESOLUTIONS.usual } = options;
  if (!(typeof resolution === "number" && resolution >= 0 && resolution <= RESOLUTIONS.most)) {
    throw invalidArgument(caller, `resolution must be from 0 to ${RESOLUTIONS.most}, got ${show(resolution)}.`);
  }
  const wanted: VectorChoice = options.vectors ?? "none";
  const factors = readBlockParameters(caller, parameters, ordersFor(wanted));
  const onProgress = throttleProgress(options.onProgress);
  const plan = { caller, wanted: wanted === "all" ? "all" : "ends", deflator: readDeflator(caller) } as const;
  const span = [0, factors.inner.length + 1] as const;
  const spectrum = yield* subproblem(blockDivideAndConquer, { factors, plan, span }, onProgress);
  if (factors.isReal) snapToAxis(spectrum.points);
  const { angles, vectors } = toEigen(spectrum, true) as WithVectors<UnitaryEigen, "all">;
  const clusters = clustersOf(angles, resolution, factors.width);
  onProgress(1);
  return {
    angles: Float64Array.from(clusters, ({ angle }) => angle),
    values: {
      re: Float64Array.from(clusters, ({ angle }) => Math.cos(angle)),
      im: Float64Array.from(clusters, ({ angle }) => (angle === Math.PI ? 0 : Math.sin(angle))),
    },
    multiplicities: Int32Array.from(clusters, ({ columns }) => columns.length),
    weights: clusters.map(({ columns }) => weightOf(vectors, columns, factors.width)),
    ...(wanted !== "none" && { vectors: inOrder(vectors, clusters) }),
  };
}

/** Otherwise -1 would come first or last as the rounding falls. */
function snapToAxis(points: Points): void {
  points.tangents.forEach((tangent, k) => {
    if (Math.abs(tangent) <= ON_AXIS / 2) setPoint(points, k, 0);
    if (Math.abs(tangent) >= 2 / ON_AXIS) setPoint(points, k, AT_PI);
  });
}

/** Groups ascending angles. A group that straddles the cut is -1. */
function clustersOf(angles: Float64Array, resolution: number, most: number): Cluster[] {
  const groups: number[][] = [];
  angles.forEach((angle, k) => {
    const group = groups.at(-1);
    if (group !== undefined && group.length < most && angle - angles[group[0]] <= resolution) group.push(k);
    else groups.push([k]);
  });
  const clusters = groups.map((columns) => {
    const start = angles[columns[0]];
    return { angle: start + columns.reduce((sum, k) => sum + (angles[k] - start), 0) / columns.length, columns };
  });
  const [first, last] = [groups[0], groups[groups.length - 1]];
  const acrossCut = angles[first[first.length - 1]] + Math.PI + (Math.PI - angles[last[0]]);
  if (first === last || first.length + last.length > most || acrossCut > resolution) return clusters;
  return [...clusters.slice(1, -1), { angle: Math.PI, columns: [...last, ...first] }];
}

/** It is exactly Hermitian. */
function weightOf(vectors: ComplexMatrix, columns: number[], width: number): ComplexMatrix {
  const weight = complexZeros(width, width);
  for (const k of columns) {
    for (let j = 0; j < width; j++) {
      const factor = conj(entry(vectors, j, k));
      for (let i = 0; i < width; i++)
        setEntry(weight, i, j, add(entry(weight, i, j), mul(entry(vectors, i, k), factor)));
    }
  }
  return weight;
}

function inOrder(vectors: ComplexMatrix, clusters: Cluster[]): ComplexMatrix {
  const ordered = complexZeros(vectors.re.rows, vectors.re.cols);
  for (const [j, k] of clusters.flatMap(({ columns }) => columns).entries()) copyColumn(ordered, j, vectors, k);
  return ordered;
}
