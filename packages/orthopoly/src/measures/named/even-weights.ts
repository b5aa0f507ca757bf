// Source: Milovanović, "On certain Gauss-type quadrature rules" (2014), Remark 2.1 and section 3.
import { refuseSurplus } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { rational, readExact } from "@x/extprec/internal";
import type { Measure, Recurrence } from "../../measure/measure.js";
import { excessOver } from "../../measure/parameters.js";
import { jacobi, logPower } from "../classical/families.js";
import { continuedFraction, jacobiLogMass } from "../classical/jacobi.js";
import { weightDiscretizer } from "../modified/discretizer.js";
import { sumOf } from "../modified/sum.js";

/** The linear B-spline 1 - |x| on [-1, 1]: the triangular distribution. Its coefficients take O(n²). */
export function bSpline(): Measure {
  refuseSurplus("bSpline", arguments, 0);
  return {
    ...sumOf([jacobi(0, 1, { interval: [-1, 0] }), jacobi(1, 0, { interval: [0, 1] })]),
    symmetric: true,
    logMass: ({ from }) => from(0),
    logWeight: (x, arithmetic) => logPower(arithmetic.sub(arithmetic.from(1), arithmetic.abs(x)), 1, arithmetic),
  };
}

/** The weight |x|^gamma·(1 - x²)ᵃ on [-1, 1], for a, gamma > -1. */
export function generalizedGegenbauer(a: ExactLike, gamma: ExactLike): Measure {
  refuseSurplus("generalizedGegenbauer", arguments, 2);
  const caller = "generalizedGegenbauer";
  // In t = x² this is Jacobi's weight on [0, 1], with these powers at 0 and at 1.
  const left = { position: rational.integer(0), power: rational.scale(excessOver(caller, "gamma", gamma, -1), -1) };
  const right = { position: rational.integer(1), power: excessOver(caller, "a", a, -1) };
  const [atZero, atEnds] = [readExact(caller, "gamma", gamma), readExact(caller, "a", a)];
  const measure: Measure = {
    support: [-1, 1],
    symmetric: true,
    logMass: (arithmetic) => jacobiLogMass(left, right, arithmetic),
    logWeight: (x, arithmetic) => {
      const { from, add, sub, mul, abs } = arithmetic;
      return add(
        logPower(abs(x), atZero, arithmetic),
        logPower(mul(sub(from(1), x), add(from(1), x)), atEnds, arithmetic),
      );
    },
    coefficients: <T>(n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> => {
      const zeta = continuedFraction(left, right, arithmetic);
      return {
        alpha: Array.from({ length: n }, () => arithmetic.from(0)),
        beta: Array.from({ length: n }, (_, k) => (k === 0 ? arithmetic.from(1) : zeta(k))),
      };
    },
  };
  const singularities = [
    [-1, atEnds],
    [0, atZero],
    [1, atEnds],
  ] as const;
  return { ...measure, discretize: weightDiscretizer(caller, measure, singularities, (_, { from }) => from(1)) };
}
