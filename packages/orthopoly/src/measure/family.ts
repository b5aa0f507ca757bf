// What a measure's `family` tells the fast paths.
import type { Arithmetic, Exact } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { kernelOf } from "./kernel.js";
import type { Atom, Measure } from "./measure.js";

/** x ↦ scale·x + shift. */
export interface AffineMap {
  readonly scale: Rational;
  readonly shift: Rational;
  /** Whether the scale is √2 times as large, as it is from Hermite's weight to a normal distribution. */
  readonly rootTwo?: boolean;
}

/** The scale and the shift. */
export function mapIn<T>({ scale, shift, rootTwo }: AffineMap, arithmetic: Arithmetic<T>): [T, T] {
  const { from, mul, sqrt } = arithmetic;
  return [mul(rational.roundTo(scale, arithmetic), sqrt(from(rootTwo ? 2 : 1))), rational.roundTo(shift, arithmetic)];
}

interface Parameters {
  a: Exact;
  b: Exact;
  interval: [Exact, Exact];
  scale?: Exact;
  shift: Exact;
  rootTwo?: boolean;
}

export function parametersOf({ family }: Measure): Parameters {
  return (family ?? {}) as Parameters;
}

export function isClassical({ family }: Measure): boolean {
  return ["jacobi", "laguerre", "hermite"].includes(family?.name ?? "");
}

/** The map that a Laguerre or a Hermite weight was moved by, if any. Jacobi's has its interval for that. */
export function familyMap(caller: string, measure: Measure): AffineMap | undefined {
  const { scale, shift, rootTwo } = parametersOf(measure);
  if (scale === undefined) return undefined;
  return { scale: exactValue(caller, "scale", scale), shift: exactValue(caller, "shift", shift), rootTwo };
}

export interface Atoms {
  readonly points: readonly Exact[];
  readonly masses: readonly Exact[];
}

/** The points and masses of a discrete measure or of a multiple of one. */
export function atomsOf({ family }: Measure): Atoms | undefined {
  return family?.name === "discrete" ? (family as unknown as Atoms) : undefined;
}

export function atomsIn<T>({ points, masses }: Atoms, { from }: Arithmetic<T>): Atom<T>[] {
  return points.map((point, i) => ({ point: from(point), mass: from(masses[i]) }));
}

/** Whether the measure's Gauss rules take O(n), from its family alone. */
export function hasClassicalKernel(measure: Measure): boolean {
  return isClassical(measure) && kernelOf(measure) !== undefined;
}
