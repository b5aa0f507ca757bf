import type { Complex, ComplexArray } from "./types.js";

/**
 * What went wrong, for a program to act on.
 *
 * - `invalid-argument`: the input is malformed or outside the function's domain.
 * - `no-such-rule`: the input is valid, but the rule asked for does not exist.
 * - `no-convergence`: an iteration reached its cap.
 * - `overflow`: the answer is outside the range of the number type.
 * - `limit-exceeded`: a size or a precision is past its stated limit.
 */
export type ErrorCode = "invalid-argument" | "no-such-rule" | "no-convergence" | "overflow" | "limit-exceeded";

/** One word that refines the code. These are the packages' own, and yours may have others. */
export type ErrorReason =
  | ("budget" | "degree" | "divergent" | "no-mass" | "poles" | "resolution" | "roundoff" | "singular" | "underflow")
  | ("complex" | "degenerate" | "multiple" | "not-positive" | "signed" | "digits" | "worker-died")
  | ("asymmetric" | "indefinite" | "infeasible" | "not-interlacing" | "not-orthonormal" | "signs")
  | (string & {});

/** What a `no-convergence` had reached: an estimate in the form of its function's result, or the roots of `findRoots`. */
export type BestResult =
  | { value: number | Complex | Float64Array | ComplexArray; error: number; evaluations?: number; steps?: number }
  | ((ComplexArray | Complex<unknown>[]) & Partial<Record<"value" | "error" | "evaluations" | "steps", undefined>>);

export interface ErrorDetails {
  reason?: ErrorReason;
  /** The best estimate reached before giving up. */
  best?: unknown;
}

/** The one error that the packages throw. Its message names the function, the value, the reason and the way out. */
export class NumericError extends Error {
  override readonly name = "NumericError";
  readonly code: ErrorCode;
  declare readonly reason?: ErrorReason;
  declare readonly best?: unknown;

  constructor(code: ErrorCode, message: string, { reason, best }: ErrorDetails = {}) {
    super(message);
    this.code = code;
    if (reason !== undefined) this.reason = reason;
    if (best !== undefined) this.best = best;
  }

  /** A program may hold several copies of this class, and an error of any is an instance of all. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and keeps the ordinary test.
    if (Object.getPrototypeOf(this) !== Error) return super[Symbol.hasInstance](value);
    return value instanceof Error && isNumericError(value);
  }
}

/**
 * Tells whether `error` is a {@link NumericError}, with the given code if there is one. Its `best` is then typed
 * for the calls that estimate their error, and for `findRoots`. Elsewhere, and for a series that plainly diverges, there is
 * none: write `error.best?.value` where any call may have failed.
 */
export function isNumericError(error: unknown, code: "no-convergence"): error is NumericError & { best: BestResult };
export function isNumericError(error: unknown, code?: ErrorCode): error is NumericError;
export function isNumericError(error: unknown, code?: ErrorCode): boolean {
  const candidate = error as Partial<NumericError> | null | undefined;
  if (candidate?.name !== "NumericError" || typeof candidate.code !== "string") return false;
  return code === undefined || candidate.code === code;
}
