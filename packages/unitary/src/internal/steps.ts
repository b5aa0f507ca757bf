// The solvers as steps, and the work that those yield.
export { blockDivideAndConquer } from "../block/conquer.js";
export { blockSteps } from "../block/eig.js";
export { type Band, type Combination, combineByInnerProducts, combineByPanels } from "../divide/combine.js";
export { divideAndConquer, type Part } from "../divide/conquer.js";
export type { Deflator } from "../divide/deflate.js";
export { unitarySteps } from "../eig.js";

export { reduceDense, solveByQr } from "../solve.js";
export type { Spectrum } from "../spectrum.js";
