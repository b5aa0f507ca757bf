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

export interface ErrorDetails {
  /** One word that refines the code, such as `complex` or `divergent`. */
  reason?: string;
  /** The best estimate reached before giving up. */
  best?: unknown;
}

/** The one error that the packages throw. Its message names the function, the value, the reason and the way out. */
export class NumericError extends Error {
  override readonly name = "NumericError";
  readonly code: ErrorCode;
  declare readonly reason?: string;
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
 * Tells whether `error` is a {@link NumericError}, with the given code if there is one.
 */
export function isNumericError(error: unknown, code?: ErrorCode): error is NumericError {
  const candidate = error as Partial<NumericError> | null | undefined;
  if (candidate?.name !== "NumericError" || typeof candidate.code !== "string") return false;
  return code === undefined || candidate.code === code;
}
