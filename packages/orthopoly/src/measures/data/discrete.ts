import { invalidArgument, refuseSurplus, requireParallelArrays, show } from "@x/core/internal";
import type { Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { discreteCoefficients } from "../../discretize/atoms.js";
import { atomsIn } from "../../measure/family.js";
import { DATA_LENGTHS } from "../../measure/limits.js";
import type { Atom as AtomOf, Measure } from "../../measure/measure.js";
import { exactCopy, signAt } from "../../measure/parameters.js";
import { normalized } from "../normalized.js";

type Atom = AtomOf<Exact>;

/**
 * The measure with the given masses at the given points. The points may come in any order; the masses of a repeated
 * point add up, and a point of mass 0 is dropped. With N points it has rules of up to N nodes.
 * Without masses the points are samples, and the measure is their empirical distribution, of mass 1.
 *
 * Cost: O(nN) for n coefficients.
 *
 * @example
 * gauss(discrete([1, 2, 3, 4, 5, 6], Array(6).fill("1/6")), 2); // two nodes with the first four moments of a die
 */
export function discrete(points: ArrayLike<ExactLike>, masses?: ArrayLike<ExactLike>): Measure {
  refuseSurplus("discrete", arguments, 2);
  requireParallelArrays("discrete", masses === undefined ? { points } : { points, masses }, DATA_LENGTHS);
  const copy = exactCopy("discrete", "points", points);
  const atoms = merge(positiveAtoms(copy, masses ? exactCopy("discrete", "masses", masses) : copy.map(() => 1)));
  return masses === undefined ? normalized(measureOn(atoms)) : measureOn(atoms);
}

function measureOn(atoms: Atom[]): Measure {
  const data = {
    points: Object.freeze(atoms.map(({ point }) => point)),
    masses: Object.freeze(atoms.map(({ mass }) => mass)),
  };
  const symmetric = atoms.every(({ point, mass }, i) => {
    const mirror = atoms[atoms.length - 1 - i];
    return compareExactly(point, negated(mirror.point)) === 0 && compareExactly(mass, mirror.mass) === 0;
  });
  return {
    family: { name: "discrete", ...data },
    support: [nearestDouble(data.points[0]), nearestDouble(data.points[atoms.length - 1])],
    exactSupport: [data.points[0], data.points[atoms.length - 1]],
    symmetric,
    points: atoms.length,
    logMass: ({ from, add, log }) => log(data.masses.reduce((sum, mass) => add(sum, from(mass)), from(0))),
    coefficients: (n, arithmetic) => {
      if (n > atoms.length) throw invalidArgument("discrete", `${atoms.length} points have no ${n} coefficients.`);
      // The mean alone has nothing beside it by which a rounding error would be small.
      if (n === 1) return { alpha: [rational.roundTo(exactMean(atoms), arithmetic)], beta: [arithmetic.from(1)] };
      return discreteCoefficients("discrete", (wide) => atomsIn(data, wide), n, arithmetic);
    },
  };
}

function positiveAtoms(points: Exact[], masses: ArrayLike<Exact>): Atom[] {
  const atoms = points.flatMap((point, k) => {
    const sign = signAt("discrete", "masses", masses, k);
    if (sign < 0) throw invalidArgument("discrete", `masses[${k}] must not be negative, got ${show(masses[k])}.`);
    return sign > 0 ? [{ point, mass: masses[k] }] : [];
  });
  if (atoms.length === 0) throw invalidArgument("discrete", "every mass is 0. At least one must be positive.");
  return atoms;
}

/** Sorts the atoms, and joins those at the same point. */
function merge(atoms: Atom[]): Atom[] {
  const sorted = atoms
    .map((atom) => ({ atom, rough: nearestDouble(atom.point) }))
    .sort((a, b) => a.rough - b.rough || compareExactly(a.atom.point, b.atom.point))
    .map(({ atom }) => atom);
  const merged: Atom[] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && compareExactly(sorted[first].point, sorted[end].point) === 0) end++;
    const { point, mass } = sorted[first];
    merged.push({
      point,
      mass: end === first + 1 ? mass : rational.toExactString(exactMass(sorted.slice(first, end))),
    });
  }
  return merged;
}

const toRational = (value: Exact): Rational => exactValue("discrete", "a value", value);

function exactMass(atoms: Atom[]): Rational {
  return atoms.map(({ mass }) => toRational(mass)).reduce(rational.add);
}

function exactMean(atoms: Atom[]): Rational {
  const moments = atoms.map(({ point, mass }) => rational.mul(toRational(point), toRational(mass)));
  return rational.div(moments.reduce(rational.add), exactMass(atoms));
}

function nearestDouble(value: Exact): number {
  return typeof value === "number" ? value : rational.toNumber(toRational(value));
}

function negated(value: Exact): Exact {
  return typeof value === "number" ? -value : rational.toExactString(rational.neg(toRational(value)));
}

function compareExactly(a: Exact, b: Exact): number {
  if (typeof a === "number" && typeof b === "number") return Math.sign(a - b);
  return rational.compare(toRational(a), toRational(b));
}
