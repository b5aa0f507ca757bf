// For writing a family of rules on the line. Every family of this package is written with these.

export type { Working } from "@x/extprec/precision";

export type { Subject } from "./defects.js";
export { defineFamily, requireMeasure } from "./define.js";
export type * from "./definition.js";
export type * from "./rule.js";
export type { Series } from "./series.js";
