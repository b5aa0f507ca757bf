// The secular equation on the circle in terms of angles, with its input checked.
import type { ProgressListener } from "@x/core";
import {
  type CountRange,
  invalidArgument,
  readVector,
  refuseSurplus,
  requireFields,
  requireOptions,
  requireParallelArrays,
  runSteps,
  throttleProgress,
} from "@x/core/internal";
import { tan } from "@x/extprec";
import { exponentOf, scaleByPowerOfTwo } from "@x/extprec/internal";
import { AccurateEquation } from "./accurate.js";
import { CircleEquation } from "./equation.js";
import { AT_PI, allocatePoints, angleAt, halfGapCotangent, type Points, setPoint } from "./points.js";
import { solveEquation } from "./solve.js";

/** At the limit the O(n²) work takes about a quarter of an hour. */
const SIZES: CountRange = { min: 1, limit: 100_000 };

/** These keep a root's offset, which can be as small as z²·gap, and its square within the range of doubles. */
const LEAST_GAP = 1e-50;
const LEAST_COMPONENT = 1e-40;

export interface CircleRoots {
  /** Root j, in (-π, π]. It lies between pole j and the next one counter-clockwise. */
  angles: Float64Array;
  /** The index of the pole that is nearer to root j. */
  originIndices: Int32Array;
  /** The angle from that pole to the root, to full relative accuracy. */
  offsets: Float64Array;
}

/**
 * The roots θ of Σ zₖ² cot((θ - θₖ)/2), one in each gap between the poles θₖ. The e^(iθ) are the eigenvalues of
 * diag(e^(iθₖ))(I - 2zzᵀ/zᵀz). The poles ascend in [-π, π], at least 1e-50 apart, and no |zₖ| is below 1e-40 of the
 * largest. `eigUnitaryRankOne` in `@x/unitary` takes any poles and z, and gives vectors too.
 *
 * Accuracy: an offset is within a few eps, relatively, and an angle within two, absolutely.
 * Cost: O(n²) time and O(n) memory, for up to 100,000 poles.
 * Source: Guzzo and Gu, "A stable divide and conquer algorithm for the unitary eigenproblem" (1999), section 3.
 *
 * @example
 * solveOnCircle({ poles: [0, 1], z: [1e-20, 1] }).offsets[0]; // 1.09…e-40
 */
export function solveOnCircle(
  equation: { poles: ArrayLike<number>; z: ArrayLike<number> },
  options: { onProgress?: ProgressListener } = {},
): CircleRoots {
  refuseSurplus("solveOnCircle", arguments, 2);
  const caller = "solveOnCircle";
  requireOptions(caller, options, { onProgress: "function" });
  requireFields(caller, "the argument", equation, ["poles", "z"]);
  requireParallelArrays(caller, { poles: equation.poles, z: equation.z }, SIZES);
  const poles = pointsOf(readPoles(caller, equation.poles));
  const onProgress = throttleProgress(options.onProgress);
  const accurate = new AccurateEquation(poles, readComponents(caller, equation.z));
  const { roots, points } = runSteps(solveEquation(accurate, onProgress));
  onProgress(1);
  return {
    angles: points.tangents.map((_, k) => angleAt(points, k)),
    originIndices: roots.origins,
    offsets: roots.steps.map((step) => 2 * Math.atan(step)),
  };
}

/**
 * The inverse of {@link solveOnCircle}: the zₖ², of sum 1, from the poles and from roots that interlace them, with root j
 * after pole j. If the roots are not ahead of the poles by π in all, as those of the equation are, they are still the
 * eigenvalues of the unitary diag(e^(iθₖ))(I - 2gzzᵀ) for one complex g.
 *
 * Accuracy: relative, about √n·eps, for the angles as given.
 * Cost: O(n²) time, for up to 100,000 poles.
 * Source: Guzzo and Gu (1999), (2.25) and (2.29).
 */
export function residuesOnCircle(poles: ArrayLike<number>, roots: ArrayLike<number>): Float64Array {
  refuseSurplus("residuesOnCircle", arguments, 2);
  const caller = "residuesOnCircle";
  requireParallelArrays(caller, { poles, roots }, SIZES);
  const starts = readPoles(caller, poles);
  const angles = readAngles(caller, "roots", roots);
  const n = starts.length;
  const stray = angles.findIndex((angle, j) =>
    j < n - 1 ? angle <= starts[j] || angle >= starts[j + 1] : angle >= starts[0] && angle <= starts[j],
  );
  if (stray >= 0) {
    throw invalidArgument(
      caller,
      `roots[${stray}] is ${angles[stray]}, not between poles[${stray}] and the next pole.`,
    );
  }

  const points = pointsOf([...starts, ...angles]);
  const found = { origins: new Int32Array(n), steps: new Float64Array(n) };
  for (let j = 0; j < n; j++) {
    const behind = halfGapCotangent(points, j, n + j);
    const ahead = halfGapCotangent(points, n + j, (j + 1) % n);
    found.origins[j] = behind >= ahead ? j : (j + 1) % n;
    found.steps[j] = (behind >= ahead ? 1 : -1) * Math.min(1 / Math.max(behind, ahead), AT_PI);
  }
  // Only the poles of the equation matter here.
  const equation = new CircleEquation(
    { tangents: points.tangents.slice(0, n), tails: points.tails.slice(0, n) },
    starts.fill(1),
  );
  runSteps(equation.recompute(found));
  return equation.components.map((component, k) => component ** 2 / (1 + points.tangents[k] ** 2));
}

function readAngles(caller: string, name: string, value: ArrayLike<number>): Float64Array {
  const angles = readVector(caller, name, value);
  const k = angles.findIndex((angle) => Math.abs(angle) > Math.PI);
  if (k >= 0) throw invalidArgument(caller, `${name}[${k}] must be an angle in [-π, π], got ${angles[k]}.`);
  return angles;
}

function readPoles(caller: string, value: ArrayLike<number>): Float64Array {
  const poles = readAngles(caller, "poles", value);
  const k = poles.findIndex((pole, j) => j > 0 && pole - poles[j - 1] < LEAST_GAP);
  if (k < 0) return poles;
  const found = `poles[${k}] = ${poles[k]} follows ${poles[k - 1]}`;
  throw invalidArgument(
    caller,
    `the poles must ascend by at least ${LEAST_GAP}, but ${found}. Sort and deflate first.`,
  );
}

/** Scaled exactly, to a largest entry near 1. */
function readComponents(caller: string, value: ArrayLike<number>): Float64Array {
  const z = readVector(caller, "z", value);
  const largest = z.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const k = z.findIndex((entry) => !(Math.abs(entry) / largest >= LEAST_COMPONENT));
  if (k < 0) return z.map((entry) => scaleByPowerOfTwo(entry, -exponentOf(largest)));
  const found = `z[${k}] is ${z[k]}, below ${LEAST_COMPONENT} of the largest`;
  throw invalidArgument(caller, `${found}. Its pole is an eigenvalue already: leave it out.`);
}

function pointsOf(angles: ArrayLike<number>): Points {
  const points = allocatePoints(angles.length);
  for (let k = 0; k < angles.length; k++) {
    const { hi, lo } = tan({ hi: angles[k] / 2, lo: 0 });
    setPoint(points, k, hi, lo);
  }
  return points;
}
