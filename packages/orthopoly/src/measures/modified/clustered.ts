// Next to a close pole the atoms of a discretisation cluster, and keep their digits only as offsets from the
// point where they cluster. So each cluster gets its recurrence about its own centre, and only the few nodes of those
// recurrences are put together in a wide arithmetic.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { digitsCancelled, wideArithmetic } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import { momentsOfAtoms } from "../../discretize/atoms.js";
import { generalRule } from "../../kernels/general/index.js";
import { innerJob } from "../../kernels/index.js";
import { type Atom, convertRecurrence, type Moments } from "../../measure/measure.js";
import { AFFORDABLE_CANCELLATION, gapFrom } from "./centres.js";

const EXACTLY = { keepsTiny: true };

/** Offsets above this fraction of the matrix keep as many digits as a double needs, and more. */
const CLOSE = 1e-9;

export interface Clusters {
  readonly caller: string;
  readonly atoms: Atom<Working>[];
  /** The arithmetic of the atoms. */
  readonly source: Arithmetic<Working>;
  /** Distinct points where they may cluster. */
  readonly centres: readonly Rational[];
  /** The most digits that their differences lose. */
  readonly cancelled: number;
}

export function momentsOfClusters(clusters: Clusters, n: number, target: Arithmetic<Working>): Moments<Working> {
  const { atoms, source, cancelled } = clusters;
  const zero = rational.integer(0);
  const centres = clusters.centres.length > 0 ? clusters.centres : [zero];
  // A wider target is there to part nodes from a pole.
  const parting = source.name !== target.name;
  const origin = centres.length === 1 ? centres[0] : zero;
  const offsets = offsetsFrom(origin, atoms, source);
  const moments = momentsOfAtoms(offsets, n, source, EXACTLY);
  const isClose = closenessTest(moments, source);
  const suffices = !parting || (centres.length === 1 && isClose(moments.alpha[0]));
  if (suffices && (clusters.centres.length === 0 || !isNarrow(moments, source))) {
    const { alpha, beta, logMass } = convertMoments(moments, source, target);
    const shift = rational.roundTo(origin, target);
    return { alpha: alpha.map((value) => target.add(value, shift)), beta, logMass };
  }

  const wide = widerBy(target, cancelled);
  const groups = groupedByCentre(atoms, centres, source).map((group, k) => offsetsFrom(centres[k], group, source));
  const condensed = groups.flatMap((group, k) => {
    const shift = rational.roundTo(centres[k], wide);
    // A cluster that is lighter than the rest would be lost in the rounding errors of their joint recurrence.
    return [true, false]
      .map((close) => group.filter(({ point }) => isClose(point) === close))
      .flatMap((part) => condense(clusters, part, n, wide))
      .map(({ point, mass }) => ({ point: wide.add(shift, point), mass }));
  });
  return convertMoments(momentsOfAtoms(condensed, n, wide, EXACTLY), wide, target);
}

/** Whether an offset is minute beside the entries of the Jacobi matrix. */
function closenessTest({ alpha }: Moments<Working>, arithmetic: Arithmetic<Working>): (offset: Working) => boolean {
  const { from, add, mul, abs, compare } = arithmetic;
  const size = alpha.reduce((sum, value) => add(sum, abs(value)), from(0));
  const bound = mul(size, from(CLOSE));
  return (offset) => compare(abs(offset), bound) <= 0;
}

function groupedByCentre(
  atoms: Atom<Working>[],
  centres: readonly Rational[],
  { toNumber }: Arithmetic<Working>,
): Atom<Working>[][] {
  const positions = centres.map(rational.toNumber);
  const groups = centres.map((): Atom<Working>[] => []);
  for (const atom of atoms) {
    const distances = positions.map((position) => Math.abs(toNumber(atom.point) - position));
    groups[distances.indexOf(Math.min(...distances))].push(atom);
  }
  return groups;
}

export function widerBy(arithmetic: Arithmetic<Working>, lost: number): Arithmetic<Working> {
  return lost > AFFORDABLE_CANCELLATION ? wideArithmetic(arithmetic.digits + lost) : arithmetic;
}

export function convertMoments(
  moments: Moments<Working>,
  source: Arithmetic<Working>,
  target: Arithmetic<Working>,
): Moments<Working> {
  return { ...convertRecurrence(moments, source, target), logMass: convert(moments.logMass, source, target) };
}

function offsetsFrom(centre: Rational, atoms: Atom<Working>[], arithmetic: Arithmetic<Working>): Atom<Working>[] {
  const gap = gapFrom(centre, arithmetic);
  return atoms.map(({ point, mass, split: [anchor, offset] = [point, arithmetic.from(0)] }) => {
    const split = [gap(anchor), offset] as const;
    return { point: arithmetic.add(...split), split, mass };
  });
}

/** The atoms' n-point Gauss rule in `wide`, or all of them if they are few or cluster away from 0. */
function condense(
  { caller, source }: Clusters,
  atoms: Atom<Working>[],
  n: number,
  wide: Arithmetic<Working>,
): Atom<Working>[] {
  // The mean alone would not show how narrow they are.
  const size = Math.max(n, 2);
  const moments = atoms.length > 2 * size ? momentsOfAtoms(atoms, size, source, EXACTLY) : undefined;
  if (moments === undefined || isNarrow(moments, source)) return atoms.map((atom) => convertAtom(atom, source, wide));
  const rule = generalRule((arithmetic) => convertRecurrence(moments, source, arithmetic), innerJob(caller, wide));
  const mass = wide.exp(convert(moments.logMass, source, wide));
  return Array.from({ length: size }, (_, i) => ({ point: rule.node(i), mass: wide.mul(mass, rule.weight(i)) }));
}

function convertAtom(
  { point, mass, split }: Atom<Working>,
  source: Arithmetic<Working>,
  target: Arithmetic<Working>,
): Atom<Working> {
  // Printing the mass of a far tail takes long, so it goes by way of its logarithm.
  const printable = source.name === target.name || source.toNumber(mass) > 0;
  return {
    point: (split ?? [point]).map((part) => convert(part, source, target)).reduce((a, b) => target.add(a, b)),
    mass: printable ? convert(mass, source, target) : target.exp(convert(source.log(mass), source, target)),
  };
}

/** Atoms that cluster have few digits in their differences, and leave a β that is small beside its α. */
function isNarrow({ alpha, beta }: Moments<Working>, arithmetic: Arithmetic<Working>): boolean {
  return beta.some(
    (value, k) => k > 0 && digitsCancelled(alpha[k - 1], arithmetic.sqrt(value), arithmetic) > AFFORDABLE_CANCELLATION,
  );
}
