// The weights for which approximate roots are the exact ones, in O(1) a pole. Vectors made from them are orthogonal.
//
// Pair each root λ with the pole p below it. Löwner's formula for the weight at x is then a product of the ratios
// (λ - x)/(p - x), and the logarithm of a ratio is ∫ dt/(t - x) from p to λ. So the far ratios are the potential of a
// uniform charge on those segments, which the multipoles sum like any other. No large logarithms cancel.
// Source: Gu and Eisenstat, "A divide-and-conquer algorithm for the symmetric tridiagonal eigenproblem" (1995).
import { chebyshev, NODES } from "../multipole/chebyshev.js";
import type { Summation } from "../multipole/summation.js";
import type { Box } from "../multipole/tree.js";
import type { RootPoints } from "./root-points.js";

/** In the units of the tree, for an equation with t = 1, or else with a = ±1, or else with Σw = 1. */
export function weightsFromRoots(roots: RootPoints): Float64Array {
  const { tree } = roots.solver;
  const last = tree.poles.length - 1;
  const weights = productsOfRatios(roots);
  // The factors without a partner: the pole's own segment, the outer roots, and the last pole.
  for (let j = 0; j <= last; j++) {
    if (roots.has(0)) weights[j] *= -roots.distance(0, j);
    const top = roots.has(last + 1) ? roots.distance(last + 1, j) : 1;
    weights[j] *= j === last ? top : (top / tree.distance(last, j)) * roots.distance(j + 1, j);
  }
  return weights;
}

/** At each pole, over the segments of all the others. */
function productsOfRatios(roots: RootPoints): Float64Array {
  const { summation, innerRoots } = roots.summation(2);
  const { memory, tree } = summation;
  const moments = new Float64Array(NODES + 1);
  for (const box of tree.boxes) {
    if (box.usesNodes && box.children.length === 0) chargeNodes(roots, box, summation, moments);
  }
  const products = new Float64Array(tree.poles.length).fill(1);
  // Beside a long segment the ratios of a small box are huge or tiny. Only their variation goes through a logarithm.
  const commonFactors = tree.boxes.map(() => 1);
  for (const { target, source, targetNodes, sourceNodes } of tree.links) {
    if (sourceNodes) continue;
    const targets = targetNodes ? summation.potentials(target) : summation.poles(target);
    const found = summation.ratios(targets, summation.poles(source), innerRoots(source));
    if (targetNodes) {
      const central = memory[found + NODES / 2];
      commonFactors[target.index] *= central;
      for (let q = 0; q < NODES; q++) memory[targets.address + 2 * q] += Math.log(memory[found + q] / central);
    } else {
      for (let k = 0; k < targets.count; k++) products[target.from + k] *= memory[found + k];
    }
  }
  summation.sum(undefined, summation.poles);
  for (const { index, from, to, children } of tree.boxes) {
    for (const child of children) commonFactors[child.index] *= commonFactors[index];
    if (children.length > 0) continue;
    for (let j = from; j < to; j++) {
      products[j] *= commonFactors[index] * Math.exp(memory[summation.addressOf(j)]);
    }
  }
  return products;
}

/** Gives each node of a leaf the integral of its Lagrange polynomial over the segments. `moments` is scratch space. */
function chargeNodes(roots: RootPoints, leaf: Box, summation: Summation, moments: Float64Array): void {
  const { tree } = summation;
  // First the sums of length·(Tₖ(b) - Tₖ(a))/(b - a). The quotients have a recurrence, so short segments do not cancel.
  moments.fill(0);
  for (let i = leaf.from, end = Math.min(leaf.to, tree.poles.length - 1); i < end; i++) {
    const length = roots.distance(i + 1, i);
    const a = 1 - (2 * tree.distance(i, leaf.from)) / leaf.width;
    const b = a - (2 * length) / leaf.width;
    let lastQuotient = 0;
    let quotient = length;
    let lastValue = 2 * length;
    let value = 2 * length * a;
    for (let k = 1; k <= NODES; k++) {
      moments[k] += quotient;
      const nextQuotient = value - lastQuotient + 2 * b * quotient;
      const nextValue = 2 * a * value - lastValue;
      lastQuotient = quotient;
      lastValue = value;
      quotient = nextQuotient;
      value = nextValue;
    }
  }
  // Then the integrals of Tₖ, which are differences of Tₖ₊₁/(k + 1) and Tₖ₋₁/(k - 1).
  const { transform } = chebyshev();
  const { memory } = summation;
  const { address } = summation.charges(leaf);
  for (let k = NODES - 1; k >= 0; k--) {
    const integral = k === 0 ? moments[1] : (moments[k + 1] / (k + 1) - (k > 1 ? moments[k - 1] / (k - 1) : 0)) / 2;
    for (let q = 0; q < NODES; q++) memory[address + 2 * q] += transform[k * NODES + q] * integral;
  }
}
