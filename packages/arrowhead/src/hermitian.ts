import type { ComplexArray, ComplexArrayLike, ComplexMatrix } from "@x/core";
import { readComplexVector, refuseSurplus } from "@x/core/internal";
import { CauchyVectors, type SecularSolver, wide } from "@x/secular/internal";
import { arrowheadSolver, fitShaft, LENGTHS, readDiagonal, readOptions } from "./input.js";
import { decompose, type VectorSource } from "./spectrum/decompose.js";
import { deflatedVector } from "./spectrum/deflated.js";
import type { Arrowhead, ChosenVectors, Eigen, EigenOptions, VectorChoice } from "./types.js";

/**
 * The eigenvalues and eigenvectors of a Hermitian arrowhead matrix. The shaft is the tip's column, and its conjugate
 * the tip's row. The diagonal and the tip are real.
 *
 * Accuracy, cost and limits are those of `eigArrowhead`. The error of a complex entry is relative to its modulus.
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015), section 6.1.
 *
 * @example
 * eigHermitianArrowhead({ diagonal: [0], shaft: [{ re: 0, im: 2 }], tip: 3 }).values; // [-1, 4]
 */
export function eigHermitianArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead<ComplexArrayLike>,
  options: EigenOptions<Choice> = {},
): Eigen<ChosenVectors<Choice, ComplexMatrix>> {
  refuseSurplus("eigHermitianArrowhead", arguments, 2);
  const caller = "eigHermitianArrowhead";
  const diagonalPart = readDiagonal(caller, matrix);
  const shaft = readComplexVector(caller, "shaft", matrix.shaft, LENGTHS);
  const [re, im] = [shaft.re, shaft.im].map((part) => fitShaft(caller, "shaft", part, diagonalPart));
  const request = readOptions(caller, options, re.length);
  const solver = arrowheadSolver(caller, diagonalPart, [re, re], [im, im]);
  const { tipIndex } = diagonalPart;
  const { parts, ...values } = decompose(
    { solver, tipIndex, sources: () => [complexVectors(solver, { re, im }, tipIndex)] },
    request,
  );
  const vectors = request.vectors === "none" ? undefined : { re: parts[0], im: parts[1] };
  return { ...values, vectors: vectors as ChosenVectors<Choice, ComplexMatrix> };
}

function complexVectors(solver: SecularSolver, { re, im }: ComplexArray, tipIndex: number): VectorSource {
  const { poles } = solver.equation.source;
  const vectors = new CauchyVectors(solver, {
    poles: [...poles, ...poles],
    numerators: [...re, ...im],
    unitRow: tipIndex,
  });
  const { add, sub, product } = wide;
  return {
    partCount: 2,
    ofRoot: (root) => vectors.at(root),
    ofRow: (j) =>
      deflatedVector(solver.equation, j, 2, (m) => [
        add(product(re[m], re[j]), product(im[m], im[j])),
        sub(product(im[m], re[j]), product(re[m], im[j])),
      ]),
  };
}
