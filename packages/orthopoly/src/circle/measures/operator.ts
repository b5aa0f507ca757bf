import { type Complex, type ComplexArray, type ComplexArrayLike, NumericError } from "@x/core";
import {
  invalidArgument,
  MOST_ENTRIES,
  readComplexVector,
  refuseSurplus,
  requireCount,
  requireFunction,
} from "@x/core/internal";
import { addMultiple } from "@x/unitary/internal";
import type { CircleMeasure } from "../measure/measure.js";
import { reconciled, sequenceOf } from "./from-schur.js";

/** Multiplies a vector by a unitary matrix. It may keep or overwrite its argument. */
export type UnitaryProduct = (x: ComplexArray) => ComplexArrayLike;

/** A product that misses its length, or its orthogonality to the earlier ones, by more than this is not unitary. */
const UNITARY_TOLERANCE = 1e-10;

/** A new direction as short as this is rounding error: the vectors so far span an invariant subspace. */
const BREAKDOWN = 16 * Number.EPSILON;

const DOUBLE_DIGITS = 15;

/** Pairwise summation stops here: the error of so short a sum is small, and a call costs as much as its terms. */
const LONGEST_PLAIN_SUM = 64;

/**
 * The spectral measure of a unitary operator U and a vector u, whose integral of f is u*f(U)u. Each Schur parameter
 * costs one product with U, which is made when it is first needed and never again.
 *
 * Accuracy: the isometric Arnoldi process runs in doubles, with full reorthogonalisation, so the measure is that of an
 * operator within a few roundings of U. Cost: O(m²N) time and O(mN) memory for m parameters, besides the products.
 * Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
 * (2015), 4.2.
 *
 * @example
 * const shift = fromOperator(({ re, im }) => ({ re: [...re.slice(1), re[0]], im: [...im.slice(1), im[0]] }), [1, 0, 0, 0]);
 * szego(shift, 3).weights; // [1/3, 1/3, 1/3], from two products
 */
export function fromOperator(multiply: UnitaryProduct, u: ComplexArrayLike): CircleMeasure {
  refuseSurplus("fromOperator", arguments, 2);
  return spectralMeasure("fromOperator", multiply, u);
}

export function spectralMeasure(caller: string, multiply: UnitaryProduct, u: ComplexArrayLike): CircleMeasure {
  requireFunction(caller, "multiply", multiply);
  const start = readComplexVector(caller, "u", u, { min: 1, limit: MOST_ENTRIES });
  const largest = [start.re, start.im].map((part) => part.reduce((a, b) => Math.max(a, Math.abs(b)), 0));
  const unit = Math.max(...largest);
  if (unit === 0) throw invalidArgument(caller, "u must not be 0.");
  const length = normOf(divide(start, unit));
  const arnoldi = new Arnoldi(caller, multiply, divide(start, length));
  return {
    digits: DOUBLE_DIGITS,
    mass: ({ from, mul }) => [unit, length, unit, length].map((factor) => from(factor)).reduce(mul),
    schur: (count, arithmetic) => {
      const { from } = arithmetic;
      const points = arnoldi
        .upTo(count)
        .map(({ gamma, sigma }) => reconciled({ re: from(gamma.re), im: from(gamma.im) }, from(sigma), arithmetic));
      return sequenceOf(points, arithmetic);
    },
  };
}

class Arnoldi {
  private readonly steps: { gamma: Complex; sigma: number }[] = [];
  /** φₖ(U)u for every k so far, and φ*ₖ(U)u for the last. */
  private readonly basis: ComplexArray[];
  private readonly reversed: ComplexArray;

  constructor(
    private readonly caller: string,
    private readonly multiply: UnitaryProduct,
    start: ComplexArray,
  ) {
    this.basis = [start];
    this.reversed = copyOf(start);
  }

  upTo(count: number): { gamma: Complex; sigma: number }[] {
    const size = this.reversed.re.length;
    const range = { min: 0, limit: MOST_ENTRIES, advice: "Ask for fewer parameters." };
    requireCount(this.caller, "the number of entries of the basis", Math.min(count, size) * size, range);
    while (this.steps.length < count && this.steps.at(-1)?.sigma !== 0) this.step();
    return this.steps.slice(0, count);
  }

  private step(): void {
    const { caller, basis, reversed, multiply } = this;
    const size = reversed.re.length;
    const next = readComplexVector(caller, "the product", multiply(copyOf(basis[basis.length - 1])));
    if (next.re.length !== size) {
      throw invalidArgument(caller, `the product must have the length of u, ${size}, got ${next.re.length}.`);
    }
    let defect = Math.abs(normOf(next) - 1);
    const along = removeComponent(next, reversed);
    // For a unitary operator that was all there is to remove. Twice over the basis is enough for what rounding left.
    for (const earlier of [...basis, ...basis]) {
      const { re, im } = removeComponent(next, earlier);
      defect = Math.max(defect, Math.hypot(re, im));
    }
    if (!(defect <= UNITARY_TOLERANCE)) {
      const message = `${caller}: the operator must be unitary, and product ${basis.length} is off by ${defect.toPrecision(3)}.`;
      throw new NumericError("invalid-argument", message);
    }
    const [gamma, sigma] = [{ re: -along.re, im: -along.im }, normOf(next)];
    const hasEnded = sigma <= BREAKDOWN || basis.length === size;
    this.steps.push({ gamma, sigma: hasEnded ? 0 : sigma });
    if (hasEnded) return;
    basis.push(divide(next, sigma));
    addMultiple(divide(reversed, 1 / sigma), { re: gamma.re, im: -gamma.im }, next);
    divide(reversed, normOf(reversed));
  }
}

function copyOf({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice(), im: im.slice() };
}

/** x*y, summed by halves, so that the error does not grow with the length. */
function innerProduct(x: ComplexArray, y: ComplexArray, from = 0, to = x.re.length): Complex {
  if (to - from > LONGEST_PLAIN_SUM) {
    const middle = Math.floor((from + to) / 2);
    const [left, right] = [innerProduct(x, y, from, middle), innerProduct(x, y, middle, to)];
    return { re: left.re + right.re, im: left.im + right.im };
  }
  let [re, im] = [0, 0];
  for (let i = from; i < to; i++) {
    re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
    im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
  }
  return { re, im };
}

function normOf(x: ComplexArray): number {
  return Math.sqrt(innerProduct(x, x).re);
}

/** Takes from x its component along a unit vector, and gives that component. */
function removeComponent(x: ComplexArray, unit: ComplexArray): Complex {
  const component = innerProduct(unit, x);
  addMultiple(x, { re: -component.re, im: -component.im }, unit);
  return component;
}

/** In place. */
function divide(x: ComplexArray, divisor: number): ComplexArray {
  for (let i = 0; i < x.re.length; i++) {
    x.re[i] /= divisor;
    x.im[i] /= divisor;
  }
  return x;
}
