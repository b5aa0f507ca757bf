import {
  type Eigen,
  eigArrowhead,
  eigHermitianArrowhead,
  eigRankOne,
  eigSignSymmetricArrowhead,
  svdArrowhead,
} from "@x/arrowhead";
import { decimal } from "@x/extprec/decimal";
import type { Kind, Verdict } from "../case.js";
import {
  compareNumber,
  compareVectors,
  type Dense,
  denseArrowhead,
  type ExpectedVectors,
  requireOrthonormal,
  requireSmallResidual,
} from "./componentwise.js";

/** Relative errors, in units of 2⁻⁵². */
const VALUE_EPS = 2;
const OFFSET_EPS = 4;
const COMPONENT_EPS = 8;

interface Input<Entry = number> {
  d: number[];
  z: Entry[];
  alpha: number;
}

interface Spectrum {
  values: string[];
  poles?: number[];
  offsets?: string[];
}

type Expected = Spectrum & { vectors: ExpectedVectors };

/** The true value less `origin`. The data give it both whole and from a pole, and the smaller has more decimal places. */
function offsetFrom(origin: number, value: string, pole: number, offset: string): string {
  const { from, add, sub } = decimal(60);
  const [anchor, rest] = from(offset).abs().lte(from(value).abs()) ? [pole, offset] : [0, value];
  return add(sub(from(anchor), from(origin)), from(rest)).toString();
}

function compareValues(
  found: Omit<Eigen, "vectors">,
  { values, poles, offsets }: Spectrum,
  verdict: Verdict,
  indices?: number[],
): void {
  if (indices === undefined) verdict.equal("the number of values", found.values.length, values.length);
  values.forEach((value, k) => {
    const i = indices?.[k] ?? k;
    compareNumber(`values[${i}]`, found.values[i], value, VALUE_EPS, verdict);
    if (offsets === undefined || poles === undefined) return;
    const offset = offsetFrom(found.origins[i], value, poles[k], offsets[k]);
    compareNumber(`offsets[${i}]`, found.offsets[i], offset, OFFSET_EPS, verdict);
  });
}

function compareEigen(matrix: Dense, found: Eigen<Dense>, expected: Expected, verdict: Verdict, isNormal = true): void {
  compareValues(found, expected, verdict);
  compareVectors("vectors", found.vectors, expected.vectors, COMPONENT_EPS, verdict);
  requireSmallResidual(matrix, found.vectors, found.values, found.vectors, verdict);
  if (isNormal) requireOrthonormal("vectors", found.vectors, 2 * COMPONENT_EPS, verdict);
}

export const arrowheadKind: Kind<Input, Expected> = ({ d, z, alpha }, expected, verdict) => {
  const found = eigArrowhead({ diagonal: d, shaft: z, tip: alpha });
  compareEigen({ re: denseArrowhead(d, z, z, alpha) }, { ...found, vectors: { re: found.vectors } }, expected, verdict);
};

export const hermitianKind: Kind<Input<[number, number]>, Expected> = ({ d, z, alpha }, expected, verdict) => {
  const [re, im] = [z.map(([re]) => re), z.map(([, im]) => im)];
  const matrix = {
    re: denseArrowhead(d, re, re, alpha),
    im: denseArrowhead(
      d.map(() => 0),
      im,
      im.map((part) => -part),
      0,
    ),
  };
  compareEigen(matrix, eigHermitianArrowhead({ diagonal: d, shaft: { re, im }, tip: alpha }), expected, verdict);
};

export const signSymmetricKind: Kind<Omit<Input, "z"> & Record<"col" | "row", number[]>, Expected> = (
  { d, col, row, alpha },
  expected,
  verdict,
) => {
  const found = eigSignSymmetricArrowhead({ diagonal: d, column: col, row, tip: alpha });
  compareEigen(
    { re: denseArrowhead(d, col, row, alpha) },
    { ...found, vectors: { re: found.vectors } },
    expected,
    verdict,
    false,
  );
};

export const rankOneKind: Kind<{ d: number[]; u: number[]; rho: number }, Expected> = (
  { d, u, rho },
  expected,
  verdict,
) => {
  const found = eigRankOne({ diagonal: d, u, rho });
  const data = Float64Array.from(
    u.flatMap((right, j) => u.map((left, i) => rho * left * right + (i === j ? d[i] : 0))),
  );
  // Forming the matrix may cancel, so its residuals are measured against the diagonal too.
  const matrix = { re: { rows: d.length, cols: d.length, data }, size: Math.max(...d.map(Math.abs)) };
  compareEigen(matrix, { ...found, vectors: { re: found.vectors } }, expected, verdict);
};

export const svdKind: Kind<Input, Spectrum & Record<"left" | "right", ExpectedVectors>> = (
  { d, z, alpha },
  expected,
  verdict,
) => {
  const found = svdArrowhead({ diagonal: d, shaft: z, tip: alpha });
  compareValues(found, expected, verdict);
  for (const side of ["left", "right"] as const) {
    compareVectors(side, { re: found[side] }, expected[side], COMPONENT_EPS, verdict);
    requireOrthonormal(side, { re: found[side] }, 2 * COMPONENT_EPS, verdict);
  }
  const matrix = denseArrowhead(
    d,
    z,
    z.map(() => 0),
    alpha,
  );
  requireSmallResidual({ re: matrix }, { re: found.right }, found.values, { re: found.left }, verdict);
};

export const quantumDotKind: Kind<
  { n: number; seed: number; alpha: number },
  Spectrum & { indices: number[]; tips: string[] }
> = ({ n, seed, alpha }, expected, verdict) => {
  let state = seed;
  const next = (): number => {
    state = (16807 * state) % 2147483647;
    return state;
  };
  const step = Math.floor(793e12 / (n - 1));
  const modes = Array.from({ length: n - 1 }, (_, j) => [587e12 + j * step + 32 * next(), 10500 + (next() % 10989501)]);
  const found = eigArrowhead(
    { diagonal: modes.map(([d]) => d), shaft: modes.map(([, z]) => z), tip: alpha },
    { vectors: "ends" },
  );
  verdict.equal("the number of values", found.values.length, n);
  compareValues(found, expected, verdict, expected.indices);
  expected.indices.forEach((i, k) => {
    compareNumber(`tips[${i}]`, Math.abs(found.vectors.data[2 * i + 1]), expected.tips[k], COMPONENT_EPS, verdict);
  });
};
