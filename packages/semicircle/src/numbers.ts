// Complex numbers on their way in and out.
import { type Complex, type ComplexArray, NumericError } from "@x/core";
import { invalidArgument, show } from "@x/core/checks";
import type { Arithmetic } from "@x/extprec";
import { complex } from "@x/extprec/complex";
import type { Precision, Working } from "@x/extprec/precision";

/** A function of a complex variable. */
export type ComplexFunction = (z: Complex) => Complex;

const isFiniteComplex = (z: Complex): boolean => Number.isFinite(z?.re) && Number.isFinite(z?.im);

export function describe(z: Complex): string {
  return typeof z === "object" && z !== null && ("re" in z || "im" in z)
    ? `{ re: ${show(z.re)}, im: ${show(z.im)} }`
    : show(z);
}

export function readComplex(caller: string, name: string, given: Complex | number): Complex {
  const z = typeof given === "number" ? { re: given, im: 0 } : given;
  if (isFiniteComplex(z)) return z;
  throw invalidArgument(caller, `${name} must be a finite number or { re, im }, got ${describe(given as Complex)}.`);
}

/** f(z), which must be finite. */
export function valueAt(caller: string, f: ComplexFunction, z: Complex): Complex {
  const value = f(z);
  if (isFiniteComplex(value)) return value;
  throw invalidArgument(caller, `f must give a finite { re, im }, but gives ${describe(value)} at ${describe(z)}.`);
}

export function entry({ re, im }: ComplexArray, k: number): Complex {
  return { re: re[k], im: im[k] };
}

export function timesI({ neg }: Arithmetic<Working>, z: Complex<Working>): Complex<Working> {
  return { re: neg(z.im), im: z.re };
}

export function product(real: Arithmetic<Working>, factors: Complex<Working>[]): Complex<Working> {
  const { from, mul } = complex(real);
  return factors.reduce(mul, from(1));
}

/** In the caller's format. One that is too small for that is 0. */
export function rounded<T = number>(caller: string, { round }: Precision, z: Complex<Working>): Complex<T> {
  const [re, im] = [round(z.re), round(z.im)];
  if (re !== undefined && im !== undefined) return { re, im } as Complex<T>;
  throw new NumericError("overflow", `${caller}: the result is out of the range of doubles.`);
}

export function roundedArray<T>(
  caller: string,
  precision: Precision,
  values: Complex<Working>[],
): ComplexArray | Complex<T>[] {
  if (precision.format !== "double") return values.map((z) => rounded<T>(caller, precision, z));
  const doubles = values.map((z) => rounded(caller, precision, z));
  return { re: Float64Array.from(doubles, ({ re }) => re), im: Float64Array.from(doubles, ({ im }) => im) };
}
