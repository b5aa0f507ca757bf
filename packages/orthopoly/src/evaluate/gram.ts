import { invalidArgument, refuseSurplus, requireCount, requireFunction, requireOptions } from "@x/core/internal";
import type { Arithmetic, ArithmeticOf, ExactLike, IfUnset, ValuesOf } from "@x/extprec";
import { readExact } from "@x/extprec/internal";
import { roundAll, settle, type Trial, type Values } from "@x/extprec/internal/precision";
import { convert, precisionFor, type Working } from "@x/extprec/precision";

const CALLER = "gramPolynomials";

/** The work grows as the cube of the number of monomials. */
const MOST_MONOMIALS = 300;

/** The digits that coefficients have beyond those they are rounded to. */
const GUARD_DIGITS = 6;

export interface GramPolynomials<Values = Float64Array> {
  /** The exponents of each monomial: by total degree, and within one degree with the first variable's falling. */
  monomials: number[][];
  /** `coefficients[j][i]` multiplies monomial i in polynomial j, for i ≤ j. The last of each is positive. */
  coefficients: Values[];
}

/**
 * The orthonormal polynomials in any number of variables, up to a total degree, from the measure's moments. They are
 * the columns of R⁻¹, where RᵀR is the Gram matrix of the monomials. `moment([2, 1])` is to give ∫ x²y dμ.
 *
 * Accuracy: the moments are taken as exact, and each term is right to the last digit of its polynomial's largest.
 * Cost: O(N³) for N monomials.
 * Source: Mysovskih's theorem, in Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 4.
 *
 * @example
 * gramPolynomials(([i, j]) => `1/${(i + 1) * (j + 1)}`, 2, 3); // the unit square
 */
export function gramPolynomials<T = never, Given = unknown>(
  moment: (exponents: number[]) => ExactLike,
  variables: number,
  degree: number,
  options: { arithmetic?: Arithmetic<T> } & ArithmeticOf<Given> = {},
): GramPolynomials<ValuesOf<T>> | IfUnset<Given, GramPolynomials<Float64Array>> {
  refuseSurplus("gramPolynomials", arguments, 4);
  requireFunction(CALLER, "moment", moment);
  requireOptions(CALLER, options, { arithmetic: "checked-later" });
  requireCount(CALLER, "variables", variables, { min: 1, limit: MOST_MONOMIALS });
  requireCount(CALLER, "degree", degree, { min: 0, limit: MOST_MONOMIALS });
  let count = 1;
  for (let k = 1; k <= degree; k++) count = (count * (variables + k)) / k;
  requireCount(CALLER, "the number of monomials", count, { min: 1, limit: MOST_MONOMIALS });
  const precision = precisionFor(CALLER, options.arithmetic);

  const monomials = Array.from({ length: degree + 1 }, (_, total) => monomialsOf(variables, total)).flat();
  const gram = monomials.map((row, i) =>
    monomials.slice(0, i + 1).map((column) => {
      const exponents = row.map((exponent, k) => exponent + column[k]);
      return readExact(CALLER, `moment([${exponents}])`, moment(exponents));
    }),
  );
  const { result, arithmetic, vanishes } = settle(
    CALLER,
    precision.working,
    precision.digits + GUARD_DIGITS,
    (wide) => {
      const lower = gram.map((row) => row.map((entry) => wide.from(entry)));
      return (operations) => orthonormalize(lower, operations);
    },
  );
  const failed = result.pivots.findIndex((pivot, j) => vanishes[j] || !(arithmetic.sign(pivot) > 0));
  if (failed >= 0) {
    const advice = "Lower the degree, or give the moments exactly, as strings.";
    throw invalidArgument(
      CALLER,
      `the moments are not positive definite at the monomial [${monomials[failed]}]. ${advice}`,
    );
  }
  const coefficients: Values[] = result.polynomials.map((terms, j) =>
    roundAll(
      precision,
      j + 1,
      (i) => convert(terms[i], arithmetic, precision.working),
      (i) => `${CALLER}: coefficients[${j}][${i}] is out of range. Rescale the variables.`,
    ),
  );
  return { monomials, coefficients: coefficients as never };
}

function monomialsOf(variables: number, total: number): number[][] {
  if (variables === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, rest) =>
    monomialsOf(variables - 1, rest).map((others) => [total - rest, ...others]),
  ).flat();
}

/** Gram and Schmidt's process on the monomials, whose inner products are the lower triangle `gram`. */
function orthonormalize(
  gram: Working[][],
  { from, add, sub, mul, div, abs, sqrt, sign }: Arithmetic<Working>,
): Trial<{ pivots: Working[]; polynomials: Working[][] }> {
  const pivots: Working[] = [];
  const polynomials: Working[][] = [];
  for (const [j, row] of gram.entries()) {
    const terms = row.map((_, i) => from(i === j ? 1 : 0));
    let pivot = row[j];
    for (const earlier of polynomials) {
      const overlap = earlier.reduce((sum, term, i) => add(sum, mul(term, row[i])), from(0));
      earlier.forEach((term, i) => {
        terms[i] = sub(terms[i], mul(overlap, term));
      });
      pivot = sub(pivot, mul(overlap, overlap));
    }
    pivots.push(pivot);
    if (!(sign(pivot) > 0)) return { result: { pivots, polynomials }, figures: pivots, signsOnly: true };
    polynomials.push(terms.map((term) => div(term, sqrt(pivot))));
  }
  // A term is measured by its norm, beside those of all the terms.
  const norms = gram.map((row, i) => sqrt(row[i]));
  const scales = polynomials.flatMap((terms) => {
    const size = terms.reduce((sum, term, i) => add(sum, abs(mul(term, norms[i]))), from(0));
    return terms.map((_, i) => div(size, norms[i]));
  });
  return {
    result: { pivots, polynomials },
    figures: [...pivots, ...polynomials.flat()],
    scales: [...pivots, ...scales],
  };
}
