// The elementary functions of a rational Krylov space, in their order.
import type { Complex } from "@x/core";
import { requireArray } from "@x/core/internal";
import { rational } from "@x/extprec/internal";
import type { Exact, Roots } from "@x/orthopoly";
import { readRoot, splitRoots } from "@x/orthopoly/internal";
import { type Step, widthOf } from "./krylov.js";

/**
 * The functions after the constant 1, in order. `null` adds the next power of x, and a real z the next power of
 * 1/(x - z). A complex z, given without its conjugate, adds the next pair 1/Qʲ, x/Qʲ for Q = |x - z|².
 */
export type RationalBasis = ArrayLike<Exact | Complex<Exact> | null>;

/** The work grows as the cube of the number of functions. */
export const STEP_COUNTS = { min: 0, limit: 1000 };

export function readBasis(caller: string, basis: RationalBasis): Step[] {
  requireArray(caller, "basis", basis, STEP_COUNTS);
  return Array.from(basis, (entry, k) => {
    if (entry === null) return null;
    const { re, im } = readRoot(caller, `basis[${k}]`, entry);
    return { re, im: rational.abs(im) };
  });
}

/**
 * A power of x after each pole, which keeps the matrix narrowest (Pranić and Reichel, Examples 2.3 and 2.4), until there
 * are n functions. The poles come round again as often as they fit. A pair is never cut: a power takes its place.
 */
export function alternatingSteps(poles: readonly Step[], n: number): Step[] {
  const steps: Step[] = [];
  for (let size = 1, turn = 0; size < n; size += widthOf(steps[steps.length - 1])) {
    const pole = steps.at(-1) ? null : (poles[turn++ % poles.length] ?? null);
    steps.push(size + widthOf(pole) <= n ? pole : null);
  }
  return steps;
}

/** A step for each real pole and for each conjugate pair. */
export function poleSteps(caller: string, poles: Roots): Step[] {
  const { real, quadratic } = splitRoots(caller, "poles", poles);
  return [...real.map((re) => ({ re, im: rational.integer(0) })), ...quadratic];
}
