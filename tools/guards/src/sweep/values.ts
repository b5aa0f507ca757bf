// Looking into arguments and results of any shape.
import type { CircleMeasure, Measure } from "@x/orthopoly";
import { recurrence } from "@x/orthopoly";
import { schurParameters } from "@x/orthopoly/circle";
import fc from "fast-check";

export type Fields = Record<string, unknown>;

export const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;
export const isList = (value: unknown): value is unknown[] => Array.isArray(value) || ArrayBuffer.isView(value);

const hasMethod = (value: unknown, name: string): boolean => isObject(value) && typeof value[name] === "function";
export const isMeasure = (value: unknown): value is Measure => hasMethod(value, "logMass");
export const isCircleMeasure = (value: unknown): value is CircleMeasure => hasMethod(value, "schur");
const isDecimal = (value: unknown): value is { toNumber(): number } => hasMethod(value, "toSignificantDigits");

/** Values that the packages make, and whose parts a caller leaves alone. */
export function isOpaque(value: unknown): boolean {
  return (
    isMeasure(value) ||
    isCircleMeasure(value) ||
    isDecimal(value) ||
    ["widen", "close", "lift"].some((name) => hasMethod(value, name))
  );
}

/** A deep copy of the data, to tell afterwards whether it was changed. */
export function snapshot(value: unknown): unknown {
  if (!isObject(value) || isOpaque(value)) return value;
  return Object.entries(value).map(([key, part]) => [key, snapshot(part)]);
}

/** The numbers, strings and so on of a result. A measure computes nothing until it is asked, so this asks it. */
export function leaves(value: unknown): unknown[] {
  if (isMeasure(value)) return leaves(recurrence(value, Math.min(2, value.points ?? 2)));
  if (isCircleMeasure(value)) return leaves(schurParameters(value, 1));
  if (isDecimal(value)) return [value.toNumber()];
  if (value instanceof fc.Arbitrary) return leaves(fc.sample(value, { seed: 1, numRuns: 3 }));
  // A hole in an array is no better than a NaN.
  if (isList(value)) return Array.from(value).flatMap((entry) => leaves(entry === undefined ? Number.NaN : entry));
  if (isObject(value)) return Object.values(value).flatMap(leaves);
  return typeof value === "function" ? [] : [value];
}

/** The string "0.1" is exact, and the double 0.1 is not: their answers differ by rounding. */
const ROUNDING = 1e-9;

export function agree(a: unknown[], b: unknown[]): boolean {
  const close = (x: unknown, y: unknown): boolean =>
    x === y || (typeof x === "number" && typeof y === "number" && Math.abs(x - y) <= ROUNDING * (1 + Math.abs(y)));
  return a.length === b.length && a.every((x, k) => close(x, b[k]));
}
