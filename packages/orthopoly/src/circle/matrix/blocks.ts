// The blocks of a matrix measure in double-double: their checks, their roots and their rounding.
import { type Complex, type ComplexMatrix, NumericError } from "@x/core";
import { invalidArgument, readComplexMatrix } from "@x/core/internal";
import { add, type DoubleDouble, div, doubleDouble, ldexp, mul, ONE, sqrt, sub } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import {
  composeBlock,
  narrowBlock,
  polarFactor,
  tabulateBlock,
  type WideBlock,
  type WideSvd,
  widenBlock,
  wideSvd,
} from "@x/extprec/internal";
import { UNITARY_TOLERANCE } from "@x/unitary/internal";
import { BLOCK_ORDERS } from "../measure/limits.js";

const field = /* @__PURE__ */ complex(doubleDouble);

/** A mass may miss being Hermitian by as much of its norm as a matrix may miss being unitary. */
const HERMITIAN_TOLERANCE = UNITARY_TOLERANCE;

/** An eigenvalue below this fraction of the largest is within the rounding errors of double-double. */
const LEAST_EIGENVALUE = 1e-28;

const reciprocal = (x: DoubleDouble): DoubleDouble => div(ONE, x);

export function blockInverse(a: WideBlock): WideBlock {
  const { left, values, right } = wideSvd(a);
  return composeBlock(right, values.map(reciprocal), left);
}

/** A Hermitian positive definite matrix with its inverse. */
export interface Root {
  readonly root: WideBlock;
  readonly inverse: WideBlock;
}

function rootOf(vectors: WideBlock, eigenvalues: DoubleDouble[]): Root {
  const roots = eigenvalues.map(sqrt);
  return {
    root: composeBlock(vectors, roots, vectors),
    inverse: composeBlock(vectors, roots.map(reciprocal), vectors),
  };
}

/** H with L = (I - HHᴴ)^½ and R = (I - HᴴH)^½. */
export interface Contraction {
  readonly gamma: WideBlock;
  readonly left: Root;
  readonly right: Root;
}

/** `undefined` unless the spectral norm is below 1. */
export function contractionOf(gamma: WideBlock): Contraction | undefined {
  const { left, values, right } = wideSvd(gamma);
  const depths = values.map((value) => mul(sub(ONE, value), add(ONE, value)));
  if (!(depths[0].hi > LEAST_EIGENVALUE)) return undefined;
  return { gamma, left: rootOf(left, depths), right: rootOf(right, depths) };
}

/** A square matrix, of the given order if there is one. */
export function readBlock(caller: string, name: string, value: unknown, order?: number): WideBlock {
  const { re, im } = readComplexMatrix(caller, name, value, BLOCK_ORDERS);
  const wanted = order ?? re.rows;
  if (re.rows !== wanted || re.cols !== wanted) {
    const expected = order === undefined ? "square" : `${order} × ${order}, like the other blocks`;
    throw invalidArgument(caller, `${name} must be ${expected}, got ${re.rows} × ${re.cols}.`);
  }
  return widenBlock({ re, im });
}

/** The unitary matrix nearest to one that must be unitary but for rounding. */
export function nearestUnitary(caller: string, name: string, block: WideBlock): WideBlock {
  const svd = wideSvd(block);
  const stray = svd.values.find(({ hi }) => !(Math.abs(hi - 1) <= UNITARY_TOLERANCE));
  if (stray === undefined) return polarFactor(svd);
  throw invalidArgument(
    caller,
    `${name} must be unitary, and it has the singular value ${stray.hi}. Orthonormalise it first.`,
  );
}

/** The Hermitian root of a mass. */
export function massRoot(caller: string, name: string, mass: WideBlock): Root {
  const halve = (x: Complex<DoubleDouble>) => ({ re: ldexp(x.re, -1), im: ldexp(x.im, -1) });
  const part = (combine: typeof field.add) =>
    tabulateBlock(mass.length, (row, col) => combine(halve(mass[col][row]), halve(field.conj(mass[row][col]))));
  const svd = wideSvd(part(field.add));
  const skew = wideSvd(part(field.sub)).values[0].hi;
  if (skew <= HERMITIAN_TOLERANCE * svd.values[0].hi && isDefinite(svd)) return rootOf(svd.right, svd.values);
  throw invalidArgument(caller, `${name} must be Hermitian and positive definite, with a condition number below 1e28.`);
}

/** Of a Hermitian matrix. Its polar factor has the signs of its eigenvalues as its own, so the trace counts them. */
function isDefinite(svd: WideSvd): boolean {
  const { values } = svd;
  const trace = polarFactor(svd).reduce((sum, column, k) => sum + column[k].re.hi, 0);
  return trace > values.length - 1 && values[values.length - 1].hi > LEAST_EIGENVALUE * values[0].hi;
}

export function roundBlock(caller: string, block: WideBlock): ComplexMatrix {
  if (block.flat().every(({ re, im }) => Number.isFinite(re.hi) && Number.isFinite(im.hi))) return narrowBlock(block);
  const message = `${caller}: an entry is out of the range of doubles. Lower the degree, or rescale.`;
  throw new NumericError("overflow", message);
}
