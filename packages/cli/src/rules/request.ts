// What xquad rule hands to the code of a family.
import type { Complex, ProgressListener } from "@x/core";
import type { OutputFlags } from "../arguments/flags.js";
import type { Literal } from "../input/numbers.js";
import type { MeasureFlags } from "../measures/flags.js";
import type { Terminal } from "../terminal.js";
import type { ThreadFlags } from "../threads.js";

/** The flags that only some families take. */
export interface FamilyFlags extends ThreadFlags {
  logWeights?: boolean;
  scaledWeights?: boolean;
  end?: "left" | "right";
  fixed?: Literal[];
  gamma?: Literal;
  rows?: number;
  drop?: "last" | "first";
  base?: "generalized-averaged" | "averaged";
  poles?: Complex<Literal>[];
  basis?: (Complex<Literal> | null)[];
  signed?: boolean;
  map?: string;
  mapDerivative?: string;
  tau?: Complex<Literal>;
  angles?: Literal[];
  variant?: "I" | "II" | "nested";
  matrix?: string;
  vector?: string;
}

export type RuleFlags = FamilyFlags & MeasureFlags & OutputFlags;

export interface Request {
  family: string;
  /** The names of the measures, as they were typed. */
  names: string[];
  /** The last argument, as it was typed. */
  size: string;
  flags: RuleFlags;
  terminal: Terminal;
  onProgress?: ProgressListener;
}
