// What a rational rule needs of its poles. This module does without decimal.js and without panels, so `gauss` can afford it.
import { type Complex, NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Rational } from "@x/extprec/internal";
import { momentsOfAtoms } from "../../discretize/atoms.js";
import type { Measure } from "../../measure/measure.js";
import { endsOf } from "../../measure/support.js";
import { membersFrom } from "../remembering.js";
import { AFFORDABLE_CANCELLATION, closePoles } from "./centres.js";
import { quotientMoments } from "./continued-fraction.js";
import { factorOf, reweighted } from "./reweighted.js";
import { type Factors, poleFactors, productIn, type Roots, rootsOf } from "./roots.js";

/** The most coefficients beyond 2n that a division takes if there is no weight function to discretise. They take seconds. */
export const LONGEST_WITHOUT_WEIGHT = 250_000;

export type Divider = (
  caller: string,
  measure: Measure,
  factors: Factors,
  options: { roughMasses: boolean },
) => Measure;

export interface Poles {
  /** One of each conjugate pair. */
  readonly roots: Complex<Rational>[];
  /** The measure over ω, the polynomial with these zeros that is positive on the support. */
  quotient(options: { roughMasses: boolean }, divide?: Divider): Measure;
  /** ω. */
  productIn<T>(arithmetic: Arithmetic<T>): (x: T) => T;
}

export function polesOf(caller: string, measure: Measure, poles: Roots): Poles {
  const factors = poleFactors(caller, poles, endsOf(caller, measure));
  return {
    roots: rootsOf(factors),
    quotient: (options, divide = dividedByDistant) => divide(caller, measure, factors, options),
    productIn: (arithmetic) => productIn(factors, arithmetic),
  };
}

/** Division without a wider arithmetic, and with no discretisation but the measure's own. */
function dividedByDistant(caller: string, measure: Measure, factors: Factors): Measure {
  const [modifier, ends] = [{ caller, factors, power: -1 } as const, endsOf(caller, measure)];
  const tooClose = (): never => {
    const message = `${caller}: these poles are too close to the support for its coefficients alone. Use rationalGauss, which takes any.`;
    throw new NumericError("no-convergence", message, { reason: "poles" });
  };
  if (closePoles(rootsOf(factors), ends).cancelled > AFFORDABLE_CANCELLATION) tooClose();
  const relative = membersFrom((n, arithmetic) => {
    const atoms = measure.discretize?.(n, factorOf(modifier, ends), arithmetic);
    if (atoms) return momentsOfAtoms(atoms, n, arithmetic, { keepsTiny: true });
    const longest = Math.min(2 * n + LONGEST_WITHOUT_WEIGHT, measure.terms ?? Infinity, measure.points ?? Infinity);
    return (
      quotientMoments({ caller, measure, factors, longest, digits: arithmetic.digits }, n, arithmetic) ?? tooClose()
    );
  });
  return reweighted(measure, modifier, { ...relative, points: measure.points }, undefined);
}
