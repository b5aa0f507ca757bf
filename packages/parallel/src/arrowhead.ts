import type {
  Arrowhead,
  ChosenVectors,
  Eigen,
  EigenOptions,
  RankOne,
  SignSymmetricArrowhead,
  Svd,
  VectorChoice,
} from "@x/arrowhead";
import { readOptions } from "@x/arrowhead/internal";
import type { ComplexArrayLike, ComplexMatrix } from "@x/core";
import { loop, readComplexVector, refuseSurplus, type Steps } from "@x/core/internal";
import { findEigenpairs, type SolverName, solveRange, withRoomFor } from "./codecs/arrowhead.js";
import { type ParallelOptions, runJob } from "./job.js";

/**
 * `eigArrowhead` of `@x/arrowhead`, with the same bits. The eigenpairs are shared out among the threads.
 *
 * @example
 * (await eigArrowhead({ diagonal: [0], shaft: [2], tip: 3 })).values; // [-1, 4]
 */
export async function eigArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead,
  options: EigenOptions<Choice> & ParallelOptions = {},
): Promise<Eigen<ChosenVectors<Choice>>> {
  refuseSurplus("eigArrowhead", arguments, 2);
  return solve("eigArrowhead", matrix, options, () => copyArrowhead(matrix));
}

/** `eigHermitianArrowhead` of `@x/arrowhead`, with the same bits. The eigenpairs are shared out among the threads. */
export async function eigHermitianArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead<ComplexArrayLike>,
  options: EigenOptions<Choice> & ParallelOptions = {},
): Promise<Eigen<ChosenVectors<Choice, ComplexMatrix>>> {
  refuseSurplus("eigHermitianArrowhead", arguments, 2);
  const name = "eigHermitianArrowhead";
  return solve(name, matrix, options, () => ({
    ...copyDiagonal(matrix),
    shaft: readComplexVector(name, "shaft", matrix.shaft, { min: 0, limit: Infinity }),
  }));
}

/** `eigSignSymmetricArrowhead` of `@x/arrowhead`, with the same bits. The eigenpairs are shared out among the threads. */
export async function eigSignSymmetricArrowhead<Choice extends VectorChoice = "all">(
  matrix: SignSymmetricArrowhead,
  options: EigenOptions<Choice> & ParallelOptions = {},
): Promise<Eigen<ChosenVectors<Choice>>> {
  refuseSurplus("eigSignSymmetricArrowhead", arguments, 2);
  return solve("eigSignSymmetricArrowhead", matrix, options, () => ({
    ...copyDiagonal(matrix),
    column: Float64Array.from(matrix.column),
    row: Float64Array.from(matrix.row),
  }));
}

/** `eigRankOne` of `@x/arrowhead`, with the same bits. The eigenpairs are shared out among the threads. */
export async function eigRankOne<Choice extends VectorChoice = "all">(
  matrix: RankOne,
  options: EigenOptions<Choice> & ParallelOptions = {},
): Promise<Eigen<ChosenVectors<Choice>>> {
  refuseSurplus("eigRankOne", arguments, 2);
  return solve("eigRankOne", matrix, options, () => ({
    diagonal: Float64Array.from(matrix.diagonal),
    u: Float64Array.from(matrix.u),
    rho: matrix.rho,
  }));
}

/** `svdArrowhead` of `@x/arrowhead`, with the same bits. The singular triples are shared out among the threads. */
export async function svdArrowhead<Choice extends VectorChoice = "all">(
  matrix: Arrowhead,
  options: EigenOptions<Choice> & ParallelOptions = {},
): Promise<Svd<ChosenVectors<Choice>>> {
  refuseSurplus("svdArrowhead", arguments, 2);
  return solve("svdArrowhead", matrix, options, () => copyArrowhead(matrix));
}

function copyDiagonal({ diagonal, tip, tipIndex }: Omit<Arrowhead, "shaft">): Omit<Arrowhead, "shaft"> {
  return { diagonal: Float64Array.from(diagonal), tip, tipIndex };
}

function copyArrowhead(matrix: Arrowhead): Arrowhead {
  return { ...copyDiagonal(matrix), shaft: Float64Array.from(matrix.shaft) };
}

/** `copy` gives the matrix as plain data that the caller cannot change. It is called once the matrix is checked. */
function solve<Result>(
  name: SolverName,
  matrix: { diagonal: ArrayLike<number> },
  options: EigenOptions & ParallelOptions,
  copy: () => object,
): Promise<Result> {
  return runJob(name, options, function* ({ range, onProgress, ...rest }: EigenOptions): Steps<Result> {
    // With an empty range the solver checks its arguments, and shows the fields of its result.
    const empty = solveRange({ name, matrix, options: rest }, [0, 0]);
    const order = matrix.diagonal.length + (name === "eigRankOne" ? 0 : 1);
    const request = readOptions(name, { vectors: rest.vectors, range, onProgress }, order);
    const count = request.range[1] - request.range[0];
    const problem = { name, matrix: copy(), options: rest };
    const result = withRoomFor(empty, count);
    yield loop(findEigenpairs, { problem, order, range: request.range, result }, count, request.onProgress);
    request.onProgress(1);
    return result as Result;
  });
}
