// First guesses for the nodes: the eigenvalues of the Jacobi matrix, in doubles.
// Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 3, with the rotations in the
// root-free form of Pal, Walker and Kahan (Parlett, "The symmetric eigenvalue problem", section 8.15).
import { NumericError } from "@x/core";
import type { Job } from "../rule.js";

/** The entries are at most 1, so a squared coupling below this moves no eigenvalue by more than a rounding. */
const NEGLIGIBLE_SQUARE = 2 ** -106;

/** A squared pivot below this is taken as 0, before its products underflow. */
const VANISHING_SQUARE = 2 ** -600;

/** Wilkinson's shift always converges, and takes about two sweeps. */
const MOST_SWEEPS_PER_EIGENVALUE = 60;

/**
 * The eigenvalues, ascending, within a few roundings of 1, which bounds the entries.
 * `squares[k]` is the square of the coupling between rows k - 1 and k.
 */
export function tridiagonalEigenvalues(
  diagonal: Float64Array,
  squares: Float64Array,
  { caller, onProgress }: Job,
): Float64Array {
  const [d, e] = [diagonal.slice(), squares.slice()];
  for (let last = d.length - 1; last > 0; last--) {
    for (let sweeps = 0; e[last] > NEGLIGIBLE_SQUARE; sweeps++) {
      if (sweeps === MOST_SWEEPS_PER_EIGENVALUE) {
        throw new NumericError(
          "no-convergence",
          `${caller}: the QR iteration stalled at row ${last} of the Jacobi matrix.`,
        );
      }
      let first = last - 1;
      while (first > 0 && e[first] > NEGLIGIBLE_SQUARE) first--;
      sweep(d, e, first, last);
    }
    onProgress(1 - (last / d.length) ** 2);
  }
  return d.sort();
}

/** One QR step on the rows from `first` to `last`. The cosine, the sine and the pivot are carried as squares. */
function sweep(d: Float64Array, e: Float64Array, first: number, last: number): void {
  const half = (d[last - 1] - d[last]) / 2;
  const shift = d[last] - e[last] / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + e[last]));
  let cosine = 1;
  let sine = 0;
  let entry = d[first] - shift;
  let pivot = entry * entry;
  for (let k = first + 1; k <= last; k++) {
    const coupling = e[k];
    const norm = pivot + coupling;
    e[k - 1] = sine * norm;
    // The next pivot is entry²/cosine. Written out, it waits for one division instead of two.
    const numerator = pivot * (d[k] - shift) - coupling * entry;
    const nextPivot = pivot > VANISHING_SQUARE ? (numerator * numerator) / (norm * pivot) : cosine * coupling;
    const inverse = 1 / norm;
    const nextEntry = numerator * inverse;
    d[k - 1] = entry + (d[k] - nextEntry);
    cosine = pivot * inverse;
    sine = coupling * inverse;
    entry = nextEntry;
    pivot = nextPivot;
  }
  e[last] = sine * pivot;
  d[last] = shift + entry;
}
