// Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), Theorems 3.3 and 3.4.
import type { ComplexMatrix } from "@x/core";
import { invalidArgument, requireCount } from "@x/core/internal";
import {
  blockAdjoint,
  blockProduct,
  blockSum,
  scalarBlock,
  scaledBlock,
  type WideBlock,
  widenBlock,
} from "@x/extprec/internal";
import { CIRCLE_NODES } from "../measure/limits.js";
import { blockInverse, type Contraction, nearestUnitary, readBlock, roundBlock } from "./blocks.js";
import { type MatrixMeasure, readMatrixMeasure } from "./measure.js";

/** The n block parameters of a Szegő rule, closed by the unitary `tau` or by way of `v`, and the way from mass I to the measure's. */
export function closeBlockSequence(
  caller: string,
  measure: MatrixMeasure,
  n: number,
  { tau, v }: { tau?: unknown; v?: unknown },
): { gamma: ComplexMatrix[]; withMass(weight: ComplexMatrix): ComplexMatrix } {
  if (tau !== undefined && v !== undefined)
    throw invalidArgument(caller, "give tau or v, not both: each determines the other.");
  const [name, given] = v === undefined ? ["tau", tau] : ["v", v];
  const sample = given === undefined ? undefined : readBlock(caller, name, given);
  const { order, mass, parameters } = readMatrixMeasure(caller, measure, v === undefined ? n - 1 : n, sample);
  requireCount(caller, "the number of nodes", n * order, { min: 1, limit: CIRCLE_NODES.double });
  const unitary = sample ? nearestUnitary(caller, name, readBlock(caller, name, given, order)) : scalarBlock(order, 1);
  const closing = roundBlock(caller, v === undefined ? unitary : closingFor(unitary, parameters[n - 1]));

  const gamma = [...parameters.slice(0, n - 1).map((parameter) => roundBlock(caller, parameter.gamma)), closing];
  const withMass = (weight: ComplexMatrix): ComplexMatrix => {
    const half = scaledBlock(blockProduct(mass.root, widenBlock(weight), mass.root), { re: 1 / 2, im: 0 });
    return roundBlock(caller, blockSum(half, blockAdjoint(half)));
  };
  return { gamma, withMass };
}

/** T = L(I + WHᴴ)⁻¹(H + W)R⁻¹. */
function closingFor(w: WideBlock, { gamma, left, right }: Contraction): WideBlock {
  const pivot = blockSum(scalarBlock(w.length, 1), blockProduct(w, blockAdjoint(gamma)));
  return blockProduct(left.root, blockInverse(pivot), blockSum(gamma, w), right.inverse);
}
