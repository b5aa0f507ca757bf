// What the orthogonal polynomials and functions share: their arguments, their recurrence and their rounding.
import type { Complex, ComplexArray } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, type Plane } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import type { Normalization } from "../../measure/measure.js";
import { readExactComplex } from "../measure/inputs.js";
import { type CircleMeasure, circleMassOf, circlePrecision, type SchurSequence } from "../measure/measure.js";
import { roundComplexAll } from "../measure/rounding.js";

export type Wide = Complex<Working>;

export const NORMALIZATIONS = ["orthonormal", "monic"];

export interface Setting {
  readonly working: Arithmetic<Working>;
  readonly plane: Plane<Working>;
  /** φ₀ or Φ₀. */
  readonly first: Wide;
  point(z: unknown): Wide;
  /** Step k of the recurrence: from zφₖ and φ*ₖ, or any like multiples of their coefficients, to φₖ₊₁ and φ*ₖ₊₁. */
  step(sequence: SchurSequence<Working>, k: number, shifted: Wide, reversed: Wide): [Wide, Wide];
  round(values: Wide[]): ComplexArray;
}

export function settingOf(
  caller: string,
  measure: CircleMeasure,
  normalization: Normalization = "orthonormal",
): Setting {
  const precision = circlePrecision(caller, measure);
  const { working } = precision;
  const plane = complexPlane(working);
  const { one, add, mul, conj, scale } = plane;
  const isMonic = normalization === "monic";
  const over = (z: Wide, divisor: Working): Wide => scale(z, working.div(one.re, divisor));
  return {
    working,
    plane,
    first: isMonic ? one : over(one, working.sqrt(circleMassOf(caller, measure, precision))),
    point: (z) => {
      const { re, im } = readExactComplex(caller, "z", z);
      return plane.from(re, im);
    },
    step: ({ gamma, sigma }, k, shifted, reversed) => {
      const [next, nextReversed] = [add(shifted, mul(gamma[k], reversed)), add(reversed, mul(conj(gamma[k]), shifted))];
      return isMonic ? [next, nextReversed] : [over(next, sigma[k]), over(nextReversed, sigma[k])];
    },
    round: (values) => roundComplexAll(caller, precision, values) as ComplexArray,
  };
}
