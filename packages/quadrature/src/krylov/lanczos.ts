import type { Matrix } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import type { Roots } from "@x/orthopoly";
import { type Step, widthOf } from "./krylov.js";
import type { PlainRule } from "./matrix-rule.js";
import { type OperatorLike, Projection } from "./projection.js";
import { alternatingSteps, poleSteps, type RationalBasis, readBasis, STEP_COUNTS } from "./steps.js";

const SIZES = { min: 1, limit: STEP_COUNTS.limit };

export interface LanczosRule extends PlainRule {
  /** VᵀAV for the orthonormal basis V: tridiagonal without poles, and banded with them. */
  matrix: Matrix;
  /** Whether the Krylov space stopped growing, so that the rule is exact for every function. It may then be smaller. */
  exact: boolean;
}

/**
 * The n-point Gauss rule for vᵀf(A)v, for a symmetric A, from n products: exact for polynomials up to degree 2n - 1.
 *
 * With `poles`, solves at each of them in turn alternate with the products, and the rule is rational: exact for q/ω²,
 * where ω has the poles that were used. In place of n, a basis gives the order of products and solves in full.
 *
 * Accuracy: that of a matrix within a few eps of A. Cost: O(Nn²) time and O(Nn) memory, since the basis is kept orthogonal.
 * Source: Pranić and Reichel, "Rational Gauss quadrature" (2014), section 3.
 *
 * @example
 * applyRule(lanczos((x) => x.map((value, i) => (i + 1) * value), [1, 1, 1, 1], 2), (t) => t ** 3); // 100
 */
export function lanczos(
  operator: OperatorLike,
  v: ArrayLike<number>,
  n: number | RationalBasis,
  options: { poles?: Roots } = {},
): LanczosRule {
  refuseSurplus("lanczos", arguments, 4);
  const caller = "lanczos";
  requireOptions(caller, options, { poles: "checked-later" });
  const steps = stepsFor(caller, n, options.poles);
  const projection = new Projection(caller, operator, v, steps);
  projection.growTo(steps.reduce((size, step) => size + widthOf(step), 1));
  return { ...projection.rule(), matrix: projection.matrix(), exact: projection.invariant };
}

function stepsFor(caller: string, n: number | RationalBasis, poles: Roots | undefined): Step[] {
  if (typeof n === "object" && n !== null) {
    if (poles !== undefined)
      throw invalidArgument(caller, "a basis holds its own poles. Give n with { poles }, or a basis.");
    return readBasis(caller, n);
  }
  requireCount(caller, "n", n, SIZES);
  return alternatingSteps(poles === undefined ? [] : poleSteps(caller, poles), n);
}
