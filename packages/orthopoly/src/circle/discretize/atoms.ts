// The Schur parameters of a discrete measure, by adding one point at a time. Arnoldi's short recurrence can lose every
// digit on graded weights, and with reorthogonalisation it is cubic. This is O(Nm) for m parameters of N points, and
// stable: a new point is a QR step that has the point as its shift, here without square roots.
// Source of the step: Stewart, "An error analysis of a unitary Hessenberg QR algorithm" (1998).
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, type Plane } from "@x/extprec/internal";
import { resolutionOf } from "../kernel/chain.js";
import type { WeightedNode } from "../kernel/index.js";
import { realIfNearly, type SchurSequence } from "../measure/measure.js";

interface Growing<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly plane: Plane<T>;
  /** How many parameters are wanted. */
  readonly count: number;
  readonly gamma: Complex<T>[];
  /** 1 - |γ|². */
  readonly depths: T[];
}

/** The first `count` parameters of distinct points, or as many as there are points. */
export function schurOfAtoms<T>(
  atoms: readonly WeightedNode<T>[],
  count: number,
  arithmetic: Arithmetic<T>,
): SchurSequence<T> {
  const { from, add, div, sign, sqrt } = arithmetic;
  const plane = complexPlane(arithmetic);
  const growing: Growing<T> = { arithmetic, plane, count, gamma: [], depths: [] };
  let mass = from(0);
  for (const { angle, weight } of atoms) {
    if (sign(weight) === 0) continue;
    const total = add(mass, weight);
    addPoint(growing, plane.cis(angle), div(weight, total), div(mass, total));
    mass = total;
  }
  return realIfNearly({ gamma: growing.gamma, sigma: growing.depths.map(sqrt) }, resolutionOf(arithmetic), arithmetic);
}

/** Adds a point that is to hold `newShare` of the mass, where the earlier ones hold `oldShare`. */
function addPoint<T>(growing: Growing<T>, z: Complex<T>, newShare: T, oldShare: T): void {
  const { arithmetic, plane, count, gamma, depths } = growing;
  const { from, add, sub, mul, div } = arithmetic;
  const { one, conj, scale, square } = plane;
  const [half, threeHalves] = [from(1 / 2), from(3 / 2)];
  // At z, and with D the Christoffel sum plus the old mass over the new: `ratio` is zφ/φ*, `share` is |φ|²/D, and
  // `rest` is 1 - share.
  let [ratio, share, rest] = [z, newShare, oldShare];
  for (let k = 0; k < gamma.length; k++) {
    const depth = depths[k];
    const pivot = conj(plane.onePlus(plane.mul(conj(gamma[k]), ratio), depth));
    const [sum, pivotSquared] = [plane.mul(ratio, pivot), square(pivot)];
    const gain = mul(share, pivotSquared);
    const total = add(depth, gain);
    gamma[k] = plane.sub(gamma[k], scale(sum, share));
    depths[k] = mul(total, rest);
    removeDrift(growing, k);
    [share, rest] = [div(gain, total), div(depth, total)];
    ratio = scale(plane.mul(z, plane.mul(sum, pivot)), div(one.re, pivotSquared));
    // Left alone, the modulus of the ratio would drift from 1.
    ratio = scale(ratio, sub(threeHalves, mul(half, square(ratio))));
  }
  if (gamma.length === count) return;
  // The measure has no more points than this, so the last parameter is the one that makes z a node.
  gamma.push(plane.neg(ratio));
  depths.push(from(0));
}

/** The step takes |γ|² + depth for 1, and magnifies any defect. The larger of the two is the one to give way. */
function removeDrift<T>({ arithmetic, plane, gamma, depths }: Growing<T>, k: number): void {
  const { add, sub, div, compare } = arithmetic;
  const square = plane.square(gamma[k]);
  const complement = sub(plane.one.re, square);
  if (compare(depths[k], square) > 0) depths[k] = complement;
  else gamma[k] = plane.add(gamma[k], plane.scale(gamma[k], div(sub(complement, depths[k]), add(square, square))));
}
