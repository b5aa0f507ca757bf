import type { CountRange } from "@x/core/internal";
import type { Format } from "@x/extprec/precision";

/** The most nodes of a classical measure: at these the work takes about 3 GB. */
export const CLASSICAL_NODES: Record<Format, number> = {
  double: 50_000_000,
  doubleDouble: 5_000_000,
  decimal: 200_000,
};

/** The most nodes of any other measure: at these the O(n²) work takes from minutes to an hour. */
export const GENERAL_NODES: Record<Format, number> = { double: 200_000, doubleDouble: 200_000, decimal: 5_000 };

/** The most recurrence coefficients, and so the highest degree of a polynomial. */
export const COEFFICIENTS: Record<Format, number> = { double: 2_000_000, doubleDouble: 2_000_000, decimal: 200_000 };

/** The highest order of a derivative. */
export const DERIVATIVE_ORDER = 10_000;

/** The lengths of arrays of points, masses and coefficients. */
export const DATA_LENGTHS: CountRange = { min: 1, limit: 2_000_000 };

/** How many poles or zeros may modify a measure. */
export const ROOT_COUNTS: CountRange = { min: 0, limit: 1000 };

/** The most coefficients of a weight function: at these the O(n²) work takes minutes. */
export const DISCRETIZED_COEFFICIENTS = { double: 3000, decimal: 500 };
