import { type Complex, type ComplexArray, type ComplexArrayLike, NumericError } from "@x/core";
import { div, mul, sub } from "@x/core/complex";
import {
  invalidArgument,
  readComplexVector,
  readTolerances,
  refuseSurplus,
  requireCount,
  requireFunction,
  requireOptions,
} from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import { requireArithmetic } from "@x/extprec/precision";

/** Gives p(z) and p′(z). Only their quotient matters, so both may be scaled by any factor that keeps them in range. */
export type Polynomial<T = number> = (z: Complex<T>) => { value: Complex<T>; derivative: Complex<T> };

export interface RootsOptions {
  /**
   * A root is done once its step is at most `absTol + relTol·|root|`. Convergence is cubic, so that step leaves a
   * simple root with far more digits. By default `relTol` is two thirds of the arithmetic's digits, and `absTol` is 0.
   */
  relTol?: number;
  absTol?: number;
  /** By default 500. */
  maxSweeps?: number;
}

const CALLER = "findRoots";
const MOST_ROOTS = 100_000;
const MOST_SWEEPS = 1_000_000;
const DOUBLE_DIGITS = 16;

/**
 * If a guess meets another or a stationary point, it is moved by this fraction of its size. A step is also turned by
 * this angle while it is long: without that, guesses that share a symmetry with p could never leave it.
 */
const NUDGE = 2 ** -10;

/**
 * All n roots of a polynomial of degree n that is known by its values, from n guesses (up to 100,000).
 *
 * Each Newton step is corrected by the repulsion of the other roots, so no two guesses settle on one simple root.
 * With `arithmetic`, p is evaluated and the roots are given in that precision.
 *
 * Accuracy: a simple root is as accurate as the values of p allow. If they do not allow the tolerance, the error
 * `no-convergence` holds the last roots as `best`.
 * Cost: n evaluations and O(n²) operations a sweep; a few sweeps from good guesses.
 * Source: Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously" (1973).
 *
 * @example
 * findRoots(
 *   ({ re, im }) => ({ value: { re: re * re - im * im + 1, im: 2 * re * im }, derivative: { re: 2 * re, im: 2 * im } }),
 *   [1, -2],
 * ).roots; // { re: [0, 0], im: [-1, 1] }
 */
export function findRoots(
  p: Polynomial,
  guesses: ComplexArrayLike,
  options?: RootsOptions,
): { roots: ComplexArray; sweeps: number };
export function findRoots<T>(
  p: Polynomial<T>,
  guesses: ComplexArrayLike,
  options: RootsOptions & { arithmetic: Arithmetic<T> },
): { roots: Complex<T>[]; sweeps: number };
export function findRoots<T>(
  p: Polynomial<T>,
  guesses: ComplexArrayLike,
  options: RootsOptions & { arithmetic?: Arithmetic<T> } = {},
): { roots: ComplexArray | Complex<T>[]; sweeps: number } {
  refuseSurplus("findRoots", arguments, 3);
  requireFunction(CALLER, "p", p);
  const start = readComplexVector(CALLER, "guesses", guesses, { min: 0, limit: MOST_ROOTS });
  const limits = readOptions(options);
  const { arithmetic } = options;
  const field = arithmetic ? inArithmetic(arithmetic) : (inDoubles() as unknown as Field<T>);
  const roots = Array.from(start.re, (re, k) => field.from({ re, im: start.im[k] }));
  const present = (): ComplexArray | Complex<T>[] => {
    if (arithmetic) return roots;
    const rounded = roots.map(field.toNumber);
    return { re: Float64Array.from(rounded, ({ re }) => re), im: Float64Array.from(rounded, ({ im }) => im) };
  };
  let pending = Array.from(roots.keys());
  let sweeps = 0;
  for (; pending.length > 0; sweeps++) {
    if (sweeps === limits.maxSweeps) {
      const message = `${CALLER}: ${pending.length} of the roots still move after ${sweeps} sweeps. A multiple or ill-conditioned root needs a larger relTol or more digits, and a root at 0 an absTol.`;
      throw new NumericError("no-convergence", message, { best: present() });
    }
    pending = pending.filter((k) => !improve(p, roots, k, field, limits));
  }
  return { roots: present(), sweeps };
}

function readOptions<T>(options: RootsOptions & { arithmetic?: Arithmetic<T> }): Required<RootsOptions> {
  const later = "checked-later";
  requireOptions(CALLER, options, { relTol: later, absTol: later, maxSweeps: later, arithmetic: later });
  const { arithmetic } = options;
  if (arithmetic !== undefined) requireArithmetic(CALLER, arithmetic);
  const digits = Math.min((2 * (arithmetic?.digits ?? DOUBLE_DIGITS)) / 3, 300);
  const { relTol, absTol } = readTolerances(CALLER, options, 10 ** -digits);
  if (relTol + absTol === 0)
    throw invalidArgument(CALLER, `a tolerance must be positive and neither negative, got ${relTol} and ${absTol}.`);
  const { maxSweeps = 500 } = options;
  requireCount(CALLER, "maxSweeps", maxSweeps, { min: 1, limit: MOST_SWEEPS });
  return { relTol, absTol, maxSweeps };
}

/** Takes one step for root k, and tells whether it is done. */
function improve<T>(
  p: Polynomial<T>,
  roots: Complex<T>[],
  k: number,
  field: Field<T>,
  { relTol, absTol }: Required<RootsOptions>,
): boolean {
  const { from, toNumber, sub, mul, div } = field;
  const size = (z: Complex<T>): number => Math.hypot(toNumber(z).re, toNumber(z).im);
  const z = roots[k];
  const { value, derivative } = p(z) ?? {};
  if (!field.isFinite(value) || !field.isFinite(derivative)) {
    const { re, im } = toNumber(z);
    throw invalidArgument(
      CALLER,
      `p must give a finite complex { value, derivative }, but does not at ${re} + ${im}i. Scale both alike.`,
    );
  }
  let denominator = derivative;
  roots.forEach((other, j) => {
    if (j !== k) denominator = sub(denominator, div(value, sub(z, other)));
  });
  const step = div(value, denominator);
  if (!field.isFinite(step) || !field.isFinite(denominator)) {
    // Where p and p′ both vanish, the guess has hit a multiple root.
    if (size(value) === 0 && size(derivative) === 0) return true;
    const reach = NUDGE * (size(z) || 1);
    roots[k] = sub(z, from({ re: reach * Math.cos(k + 1), im: reach * Math.sin(k + 1) }));
    return false;
  }
  roots[k] = sub(z, size(step) > NUDGE * size(z) ? mul(step, from({ re: 1, im: NUDGE })) : step);
  // A neighbour that is very close makes the step short too, root or no root. Newton's own step tells which.
  const tolerance = absTol + relTol * size(z);
  return size(step) <= tolerance && size(div(value, derivative)) <= tolerance;
}

/** The few complex operations that the iteration needs. */
interface Field<T> {
  from(z: Complex): Complex<T>;
  toNumber(z: Complex<T>): Complex;
  isFinite(z: Complex<T> | undefined): boolean;
  sub(a: Complex<T>, b: Complex<T>): Complex<T>;
  mul(a: Complex<T>, b: Complex<T>): Complex<T>;
  div(a: Complex<T>, b: Complex<T>): Complex<T>;
}

function inArithmetic<T>(real: Arithmetic<T>): Field<T> {
  const operations = complex(real);
  return {
    ...operations,
    from: ({ re, im }) => operations.from(re, im),
    isFinite: (z) => z?.re !== undefined && real.isFinite(z.re) && real.isFinite(z.im),
  };
}

function inDoubles(): Field<number> {
  return {
    from: (z) => z,
    toNumber: (z) => z,
    isFinite: (z) => Number.isFinite(z?.re) && Number.isFinite(z?.im),
    sub,
    mul,
    div,
  };
}
