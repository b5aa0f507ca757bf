// Divide and conquer: the subproblems go to a worker each, and the three loops of each merge above them are divided.
import type { ComplexMatrix, ProgressListener } from "@x/core";
import { type LoopBody, runSteps, type Span, type Steps, type Task, zeros } from "@x/core/internal";
import { CircleEquation, type CircleLoop, findRoots, findSquares } from "@x/secular/internal/circle";
import {
  type Band,
  blockDivideAndConquer,
  type Combination,
  combineByInnerProducts,
  combineByPanels,
  type Deflator,
  divideAndConquer,
  type Part,
  reduceDense,
  type Spectrum,
  solveByQr,
} from "@x/unitary/internal";
import { type AnyCodec, codec, plainCodec, shared } from "./codec.js";

/** Nanoseconds for each pole and root, or each entry of a matrix, and for each row of vectors that goes with it. */
const COSTS = { root: 8, square: 1, coefficient: 3, row: 0.2, solution: 30, leaf: 1e4, qr: 100, reduction: 10 };

type PackedEquation = Pick<CircleEquation, "poles" | "weights" | "components">;

function packEquation({ poles, weights, components }: CircleEquation): PackedEquation {
  return { poles, weights, components };
}

/** The constructor would round the weights once more. */
function unpackEquation({ poles, weights, components }: PackedEquation): CircleEquation {
  const equation = new CircleEquation(poles, weights);
  equation.weights.set(weights);
  equation.components.set(components);
  return equation;
}

/** `outputs` are the arrays that the loop writes, an entry for each item. */
function circleCodec(
  body: LoopBody<CircleLoop>,
  cost: number,
  outputs: (state: CircleLoop) => (Float64Array | Int32Array)[],
): AnyCodec {
  return codec({
    carries: body,
    cost: ({ equation: { weights }, first }: CircleLoop) => cost * weights.length * (weights.length - first),
    pack: (state) => (span) => ({ ...state, equation: packEquation(state.equation), span }),
    work: ({ span, equation, roots, first }, onProgress) => {
      const state = { equation: unpackEquation(equation), roots, first };
      body(state, span, onProgress);
      return outputs(state).map((array) => array.slice(first + span[0], first + span[1]));
    },
    deliver: (state, parts, [from]) => {
      for (const [k, array] of outputs(state).entries()) array.set(parts[k], state.first + from);
    },
  });
}

function combinationCodec<Source>(body: LoopBody<Combination<Source>>, share: (source: Source) => Source): AnyCodec {
  return codec({
    carries: body,
    cost: ({ core: { equation, points }, target }: Combination<Source>) =>
      equation.weights.length * points.tangents.length * (COSTS.coefficient + COSTS.row * target.re.rows),
    // Every piece reads all the old columns, so it should make many new ones.
    setup: ({ core, target: { re } }) => 128 * core.equation.weights.length * COSTS.row * re.rows,
    pack: ({ core, source, target }) => {
      const message = {
        core: { ...core, equation: packEquation(core.equation) },
        source: share(source),
        rows: target.re.rows,
      };
      return (span) => ({ ...message, span });
    },
    work: ({ core, source, rows, span }, onProgress) => {
      const target = { re: zeros(rows, span[1]), im: zeros(rows, span[1]) };
      body({ core: { ...core, equation: unpackEquation(core.equation) }, source, target }, span, onProgress);
      return { re: target.re.data.subarray(rows * span[0]), im: target.im.data.subarray(rows * span[0]) };
    },
    deliver: ({ target }, reply, [from]) => {
      for (const part of ["re", "im"] as const) target[part].data.set(reply[part], from * target[part].rows);
    },
  });
}

function sharedMatrix({ re, im }: ComplexMatrix): ComplexMatrix {
  return { re: { ...re, data: shared(re.data) }, im: { ...im, data: shared(im.data) } };
}

interface Plan {
  readonly wanted: "ends" | "all";
  readonly deflator: Deflator;
}

/** `widthOf` gives the order of the blocks, and `trim` the factors that a span needs. A worker counts deflations from 0. */
function partCodec<Factors, Options extends Plan>(
  solve: Task<Part<Factors, Options>, Steps<Spectrum>>,
  widthOf: (factors: Factors) => number,
  trim: (factors: Factors, span: Span) => Factors = (factors) => factors,
): AnyCodec {
  const costOf = ([from, to]: Span, width: number, { wanted }: Plan): number => {
    const order = (to - from) * width;
    const rows = wanted === "all" ? order : 3 * width;
    return width * order * (COSTS.leaf + order * (COSTS.solution + COSTS.row * rows));
  };
  return codec({
    carries: solve,
    cost: ({ factors, plan, span }: Part<Factors, Options>) => costOf(span, widthOf(factors), plan),
    pack: ({ factors, plan, span }) => {
      const deflator = { ...plan.deflator, counts: { small: 0, close: 0 } };
      return () => ({ factors: trim(factors, span), plan: { ...plan, deflator }, span });
    },
    work: (part, onProgress: ProgressListener) => ({
      spectrum: runSteps(solve(part, onProgress)),
      counts: part.plan.deflator.counts,
    }),
    deliver: ({ plan: { deflator } }, { spectrum, counts }) => {
      deflator.counts.small += counts.small;
      deflator.counts.close += counts.close;
      return spectrum;
    },
  });
}

export const CODECS = {
  scalarPart: partCodec(divideAndConquer, () => 1),
  blockPart: partCodec(
    blockDivideAndConquer,
    ({ width }) => width,
    (factors, [from, to]) => {
      // Many small matrices are dear to send. The others leave holes, so that these keep their places.
      const inner = factors.inner.slice();
      for (let k = 0; k < inner.length; k++) if (k < from - 1 || k >= to) delete inner[k];
      return { ...factors, inner };
    },
  ),
  circleRoots: circleCodec(findRoots, COSTS.root, ({ roots }) => [roots.origins, roots.steps]),
  circleSquares: circleCodec(findSquares, COSTS.square, ({ equation }) => [equation.components]),
  innerProducts: combinationCodec(combineByInnerProducts, (source) => source),
  panels: combinationCodec<Band[]>(combineByPanels, (bands) =>
    bands.map((band) => ({ ...band, entries: sharedMatrix(band.entries) })),
  ),
  unitaryQr: plainCodec(
    solveByQr,
    ({ factors: { sigma }, wanted }) => sigma.length ** 2 * (COSTS.qr + (wanted === "all" ? sigma.length : 0)),
  ),
  reduction: plainCodec(reduceDense, ({ matrix }) => COSTS.reduction * matrix.re.rows ** 3),
};
