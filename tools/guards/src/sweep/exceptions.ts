// What the sweep leaves out or lets pass, each with its reason.
import { doubleDouble } from "@x/extprec";
import type { PublicFunction } from "./surface.js";

export function isExempt({ specifier, name }: PublicFunction): boolean {
  // Scalar operations follow IEEE 754.
  if (specifier === "@x/core/complex" || name === "convert") return true;
  if (specifier === "@x/extprec") return name in doubleDouble || ["twoSum", "twoProduct", "ldexp"].includes(name);
  // Two classes, of which one is decimal.js's, and a function without arguments that only a worker can call.
  return ["NumericError", "Decimal", "serve"].includes(name);
}

/** Findings that are right answers. Each is matched against `ENTRY FUNCTION: PLACE = CHANGE FAULT`. */
export const RIGHT_ANSWERS: RegExp[] = [
  // These take any value. The other arguments of a check are constants, which a package's author writes.
  /^@x\/core(\/checks)? (isNumericError|isArrayLike|show):.* is accepted/,
  /^@x\/core\/checks \w+: (?!value|options|arrays\.)/,
  /^@x\/(extprec\/precision \w+|quadrature\/family requireMeasure): (caller|advice|available|surplus) /,
  // The options are checked as a whole by requireOptions, and a check of a measure does not run it.
  /^@x\/core\/checks readTolerances: options = /,
  / requireMeasure: measure = a measure with /,
  // Doubles are asked for by giving no arithmetic.
  / precisionFor: arithmetic = missing is accepted/,
  // A checker condemns a result that is not finite by an infinite error, and realize hands on what it is given.
  /^@x\/testing \w+Error: \S+ = (NaN|-?Infinity|-?1e\+300) (answers Infinity|is accepted, and changes)/,
  /^@x\/testing ulpError: computed = NaN is accepted/,
  /^@x\/testing realize: make\.\w+ = giving/,
  // Condition numbers may be infinite, and so may the logarithm at a zero.
  / (conditioning|assessRow|solveSecular): .* answers Infinity/,
  / logPolynomial: x = 0 answers Infinity/,
  // The spoilt argument is another valid one: no points, a path, a basis, a pole at infinity, one more measure or row.
  / evaluateSeries: x = an empty array is accepted/,
  / createPool: options.script = a word is accepted/,
  / lanczos: n = an empty array is accepted/,
  / (evaluateRationalBasis|rationalMatrix): basis\[0\] = null is accepted/,
  / (applySimultaneous: rule.weights|simultaneousFromRecurrence: recurrence.coefficients) = (shorter|longer) is accepted/,
];
