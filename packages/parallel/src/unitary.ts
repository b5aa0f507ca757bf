import type { ComplexMatrixLike, MatrixLike } from "@x/core";
import { refuseSurplus } from "@x/core/internal";
import type {
  BlockEigen,
  BlockEigenOptions,
  BlockSchurParameters,
  EigenOptions,
  SchurParameters,
  UnitaryEigen,
  VectorChoice,
  WithVectors,
} from "@x/unitary";
import { blockSteps, unitarySteps } from "@x/unitary/internal";
import { type ParallelOptions, runJob } from "./job.js";

/**
 * `eigUnitary` of `@x/unitary`, with the same bits. Divide and conquer gives its subproblems to a thread each, and
 * divides the merges above them. The QR method, and the reduction of a dense matrix, run on one worker.
 *
 * @example
 * (await eigUnitary({ gamma: [0, 0, 0, -1] })).angles; // [-π/2, 0, π/2, π]
 */
export async function eigUnitary<V extends VectorChoice = "none">(
  matrix: SchurParameters | ComplexMatrixLike,
  options: EigenOptions<V> & ParallelOptions = {},
): Promise<WithVectors<UnitaryEigen, V>> {
  refuseSurplus("eigUnitary", arguments, 2);
  const job = runJob("eigUnitary", options, (rest) => unitarySteps("eigUnitary", matrix, rest, false));
  return job as Promise<WithVectors<UnitaryEigen, V>>;
}

/** `eigOrthogonal` of `@x/unitary`, with the same bits. The work is divided as in {@link eigUnitary}. */
export async function eigOrthogonal<V extends VectorChoice = "none">(
  matrix: SchurParameters<ArrayLike<number>> | MatrixLike,
  options: EigenOptions<V> & ParallelOptions = {},
): Promise<WithVectors<UnitaryEigen, V>> {
  refuseSurplus("eigOrthogonal", arguments, 2);
  const job = runJob("eigOrthogonal", options, (rest) => unitarySteps("eigOrthogonal", matrix, rest, true));
  return job as Promise<WithVectors<UnitaryEigen, V>>;
}

/** `eigBlockUnitary` of `@x/unitary`, with the same bits. The work is divided as in {@link eigUnitary}. */
export async function eigBlockUnitary<V extends VectorChoice = "none">(
  parameters: BlockSchurParameters,
  options: BlockEigenOptions<V> & ParallelOptions = {},
): Promise<WithVectors<BlockEigen, V>> {
  refuseSurplus("eigBlockUnitary", arguments, 2);
  return runJob("eigBlockUnitary", options, (rest) => blockSteps(parameters, rest)) as Promise<
    WithVectors<BlockEigen, V>
  >;
}
