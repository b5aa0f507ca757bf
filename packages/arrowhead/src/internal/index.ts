export { readOptions } from "../input.js";
