// The parameters δₖ of a weight function for given poles. The panels must resolve the orthogonal rational functions,
// which are known only from the panels, so the two are improved in turns, starting from the functions of dθ.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import type { Factor, Measure } from "../../measure/measure.js";
import { convertPoles, convertSchur } from "../measure/convert.js";
import type { Pole } from "../measure/inputs.js";
import { paddedWithZeros, type SchurSequence } from "../measure/measure.js";
import { distanceBetween } from "./rational.js";
import { rationalSchurOfAtoms } from "./stieltjes.js";

/** Two is usual. */
const MOST_TURNS = 8;

/** Parameters this near the truth place the panels as well as the true ones would. */
const ROUGH_TOLERANCE = 1e-3;

/** The factor holds all that is hard, so the panels need to integrate no more than a cubic times it. */
const POLYNOMIAL_SIZE = 2;

/** The peak of a pole with 1 - |α|² below this is too narrow for the panels to find by themselves. */
const NARROW_PEAK = 1 / 32;

/** `line` is the weight as a measure on an interval of angles. */
export function rationalSchurOfWeight(
  caller: string,
  line: Measure,
  poles: Pole<Working>[],
  arithmetic: Arithmetic<Working>,
): SchurSequence<Working> {
  const { from, div, toNumber } = arithmetic;
  const focus = peaksOf(poles, line, arithmetic);
  let guess = paddedWithZeros({ gamma: [], sigma: [] }, poles.length, arithmetic);
  for (let turns = 0; turns < MOST_TURNS; turns++) {
    const at = factorFor(guess, poles, arithmetic);
    const atoms = (line.discretize?.(POLYNOMIAL_SIZE, { at, focus }, arithmetic) ?? []).map(({ point, mass }) => ({
      angle: point,
      weight: div(mass, at(point, from(0), arithmetic)),
    }));
    const result = rationalSchurOfAtoms(caller, atoms, poles, arithmetic);
    if (toNumber(distanceBetween(result, guess, arithmetic)) < ROUGH_TOLERANCE) return result;
    if (result.gamma.length < atoms.length) guess = result;
    else break;
  }
  const message = `${caller}: the weight does not determine the parameters for these poles. Move them away from the circle, or compute the weight with { extended: true }.`;
  throw new NumericError("no-convergence", message, { reason: "resolution" });
}

/** A positive function with the peaks and the oscillation of the functions: Σ|φₖ|², modulated by the Blaschke product. */
function factorFor(
  sequence: SchurSequence<Working>,
  poles: Pole<Working>[],
  source: Arithmetic<Working>,
): Factor["at"] {
  const guides = new Map<object, unknown>();
  return <T>(anchor: T, offset: T, arithmetic: Arithmetic<T>): T => {
    if (!guides.has(arithmetic))
      guides.set(
        arithmetic,
        factorIn(convertSchur(sequence, source, arithmetic), convertPoles(poles, source, arithmetic), arithmetic),
      );
    return (guides.get(arithmetic) as (theta: T) => T)(arithmetic.add(anchor, offset));
  };
}

function factorIn<T>({ gamma, sigma }: SchurSequence<T>, poles: Pole<T>[], arithmetic: Arithmetic<T>): (theta: T) => T {
  const { from, add, mul, div } = arithmetic;
  const plane = complexPlane(arithmetic);
  const { one, conj, square } = plane;
  return (theta) => {
    const z = plane.cis(theta);
    let [ratio, blaschke, height, sum] = [z, one, one.re, one.re];
    poles.forEach(({ alpha, depth }, k) => {
      const { image, slope } = plane.mobius(ratio, gamma[k], mul(sigma[k], sigma[k]));
      const offset = plane.sub(z, alpha);
      const inverse = div(one.re, square(offset));
      const factor = plane.scale(plane.mul(plane.mul(offset, offset), conj(z)), inverse);
      [ratio, blaschke, height] = [plane.mul(image, factor), plane.mul(blaschke, factor), div(height, slope)];
      sum = add(sum, mul(height, mul(depth, inverse)));
    });
    return mul(sum, add(from(2), add(blaschke.re, blaschke.im)));
  };
}

/** The angles in the arc of the poles that are near the circle. */
function peaksOf(poles: Pole<Working>[], { support: [lo, hi] }: Measure, { toNumber }: Arithmetic<Working>): number[] {
  const angles = poles
    .filter(({ depth }) => toNumber(depth) < NARROW_PEAK)
    .map(({ alpha }) => Math.atan2(toNumber(alpha.im), toNumber(alpha.re)))
    .map((angle) => angle + 2 * Math.PI * Math.ceil((lo - angle) / (2 * Math.PI)));
  return [...new Set(angles)].filter((angle) => angle > lo && angle < hi);
}
