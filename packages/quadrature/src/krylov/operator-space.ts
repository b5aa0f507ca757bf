// The vectors of a symmetric matrix that is known by callbacks, in doubles.
import { type Complex, type ComplexArrayLike, NumericError } from "@x/core";
import { invalidArgument, isArrayLike, readComplexVector, readVector, requireFunction, show } from "@x/core/internal";
import { exponentOf, lift, type Rational, rational, scaleByPowerOfTwo, toRanged } from "@x/extprec/internal";
import { workingDoubleDouble } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Space, Step } from "./krylov.js";

/** A real symmetric matrix A. The callbacks may keep or overwrite the vector that they are given. */
export interface SymmetricOperator {
  /** Av. */
  multiply(v: Float64Array): ArrayLike<number>;
  /** (A - shift·I)⁻¹v, for real poles. */
  solve?(shift: number, v: Float64Array): ArrayLike<number>;
  /** The same for a complex shift. One call serves a pair of poles. */
  solveComplex?(shift: Complex, v: Float64Array): ComplexArrayLike;
}

/** What is left of a vector in the space, after two orthogonalisations. */
const NOISE = 2 ** -45;

/** Past these, beside the vectors' lengths, a callback is wrong and not merely inexact. */
const LARGEST_ASYMMETRY = 1e-6;
const LARGEST_RESIDUAL = 1e-2;

/** Within this of 1, a sum of squares neither overflows nor loses digits to underflow. */
const SAFE_SUM = 2 ** 800;

export function readOperator(
  caller: string,
  given: SymmetricOperator | SymmetricOperator["multiply"],
  steps: Step[],
): SymmetricOperator {
  const operator = typeof given === "function" ? { multiply: given } : given;
  if (typeof operator?.multiply !== "function") {
    throw invalidArgument(
      caller,
      `the operator must be a function v => Av, or { multiply, solve }, got ${show(given)}.`,
    );
  }
  for (const pole of steps) {
    const name = pole && (rational.sign(pole.im) === 0 ? "solve" : "solveComplex");
    if (name) requireFunction(caller, `with these poles, operator.${name}`, operator[name]);
  }
  return operator;
}

export function operatorSpace(caller: string, operator: SymmetricOperator, size: number): Space<Float64Array> {
  const arithmetic = workingDoubleDouble();
  const { from, add, sub, div, abs, sqrt, toNumber } = arithmetic;
  const lengthOf = (v: Float64Array): Working => sqrt(dot(v, v));
  const sized = <Vector extends Float64Array>(name: string, vector: Vector): Vector => {
    if (vector.length === size) return vector;
    throw invalidArgument(caller, `${name} must have ${size} entries, as v has, got ${vector.length}.`);
  };
  const times = (v: Float64Array): Float64Array =>
    sized("the product", readVector(caller, "the product", operator.multiply(v.slice())));
  let last: { v: Float64Array; product: Float64Array } | undefined;

  const solved = (shift: Complex, v: Float64Array): { re: Float64Array; im?: Float64Array } => {
    const result: unknown =
      shift.im === 0 ? operator.solve?.(shift.re, v.slice()) : operator.solveComplex?.({ ...shift }, v.slice());
    const singular = (): NumericError => {
      const complaint = `${caller}: the solve with the shift ${shift.re}${shift.im === 0 ? "" : ` + ${shift.im}i`} does not invert A - shift·I. Check its sign, and keep real poles outside the spectrum.`;
      return new NumericError("invalid-argument", complaint, { reason: "singular" });
    };
    if (isArrayLike(result) && Array.from(result).some((entry) => typeof entry === "number" && !Number.isFinite(entry)))
      throw singular();
    const { re, im } = readComplexVector(caller, "the solution", result);
    const residual = times(sized("the solution", re)).map(
      (value, i) => value - shift.re * re[i] + shift.im * im[i] - v[i],
    );
    if (!(toNumber(lengthOf(residual)) <= LARGEST_RESIDUAL)) throw singular();
    return shift.im === 0 ? { re } : { re, im };
  };

  return {
    arithmetic,
    noise: from(NOISE),
    dot,
    subtract: (a, factor, b) => {
      const multiple = toNumber(factor);
      for (let i = 0; i < size; i++) a[i] -= multiple * b[i];
      return a;
    },
    scaled: (a, factor) => {
      // In two halves, since the reciprocal of a tiny length may be out of range.
      const root = toNumber(sqrt(factor));
      const whole = toNumber(factor);
      return whole < SAFE_SUM && whole > 1 / SAFE_SUM ? a.map((x) => x * whole) : a.map((x) => x * root * root);
    },
    multiply: (v) => {
      const product = times(v);
      if (last) {
        const difference = abs(sub(dot(v, last.product), dot(last.v, product)));
        if (toNumber(div(difference, add(lengthOf(product), lengthOf(last.product)))) > LARGEST_ASYMMETRY) {
          throw invalidArgument(caller, "the operator is not symmetric: uᵀAv and vᵀAu differ.");
        }
      }
      last = { v, product };
      return product;
    },
    divide: (z: Complex<Rational>, v) => {
      const { re, im } = solved({ re: rational.toNumber(z.re), im: rational.toNumber(z.im) }, v);
      // 1/(x - z) = ((x - re z) + i·im z)/Q, and im z is positive.
      return im ? [im, re] : [re];
    },
  };
}

function dot(a: Float64Array, b: Float64Array): Working {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  if (Math.abs(sum) < SAFE_SUM && Math.abs(sum) > 1 / SAFE_SUM) return workingDoubleDouble().from(sum);
  const [p, q] = [a, b].map((v) => exponentOf(v.reduce((most, x) => Math.max(most, Math.abs(x)), Number.MIN_VALUE)));
  sum = 0;
  for (let i = 0; i < a.length; i++) sum += scaleByPowerOfTwo(a[i], -p) * scaleByPowerOfTwo(b[i], -q);
  return toRanged(lift(sum), p + q) as unknown as Working;
}
