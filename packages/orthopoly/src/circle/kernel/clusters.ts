// The weights of nodes that are too close for the arithmetic. Each twisted eigenvector is then turned a little towards
// its neighbours, by an error of its own, and the weights lose their sum. But the vectors still span the right space,
// so making them orthonormal restores the sum, with its relative accuracy.
import type { Complex } from "@x/core";
import type { Site } from "./bracket.js";
import { resolutionOf } from "./chain.js";
import { BOTTOM, type Sweep, TOP } from "./sweep.js";
import type { Factorizer } from "./twisted.js";

export interface WeightedNode<T> {
  readonly angle: T;
  readonly weight: T;
}

/** Nodes that are not told apart stand this many times their spread from all others. */
const ISOLATION = 16;

/** Their vectors are taken this many spreads away, from where all are about equally near. */
const SHIFT_IN_SPREADS = 4;

/** How far the levels of a sweep may overstate a row's share of the vectors. */
const SHARE_UNCERTAINTY = 4;

/** A vector that keeps less than this of its squared length is orthogonalised again. */
const HEAVY_CANCELLATION = 1 / 2;

/** A unit vector. Outside the rows from `first` up to `end` its entries count in no inner product. */
interface Vector<T> {
  readonly entries: Complex<T>[];
  readonly squares: number[];
  readonly first: number;
  readonly end: number;
}

/** The nodes of ascending sites with their weights. O(m²n) for m nodes whose vectors all overlap, O(mn) if none do. */
export function weighCluster<T>(factorizer: Factorizer<T>, sites: Site<T>[]): WeightedNode<T>[] {
  const { from, add, mul } = factorizer.chain.arithmetic;
  const basis: Vector<T>[] = [];
  return groupsOf(factorizer, sites).flatMap((group) => {
    const angles = group.flatMap(({ angle, multiplicity }) => new Array<T>(multiplicity).fill(angle));
    let shift: T;
    if (angles.length === 1) {
      const { step } = factorizer.estimate(factorizer.sweep(angles[0]));
      shift = add(angles[0], step);
    } else shift = add(angles[angles.length - 1], mul(spreadOf(factorizer, group), from(SHIFT_IN_SPREADS)));
    const sweep = factorizer.sweep(shift);
    const unclaimed = sharesOf(sweep, factorizer.chain.size, angles.length);
    return angles.map((angle) => {
      const twist = unclaimed.reduce((best, share, row) => (share > unclaimed[best] ? row : best), 0);
      const vector = orthonormalize(factorizer, twistedVector(factorizer, sweep, twist), basis);
      basis.push(vector);
      for (let row = vector.first; row < vector.end; row++) unclaimed[row] -= SHARE_UNCERTAINTY * vector.squares[row];
      return { angle, weight: factorizer.plane.square(vector.entries[0]) };
    });
  });
}

function spreadOf<T>({ chain: { arithmetic } }: Factorizer<T>, group: Site<T>[]): T {
  return arithmetic.add(arithmetic.sub(group[group.length - 1].angle, group[0].angle), resolutionOf(arithmetic));
}

/** Joins neighbours until every gap is wide by the spreads on both its sides. */
function groupsOf<T>(factorizer: Factorizer<T>, sites: Site<T>[]): Site<T>[][] {
  const { from, sub, div, compare } = factorizer.chain.arithmetic;
  const groups: Site<T>[][] = [];
  for (const site of sites) {
    let group = [site];
    for (let before = groups.at(-1); before !== undefined; before = groups.at(-1)) {
      const reach = div(sub(group[0].angle, before[before.length - 1].angle), from(ISOLATION));
      if ([before, group].every((side) => compare(spreadOf(factorizer, side), reach) < 0)) break;
      group = [...before, ...group];
      groups.pop();
    }
    groups.push(group);
  }
  return groups;
}

/** About how much each row holds of the squared lengths of the `count` nearest eigenvectors. */
function sharesOf<T>(sweep: Sweep<T>, size: number, count: number): number[] {
  const levels = Array.from({ length: size }, (_, row) => sweep.level(row));
  const highest = levels.reduce((a, b) => Math.max(a, b));
  const shares = levels.map((level) => 2 ** ((level - highest) / 2));
  const total = shares.reduce((a, b) => a + b);
  return shares.map((share) => (share * count) / total);
}

/** (φ₀, …, φₙ₋₁), up to a constant factor and to phases that are the same at every angle. */
function twistedVector<T>({ chain, plane }: Factorizer<T>, sweep: Sweep<T>, twist: number): Complex<T>[] {
  const { mul, div, conj, scale } = plane;
  const fromTop = (row: number): Complex<T> => mul(sweep.state(TOP, row), sweep.rotation(row));
  const fromBottom = (row: number): Complex<T> => conj(sweep.state(BOTTOM, row));
  const join = div(fromTop(twist), fromBottom(twist));
  let phase = plane.one;
  return Array.from({ length: chain.size }, (_, row) => {
    const entry = mul(phase, row <= twist ? fromTop(row) : fromBottom(row));
    phase = mul(phase, sweep.rotation(row));
    if (row === twist) phase = mul(phase, join);
    return chain.poles ? scale(entry, chain.arithmetic.sqrt(sweep.density(row))) : entry;
  });
}

/** Modified Gram-Schmidt. */
function orthonormalize<T>(factorizer: Factorizer<T>, entries: Complex<T>[], basis: Vector<T>[]): Vector<T> {
  const { zero, add, sub, mul, conj } = factorizer.plane;
  let vector = normalize(factorizer, entries);
  for (let pass = 0; pass < 2; pass++) {
    const rest = vector.entries.slice();
    let lost = 0;
    for (const other of basis) {
      const [first, end] = [Math.max(vector.first, other.first), Math.min(vector.end, other.end)];
      if (first >= end) continue;
      let overlap = zero;
      for (let row = first; row < end; row++) overlap = add(overlap, mul(conj(other.entries[row]), rest[row]));
      for (let row = other.first; row < other.end; row++) rest[row] = sub(rest[row], mul(overlap, other.entries[row]));
      // The first entry gives the weight, so it counts however small it is.
      if (other.first > 0) rest[0] = sub(rest[0], mul(overlap, other.entries[0]));
      lost += factorizer.chain.arithmetic.toNumber(factorizer.plane.square(overlap));
    }
    if (lost > 0) vector = normalize(factorizer, rest);
    if (1 - lost > HEAVY_CANCELLATION) break;
  }
  return vector;
}

function normalize<T>({ chain, plane }: Factorizer<T>, raw: Complex<T>[]): Vector<T> {
  const { from, add, mul, div, sqrt, toNumber, digits } = chain.arithmetic;
  const rawSquares = raw.map(plane.square);
  const inverse = div(from(1), rawSquares.reduce(add));
  const [factor, negligible] = [sqrt(inverse), from(`1e-${2 * digits}`)];
  const squares = rawSquares.map((square) => mul(square, inverse));
  const counts = squares.map((square) => chain.arithmetic.compare(square, negligible) > 0);
  return {
    entries: raw.map((entry) => plane.scale(entry, factor)),
    squares: squares.map(toNumber),
    first: counts.indexOf(true),
    end: counts.lastIndexOf(true) + 1,
  };
}
