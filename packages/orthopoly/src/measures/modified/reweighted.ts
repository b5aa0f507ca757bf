// What multiplying and dividing a measure by a polynomial have in common.
import type { Arithmetic, Exact } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { scaledAtoms } from "../../discretize/atoms.js";
import { atomsOf } from "../../measure/family.js";
import { type Discretizer, type Factor, logMassOf, logWeightOf, type Measure } from "../../measure/measure.js";
import { type Ends, endsOf } from "../../measure/support.js";
import { discrete } from "../data/discrete.js";
import { withLogMass } from "../normalized.js";
import { centreOf, gapFrom } from "./centres.js";
import { type Factors, productOf, rootsOf } from "./roots.js";

/** The product of the factors to the power 1 or -1. */
export interface Modifier {
  readonly caller: string;
  readonly factors: Factors;
  readonly power: 1 | -1;
}

/** A complex pole is sharp if it is nearer to the axis than this fraction of its distance from 0. */
const SHARP_POLE = 1e-3;

export function factorOf({ factors, power }: Modifier, ends: Ends): Factor {
  const products = new WeakMap<object, unknown>();
  const poles = power > 0 ? [] : factors.quadratic.map(({ re, im }) => [re, im].map(rational.toNumber));
  return {
    focus: poles.filter(([re, im]) => im < SHARP_POLE * Math.abs(re)).map(([re]) => re),
    at: <T>(anchor: T, offset: T, arithmetic: Arithmetic<T>): T => {
      if (!products.has(arithmetic)) products.set(arithmetic, productByCentres(factors, ends, arithmetic));
      const product = (products.get(arithmetic) as (x: [T, T]) => T)([anchor, offset]);
      return power > 0 ? product : arithmetic.div(arithmetic.from(1), product);
    },
  };
}

/** At anchor + offset. */
function productByCentres<T>(factors: Factors, ends: Ends, arithmetic: Arithmetic<T>): (x: [T, T]) => T {
  const { add, sub } = arithmetic;
  const lift = (x: Rational): T => rational.roundTo(x, arithmetic);
  return productOf(factors, arithmetic, lift, (re) => {
    const centre = centreOf(re, ends);
    const [gap, rest] = [gapFrom(centre, arithmetic), lift(rational.sub(re, centre))];
    return ([anchor, offset]: [T, T]) => add(sub(gap(anchor), rest), offset);
  });
}

/** The modified measure. `relative` gives its coefficients, and its mass if that of `measure` were 1. */
export function reweighted(
  measure: Measure,
  modifier: Modifier,
  relative: Pick<Measure, "coefficients" | "logMass" | "points" | "terms">,
  discretize: Discretizer | undefined,
): Measure {
  const { caller, factors } = modifier;
  const { support, exactSupport, digits } = measure;
  const factor = factorOf(modifier, endsOf(caller, measure));
  return {
    ...relative,
    support,
    exactSupport,
    digits,
    symmetric: measure.symmetric && isEven(factors),
    logMass: (arithmetic) => arithmetic.add(logMassOf(caller, measure, arithmetic), relative.logMass(arithmetic)),
    logWeight:
      measure.logWeight &&
      ((x, arithmetic) =>
        arithmetic.add(
          logWeightOf(caller, measure, x, arithmetic),
          arithmetic.log(arithmetic.abs(factor.at(x, arithmetic.from(0), arithmetic))),
        )),
    discretize:
      discretize &&
      ((n, other, arithmetic) => {
        const both: Factor = {
          focus: [...factor.focus, ...other.focus],
          at: (anchor, offset, inner) => inner.mul(factor.at(anchor, offset, inner), other.at(anchor, offset, inner)),
        };
        return scaledAtoms(discretize(n, both, arithmetic), arithmetic.neg(relative.logMass(arithmetic)), arithmetic);
      }),
  };
}

function isEven(factors: Factors): boolean {
  const order = (a: Rational[], b: Rational[]): number => rational.compare(a[0], b[0]) || rational.compare(a[1], b[1]);
  const roots = rootsOf(factors)
    .map(({ re, im }) => [re, im])
    .sort(order);
  const mirrored = roots.map(([re, im]) => [rational.neg(re), im]).sort(order);
  return roots.every((root, k) => order(root, mirrored[k]) === 0);
}

/** A discrete measure has its masses modified, exactly. `undefined` for any other. */
export function reweightedAtoms(measure: Measure, { caller, factors, power }: Modifier): Measure | undefined {
  const atoms = atomsOf(measure);
  if (atoms === undefined) return undefined;
  const exact = (value: Exact): Rational => exactValue(caller, "a value", value);
  const product = productOf(
    factors,
    rational,
    (x) => x,
    (re) => (x: Rational) => rational.sub(x, re),
  );
  const masses = atoms.masses.map((mass, i) =>
    rational.toExactString((power > 0 ? rational.mul : rational.div)(exact(mass), product(exact(atoms.points[i])))),
  );
  const modified = discrete(atoms.points, masses);
  return withLogMass(modified, (arithmetic) => {
    const { from, add, sub, log } = arithmetic;
    const ownMass = atoms.masses.reduce((sum, mass) => add(sum, from(mass)), from(0));
    return add(modified.logMass(arithmetic), sub(logMassOf(caller, measure, arithmetic), log(ownMass)));
  });
}
