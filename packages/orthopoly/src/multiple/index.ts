export {
  type NeighborRecurrence,
  neighborRecurrence,
  steplineFromNeighbors,
  steplineRecurrence,
} from "./evaluate/recurrences.js";
export { evaluateTypeI, type HermitePadeI, hermitePadeI, typeI } from "./evaluate/type-one.js";
export { evaluateTypeII, type HermitePadeII, hermitePadeII, typeII, typeIIZeros } from "./evaluate/type-two.js";
export type { SteplineRecurrence, SteplineTable } from "./kernel/table.js";
export { besselI, besselK } from "./measures/bessel.js";
export {
  besselIPair,
  besselKPair,
  jacobiPineiro,
  multipleHermite,
  multipleLaguerreI,
  multipleLaguerreII,
} from "./measures/systems.js";
export type { MultiIndex, PrecisionOptions } from "./system/problem.js";
