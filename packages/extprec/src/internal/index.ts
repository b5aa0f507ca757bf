export { fromRanged, type Ranged, rangedDoubleDouble, toRanged } from "../double-double/ranged.js";
export { Register } from "../double-double/register.js";
export { lift, renormalize } from "../double-double/type.js";
export { productError, sumError, upperHalf } from "../error-free.js";
export { exponentOf, scaleByPowerOfTwo } from "../exact/binary.js";
export type { Rational } from "../exact/rational.js";
export * as rational from "../exact/rational.js";
export { exactValue } from "../exact/text.js";
export { stirlingCorrection } from "../special/gamma.js";
