// The rules converge also for an f with a pole in the half disc, but to another value. Cauchy's theorem tells.
import { type Complex, isNumericError } from "@x/core";
import { invalidArgument } from "@x/core/checks";
import { add, exp, abs as modulus, mul, polar } from "@x/core/complex";
import { integrate } from "@x/integrate";
import type { ComplexFunction } from "../numbers.js";

/** The two parts of the loop are integrated to this relative error, with at most so many calls each. */
const OPTIONS = { relTol: 1e-10, maxEvaluations: 10_000 };

/** Their sum is not 0 if it is this many times their errors and their tolerance. */
const MARGIN = 100;

/**
 * Refuses an f for which the integral of f(z)·eᶻ round the half disc is clearly not 0. The factor gives a residue to a
 * pole of any order. If the integral cannot be had, as for a noisy f, nothing is proved and f passes.
 */
export function requireHolomorphic(caller: string, f: ComplexFunction): void {
  const g = (z: Complex): Complex => mul(f(z), exp(z));
  let parts: { value: Complex; error: number }[];
  try {
    parts = [
      integrate((re) => g({ re, im: 0 }), [-1, 1], OPTIONS),
      integrate((t) => mul(g(polar(1, t)), polar(1, t + Math.PI / 2)), [0, Math.PI], OPTIONS),
    ];
  } catch (error) {
    if (isNumericError(error)) return;
    throw error;
  }
  const [diameter, arc] = parts;
  const loop = modulus(add(diameter.value, arc.value));
  if (loop <= MARGIN * (diameter.error + arc.error + OPTIONS.relTol * modulus(arc.value))) return;
  const advice = "Integrate f(eⁱᵗ)·w(eⁱᵗ) over t with the integrate of @x/quadrature.";
  throw invalidArgument(caller, `f must be holomorphic in the upper half disc, but breaks Cauchy's theorem. ${advice}`);
}
