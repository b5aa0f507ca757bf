// The eigenvectors of a real symmetric problem as an operator: those of the roots by multipoles, and the deflated ones.
import type { ProgressListener } from "@x/core";
import { type Block, block, copyOf, zeros } from "@x/core/internal";
import { type Operator, RootPoints, rootVectors, weightOf, wide } from "@x/secular/internal";
import type { SpectrumValues } from "../types.js";
import { decompose } from "./decompose.js";
import { type RealProblem, signOfRoots } from "./real-vectors.js";

export function decomposeImplicitly(
  problem: RealProblem,
  onProgress: ProgressListener,
): SpectrumValues & { vectors: Operator } {
  const { solver, column, tipIndex } = problem;
  const { poles } = solver.equation.source;
  const order = poles.length;
  const points = new RootPoints(solver);
  const signOf = signOfRoots(problem);
  // Where each root's vector stands in V and with what sign, and where that of each deflated row does.
  const [rootPlaces, signs] = [new Int32Array(solver.rootCount), new Int8Array(solver.rootCount)];
  const rowPlaces = new Int32Array(order).fill(-1);
  let k = 0;
  const { parts: _, ...values } = decompose(
    { solver, tipIndex, sources: () => [] },
    { vectors: "none", method: "multipole", range: [0, order], onProgress },
    (eigenvalue, place) => {
      if (typeof eigenvalue === "number") {
        rowPlaces[eigenvalue] = place;
      } else {
        points.set(k, eigenvalue);
        signs[k] = signOf(eigenvalue);
        rootPlaces[k++] = place;
      }
    },
  );
  const ofRoots = rootVectors(points, { poles, numerators: column, unitRow: tipIndex });
  const ofRows = deflatedVectors(problem);

  const vectors: Operator = {
    multiply(result, x) {
      const [byRoot, byRow] = [zeros(solver.rootCount, x.cols), zeros(order, x.cols)];
      for (let c = 0; c < x.cols; c++) {
        for (let k = 0; k < byRoot.rows; k++)
          byRoot.data[c * byRoot.rows + k] = signs[k] * x.data[at(x, rootPlaces[k], c)];
        for (let j = 0; j < order; j++)
          if (rowPlaces[j] >= 0) byRow.data[c * order + j] = x.data[at(x, rowPlaces[j], c)];
      }
      ofRoots.multiply(result, block(byRoot));
      for (let c = 0; c < x.cols; c++) {
        ofRows.combine(byRow.data.subarray(c * order));
        for (let j = 0; j < order; j++) result.data[at(result, j, c)] += byRow.data[c * order + j];
      }
    },
    multiplyTransposed(result, x) {
      const [byRoot, byRow] = [zeros(solver.rootCount, x.cols), copyOf(x)];
      ofRoots.multiplyTransposed(block(byRoot), x);
      for (let c = 0; c < x.cols; c++) {
        ofRows.project(byRow.data.subarray(c * order));
        for (let k = 0; k < byRoot.rows; k++)
          result.data[at(result, rootPlaces[k], c)] = signs[k] * byRoot.data[c * byRoot.rows + k];
        for (let j = 0; j < order; j++)
          if (rowPlaces[j] >= 0) result.data[at(result, rowPlaces[j], c)] = byRow.data[c * order + j];
      }
    },
  };
  return { ...values, vectors };
}

function at({ offset, rowStride, colStride }: Block, row: number, col: number): number {
  return offset + row * rowStride + col * colStride;
}

/**
 * The vectors of `deflatedVector`, all at once and in place, with the coefficient of each in its own row. On a repeated
 * pole they are what is left as rotations gather the shaft, row by row, into the first row.
 */
function deflatedVectors({ solver, column }: RealProblem): Record<"project" | "combine", (x: Float64Array) => void> {
  const { source, members, starts } = solver.equation;
  const rotations: { first: number; row: number; cos: number; sin: number }[] = [];
  for (let i = 0; i + 1 < starts.length; i++) {
    if (starts[i + 1] - starts[i] === 1) continue;
    const first = members[starts[i]];
    // The length of the shaft so far has the sign of its first entry, and the rotations keep to that.
    const sign = Math.sign(column[first]);
    let weight = weightOf(source, first);
    for (const row of members.subarray(starts[i] + 1, starts[i + 1])) {
      const before = weight;
      weight = wide.add(weight, weightOf(source, row));
      const cos = wide.toNumber(wide.sqrt(wide.div(before, weight)));
      rotations.push({
        first,
        row,
        cos,
        sin: sign * wide.toNumber(wide.div(wide.from(column[row]), wide.sqrt(weight))),
      });
    }
  }
  const rotate = (x: Float64Array, { first, row, cos, sin }: (typeof rotations)[number], direction: number): void => {
    [x[first], x[row]] = [cos * x[first] + direction * sin * x[row], cos * x[row] - direction * sin * x[first]];
  };
  return {
    project(x) {
      for (const rotation of rotations) rotate(x, rotation, 1);
    },
    combine(x) {
      for (let k = rotations.length - 1; k >= 0; k--) rotate(x, rotations[k], -1);
    },
  };
}
