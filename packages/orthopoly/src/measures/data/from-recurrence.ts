import { invalidArgument, refuseSurplus, requireParallelArrays, show } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, rational, readExact } from "@x/extprec/internal";
import { DATA_LENGTHS } from "../../measure/limits.js";
import type { Measure } from "../../measure/measure.js";
import { exactCopy, signAt } from "../../measure/parameters.js";
import { readSupport, type SupportOptions } from "../../measure/support.js";

/**
 * The measure whose monic polynomials obey pₖ₊₁(x) = (x - αₖ)pₖ(x) - βₖpₖ₋₁(x). `beta[0]` is its mass, and every βₖ
 * must be positive. With m coefficients of each kind it has rules of up to m nodes.
 *
 * @example
 * gauss(fromRecurrence([0, 0, 0], [2, "1/3", "4/15"]), 3); // Gauss-Legendre
 */
export function fromRecurrence(
  alpha: ArrayLike<ExactLike>,
  beta: ArrayLike<ExactLike>,
  options: SupportOptions<ExactLike> = {},
): Measure {
  refuseSurplus("fromRecurrence", arguments, 3);
  const caller = "fromRecurrence";
  requireParallelArrays(caller, { alpha, beta }, DATA_LENGTHS);
  const [diagonal, squares] = [exactCopy(caller, "alpha", alpha), exactCopy(caller, "beta", beta)];
  const bad = squares.findIndex((_, k) => signAt(caller, "beta", squares, k) <= 0);
  if (bad >= 0) {
    const meaning = bad === 0 ? "It is the mass." : "No positive measure has this recurrence.";
    throw invalidArgument(caller, `beta[${bad}] must be positive, got ${show(squares[bad])}. ${meaning}`);
  }
  return tabulated(caller, diagonal.length, squares[0], options, {
    alpha: (k, { from }) => from(diagonal[k]),
    beta: (k, { from }) => from(squares[k]),
  });
}

/**
 * The measure of the given mass whose polynomials, in any normalisation, obey qₖ₊₁(x) = (Aₖx + Bₖ)qₖ(x) - Cₖqₖ₋₁(x).
 * `C[0]` is not used. Every Cₖ/(AₖAₖ₋₁) must be positive.
 *
 * Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), (2.1) and (2.2).
 *
 * @example
 * fromThreeTerm([1, 2, 2], [0, 0, 0], [0, 1, 1], Math.PI); // Chebyshev's Tₖ₊₁ = 2xTₖ - Tₖ₋₁
 */
export function fromThreeTerm(
  A: ArrayLike<ExactLike>,
  B: ArrayLike<ExactLike>,
  C: ArrayLike<ExactLike>,
  mass: ExactLike = 1,
  options: SupportOptions<ExactLike> = {},
): Measure {
  refuseSurplus("fromThreeTerm", arguments, 5);
  const caller = "fromThreeTerm";
  requireParallelArrays(caller, { A, B, C }, DATA_LENGTHS);
  const [a, b, c] = Object.entries({ A, B, C }).map(([name, values]) => exactCopy(caller, name, values));
  if (rational.sign(exactValue(caller, "mass", mass)) <= 0) {
    throw invalidArgument(caller, `mass must be positive, got ${show(mass)}.`);
  }
  const signs = a.map((_, k) => signAt(caller, "A", a, k));
  signs.forEach((sign, k) => {
    if (sign === 0) throw invalidArgument(caller, `A[${k}] must not be 0: the degree would not rise.`);
    if (k === 0 || sign * signs[k - 1] * signAt(caller, "C", c, k) > 0) return;
    const got = `${show(c[k])}/(${show(a[k])}·${show(a[k - 1])})`;
    throw invalidArgument(caller, `C[${k}]/(A[${k}]·A[${k - 1}]) must be positive, got ${got}. Check the sign of C.`);
  });
  return tabulated(caller, a.length, readExact(caller, "mass", mass), options, {
    alpha: (k, { from, sub, div }) => sub(from(0), div(from(b[k]), from(a[k]))),
    beta: (k, { from, div }) => div(div(from(c[k]), from(a[k])), from(a[k - 1])),
  });
}

type Entry = <T>(k: number, arithmetic: Arithmetic<T>) => T;

function tabulated(
  caller: string,
  length: number,
  mass: Exact,
  options: SupportOptions<ExactLike>,
  entries: { alpha: Entry; beta: Entry },
): Measure {
  return {
    ...readSupport(caller, options),
    terms: length,
    logMass: ({ from, log }) => log(from(mass)),
    coefficients: (n, arithmetic) => {
      if (n > length) {
        throw invalidArgument(
          caller,
          `${n} coefficients of each kind are needed, and ${length} were given. Give more, or lower the degree.`,
        );
      }
      return {
        alpha: Array.from({ length: n }, (_, k) => entries.alpha(k, arithmetic)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? arithmetic.from(1) : entries.beta(k, arithmetic))),
      };
    },
  };
}
