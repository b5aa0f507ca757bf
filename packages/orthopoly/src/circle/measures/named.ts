// The named measures. Each has mass 1, and gives σ in closed form.
import { invalidArgument, refuseSurplus, show } from "@x/core/internal";
import type { Arithmetic, ExactLike } from "@x/extprec";
import { exactValue, rational, readExact } from "@x/extprec/internal";
import { bernsteinSzegoAtoms } from "../discretize/rational.js";
import { rationalSchurOfAtoms } from "../discretize/stieltjes.js";
import { depthSign, type ExactComplex, liftInside, readExactComplex, showComplex } from "../measure/inputs.js";
import { type CircleMeasure, paddedWithZeros, type SchurSequence } from "../measure/measure.js";

const unitMass: CircleMeasure["mass"] = ({ from }) => from(1);

/** dθ/2π. Every parameter is 0, and its Szegő rules are the trapezoidal rules. */
export function lebesgue(): CircleMeasure {
  refuseSurplus("lebesgue", arguments, 0);
  return poisson(0);
}

/** The Poisson weight (1 - |r|²)/|z - r|² dθ/2π, for |r| < 1. γ₁ is -r and the rest are 0, for any poles too. */
export function poisson(r: ExactComplex): CircleMeasure {
  refuseSurplus("poisson", arguments, 1);
  const centre = readExactComplex("poisson", "r", r);
  if (depthSign(centre) <= 0) {
    throw invalidArgument("poisson", `r must lie inside the unit circle, got ${showComplex(centre)}.`);
  }
  const schur = <T>(count: number, arithmetic: Arithmetic<T>): SchurSequence<T> => {
    const { neg, sqrt } = arithmetic;
    const { alpha, depth } = liftInside(centre, arithmetic);
    return paddedWithZeros(
      { gamma: [{ re: neg(alpha.re), im: neg(alpha.im) }], sigma: [sqrt(depth)] },
      count,
      arithmetic,
    );
  };
  return { mass: unitMass, schur, rationalSchur: (poles, arithmetic) => schur(poles.length, arithmetic) };
}

/** The normal distribution of variance log(1/q) wrapped around the circle, for 0 < q < 1. γₖ is (-√q)ᵏ. */
export function rogersSzego(q: ExactLike): CircleMeasure {
  refuseSurplus("rogersSzego", arguments, 1);
  const given = readExact("rogersSzego", "q", q);
  const exact = exactValue("rogersSzego", "q", given);
  const complement = rational.sub(rational.integer(1), exact);
  if (rational.sign(exact) <= 0 || rational.sign(complement) <= 0) {
    throw invalidArgument("rogersSzego", `q must lie strictly between 0 and 1, got ${show(q)}.`);
  }
  return {
    mass: unitMass,
    schur: <T>(count: number, arithmetic: Arithmetic<T>) => {
      const { from, add, mul, neg, sqrt } = arithmetic;
      const [ratio, gap, zero] = [neg(sqrt(from(given))), rational.roundTo(complement, arithmetic), from(0)];
      const sequence: SchurSequence<T> = { gamma: [], sigma: [] };
      for (let k = 0, power = from(1), depth = zero; k < count; k++) {
        // 1 - qᵏ as a geometric series, in which nothing cancels.
        depth = add(depth, mul(gap, mul(power, power)));
        power = mul(power, ratio);
        sequence.gamma.push({ re: power, im: zero });
        sequence.sigma.push(sqrt(depth));
      }
      return sequence;
    },
  };
}

/** (1 + cos θ) dθ/2π. γₖ is (-1)ᵏ/(k + 1). */
export function onePlusCos(): CircleMeasure {
  refuseSurplus("onePlusCos", arguments, 0);
  return raisedCosine("onePlusCos", 1);
}

/** (1 - cos θ) dθ/2π. γₖ is 1/(k + 1). */
export function oneMinusCos(): CircleMeasure {
  refuseSurplus("oneMinusCos", arguments, 0);
  return raisedCosine("oneMinusCos", -1);
}

function raisedCosine(caller: string, sign: 1 | -1): CircleMeasure {
  return {
    mass: unitMass,
    schur: (count, { from, div, sqrt }) => {
      const orders = Array.from({ length: count }, (_, k) => k + 1);
      return {
        gamma: orders.map((k) => ({ re: div(from((-sign) ** k), from(k + 1)), im: from(0) })),
        sigma: orders.map((k) => div(sqrt(from(k * (k + 2))), from(k + 1))),
      };
    },
    // The parameters fall too slowly for the general way. But two more poles at 0 make a rule of dθ exact for the
    // rational functions times this weight, with a node to spare for its zero.
    rationalSchur: (poles, arithmetic) => {
      const { from, add, mul, sin, cos } = arithmetic;
      const uniform = paddedWithZeros({ gamma: [], sigma: [] }, 2, arithmetic);
      const atoms = bernsteinSzegoAtoms(caller, uniform, poles, arithmetic);
      const weighted = atoms.map(({ angle, weight }) => {
        const root = (sign > 0 ? cos : sin)(mul(angle, from(1 / 2)));
        return { angle, weight: mul(add(weight, weight), mul(root, root)) };
      });
      return rationalSchurOfAtoms(caller, weighted, poles, arithmetic);
    },
  };
}
