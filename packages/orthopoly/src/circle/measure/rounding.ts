import type { Complex, ComplexArray } from "@x/core";
import { roundAll, type Values } from "@x/extprec/internal/precision";
import type { Precision, Working } from "@x/extprec/precision";

/** An array of results: doubles, or the values of the arithmetic that was asked for. */
export type ValuesOf<T> = NoInfer<[T] extends [never] ? Float64Array : T[]>;

/** Rounds complex values into two arrays. One that is too large is an `overflow`. */
export function roundComplexAll(caller: string, precision: Precision, values: Complex<Working>[]): Complex<Values> {
  const complaint = (k: number) => `${caller}: value ${k} is out of the range of doubles. Lower the degree.`;
  const part = (name: "re" | "im") => roundAll(precision, values.length, (k) => values[k][name], complaint);
  return { re: part("re"), im: part("im") };
}

export function firstOf({ re, im }: ComplexArray): Complex {
  return { re: re[0], im: im[0] };
}
