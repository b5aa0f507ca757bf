// The rest of a series, from its first terms.
import { EPS } from "../problem/components.js";

export interface Tail {
  readonly value: number;
  readonly error: number;
}

/**
 * So many successive estimates must agree, since two or three do so by chance. The error is `SAFETY` times their
 * spread.
 */
const AGREEING = 4;
export const FEWEST_TERMS = AGREEING + 1;
const SAFETY = 3;

/** Agreement to fewer digits than this may be the slow drift of a series that the method does not fit. */
const LARGEST_TRUSTED_SPREAD = 1e-7;
const DRIFT_PENALTY = 1000;

/** Past order 8, the transformation's alternating weights cancel more digits than it gains. */
const LEVIN_ORDERS = [2, 4, 6, 8];

/**
 * The sum of the terms that follow the given ones. Wynn's epsilon algorithm ("On a device for computing the eₘ(Sₙ)
 * transformation", 1956) is exact for sums of geometric terms times polynomials, which powers and logarithms give.
 * Levin's u transformation ("Development of non-linear transformations for improving convergence of sequences", 1973)
 * serves terms that fall like a power of their index, which 1/(x log² x) gives.
 */
export function seriesTail(terms: readonly number[]): Tail {
  const scale = Math.abs(terms[terms.length - 1]);
  if (scale === 0) return { value: 0, error: terms.length < AGREEING ? Infinity : Math.abs(terms[terms.length - 2]) };
  const scaled = terms.map((term) => term / scale);
  // Partial sums less the last one: their limit is the tail itself, and the large early terms do not round it.
  const sums = [0];
  for (let k = scaled.length - 1; k >= 0; k--) sums.unshift(sums[0] - scaled[k]);

  const oneSigned = scaled.every((term) => term * scaled[0] > 0);
  let best: Tail = { value: 0, error: Infinity };
  for (const estimates of [...epsilonColumns(sums), ...LEVIN_ORDERS.map((order) => levin(scaled, sums, order))]) {
    if (estimates.length < AGREEING) continue;
    const value = estimates[estimates.length - 1];
    // Both methods also give finite values to divergent series, but of the wrong sign.
    if (oneSigned && !(value * scaled[scaled.length - 1] > 0)) continue;
    const spread = Math.max(...estimates.slice(-AGREEING).map((other) => Math.abs(other - value)));
    const penalty = spread > LARGEST_TRUSTED_SPREAD * Math.abs(value) ? DRIFT_PENALTY : SAFETY;
    const error = (penalty * spread + 2 * EPS * Math.abs(value)) * scale;
    if (error < best.error) best = { value: value * scale, error };
  }
  return best;
}

function epsilonColumns(sums: number[]): number[][] {
  const columns: number[][] = [];
  let [before, column] = [sums.map(() => 0), sums];
  for (let order = 1; column.length > 1; order++) {
    const next = column.slice(1).map((entry, k) => before[k + 1] + 1 / (entry - column[k]));
    [before, column] = [column, next];
    if (order % 2 === 0) columns.push(column);
  }
  return columns;
}

function levin(terms: number[], sums: number[], order: number): number[] {
  return terms.slice(order).map((_, first) => {
    let [numerator, denominator, binomial] = [0, 0, 1];
    for (let j = 0; j <= order; j++) {
      const index = first + j + 1;
      const weight = (binomial * (index / (first + order + 1)) ** (order - 2)) / terms[index - 1];
      numerator += weight * sums[index];
      denominator += weight;
      binomial *= -(order - j) / (j + 1);
    }
    return numerator / denominator;
  });
}
