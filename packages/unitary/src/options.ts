import type { ProgressListener } from "@x/core";
import { invalidArgument, type OptionKind, requireCount, requireFields, requireOptions, show } from "@x/core/internal";
import type { Deflations, Deflator } from "./divide/deflate.js";
import { ORDERS } from "./limits.js";

/** Which rows of the eigenvectors to compute: none, the first and the last, or all. */
export type VectorChoice = "none" | "ends" | "all";

export interface EigenOptions<V extends VectorChoice = VectorChoice> {
  /** By default divide and conquer, which is the faster and the more accurate. */
  method?: "divide-and-conquer" | "qr";
  /** By default "none": the weights need no vectors, and all of them take O(n³) time in the place of O(n²). */
  vectors?: V;
  /** Divide and conquer leaves blocks up to this order to the QR iteration. By default 1: it divides to the end. */
  leafSize?: number;
  /** How much one deflation of each kind may perturb the matrix: from 1e-30 to 0.01, and by default 2⁻⁵². */
  deflation?: Partial<Deflations>;
  onProgress?: ProgressListener;
}

/** A result in which `vectors` is present if they were asked for. */
export type WithVectors<Result extends { vectors?: unknown }, V extends VectorChoice> = V extends "none"
  ? Result
  : Result & Required<Pick<Result, "vectors">>;

export const VECTORS: OptionKind = ["none", "ends", "all"];

/** Below the least, poles could be closer than their tangents resolve. */
const TOLERANCES = { least: 1e-30, usual: Number.EPSILON, most: 0.01 };

export function requireEigenOptions(caller: string, options: EigenOptions, vectors?: OptionKind): void {
  requireOptions(caller, options, {
    method: ["divide-and-conquer", "qr"],
    ...(vectors && { vectors }),
    leafSize: "checked-later",
    deflation: "checked-later",
    onProgress: "function",
  });
  if (options.leafSize !== undefined) requireCount(caller, "leafSize", options.leafSize, ORDERS);
  if (options.method === "qr" && (options.leafSize !== undefined || options.deflation !== undefined)) {
    throw invalidArgument(caller, 'leafSize and deflation are options of divide and conquer, not of the method "qr".');
  }
}

export function readDeflator(caller: string, deflation: Partial<Deflations> = {}): Deflator {
  requireFields(caller, "deflation", deflation, ["small", "close"]);
  const { small = TOLERANCES.usual, close = TOLERANCES.usual } = deflation;
  for (const [name, value] of Object.entries({ small, close })) {
    if (typeof value === "number" && value >= TOLERANCES.least && value <= TOLERANCES.most) continue;
    const range = `from ${TOLERANCES.least} to ${TOLERANCES.most}`;
    throw invalidArgument(caller, `deflation.${name} must be ${range}, got ${show(value)}.`);
  }
  return { tolerances: { small, close }, counts: { small: 0, close: 0 } };
}
