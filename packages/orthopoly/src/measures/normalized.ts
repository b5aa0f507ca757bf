import { type Measure, requireMeasure } from "./measure.js";

/**
 * The measure scaled to mass 1: a probability distribution. It has the same nodes and the same fast paths,
 * and serves where the mass itself is outside the range of doubles.
 *
 * @example
 * gauss(normalized(jacobi(89999, 9999, { interval: [0, 1] })), 24); // Beta(10000, 90000)
 */
export function normalized(measure: Measure): Measure {
  requireMeasure("normalized", measure);
  const { support, family, symmetric, points, digits } = measure;
  const logWeight = measure.logWeight?.bind(measure);
  const logMasses = new WeakMap<object, unknown>();
  return {
    support,
    family,
    symmetric,
    points,
    digits,
    coefficients: (n, arithmetic) => measure.coefficients(n, arithmetic),
    logMass: ({ from }) => from(0),
    logWeight:
      logWeight &&
      ((x, arithmetic) => {
        // This is called once a node, and the mass may be as dear as the rule.
        if (!logMasses.has(arithmetic)) logMasses.set(arithmetic, measure.logMass(arithmetic));
        return arithmetic.sub(logWeight(x, arithmetic), logMasses.get(arithmetic) as typeof x);
      }),
  };
}
