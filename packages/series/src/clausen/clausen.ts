import { refuseSurplus, requireCount, requireFinite } from "@x/core/checks";
import { abs, atan2, cos, type DoubleDouble, from, ldexp, log, mul, neg, PI, sin, sub } from "@x/extprec";
import { type Expansion, evaluate, expansionOf } from "./expansion.js";

const ORDERS = { min: 1, limit: Infinity };

/** Past this order the third term of the series is below 1e-30, and the series itself is fastest. */
const HIGHEST_EXPANDED_ORDER = 64;

/** Subtracting a multiple of π in double-double leaves 60 bits, for an angle below this and a rest above its inverse. */
const QUICK_RANGE = 2 ** 21;

/** Below this, 2 sin(θ/2) is θ. */
const TINY_ANGLE = 2 ** -30;

/** For each order, the expansions around 0 and around π. */
const expansions: Expansion[] = [];

/** θ less the nearest multiple of π, to full relative accuracy, and whether that multiple is odd. */
function reduce(theta: number): { rest: DoubleDouble; isOdd: boolean } {
  const multiple = Math.round(theta / Math.PI);
  if (multiple === 0) return { rest: from(theta), isOdd: false };
  const rest = sub(from(theta), mul(PI, from(multiple)));
  if (Math.abs(theta) < QUICK_RANGE && Math.abs(rest.hi) > 1 / QUICK_RANGE) return { rest, isOdd: multiple % 2 !== 0 };
  // The sine and the cosine reduce exactly.
  const [sine, cosine] = [sin(from(theta)), cos(from(theta))];
  const isOdd = cosine.hi < 0;
  return { rest: atan2(isOdd ? neg(sine) : sine, abs(cosine)), isOdd };
}

/**
 * The Clausen function Clₙ(θ): Σ sin(kθ)/kⁿ for an even order n, and Σ cos(kθ)/kⁿ for an odd one, at every finite θ.
 * The angle is taken as an exact double, so Cl₂(Math.PI) is 8.5e-17. Cl₁(0) is Infinity.
 *
 * Accuracy, measured: 1 eps relative for even orders, next to the multiples of π too. For odd orders, which have a zero
 * in (0, π), the error is at most 1 eps·max(|Clₙ|, ½).
 * Cost: a polynomial of at most 30 terms, whose coefficients come from the quadrature at the first call of each order.
 * Source: Golubović and Milovanović, "Quadrature processes for efficient calculation of the Clausen functions", Theorem 1.
 *
 * @example
 * clausen(2, Math.PI / 2); // 0.915965594177219, Catalan's constant
 */
export function clausen(order: number, theta: number): number {
  refuseSurplus("clausen", arguments, 2);
  requireCount("clausen", "order", order, ORDERS);
  requireFinite("clausen", "theta", theta);
  const isSine = order % 2 === 0;
  if (order === 1) {
    if (Math.abs(theta) < TINY_ANGLE) return -Math.log(Math.abs(theta));
    return -log(ldexp(abs(sin(from(theta / 2))), 1)).hi;
  }
  if (order > HIGHEST_EXPANDED_ORDER) {
    const cosine = Math.cos(theta);
    return isSine ? Math.sin(theta) : cosine + (2 * cosine * cosine - 1) * 2 ** -order;
  }
  const { rest, isOdd } = reduce(theta);
  const index = 2 * order + Number(isOdd);
  expansions[index] ??= expansionOf(order, isOdd);
  const value = evaluate(expansions[index], rest);
  return (isSine ? mul(value, rest) : value).hi;
}
