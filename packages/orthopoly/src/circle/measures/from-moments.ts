import { isNumericError, NumericError } from "@x/core";
import { refuseSurplus, requireOptions } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { complexPlane, rangedDoubleDouble } from "@x/extprec/internal";
import { settle, wideArithmetic } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { wideSchurFromMoments } from "@x/unitary/internal";
import { convertSchur, digitsWanted, trialOf } from "../measure/convert.js";
import { type ExactComplexArray, readExactComplexArray } from "../measure/inputs.js";
import { QUADRATIC_DEGREES } from "../measure/limits.js";
import { type CircleMeasure, firstParameters, type SchurSequence } from "../measure/measure.js";

const CALLER = "fromMoments";

/** Rounding errors can make a Toeplitz matrix seem indefinite. With this many digits more, it is believed. */
const RECHECK_DIGITS = 200;

/** So many doubles are never definite by less than double-double can see, and looking again would take long. */
const MOST_RECHECKED_DOUBLES = 100;

/**
 * The measure with the moments μₖ = ∫ z⁻ᵏ dμ, for k = 0, …, m, taken as exact. It has m Schur parameters, which
 * Levinson's or Schur's algorithm finds in double-double, or with as many digits as it proves to need.
 *
 * Accuracy: γ is within eps, and σ within eps of itself, for a Toeplitz matrix of any condition up to 1e200.
 * Cost: O(m²).
 *
 * @example
 * szego(fromMoments([1, -0.5, 0, 0]), 4); // the weight 1 - cos θ
 */
export function fromMoments(
  moments: ExactComplexArray,
  options: { method?: "levinson" | "schur" } = {},
): CircleMeasure {
  refuseSurplus("fromMoments", arguments, 2);
  const exact = readExactComplexArray(CALLER, "moments", moments, { ...QUADRATIC_DEGREES, min: 1 });
  requireOptions(CALLER, options, { method: ["levinson", "schur"] });
  const { method } = options;
  const run = (count: number, operations: Arithmetic<Working>): SchurSequence<Working> => {
    const { from } = complexPlane(operations);
    const lifted = exact.slice(0, count + 1).map(({ re, im }) => from(re, im));
    const { gamma, sigmaSquared } = wideSchurFromMoments(CALLER, lifted, operations, method);
    return { gamma, sigma: sigmaSquared.map(operations.sqrt) };
  };
  const hasStrings = exact.some(({ re, im }) => typeof re === "string" || typeof im === "string");
  const rechecks = hasStrings || exact.length <= MOST_RECHECKED_DOUBLES;
  const usual = rangedDoubleDouble();
  const whole = settled(usual, rechecks, (operations) => run(exact.length - 1, operations));
  return {
    mass: ({ from }) => from(exact[0].re),
    schur: <T>(count: number, arithmetic: Arithmetic<T>) =>
      arithmetic.name === usual.name
        ? (firstParameters(whole, count) as SchurSequence<T>)
        : settled(arithmetic, rechecks, (operations) => run(count, operations)),
  };
}

function settled<T>(
  target: Arithmetic<T>,
  rechecks: boolean,
  run: (operations: Arithmetic<Working>) => SchurSequence<Working>,
): SchurSequence<T> {
  const startingIn = (start: Arithmetic<unknown>): SchurSequence<T> => {
    const { result, arithmetic, vanishes } = settle(
      CALLER,
      start,
      digitsWanted(target),
      (wide) => (operations) => trialOf(run(operations), wide),
    );
    if (!vanishes.includes(true)) return convertSchur(result, arithmetic, target);
    const message = `${CALLER}: the Toeplitz matrix is singular, so these are the moments of a measure with too few points. Give fewer.`;
    throw new NumericError("invalid-argument", message, { reason: "indefinite" });
  };
  try {
    return startingIn(target);
  } catch (error) {
    if (!rechecks || !isNumericError(error) || error.reason !== "indefinite") throw error;
    return startingIn(wideArithmetic(target.digits + RECHECK_DIGITS));
  }
}
