export { addMultiple } from "../complex.js";
export { PARAMETER_TOLERANCE, UNITARY_TOLERANCE } from "../limits.js";
export { wideMomentsFromSchur, wideSchurFromMoments } from "../moments/recursions.js";
export { Quotient, squareRootFreeStep } from "../qr/steps.js";
export * from "./steps.js";
