// Legendre's rule, in O(n): an expansion where it has the digits, and a walk along the differential equation elsewhere.
import type { Arithmetic } from "@x/extprec";
import { type Ranged, type Rational, rational, widenWithin } from "@x/extprec/internal";
import { column, DEEPEST_CANCELLATION, digitsCancelled, isRanged, SPARE_DIGITS } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { type Job, type KernelRule, wantsEveryDigit } from "../../../measure/kernel.js";
import { expand, firstExpanded } from "./expansion.js";
import type { Half } from "./half.js";
import { walkToEnd } from "./walk.js";

/** The expansion is good to 2⁻⁷⁷ of the spacing, which is too little for a node within 1/100 of the spacing of 0. */
const DIGITS_THAT_EXPANSION_SPARES = 2;

/** The rule for mass 1 on [lo, hi]. */
export function legendreRule(lo: Rational, hi: Rational, n: number, job: Job): KernelRule<Working> {
  // The drift of a walk takes as many digits as n has, and the way from the spacing to the ends as many again.
  const spare = SPARE_DIGITS + 2 * Math.log10(n);
  const mayCancel = rational.sign(lo) * rational.sign(hi) < 0 && rational.sign(rational.add(lo, hi)) !== 0;
  let arithmetic = job.precision.working;
  let known = isRanged(arithmetic) && !wantsEveryDigit(job, n) ? firstExpanded(n) : n;
  for (;;) {
    const count = Math.ceil(n / 2);
    const half = { size: n, count, gaps: column(arithmetic, count), weights: column(arithmetic, count) };
    if (known < count) expand(half as Half<unknown> as Half<Ranged>, known, job.onProgress);
    walkToEnd(half, known, arithmetic, job);
    const length = rational.roundTo(rational.sub(hi, lo), arithmetic);
    const rule = spread(half, [lo, hi], length, arithmetic);
    if (!mayCancel) return rule;

    const lost = Math.min(digitsLostNextToZero(rule, length, arithmetic), DEEPEST_CANCELLATION);
    const guard = arithmetic.digits - job.precision.digits;
    if (known < count && lost > DIGITS_THAT_EXPANSION_SPARES) known = n;
    else if (lost + spare <= guard || arithmetic.digits === arithmetic.maxDigits) return rule;
    else arithmetic = widenWithin(arithmetic, Math.max(Math.ceil(lost + spare) - guard, guard));
  }
}

/** Measures each node from the nearer end. */
function spread<T>(
  { size, gaps, weights }: Half<T>,
  [lo, hi]: Rational[],
  length: T,
  arithmetic: Arithmetic<T>,
): KernelRule<T> {
  const { from, add, sub, mul, neg, log } = arithmetic;
  const [left, right, centre] = [lo, hi, rational.scale(rational.add(lo, hi), -1)].map((x) =>
    rational.roundTo(x, arithmetic),
  );
  const radius = mul(length, from(1 / 2));
  let logDensity: T;
  return {
    size,
    mirrored: true,
    node: (i) => {
      const mirror = size - 1 - i;
      if (i === mirror) return centre;
      return i < mirror ? add(left, mul(radius, gaps.get(i))) : sub(right, mul(radius, gaps.get(mirror)));
    },
    weight: (i) => weights.get(Math.min(i, size - 1 - i)),
    logDensity: () => {
      logDensity ??= neg(log(length));
      return logDensity;
    },
  };
}

/** By how many digits the nodes on either side of 0 are smaller than their spacing, which is about their weight. */
function digitsLostNextToZero<T>({ size, node, weight }: KernelRule<T>, length: T, arithmetic: Arithmetic<T>): number {
  let [below, above] = [0, size - 1];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (arithmetic.sign(node(middle)) < 0) below = middle;
    else above = middle;
  }
  return Math.max(
    ...[below, above].map((i) => digitsCancelled(arithmetic.mul(length, weight(i)), node(i), arithmetic)),
  );
}
