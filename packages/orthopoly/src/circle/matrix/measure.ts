// Measures whose values are p × p matrices.
// Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), section 2.
import { type ComplexMatrix, type ComplexMatrixLike, NumericError } from "@x/core";
import { invalidArgument, isArrayLike, refuseSurplus, requireArray, requireOptions, show } from "@x/core/internal";
import { blockAdjoint, blockProduct, blockSum, scalarBlock, scaledBlock, type WideBlock } from "@x/extprec/internal";
import { QUADRATIC_DEGREES } from "../measure/limits.js";
import { type Contraction, contractionOf, massRoot, type Root, readBlock, roundBlock } from "./blocks.js";

/** A matrix-valued measure dρ on the circle, as plain data. */
export interface MatrixMeasure {
  /** The block Schur parameters H₁, H₂, … of mass^(-½)·dρ·mass^(-½), each of spectral norm below 1. */
  readonly gamma: ArrayLike<ComplexMatrixLike>;
  /** ∫ dρ, which is Hermitian and positive definite. By default I. */
  readonly mass?: ComplexMatrixLike;
}

/** A checked measure, with the parameters that the work needs. */
export interface BlockMeasure {
  readonly order: number;
  readonly mass: Root;
  readonly parameters: Contraction[];
}

/** `sample` is a block that tells the order if the measure does not. */
export function readMatrixMeasure(
  caller: string,
  measure: MatrixMeasure,
  count: number,
  sample?: WideBlock,
): BlockMeasure {
  if (!isArrayLike(measure?.gamma)) {
    throw invalidArgument(
      caller,
      `the measure must be { gamma, mass } with an array of matrices as gamma, got ${show(measure)}.`,
    );
  }
  requireOptions(caller, measure, { gamma: "checked-later", mass: "checked-later" });
  const { gamma } = measure;
  if (gamma.length < count) {
    throw invalidArgument(
      caller,
      `this needs ${count} block parameters, and the measure has ${gamma.length}. Give more, or lower the degree.`,
    );
  }
  const mass = measure.mass === undefined ? undefined : readBlock(caller, "mass", measure.mass);
  const order = (mass ?? (gamma.length > 0 ? readBlock(caller, "gamma[0]", gamma[0]) : sample))?.length;
  if (order === undefined) throw invalidArgument(caller, "a measure without parameters must give its mass.");
  const parameters = Array.from({ length: count }, (_, k) => {
    const contraction = contractionOf(readBlock(caller, `gamma[${k}]`, gamma[k], order));
    if (contraction !== undefined) return contraction;
    throw invalidArgument(
      caller,
      `the spectral norm of gamma[${k}] must be below 1. It is not enough that its entries are.`,
    );
  });
  return { order, mass: massRoot(caller, "mass", mass ?? scalarBlock(order, 1)), parameters };
}

/** One step of the left recurrence: from zφₖ₋₁ and the reversed right polynomial ψₖ₋₁ to φₖ and ψₖ. */
export function stepLeft(
  { gamma, left, right }: Contraction,
  shifted: WideBlock,
  reversed: WideBlock,
): [WideBlock, WideBlock] {
  return [
    blockProduct(left.inverse, blockSum(shifted, blockProduct(gamma, reversed))),
    blockProduct(right.inverse, blockSum(reversed, blockProduct(blockAdjoint(gamma), shifted))),
  ];
}

/**
 * The matrix measure with the moments ∫ z⁻ᵏ dρ for k = 0, …, m, which are p × p matrices. It has m parameters.
 *
 * Accuracy: the block Levinson recursion runs in double-double, so the parameters are within 4 eps while the block
 * Toeplitz matrix has a condition number below 1e14. Cost: O(m²p³).
 *
 * @example
 * fromMatrixMoments([[[1, 0], [0, 1]], [[0, 0.5], [0.5, 0]]]).gamma[0]; // the weight [[1, cos θ], [cos θ, 1]]
 */
export function fromMatrixMoments(moments: ArrayLike<ComplexMatrixLike>): {
  gamma: ComplexMatrix[];
  mass: ComplexMatrix;
} {
  refuseSurplus("fromMatrixMoments", arguments, 1);
  const caller = "fromMatrixMoments";
  requireArray(caller, "moments", moments, { ...QUADRATIC_DEGREES, min: 1 });
  const mass = readBlock(caller, "moments[0]", moments[0]);
  const order = mass.length;
  const { inverse } = massRoot(caller, "moments[0]", mass);
  // ∫ zᵏ⁺¹ dρ for mass I.
  const powers = Array.from({ length: moments.length - 1 }, (_, k) =>
    blockProduct(inverse, blockAdjoint(readBlock(caller, `moments[${k + 1}]`, moments[k + 1], order)), inverse),
  );
  const [zero, identity] = [scalarBlock(order, 0), scalarBlock(order, 1)];
  // The coefficients of φ and ψ.
  let coefficients = [[identity, identity]];
  const gamma = powers.map((_, k) => {
    const integral = coefficients.map(([value], j) => blockProduct(value, powers[j])).reduce(blockSum);
    const parameter = scaledBlock(blockProduct(integral, blockAdjoint(coefficients[0][1])), { re: -1, im: 0 });
    const contraction =
      parameter.flat().every(({ re, im }) => Math.hypot(re.hi, im.hi) < 1) && contractionOf(parameter);
    if (!contraction) {
      const message = `${caller}: the block Toeplitz matrix is not positive definite from moments[${k + 1}] on, so no measure with enough points has these moments. Give fewer.`;
      throw new NumericError("invalid-argument", message, { reason: "indefinite" });
    }
    const last = coefficients;
    coefficients = [...last, [zero, zero]].map(([, reversed], j) =>
      stepLeft(contraction, last[j - 1]?.[0] ?? zero, reversed),
    );
    return roundBlock(caller, parameter);
  });
  return { gamma, mass: roundBlock(caller, mass) };
}
