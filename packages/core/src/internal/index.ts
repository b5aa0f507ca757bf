export * from "../checks.js";
export { solve, solveComplex } from "../dense/lu.js";
export * from "../dense/matrix.js";
export * from "../dense/product.js";
export { qr, qrComplex } from "../dense/qr.js";
export * from "../dense/read.js";
export * from "../jobs/progress.js";
export * from "../jobs/steps.js";
export * from "../wasm.js";
