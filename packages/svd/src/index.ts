export { isNumericError, type Matrix, type MatrixLike, NumericError } from "@x/core";
export type { JacobiRunOptions } from "./jacobi/hyperbolic-svd.js";
export { type HyperbolicSvd, type HyperbolicSvdOptions, hyperbolicSvd } from "./jacobi/hyperbolic-svd.js";
export { svd } from "./jacobi/svd.js";
export { eigSymmetric } from "./symmetric/eig-symmetric.js";
export {
  type FactorOptions,
  factorSymmetric,
  type Inertia,
  type SymmetricFactorization,
} from "./symmetric/factor-symmetric.js";
export type { FactorPrecision } from "./symmetric/schur-complement.js";
export type { EigenOptions, EigenvectorChoice, EigenWith, SymmetricEigen } from "./symmetric/spectrum.js";
export type { KeptVectors, Needing, Side, Svd, SvdLike, SvdOptions, Updated, VectorChoice, With } from "./types.js";
export { appendColumn, appendRow } from "./update/append.js";
export { deleteColumn, deleteRow } from "./update/delete.js";
export {
  assessRow,
  type RowAssessment,
  type SubtractedSvd,
  type SubtractOptions,
  subtractRow,
} from "./update/subtract.js";
