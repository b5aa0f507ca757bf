import { eigSymmetric } from "@x/svd";
import { gridOf, symmetricMatrix } from "../input/matrix.js";
import type { Problem, RealSpectrum } from "./problem.js";

export function solveSymmetric({ file, flags, options }: Problem): RealSpectrum {
  return eigSymmetric(symmetricMatrix(gridOf(file, flags.columns)), options);
}
