// Source: Sinap, "Gaussian quadrature for matrix valued functions on the unit circle" (1995), Theorems 3.3, 3.4 and 4.1.
import {
  type ComplexArray,
  type ComplexMatrix,
  type ComplexMatrixLike,
  NumericError,
  type ProgressListener,
} from "@x/core";
import {
  complexProduct,
  invalidArgument,
  readComplexMatrix,
  refuseSurplus,
  requireArray,
  requireCount,
  requireFunction,
  requireOptions,
  zeros,
} from "@x/core/internal";
import { compensatedSum } from "@x/extprec";
import type { MatrixMeasure } from "@x/orthopoly/circle";
import { CIRCLE_NODES, closeBlockSequence } from "@x/orthopoly/internal";
import { eigBlockUnitary } from "@x/unitary";
import { type CircleFunction, samplePoints } from "../apply/circle.js";

/** A rule for a p × p measure: ∫ F dρ Gᴴ ≈ Σ F(nodes[j])·weights[j]·G(nodes[j])ᴴ. */
export interface MatrixRule {
  /** Of the distinct nodes, ascending in (-π, π]. */
  angles: Float64Array;
  nodes: ComplexArray;
  /** From 1 to p each, and np in all. */
  multiplicities: Int32Array;
  /** Hermitian and positive semidefinite, of rank the multiplicity. They add up to the mass. */
  weights: ComplexMatrix[];
  /** Σ nodes[j]ᵏ·weights[j] is ∫ zᵏ dρ for |k| up to this. */
  degree: number;
  /** The unitary matrix that closed the rule. */
  tau: ComplexMatrix;
}

export interface MatrixRuleOptions {
  /** The unitary T that stands in for Hₙ. By default I. */
  tau?: ComplexMatrixLike;
  /** In place of `tau`: the unitary W for which the nodes are the zeros of φₙ + Wψₙ. It takes Hₙ too. */
  v?: ComplexMatrixLike;
  onProgress?: ProgressListener;
}

/**
 * The Szegő rule of a p × p measure from n - 1 block parameters: np nodes, counted with their multiplicities.
 *
 * Accuracy: absolute. The angles are within 16 eps, and so are the weights of separated nodes and the sums over
 * clusters, relative to the mass. Nodes within 16 eps of each other count as one. Cost: O(n²p⁴) time, O(np²) memory.
 *
 * @example
 * matrixSzego({ gamma: [[[0, -0.5], [-0.5, 0]]] }, 2); // the weight [[1, cos θ], [cos θ, 1]]
 */
export function matrixSzego(measure: MatrixMeasure, n: number, options: MatrixRuleOptions = {}): MatrixRule {
  refuseSurplus("matrixSzego", arguments, 3);
  const caller = "matrixSzego";
  requireOptions(caller, options, { tau: "checked-later", v: "checked-later", onProgress: "function" });
  requireCount(caller, "n", n, { min: 1, limit: CIRCLE_NODES.double });

  const { gamma, withMass } = closeBlockSequence(caller, measure, n, options);
  const { onProgress } = options;
  const { angles, values, multiplicities, weights } = eigBlockUnitary({ gamma }, { vectors: "none", onProgress });

  return { angles, nodes: values, multiplicities, weights: weights.map(withMass), degree: n - 1, tau: gamma[n - 1] };
}

/**
 * The left product Σ F·weights[j]·Gᴴ over the nodes of a matrix rule, or the right product Σ Fᴴ·weights[j]·G. It is the
 * integral if F and G are Laurent polynomials whose powers differ by at most the degree. They need not be square.
 *
 * Accuracy: each term is formed in doubles, and the sum is compensated.
 */
export function applyMatrixRule(
  rule: Pick<MatrixRule, "angles" | "nodes" | "weights">,
  F: CircleFunction<ComplexMatrixLike>,
  G: CircleFunction<ComplexMatrixLike>,
  options: { side?: "left" | "right" } = {},
): ComplexMatrix {
  refuseSurplus("applyMatrixRule", arguments, 4);
  const caller = "applyMatrixRule";
  requireArray(caller, "rule.weights", rule?.weights, { min: 1, limit: CIRCLE_NODES.double });
  requireFunction(caller, "F", F);
  requireFunction(caller, "G", G);
  requireOptions(caller, options, { side: ["left", "right"] });
  const isRight = options.side === "right";
  const terms = samplePoints(caller, rule, rule.weights).map(({ theta, z }, j) => {
    const weight = readComplexMatrix(caller, `rule.weights[${j}]`, rule.weights[j]);
    const [f, g] = [
      readComplexMatrix(caller, `F(${theta})`, F(theta, z)),
      readComplexMatrix(caller, `G(${theta})`, G(theta, z)),
    ];
    const inner = isRight ? "rows" : "cols";
    if (f.re[inner] !== weight.re.rows || g.re[inner] !== weight.re.cols) {
      const got = `${f.re[inner]} and ${g.re[inner]}`;
      throw invalidArgument(
        caller,
        `F and G must have ${weight.re.rows} ${isRight ? "rows" : "columns"}, like the weights, got ${got}.`,
      );
    }
    return isRight
      ? complexProduct(f, complexProduct(weight, g), "left")
      : complexProduct(complexProduct(f, weight), g, "right");
  });
  return sumOf(caller, terms);
}

function sumOf(caller: string, terms: ComplexMatrix[]): ComplexMatrix {
  const { rows, cols } = terms[0].re;
  if (terms.some(({ re }) => re.rows !== rows || re.cols !== cols)) {
    throw invalidArgument(caller, "F and G must each keep one shape at every node.");
  }
  const sum = { re: zeros(rows, cols), im: zeros(rows, cols) };
  for (const part of ["re", "im"] as const) {
    for (let at = 0; at < rows * cols; at++) {
      const entries = terms.map((term) => term[part].data[at]);
      if (!entries.every(Number.isFinite))
        throw new NumericError("overflow", `${caller}: a term is out of range. Scale F down.`);
      sum[part].data[at] = compensatedSum(entries);
    }
  }
  return sum;
}
