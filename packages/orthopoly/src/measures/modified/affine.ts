import { invalidArgument, refuseSurplus, requireOptions } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, type Rational, rangedDoubleDouble, rational } from "@x/extprec/internal";
import { type AffineMap, familyMap, isClassical, mapIn, parametersOf } from "../../measure/family.js";
import {
  coefficientsOf,
  type Discretizer,
  type Factor,
  type Family,
  logMassOf,
  logWeightOf,
  type Measure,
  requireMeasure,
} from "../../measure/measure.js";
import { type Ends, endsOf, supportFrom } from "../../measure/support.js";
import { jacobi } from "../classical/families.js";
import { withLogMass } from "../normalized.js";

const CALLER = "affine";

/**
 * The measure carried along by x ↦ scale·x + shift. It keeps its mass, as a distribution does, and its fast paths.
 * A negative scale reflects it.
 *
 * @example
 * affine(laguerre(), { scale: -1, shift: 3 }); // exp(x - 3) on (-∞, 3]
 */
export function affine(measure: Measure, map: { scale?: ExactLike; shift?: ExactLike }): Measure {
  refuseSurplus("affine", arguments, 2);
  requireMeasure(CALLER, measure);
  requireOptions(CALLER, map, { scale: "checked-later", shift: "checked-later" });
  const { scale = 1, shift = 0 } = map;
  const exact = { scale: exactValue(CALLER, "scale", scale), shift: exactValue(CALLER, "shift", shift) };
  if (rational.sign(exact.scale) === 0) throw invalidArgument(CALLER, "scale must not be 0.");
  return mapped(measure, exact);
}

export function mapped(measure: Measure, map: AffineMap): Measure {
  const logMass: Measure["logMass"] = (arithmetic) => logMassOf(CALLER, measure, arithmetic);
  const reflects = rational.sign(map.scale) < 0;
  const images = endsOf(CALLER, measure).map((end) => end && imageOf(end, map));
  const ends: Ends = reflects ? [images[1], images[0]] : [images[0], images[1]];
  const { support, exactSupport } = supportFrom(ends);
  if (measure.family?.name === "jacobi") {
    const { a, b } = parametersOf(measure);
    return withLogMass(jacobi(reflects ? b : a, reflects ? a : b, { interval: exactSupport }), logMass);
  }
  const { points, terms, digits } = measure;
  return {
    support,
    exactSupport,
    points,
    terms,
    digits,
    logMass,
    family: mappedFamily(measure, map),
    symmetric: measure.symmetric && rational.sign(map.shift) === 0,
    discretize: measure.discretize && mappedDiscretizer(measure.discretize.bind(measure), map),
    coefficients: (n, arithmetic) => {
      const { add, mul } = arithmetic;
      const [scale, shift] = mapIn(map, arithmetic);
      const { alpha, beta } = coefficientsOf(CALLER, measure, n, arithmetic);
      return {
        alpha: alpha.map((value) => add(mul(scale, value), shift)),
        beta: beta.map((value, k) => (k === 0 ? value : mul(mul(scale, scale), value))),
      };
    },
    logWeight:
      measure.logWeight &&
      ((x, arithmetic) => {
        const { sub, div, abs, log } = arithmetic;
        const [scale, shift] = mapIn(map, arithmetic);
        return sub(logWeightOf(CALLER, measure, div(sub(x, shift), scale), arithmetic), log(abs(scale)));
      }),
  };
}

function imageOf(x: Rational, { scale, shift }: AffineMap): Rational {
  return rational.add(rational.mul(scale, x), shift);
}

function mappedFamily(measure: Measure, map: AffineMap): Family | undefined {
  const { family } = measure;
  if (family?.name === "discrete") {
    const ordered = (values: Exact[]): Exact[] => (rational.sign(map.scale) < 0 ? values.reverse() : values);
    const { points, masses } = family as unknown as { points: Exact[]; masses: Exact[] };
    const images = points.map((point) => rational.toExactString(imageOf(exactValue(CALLER, "a point", point), map)));
    return { name: "discrete", points: Object.freeze(ordered(images)), masses: Object.freeze(ordered(masses.slice())) };
  }
  if (family === undefined || !isClassical(measure)) return undefined;
  const earlier = familyMap(CALLER, measure);
  const scale = earlier ? rational.mul(map.scale, earlier.scale) : map.scale;
  const shift = earlier ? imageOf(earlier.shift, map) : map.shift;
  return { ...family, scale: rational.toExactString(scale), shift: rational.toExactString(shift) };
}

export function mappedDiscretizer(discretize: Discretizer, map: AffineMap): Discretizer {
  const maps = new WeakMap<object, unknown[]>();
  const rough = rangedDoubleDouble();
  const [roughScale, roughShift] = mapIn(map, rough).map(rough.toNumber);
  return pushedForward(discretize, {
    degree: 1,
    preimages: (x) => [(x - roughShift) / roughScale],
    image: <T>(anchor: T, offset: T, arithmetic: Arithmetic<T>): [T, T] => {
      if (!maps.has(arithmetic)) maps.set(arithmetic, mapIn(map, arithmetic));
      const [scale, shift] = maps.get(arithmetic) as T[];
      return [arithmetic.add(arithmetic.mul(scale, anchor), shift), arithmetic.mul(scale, offset)];
    },
  });
}

/** A change of variable by a polynomial. */
export interface Substitution {
  readonly degree: number;
  preimages(x: number): number[];
  /** The image of the anchor, and the offset from that. */
  image<T>(anchor: T, offset: T, arithmetic: Arithmetic<T>): [T, T];
}

export function pushedForward(discretize: Discretizer, { degree, preimages, image }: Substitution): Discretizer {
  return (n, factor, arithmetic) => {
    const pulledBack: Factor = {
      focus: factor.focus.flatMap(preimages),
      at: (anchor, offset, inner) => factor.at(...image(anchor, offset, inner), inner),
    };
    return discretize(degree * n, pulledBack, arithmetic).map(
      ({ point, mass, split = [point, arithmetic.from(0)] }) => {
        const moved = image(...split, arithmetic);
        return { point: arithmetic.add(...moved), split: moved, mass };
      },
    );
  };
}
