// Sequences that pass from one working arithmetic to another, and computations that choose their own.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import type { Trial } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Pole } from "./inputs.js";
import type { SchurSequence } from "./measure.js";

/** Of the working digits, parameters may lack this many. A double-double then still has two more than a double. */
const EXPENDABLE_DIGITS = 13;

/** The digits to which parameters must be right, in a working arithmetic. */
export function digitsWanted({ digits }: Arithmetic<unknown>): number {
  return digits - EXPENDABLE_DIGITS;
}

/** A sequence as something to settle: γ in absolute terms, and σ in relative ones. */
export function trialOf(
  sequence: SchurSequence<Working>,
  { from }: Arithmetic<Working>,
): Trial<SchurSequence<Working>> {
  const one = from(1);
  return {
    result: sequence,
    figures: sequence.gamma.flatMap(({ re, im }, k) => [re, im, sequence.sigma[k]]),
    scales: sequence.gamma.flatMap(() => [one, one, undefined]),
  };
}

export function convertComplex<S, T>({ re, im }: Complex<S>, source: Arithmetic<S>, target: Arithmetic<T>): Complex<T> {
  return { re: convert(re, source, target), im: convert(im, source, target) };
}

export function convertPoles<S, T>(poles: readonly Pole<S>[], source: Arithmetic<S>, target: Arithmetic<T>): Pole<T>[] {
  return poles.map(({ alpha, depth }) => ({
    alpha: convertComplex(alpha, source, target),
    depth: convert(depth, source, target),
  }));
}

export function convertSchur<S, T>(
  { gamma, sigma }: SchurSequence<S>,
  source: Arithmetic<S>,
  target: Arithmetic<T>,
): SchurSequence<T> {
  return {
    gamma: gamma.map((parameter) => convertComplex(parameter, source, target)),
    sigma: sigma.map((value) => convert(value, source, target)),
  };
}
