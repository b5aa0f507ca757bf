export {
  type Complex,
  type ComplexArray,
  type ComplexMatrix,
  isNumericError,
  type Matrix,
  NumericError,
} from "@x/core";
export { type BlockEigen, type BlockEigenOptions, eigBlockUnitary } from "./block/eig.js";
export type { BlockSchurParameters } from "./block/parameters.js";
export type { Deflations } from "./divide/deflate.js";
export { eigOrthogonal, eigUnitary, type RealSchurForm, realSchurForm } from "./eig.js";
export type { UnitaryEigen } from "./eigen.js";
export { type MomentOptions, momentsFromSchur, schurFromMoments } from "./moments/convert.js";
export { autocovariance, type Harmonics, pisarenko, pisarenkoFromSignal } from "./moments/pisarenko.js";
export type { MomentMethod } from "./moments/recursions.js";
export type { EigenOptions, VectorChoice, WithVectors } from "./options.js";
export type { SchurParameters } from "./parameters.js";
export { eigUnitaryRankOne } from "./rank-one.js";
export { type Reduction, reduceUnitary } from "./reduce.js";
