// A checker that is called wrongly must say so: a number from it would pass or fail a test for no reason.
import { invalidArgument, requireArray, requireFinite, requireParallelArrays, show } from "@x/core/internal";
import type { Exact, MeasureDescription } from "./descriptions.js";

/** This many true coefficients in 50 digits already take over half a gigabyte. */
export const SIZES = { min: 0, limit: 1_000_000 };

/** The fields that each family must have, besides the optional `a` and `interval`. */
const FAMILIES: Record<MeasureDescription["family"], { numbers?: string[]; arrays?: string[] }> = {
  legendre: {},
  chebyshev1: {},
  chebyshev2: {},
  chebyshev3: {},
  chebyshev4: {},
  jacobi: { numbers: ["a", "b"] },
  gegenbauer: { numbers: ["lambda"] },
  laguerre: {},
  hermite: {},
  recurrence: { arrays: ["alpha", "beta"] },
  threeTerm: { numbers: ["mass"], arrays: ["A", "B", "C"] },
  discrete: { arrays: ["points", "masses"] },
};

/** A NaN passes: it is a result for the checker to condemn. */
export function requireNumber(caller: string, name: string, value: unknown): void {
  if (typeof value !== "number") throw invalidArgument(caller, `${name} must be a number, got ${show(value)}.`);
}

export function requireNumbers(caller: string, arrays: Record<string, ArrayLike<number>>): void {
  requireParallelArrays(caller, arrays, SIZES);
  for (const [name, array] of Object.entries(arrays)) {
    for (let k = 0; k < array.length; k++) requireNumber(caller, `${name}[${k}]`, array[k]);
  }
}

/** A string is checked by the arithmetic that reads it. */
export function requireExact(caller: string, name: string, value: unknown): void {
  if (typeof value !== "string") requireFinite(caller, name, value);
}

export function requireDescription(caller: string, description: MeasureDescription): void {
  const family = description?.family;
  if (typeof family !== "string" || !Object.hasOwn(FAMILIES, family)) {
    throw invalidArgument(caller, `${show(family ?? description)} is not a family of MeasureDescription.`);
  }
  const { numbers = [], arrays = [] } = FAMILIES[family];
  const fields: Record<string, unknown> = description;
  const { a = 0, interval = [-1, 1] } = fields;
  requireExact(caller, "a", a);
  for (const name of numbers) requireExact(caller, name, fields[name]);

  const lists = Object.fromEntries(arrays.map((name) => [name, fields[name] as Exact[]]));
  requireParallelArrays(caller, lists, { ...SIZES, min: 1 });
  requireArray(caller, "interval", interval, { min: 2, limit: 2 });
  for (const [name, list] of Object.entries({ ...lists, interval: interval as Exact[] })) {
    for (let k = 0; k < list.length; k++) requireExact(caller, `${name}[${k}]`, list[k]);
  }
}
