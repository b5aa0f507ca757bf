import type { Rational } from "./rational.js";

/** The cut of Euler's integral, N = 2⁸. What lies past it is below e⁻ᴺ, which is 2⁻³⁶⁹. */
const OCTAVES = 8n;
const CUT = 256n;

/** The bits after the point. A double-double can lie within about 2⁻¹²⁰ of a zero, and the result needs 100 more. */
const BITS = 300n;

/**
 * |Γ(x)| - 1 within 2⁻²⁸⁰, for a negative x at which it is small. It gives log |Γ| its digits next to its zeros.
 * The method is the series of the incomplete gamma function: Γ(x) ≈ Nˣ e⁻ᴺ Σ Nᵏ/(x(x + 1)⋯(x + k)).
 */
export function gammaExcess({ numerator, denominator }: Rational): Rational {
  const one = 1n << BITS;
  let log2 = 0n;
  for (let k = 1n; k <= BITS; k++) log2 += (one >> k) / k;

  const exponent = CUT * one - (OCTAVES * log2 * numerator) / denominator;
  let exponential = 0n;
  for (let k = 1n, term = one; term !== 0n; term = ((term * exponent) >> BITS) / k++) exponential += term;

  let series = 0n;
  for (let k = 1n, term = (one * denominator) / numerator; term !== 0n; k++) {
    series += term;
    term = (term * CUT * denominator) / (numerator + k * denominator);
  }
  return { numerator: (series < 0n ? -series : series) - exponential, denominator: exponential };
}
