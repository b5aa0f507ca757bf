import { invalidArgument, refuseSurplus } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { coefficientsOf, type Measure, type Moments, type Recurrence, requireMeasure } from "../../measure/measure.js";
import { settleRecurrence } from "../../measure/settle-recurrence.js";
import { endsOf } from "../../measure/support.js";
import { membersFrom } from "../remembering.js";
import { discretizerOf } from "./discretizer.js";
import { reweighted, reweightedAtoms } from "./reweighted.js";
import { type Factors, type Roots, rootsOf, zeroFactors } from "./roots.js";

const CALLER = "multiplied";

/**
 * The measure times |Π (x - zᵢ)|: by linear factors for the zeros on or past an end of the support, and by quadratic
 * ones for conjugate pairs and for double zeros inside it. Each factor takes one more coefficient of the measure.
 *
 * Accuracy: that of the measure. Cost: O(n) a factor.
 *
 * @example
 * multiplied(hermite(), [{ re: 0, im: 1 }, { re: 0, im: -1 }]); // (1 + x²)exp(-x²)
 */
export function multiplied(measure: Measure, zeros: Roots): Measure {
  refuseSurplus("multiplied", arguments, 2);
  requireMeasure(CALLER, measure);
  const factors = zeroFactors(CALLER, zeros, endsOf(CALLER, measure));
  const steps = rootsOf(factors).length;
  if (steps === 0) return measure;
  const modifier = { caller: CALLER, factors, power: 1 } as const;
  const available = Math.min(measure.terms ?? Infinity, measure.points ?? Infinity);
  const relative = {
    ...membersFrom((n, arithmetic) => productMoments(measure, factors, n, arithmetic)),
    terms: available < Infinity ? Math.max(available - steps, 0) : undefined,
  };
  return reweightedAtoms(measure, modifier) ?? reweighted(measure, modifier, relative, discretizerOf(CALLER, measure));
}

function productMoments(measure: Measure, factors: Factors, n: number, target: Arithmetic<Working>): Moments<Working> {
  const verdict = settleRecurrence(CALLER, target, (arithmetic) => {
    const known = coefficientsOf(CALLER, measure, n + rootsOf(factors).length, arithmetic);
    return (operations) => {
      const round = (x: Rational): Working => rational.roundTo(x, arithmetic);
      let current = known;
      for (const { root, sign } of factors.linear) current = timesLinear(current, round(root), sign, operations);
      for (const { re, im } of factors.quadratic) current = timesQuadratic(current, round(re), round(im), operations);
      return current;
    };
  });
  if (verdict.flaw) {
    throw invalidArgument(
      CALLER,
      `the product has no positive beta[${verdict.flaw.index}]. The measure's support is not as it says.`,
    );
  }
  const [mass, ...beta] = verdict.recurrence.beta;
  return { alpha: verdict.recurrence.alpha, beta: [target.from(1), ...beta], logMass: target.log(mass) };
}

/** Christoffel's transformation, which is one LR step with the shift t. Its pivots are pₖ₊₁(t)/pₖ(t). */
function timesLinear<T>(
  { alpha, beta }: Recurrence<T[]>,
  t: T,
  sign: number,
  arithmetic: Arithmetic<T>,
): Recurrence<T[]> {
  const { from, add, sub, mul, div } = arithmetic;
  const result: Recurrence<T[]> = { alpha: [], beta: [] };
  let fill = from(0);
  for (let k = 0; k + 1 < alpha.length; k++) {
    const pivot = sub(sub(t, alpha[k]), fill);
    const nextFill = div(beta[k + 1], pivot);
    result.alpha.push(add(alpha[k], sub(fill, nextFill)));
    result.beta.push(mul(pivot, k === 0 ? mul(beta[0], from(-sign)) : fill));
    fill = nextFill;
  }
  return result;
}

/**
 * One QR step with the shift z. With Kₖ = Σ |pⱼ(z)|²/‖pⱼ‖² up to j = k, which is never 0, it needs only the shares
 * sₖ = |pₖ|²/(‖pₖ‖²Kₖ) and cₖ = Kₖ₋₁/Kₖ, and the drifts Re(pₖ₊₁·conj pₖ)/(‖pₖ‖²Kₖ).
 */
function timesQuadratic<T>({ alpha, beta }: Recurrence<T[]>, re: T, im: T, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, add, sub, mul, div } = arithmetic;
  const [zero, one] = [from(0), from(1)];
  const result: Recurrence<T[]> = { alpha: [], beta: [] };
  let [previous, current] = [
    { re: zero, im: zero },
    { re: one, im: zero },
  ];
  let [norm, kernel, kept, drift] = [one, one, beta[0], sub(re, alpha[0])];
  for (let k = 0; k + 1 < alpha.length; k++) {
    const shifted = sub(re, alpha[k]);
    const next = {
      re: sub(sub(mul(shifted, current.re), mul(im, current.im)), mul(beta[k], previous.re)),
      im: sub(add(mul(shifted, current.im), mul(im, current.re)), mul(beta[k], previous.im)),
    };
    norm = mul(norm, beta[k + 1]);
    const term = div(add(mul(next.re, next.re), mul(next.im, next.im)), norm);
    const nextKernel = add(kernel, term);
    const nextKept = div(kernel, nextKernel);
    const nextDrift = sub(mul(sub(re, alpha[k + 1]), div(term, nextKernel)), mul(drift, nextKept));
    result.alpha.push(add(alpha[k + 1], sub(nextDrift, drift)));
    result.beta.push(mul(beta[k + 1], div(kept, nextKept)));
    [previous, current, kernel, kept, drift] = [current, next, nextKernel, nextKept, nextDrift];
  }
  return result;
}
