export { type Complex, type Estimate, isNumericError, NumericError, type Tolerances } from "@x/core";
export { clausen } from "./clausen/clausen.js";
export { clausenFormula, clausenPrimitive } from "./clausen/formula.js";
export type { FormulaOptions } from "./options.js";
export { type ContourOptions, type ContourWeight, contourFormula } from "./sums/contour.js";
export { type LaplaceOptions, sumCosines, sumLaplace, sumSines } from "./sums/laplace.js";
export { cosineFormula, type LaplaceFormulaOptions, laplaceFormula, sineFormula } from "./sums/laplace-formulas.js";
export { type SeriesOptions, sumSeries } from "./sums/sum-series.js";
export {
  einstein,
  einsteinPower,
  fermi,
  fermiPower,
  logistic,
  sech2,
  sech2Sqrt,
  sine,
  sineSqrt,
  sinhSech2,
} from "./weights.js";
export { zetaFormula } from "./zeta/formula.js";
export { zeta } from "./zeta/zeta.js";
