export { isNumericError, NumericError } from "@x/core";
export type { Diagnostics, Eigenbasis, Method, Precision, Product } from "@x/secular";
export { eigenbasis } from "./eigenbasis.js";
export { eigHermitianArrowhead } from "./hermitian.js";
export { arrowheadFromSpectrum, type ShiftedInverse, shiftedInverse } from "./inverse.js";
export { eigArrowhead, eigRankOne, eigSignSymmetricArrowhead, type SignSymmetricArrowhead } from "./real.js";
export { svdArrowhead } from "./svd.js";
export { eigTridiagonal, type Tridiagonal } from "./tridiagonal/index.js";
export type {
  Arrowhead,
  ChosenVectors,
  Eigen,
  EigenOptions,
  RankOne,
  SpectrumValues,
  Svd,
  VectorChoice,
} from "./types.js";
