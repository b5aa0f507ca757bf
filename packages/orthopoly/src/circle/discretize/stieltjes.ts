// The parameters δₖ of a discrete measure for given poles, by the Stieltjes procedure: φₖ ⊥ φ*ₖ₋₁ determines δₖ, and the
// recurrence then gives φₖ at every point. It loses digits on graded weights and to poles near the circle, so it runs
// in as high a precision as it proves to need.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane } from "@x/extprec/internal";
import { settle } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import { resolutionOf } from "../kernel/chain.js";
import type { WeightedNode } from "../kernel/index.js";
import { convertComplex, convertPoles, convertSchur, digitsWanted, trialOf } from "../measure/convert.js";
import type { Pole } from "../measure/inputs.js";
import { realIfNearly, type SchurSequence } from "../measure/measure.js";

/** A point, with the share of the mass that it holds. */
interface Atom {
  readonly z: Complex<Working>;
  readonly share: Working;
}

/** One parameter for each pole, or as many as there are distinct points. */
export function rationalSchurOfAtoms<T>(
  caller: string,
  nodes: readonly WeightedNode<T>[],
  poles: readonly Pole<T>[],
  start: Arithmetic<T>,
): SchurSequence<T> {
  const positive = nodes.filter(({ weight }) => start.sign(weight) > 0);
  const points = positive.map(({ angle }) => complexPlane(start).cis(angle));
  const { result, arithmetic } = settle(caller, start, digitsWanted(start), (wide) => {
    const { phase } = complexPlane(wide);
    const weights = positive.map(({ weight }) => convert(weight, start, wide));
    const mass = weights.reduce(wide.add);
    const atoms = points.map((z, j) => ({
      z: phase(convertComplex(z, start, wide)),
      share: wide.div(weights[j], mass),
    }));
    const widePoles = convertPoles(poles, start, wide);
    return (operations) => trialOf(stieltjes(atoms, widePoles, operations), wide);
  });
  return realIfNearly(convertSchur(result, arithmetic, start), resolutionOf(start), start);
}

function stieltjes(atoms: Atom[], poles: Pole<Working>[], arithmetic: Arithmetic<Working>): SchurSequence<Working> {
  const { from, add, mul, div, sqrt } = arithmetic;
  const plane = complexPlane(arithmetic);
  const { zero, one, conj, scale, square } = plane;
  // At each point, with ϖ = 1 - conj(α)z for the last pole: `ratio` is ζφ/φ*, `height` is the share times |ϖφ|² up to a
  // common factor, and `inverse` is 1/conj(ϖ).
  let states = atoms.map(({ z, share }) => ({ z, ratio: z, height: share, inverse: one }));
  let norm = one.re;
  const sequence: SchurSequence<Working> = { gamma: [], sigma: [] };
  for (const { alpha, depth } of poles) {
    let [numerator, denominator] = [zero, zero];
    const inverses = states.map(({ z, ratio, height, inverse }) => {
      const factor = plane.sub(one, plane.mul(conj(alpha), z));
      const next = scale(factor, div(one.re, square(factor)));
      const term = scale(plane.mul(conj(next), inverse), height);
      [numerator, denominator] = [plane.sub(numerator, plane.mul(term, ratio)), plane.add(denominator, term)];
      return next;
    });
    const delta = plane.div(numerator, denominator);
    sequence.gamma.push(delta);
    if (sequence.gamma.length === atoms.length) return { ...sequence, sigma: [...sequence.sigma, from(0)] };

    states = states.map(({ z, ratio, height }, j) => {
      const pivot = plane.add(one, plane.mul(delta, conj(ratio)));
      const turn = plane.mul(pivot, conj(inverses[j]));
      const turned = plane.phase(plane.mul(plane.mul(z, ratio), plane.mul(turn, turn)));
      return { z, ratio: turned, height: mul(height, square(pivot)), inverse: inverses[j] };
    });
    // As a ratio of norms, σ keeps its digits where 1 - |δ|² would not.
    const nextNorm = mul(depth, states.map(({ height, inverse }) => mul(height, square(inverse))).reduce(add));
    sequence.sigma.push(sqrt(div(nextNorm, norm)));
    norm = nextNorm;
  }
  return sequence;
}
