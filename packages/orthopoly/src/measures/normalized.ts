import { refuseSurplus } from "@x/core/internal";
import { logMassOf, type Measure, requireMeasure } from "../measure/measure.js";

/**
 * The measure scaled to mass 1: a probability distribution. It has the same nodes and the same fast paths,
 * and serves where the mass itself is outside the range of doubles.
 *
 * @example
 * gauss(normalized(jacobi(89999, 9999, { interval: [0, 1] })), 24); // Beta(10000, 90000)
 */
export function normalized(measure: Measure): Measure {
  refuseSurplus("normalized", arguments, 1);
  requireMeasure("normalized", measure);
  return withLogMass(measure, ({ from }) => from(0));
}

/** The multiple of a measure that has the given mass. */
export function withLogMass(measure: Measure, logMass: Measure["logMass"]): Measure {
  const { support, exactSupport, family, symmetric, points, digits, terms } = measure;
  const logWeight = measure.logWeight?.bind(measure);
  const logDivisors = new WeakMap<object, unknown>();
  return {
    support,
    exactSupport,
    family,
    symmetric,
    points,
    digits,
    terms,
    logMass,
    discretize: measure.discretize?.bind(measure),
    coefficients: (n, arithmetic) => measure.coefficients(n, arithmetic),
    logWeight:
      logWeight &&
      ((x, arithmetic) => {
        // This is called once a node, and the mass may be as dear as the rule.
        if (!logDivisors.has(arithmetic)) {
          logDivisors.set(
            arithmetic,
            arithmetic.sub(logMassOf("normalized", measure, arithmetic), logMass(arithmetic)),
          );
        }
        return arithmetic.sub(logWeight(x, arithmetic), logDivisors.get(arithmetic) as typeof x);
      }),
  };
}
