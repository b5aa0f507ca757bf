// How any measure, times a factor, becomes a discrete one: by its own account, or from its weight function.
import type { Arithmetic, Exact } from "@x/extprec";
import { exactValue } from "@x/extprec/internal";
import { scaledAtoms } from "../../discretize/atoms.js";
import type { Density, ExtendedWeight } from "../../discretize/weight/density.js";
import { discretizationOf } from "../../discretize/weight/discretize.js";
import { atomsIn, atomsOf, familyMap, isClassical, parametersOf } from "../../measure/family.js";
import { type Discretizer, logMassOf, logWeightOf, type Measure } from "../../measure/measure.js";
import { endsOf } from "../../measure/support.js";
import { hermite, jacobi, laguerre } from "../classical/families.js";
import { mappedDiscretizer } from "./affine.js";

export function discretizerOf(caller: string, measure: Measure): Discretizer | undefined {
  if (measure.discretize) return measure.discretize.bind(measure);
  const atoms = atomsOf(measure);
  if (atoms) {
    return (_, factor, arithmetic) => {
      const { from, add, mul, div } = arithmetic;
      const all = atomsIn(atoms, arithmetic);
      const total = all.reduce((sum, { mass }) => add(sum, mass), from(0));
      return all.map(({ point, mass }) => ({
        point,
        mass: mul(div(mass, total), factor.at(point, from(0), arithmetic)),
      }));
    };
  }
  if (isClassical(measure)) {
    const map = familyMap(caller, measure);
    const standard = classicalDiscretizer(caller, measure);
    return map ? mappedDiscretizer(standard, map) : standard;
  }
  if (measure.logWeight === undefined) return undefined;
  return weightDiscretizer(caller, measure, [], (x, arithmetic) =>
    arithmetic.exp(logWeightOf(caller, measure, x, arithmetic)),
  );
}

function classicalDiscretizer(caller: string, measure: Measure): Discretizer {
  const { a, b, interval } = parametersOf(measure);
  switch (measure.family?.name) {
    case "jacobi":
      return weightDiscretizer(
        caller,
        jacobi(a, b, { interval }),
        [
          [interval[0], b],
          [interval[1], a],
        ],
        (_, { from }) => from(1),
      );
    case "laguerre":
      return weightDiscretizer(caller, laguerre(a), [[0, a]], (x, { exp, neg }) => exp(neg(x)));
    default:
      return weightDiscretizer(caller, hermite(a), [[0, a]], (x, { exp, neg, mul }) => exp(neg(mul(x, x))));
  }
}

/** For a measure whose weight is `smooth` times Π |x - at|^exponent over the pairs [at, exponent]. */
export function weightDiscretizer(
  caller: string,
  measure: Measure,
  pairs: readonly (readonly [Exact, Exact])[],
  smooth: ExtendedWeight,
): Discretizer {
  const singularities = pairs.map(([at, exponent]) => ({
    at: exactValue(caller, "a singular point", at),
    exponent: exactValue(caller, "an exponent", exponent),
  }));
  const density: Density = {
    caller,
    ends: endsOf(caller, measure),
    breakpoints: singularities.map(({ at }) => at),
    singularities,
    function: { inDoubles: false, at: smooth },
    tolerance: measure.digits && 10 ** -measure.digits,
  };
  const discretize = discretizationOf(density);
  return <T>(n: number, factor: Parameters<Discretizer>[1], arithmetic: Arithmetic<T>) =>
    scaledAtoms(discretize(n, factor, arithmetic), arithmetic.neg(logMassOf(caller, measure, arithmetic)), arithmetic);
}
