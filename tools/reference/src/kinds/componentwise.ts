// Comparisons for the solvers that promise a small relative error in every entry. Tolerances count units of 2⁻⁵².
import type { Matrix } from "@x/core";
import { column, zeros } from "@x/core/internal";
import { compensatedDot } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import type { Verdict } from "../case.js";

const SMALLEST_NORMAL = 2 ** -1022;

/** Each entry of a residual, relative to the largest entry of the matrix, or value. */
const RESIDUAL_EPS = 16;

const wide = decimal(40);

/** A real or complex matrix. `size` is a floor under its largest entry. */
export interface Dense {
  re: Matrix;
  im?: Matrix;
  size?: number;
}

type ExpectedNumber = string | [re: string, im: string];

/** A vector that is `null` is not determined, or was left out. */
export type ExpectedVectors = (ExpectedNumber[] | null)[];

function partsOf(expected: ExpectedNumber): string[] {
  return typeof expected === "string" ? [expected, "0"] : expected;
}

/** An exact zero must be 0, and a number below the normal range within that range. */
export function compareNumber(
  name: string,
  actual: number | number[],
  expected: ExpectedNumber,
  tolerance: number,
  verdict: Verdict,
): void {
  const found = typeof actual === "number" ? [actual, 0] : actual;
  const truth = partsOf(expected).map(wide.from);
  const size = wide.hypot(truth[0], truth[1]);
  const distance = wide.hypot(wide.sub(wide.from(found[0]), truth[0]), wide.sub(wide.from(found[1]), truth[1]));
  if (size.isZero()) verdict.equal(name, Math.hypot(...found), 0);
  else if (size.lt(SMALLEST_NORMAL))
    verdict.equal(`${name} matches as a subnormal`, distance.lte(SMALLEST_NORMAL), true);
  else
    verdict.within(
      `the error of ${name} = ${actual}, for ${expected},`,
      distance.div(size).toNumber(),
      tolerance * Number.EPSILON,
    );
}

/** The solvers and the data both make one entry real, so only the sign is left to align. */
export function compareVectors(
  name: string,
  { re, im = zeros(re.rows, re.cols) }: Dense,
  expected: ExpectedVectors,
  tolerance: number,
  verdict: Verdict,
): void {
  expected.forEach((vector, k) => {
    if (vector === null) return;
    verdict.equal(`the length of ${name}[${k}]`, re.rows, vector.length);
    const [real, imaginary] = [column(re, k), column(im, k)];
    const overlap = vector
      .map(partsOf)
      .reduce((sum, [a, b], j) => sum + Number(a) * real[j] + Number(b) * imaginary[j], 0);
    const sign = overlap < 0 ? -1 : 1;
    vector.forEach((entry, j) => {
      compareNumber(`${name}[${k}][${j}]`, [sign * real[j], sign * imaginary[j]], entry, tolerance, verdict);
    });
  });
}

export function requireOrthonormal(
  name: string,
  { re, im = zeros(re.rows, re.cols) }: Dense,
  tolerance: number,
  verdict: Verdict,
): void {
  let worst = 0;
  for (let k = 0; k < re.cols; k++) {
    for (let j = 0; j <= k; j++) {
      const left = [...column(re, j), ...column(im, j), 1];
      const real = compensatedDot(left, [...column(re, k), ...column(im, k), -Number(j === k)]);
      const imaginary = compensatedDot(left, [...column(im, k), ...column(re, k).map((part) => -part), 0]);
      worst = Math.max(worst, Math.hypot(real, imaginary));
    }
  }
  verdict.within(`the loss of orthonormality of ${name}`, worst, tolerance * Number.EPSILON);
}

/** matrix·right = left·diag(values). */
export function requireSmallResidual(
  matrix: Dense,
  right: Dense,
  values: Float64Array,
  left: Dense,
  verdict: Verdict,
): void {
  const n = values.length;
  const entry = ({ re, im }: Dense, i: number, j: number): number[] => [re.data[j * n + i], im?.data[j * n + i] ?? 0];
  const size = [...values, ...matrix.re.data].reduce(
    (a, b) => Math.max(a, Math.abs(b)),
    matrix.size || SMALLEST_NORMAL,
  );
  let worst = 0;
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      const residual = entry(left, i, k).map((part) => -(values[k] / size) * part);
      for (let j = 0; j < n; j++) {
        const [[a, b], [c, d]] = [entry(matrix, i, j).map((part) => part / size), entry(right, j, k)];
        residual[0] += a * c - b * d;
        residual[1] += a * d + b * c;
      }
      worst = Math.max(worst, Math.hypot(...residual));
    }
  }
  verdict.within("the residual", worst, RESIDUAL_EPS * Number.EPSILON);
}

export function denseArrowhead(diagonal: number[], lastColumn: number[], lastRow: number[], tip: number): Matrix {
  const n = diagonal.length + 1;
  const matrix = zeros(n, n);
  diagonal.forEach((entry, j) => {
    matrix.data[j * n + j] = entry;
    matrix.data[j * n + n - 1] = lastRow[j];
  });
  matrix.data.set([...lastColumn, tip], (n - 1) * n);
  return matrix;
}
