import type { MatrixLike } from "@x/core";
import { invalidArgument, readMatrix, refuseSurplus, requireOptions, show } from "@x/core/internal";
import { roundAll, workingDoubleDouble } from "@x/extprec/internal/precision";
import { precisionFor, type Working } from "@x/extprec/precision";
import { generalRule, roundNodes } from "@x/orthopoly/internal";
import { bandRecurrence } from "./band.js";

const SIDES = { min: 1, limit: 2000 };

/** Entries that mirror each other may differ by this many eps of the largest. Their mean is used. */
const ASYMMETRY = 100 * Number.EPSILON;

export interface PlainRule {
  nodes: Float64Array;
  weights: Float64Array;
}

/**
 * The rule e₁ᵀf(H)e₁ of a symmetric matrix: its eigenvalues, with the mass times the squared first components of its
 * eigenvectors. For a Jacobi matrix that is the Gauss rule, and for `rationalMatrix` the rational Gauss rule.
 * Where the matrix splits, what the first row does not reach is left out.
 *
 * Accuracy: that of `gauss`, for a matrix within 1e-30 of H. Cost: O(bn²) for the half bandwidth b.
 * Source: Pranić and Reichel, "Rational Gauss quadrature" (2014), Theorem 2.6.
 *
 * @example
 * matrixRule(rationalMatrix(legendre(), [1.5, null]), { mass: 2 });
 */
export function matrixRule(H: MatrixLike, options: { mass?: number } = {}): PlainRule {
  refuseSurplus("matrixRule", arguments, 2);
  const caller = "matrixRule";
  requireOptions(caller, options, { mass: "checked-later" });
  const { mass = 1 } = options;
  if (!(Number.isFinite(mass) && mass > 0))
    throw invalidArgument(caller, `mass must be positive and finite, got ${show(mass)}.`);
  const { rows, cols, data } = readMatrix(caller, "H", H, SIDES);
  if (rows !== cols) throw invalidArgument(caller, `H must be square, got ${rows} × ${cols}.`);
  const { from, add, mul } = workingDoubleDouble();
  const largest = data.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const lower = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => {
      const [below, above] = [data[j * rows + i], data[i * rows + j]];
      if (Math.abs(below - above) <= ASYMMETRY * largest) return mul(add(from(below), from(above)), from(1 / 2));
      throw invalidArgument(
        caller,
        `H must be symmetric, but has ${below} at (${i}, ${j}) and ${above} at (${j}, ${i}).`,
      );
    }),
  );
  return ruleOfMatrix(caller, lower, from(mass));
}

/** From the lower triangle, in double-double. */
export function ruleOfMatrix(caller: string, lower: readonly Working[][], mass: Working): PlainRule {
  const precision = precisionFor(caller, undefined);
  const { working } = precision;
  const rule = generalRule(() => bandRecurrence(lower, working), { caller, precision, onProgress: () => {} });
  const complaint = (): string => `${caller}: the weights are out of range. Scale the vector.`;
  return {
    nodes: roundNodes(caller, rule, precision) as Float64Array,
    weights: roundAll(precision, rule.size, (i) => working.mul(mass, rule.weight(i)), complaint) as Float64Array,
  };
}
