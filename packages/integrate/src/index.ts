export { type Estimate, isNumericError, NumericError } from "@x/core";
export { type IntegrateOptions, integrate } from "./integrate.js";
