// What xquad eig hands to the solver for a kind of matrix, and what comes back.
import type { ComplexMatrix, Matrix, ProgressListener } from "@x/core";
import type { OutputFlags } from "../arguments/flags.js";
import type { Role } from "../input/columns.js";
import type { InputFlags } from "../input/dialect.js";
import type { DataFile } from "../input/sheet.js";
import type { Values } from "../output/result.js";
import type { ThreadFlags } from "../threads.js";

export interface EigFlags extends InputFlags, OutputFlags, ThreadFlags {
  vectors?: boolean;
  range?: [number, number];
  tip?: number;
  rho?: number;
  method?: "divide-and-conquer" | "qr";
}

export interface Problem {
  file: DataFile;
  flags: EigFlags;
  options: { vectors: "all" | "none"; onProgress?: ProgressListener };
}

export interface RealSpectrum {
  values: Float64Array;
  vectors?: Matrix | ComplexMatrix;
}

export interface CircleSpectrum {
  angles: Values;
  values: { re: Values; im: Values };
  weights: Values;
  vectors?: ComplexMatrix;
}

export const DIAGONAL: Role = ["diagonal", "diag", "d"];
export const SHAFT: Role = ["shaft", "z"];
export const UPDATE: Role = ["u", "z"];
export const OFF_DIAGONAL: Role = ["off-diagonal", "offdiagonal", "offdiag", "subdiagonal", "superdiagonal", "e"];
export const GAMMA: Role = ["gamma", "γ", "schur"];
export const SIGMA: Role = ["sigma", "σ"];
