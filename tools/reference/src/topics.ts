import type { Kind } from "./case.js";
import { doubleDoubleKind } from "./kinds/double-double.js";
import { gaussKind, gaussSampleKind } from "./kinds/gauss.js";

/** The kinds of case in each topic. A file's topic is its name, since two topics may use one word for different kinds. */
export const TOPICS: Record<string, Record<string, Kind>> = {
  classical: { classical: gaussSampleKind },
  extprec: { "double-double": doubleDoubleKind },
  line: { gauss: gaussKind, gauss_sample: gaussSampleKind },
};
