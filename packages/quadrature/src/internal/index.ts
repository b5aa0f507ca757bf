export { type AnyGaussOptions, gaussSetting, gaussSteps } from "../family/gauss.js";
