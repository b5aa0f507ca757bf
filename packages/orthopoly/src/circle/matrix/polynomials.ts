import type { Complex, ComplexMatrix } from "@x/core";
import { readComplex, refuseSurplus, requireCount } from "@x/core/internal";
import { blockAdjoint, scaledBlock, type WideBlock } from "@x/extprec/internal";
import { SEQUENCE_LENGTHS } from "../measure/limits.js";
import { type Contraction, roundBlock } from "./blocks.js";
import { type MatrixMeasure, readMatrixMeasure, stepLeft } from "./measure.js";

/** The values of the orthonormal matrix polynomials of one degree n. The reverse of P is zⁿ·P(1/conj z)ᴴ. */
export interface MatrixPolynomials {
  /** Orthonormal for ∫ P dρ Qᴴ. */
  left: ComplexMatrix;
  /** Orthonormal for ∫ Pᴴ dρ Q. */
  right: ComplexMatrix;
  leftReversed: ComplexMatrix;
  rightReversed: ComplexMatrix;
}

/**
 * The left and right orthonormal matrix polynomials of a degree, and their reverses, at a point.
 *
 * Accuracy: the recurrence runs in double-double and is rounded once; errors are relative to the largest entry.
 * Cost: O(degree·p³).
 * Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), section 2.
 */
export function evaluateMatrixPolynomials(
  measure: MatrixMeasure,
  degree: number,
  z: Complex | number,
): MatrixPolynomials {
  refuseSurplus("evaluateMatrixPolynomials", arguments, 3);
  const caller = "evaluateMatrixPolynomials";
  requireCount(caller, "degree", degree, SEQUENCE_LENGTHS);
  const { mass, parameters } = readMatrixMeasure(caller, measure, degree);
  const point = readComplex(caller, "z", z);
  const run = (steps: Contraction[], at: Complex): WideBlock[] =>
    steps.reduce(
      ([value, reversed], step) => stepLeft(step, scaledBlock(value, at), reversed),
      [mass.inverse, mass.inverse],
    );
  const [left, rightReversed] = run(parameters, point);
  // The adjoint of the right recurrence is the left one of the adjoint parameters, at the conjugate point.
  const adjoints = parameters.map((step) => ({ gamma: blockAdjoint(step.gamma), left: step.right, right: step.left }));
  const [right, leftReversed] = run(adjoints, { re: point.re, im: -point.im }).map(blockAdjoint);
  return {
    left: roundBlock(caller, left),
    right: roundBlock(caller, right),
    leftReversed: roundBlock(caller, leftReversed),
    rightReversed: roundBlock(caller, rightReversed),
  };
}
