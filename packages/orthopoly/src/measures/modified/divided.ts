import { NumericError } from "@x/core";
import { refuseSurplus } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { workingDoubleDouble } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { isClassical } from "../../measure/family.js";
import {
  type Discretizer,
  type Measure,
  type Moments,
  requireEnoughPoints,
  requireMeasure,
} from "../../measure/measure.js";
import { endsOf } from "../../measure/support.js";
import { membersFrom } from "../remembering.js";
import { centreOf, closePoles, digitsCancelledAt } from "./centres.js";
import { convertMoments, momentsOfClusters, widerBy } from "./clustered.js";
import { quotientMoments } from "./continued-fraction.js";
import { discretizerOf } from "./discretizer.js";
import { LONGEST_WITHOUT_WEIGHT } from "./poles.js";
import { factorOf, reweighted, reweightedAtoms } from "./reweighted.js";
import { type Factors, poleFactors, type Roots, rootsOf } from "./roots.js";

/** Past this many coefficients beyond 2n, discretising the weight is quicker than the continued fraction. */
const LONGEST_WITH_WEIGHT = 4000;

/**
 * The measure divided by |Π (x - zᵢ)|. Real poles lie outside the support, and complex ones come with their conjugates.
 * They may be multiple, and as close to the support as you like if the measure has a weight function. A measure that
 * is known only by coefficients needs the more of them the closer a pole is.
 *
 * Accuracy: that of the measure. Cost: O(n) a pole, or O(n²) for poles so close that the weight is discretised.
 *
 * @example
 * divided(legendre(), [2]); // dx/(2 - x)
 */
export function divided(measure: Measure, poles: Roots): Measure {
  refuseSurplus("divided", arguments, 2);
  const caller = "divided";
  requireMeasure(caller, measure);
  const factors = poleFactors(caller, poles, endsOf(caller, measure));
  return rootsOf(factors).length === 0 ? measure : dividedBy(caller, measure, factors);
}

/**
 * With `roughMasses`, a wide arithmetic is asked for only to keep the points next to a pole apart, and the masses of a
 * discretisation need no more digits than double-double has.
 */
export function dividedBy(caller: string, measure: Measure, factors: Factors, { roughMasses = false } = {}): Measure {
  const modifier = { caller, factors, power: -1 } as const;
  const exactly = reweightedAtoms(measure, modifier);
  if (exactly) return exactly;
  const discretize = discretizerOf(caller, measure);
  const ends = endsOf(caller, measure);
  const poles = rootsOf(factors);
  const { centres, cancelled } = closePoles(poles, ends);

  const byRecurrence = (n: number, target: Arithmetic<Working>): Moments<Working> | undefined => {
    const wanted = 2 * n + (discretize ? LONGEST_WITH_WEIGHT : LONGEST_WITHOUT_WEIGHT);
    const longest = Math.min(wanted, measure.terms ?? Infinity, measure.points ?? Infinity);
    const division = { caller, measure, factors, longest, digits: target.digits };
    const wide = widerBy(target, cancelled);
    const moments = quotientMoments(division, n, wide);
    if (moments || discretize) return moments && convertMoments(moments, wide, target);
    const message = `${caller}: dividing by these poles does not converge within ${longest} coefficients of the measure. Give it more, define it by its weight function, or move the poles away.`;
    throw new NumericError("no-convergence", message, { reason: "poles" });
  };
  const cancelledAboutCentres = Math.max(
    0,
    ...poles.map((pole) => digitsCancelledAt(pole, ends, centreOf(pole.re, ends))),
  );
  const byAtoms = (n: number, target: Arithmetic<Working>): Moments<Working> => {
    const source = widerBy(roughMasses ? workingDoubleDouble() : target, cancelledAboutCentres);
    const atoms = (discretize as Discretizer)(n, factorOf(modifier, ends), source);
    return momentsOfClusters({ caller, atoms, source, centres, cancelled }, n, target);
  };
  const relative = membersFrom((n, target) => {
    requireEnoughPoints(caller, measure, n);
    // Where a measure discretises itself, its coefficients come from that too, and a long run of them is dear.
    const cheap = measure.discretize === undefined || isClassical(measure);
    return (cheap ? byRecurrence(n, target) : undefined) ?? byAtoms(n, target);
  });
  return reweighted(measure, modifier, { ...relative, points: measure.points }, discretize);
}
