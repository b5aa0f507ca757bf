// The argument checks of the packages, and of a package of your own. Each throws a NumericError that names its `caller`.
import { NumericError } from "./errors.js";
import type { Tolerances } from "./types.js";

const LONGEST_QUOTE = 60;

/** A short rendering of any value, for an error message. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (isArrayLike(value)) return `an array of length ${value.length}`;
  if (typeof value !== "object" || value === null) return String(value);
  // The two likely slips in a callback.
  if (value instanceof Promise) return "a promise (the function must not be async)";
  return "value" in value && "error" in value ? "a whole estimate (take its .value)" : "an object";
}

/** The error for a bad argument of the public function `caller`. */
export function invalidArgument(caller: string, complaint: string): NumericError {
  return new NumericError("invalid-argument", `${caller}: ${complaint}`);
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { length } = value as ArrayLike<unknown>;
  return Number.isInteger(length) && length >= 0;
}

export interface CountRange {
  min: number;
  /** Past this the count is valid in principle, but refused as `limit-exceeded`. */
  limit: number;
  /** What to do about a count past the limit. */
  advice?: string;
}

/** Checks a size before anything is allocated for it. */
export function requireCount(caller: string, name: string, value: number, { min, limit, advice }: CountRange): void {
  if (!Number.isInteger(value) || value < min) {
    throw invalidArgument(caller, `${name} must be an integer of at least ${min}, got ${show(value)}.`);
  }
  if (value > limit) {
    const message = `${caller}: ${name} is ${value}, past the limit of ${limit}. ${advice ?? "Ask for less."}`;
    throw new NumericError("limit-exceeded", message);
  }
}

export function requireFinite(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value)) throw invalidArgument(caller, `${name} must be a finite number, got ${show(value)}.`);
}

export function requireArray(caller: string, name: string, value: unknown, range: CountRange): void {
  if (!isArrayLike(value)) throw invalidArgument(caller, `${name} must be an array, got ${show(value)}.`);
  requireCount(caller, `the length of ${name}`, value.length, range);
}

/** Checks that every array of `arrays`, named by its key, has a length in `range`, and the same one. */
export function requireParallelArrays(
  caller: string,
  arrays: Record<string, ArrayLike<unknown>>,
  range: CountRange,
): void {
  const entries = Object.entries(arrays);
  for (const [name, array] of entries) requireArray(caller, name, array, range);
  if (entries.some(([, array]) => array.length !== entries[0][1].length)) {
    const lengths = entries.map(([name, array]) => `${name} has ${array.length}`).join(", ");
    throw invalidArgument(caller, `the arrays must have the same length, but ${lengths}.`);
  }
}

export function requireFunction(caller: string, name: string, value: unknown): void {
  if (typeof value !== "function") throw invalidArgument(caller, `${name} must be a function, got ${show(value)}.`);
}

/** Checks that an argument is an object with no fields but `known`, so that a misspelt one is never ignored. */
export function requireFields(caller: string, name: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || isArrayLike(value)) {
    throw invalidArgument(caller, `${name} must be an object { ${known.join(", ")} }, got ${show(value)}.`);
  }
  const stray = Object.keys(value).find((field) => !known.includes(field));
  if (stray !== undefined) {
    throw invalidArgument(caller, `${name} has the unknown field ${show(stray)}. Its fields are ${known.join(", ")}.`);
  }
}

/** What an option may be: a `typeof`, one of a list of strings, or `checked-later` by the code that reads it. */
export type OptionKind = "boolean" | "function" | "checked-later" | readonly string[];

/** Checks the names and kinds of options, so that a misspelt one is never ignored. `undefined` means the default. */
export function requireOptions(caller: string, options: object, known: Record<string, OptionKind>): void {
  if (typeof options !== "object" || options === null || isArrayLike(options)) {
    throw invalidArgument(
      caller,
      `options must be an object { ${Object.keys(known).join(", ")} }, got ${show(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name)) {
      throw invalidArgument(caller, `unknown option ${show(name)}. The options are ${Object.keys(known).join(", ")}.`);
    }
    const kind = known[name];
    if (value === undefined || kind === "checked-later") continue;
    if (typeof kind === "string" ? typeof value !== kind : !kind.includes(value)) {
      const expected = typeof kind === "string" ? `a ${kind}` : kind.map(show).join(" or ");
      throw invalidArgument(caller, `the option ${name} must be ${expected}, got ${show(value)}.`);
    }
  }
}

/** Checks `relTol` and `absTol`, and gives them with their defaults. */
export function readTolerances(caller: string, options: Tolerances, defaultRelTol = 0): Required<Tolerances> {
  const { relTol = defaultRelTol, absTol = 0 } = options;
  const check = (name: string, value: number): number => {
    if (Number.isFinite(value) && value >= 0) return value;
    throw invalidArgument(caller, `${name} must be a finite number of at least 0, got ${show(value)}.`);
  };
  return { relTol: check("relTol", relTol), absTol: check("absTol", absTol) };
}

/**
 * Refuses an argument past the first `count`, so that an option that the function lacks is never dropped in silence.
 * An index or an array passes, since `map` and its like add those to every call.
 */
export function refuseSurplus(caller: string, given: ArrayLike<unknown>, count: number, advice = ""): void {
  for (let k = count; k < given.length; k++) {
    const value = given[k];
    if (value === undefined || isArrayLike(value) || (Number.isInteger(value) && (value as number) >= 0)) continue;
    const takes = `it takes ${count === 0 ? "no" : `at most ${count}`} argument${count === 1 ? "" : "s"}`;
    throw invalidArgument(caller, `${takes}, and argument ${k + 1} is ${show(value)}. ${advice || "Leave it out."}`);
  }
}
