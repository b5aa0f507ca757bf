// The kinds of matrix that xquad eig solves. The code of each is loaded when it is asked for.
import type { Role } from "../input/columns.js";
import {
  type CircleSpectrum,
  DIAGONAL,
  type EigFlags,
  GAMMA,
  OFF_DIAGONAL,
  type Problem,
  type RealSpectrum,
  SHAFT,
  SIGMA,
  UPDATE,
} from "./problem.js";

export interface Kind {
  description: string;
  /** The columns of a file that does not hold the whole matrix. */
  roles: Role[];
  takes: (keyof EigFlags)[];
  solve(problem: Problem): Promise<RealSpectrum | CircleSpectrum>;
}

const structured = () => import("./structured.js");

export const KINDS = {
  symmetric: {
    description: "the whole matrix",
    roles: [],
    takes: [],
    solve: async (problem) => (await import("./symmetric.js")).solveSymmetric(problem),
  },
  tridiagonal: {
    description: "the whole matrix, or its diagonal and off-diagonal",
    roles: [DIAGONAL, OFF_DIAGONAL],
    takes: ["range"],
    solve: async (problem) => (await structured()).solveTridiagonal(problem),
  },
  arrowhead: {
    description:
      "the whole matrix, or its diagonal and shaft; the tip\nends the diagonal or is --tip; the shaft may be complex",
    roles: [DIAGONAL, SHAFT],
    takes: ["range", "tip", "threads"],
    solve: async (problem) => (await structured()).solveArrowhead(problem),
  },
  "rank-one": {
    description: "the diagonal and u of D + rho u u'",
    roles: [DIAGONAL, UPDATE],
    takes: ["range", "rho", "threads"],
    solve: async (problem) => (await structured()).solveRankOne(problem),
  },
  unitary: {
    description: "the whole matrix, or its Schur parameters gamma",
    roles: [GAMMA, SIGMA],
    takes: ["method", "threads"],
    solve: async (problem) => (await import("./unitary.js")).solveUnitary(problem),
  },
} satisfies Record<string, Kind>;
