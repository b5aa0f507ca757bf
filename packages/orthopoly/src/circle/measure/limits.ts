import type { CountRange } from "@x/core/internal";
import type { Format } from "@x/extprec/precision";

/** The most nodes of a rule: at these the O(n²) work takes from minutes to an hour. */
export const CIRCLE_NODES: Record<Format, number> = { double: 100_000, doubleDouble: 100_000, decimal: 2_000 };

/** The lengths of arrays of parameters and poles, and so the degrees of polynomials. */
export const SEQUENCE_LENGTHS: CountRange = { min: 0, limit: 1_000_000 };

/** The degrees of work that is O(n²) in double-double: moments, and the coefficients of polynomials. */
export const QUADRATIC_DEGREES: CountRange = { min: 0, limit: 20_000 };

/** The order p of the blocks of a matrix measure. */
export const BLOCK_ORDERS: CountRange = { min: 1, limit: 64 };

/** The least 1 - |α|² of a pole. A rational rule loses as many of its guard digits as this has zeros. */
export const LEAST_POLE_DEPTH = 1e-16;
