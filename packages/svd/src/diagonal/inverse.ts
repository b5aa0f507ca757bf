// The rows whose removal takes one set of singular values to another.
// Source: Gu and Eisenstat, "Downdating the singular value decomposition" (1995), Lemmas 3.2 and 5.2.
import { refuseSurplus } from "@x/core/internal";
import { recoverEquation, wide } from "@x/secular/internal";
import { refusal } from "../checks.js";
import { readValues } from "../update/read-svd.js";
import { readBeside } from "./downdate.js";

/**
 * The z ≥ 0 for which `downdateRight(d, z)` has these values. They must interlace: d₁ > ω₁ > d₂ > … > dₖ > ωₖ ≥ 0.
 *
 * Accuracy: every entry is within about √k·eps of itself, for the values as given.
 * Cost: O(k²), for k up to 8192.
 *
 * @example
 * recoverRightRow([5], [4]); // [3]
 */
export function recoverRightRow(d: ArrayLike<number>, values: ArrayLike<number>): Float64Array {
  refuseSurplus("recoverRightRow", arguments, 2);
  const caller = "recoverRightRow";
  const { poles, squares } = recover(caller, d, values);
  return poles.map((_, j) => wide.toNumber(wide.sqrt(squares[j])));
}

/**
 * The u ≥ 0 and μ for which `downdateLeft(d, u, mu)` has these values. They must interlace as for `recoverRightRow`.
 *
 * Accuracy: every entry, and μ however small, is within about √k·eps of itself, for the values as given.
 * Cost: O(k²), for k up to 8192.
 *
 * @example
 * recoverLeftRow([5], [4]); // { u: [0.6], mu: 0.8 }
 */
export function recoverLeftRow(d: ArrayLike<number>, values: ArrayLike<number>): { u: Float64Array; mu: number } {
  refuseSurplus("recoverLeftRow", arguments, 2);
  const { poles, roots, squares } = recover("recoverLeftRow", d, values);
  const u = poles.map((pole, j) => wide.toNumber(wide.div(wide.sqrt(squares[j]), wide.from(pole))));
  const mu = poles.reduce(
    (product, pole, j) => wide.mul(product, wide.div(wide.from(roots[j]), wide.from(pole))),
    wide.from(1),
  );
  return { u, mu: wide.toNumber(mu) };
}

/** `squares` holds the zⱼ². */
function recover(
  caller: string,
  d: unknown,
  values: unknown,
): { poles: Float64Array; roots: Float64Array; squares: wide.Wide[] } {
  const poles = readValues(caller, "d", d);
  const roots = readValues(caller, "values", readBeside(caller, "values", values, poles));
  for (const [j, root] of roots.entries()) {
    const isLast = j === roots.length - 1;
    if (root < poles[j] && (isLast || root > poles[j + 1])) continue;
    const place = isLast ? `below ${poles[j]}` : `between ${poles[j + 1]} and ${poles[j]}`;
    throw refusal(
      caller,
      "not-interlacing",
      `the values must interlace d strictly, but values[${j}] is ${root}, not ${place}.`,
    );
  }
  const pairs = { origins: roots.slice().reverse(), offsets: new Float64Array(roots.length) };
  return { poles, roots, squares: recoverEquation(caller, poles, pairs, true).weights };
}
