export { gaussKernel, requireNodeCount, roundNodes } from "../kernels/index.js";
export type { KernelRule } from "../kernels/rule.js";
export { isValueOf, logWeightOf, requireMeasure } from "../measures/measure.js";
export {
  massOf,
  type Precision,
  precisionFor,
  requireArithmetic,
  roundAll,
  type Values,
  type Working,
  widenWithin,
} from "../precision.js";
