// The stepline recurrences of two Bessel weights whose orders are ν and ν + 1.
// Source: Van Assche, "A Golub-Welsch version for simultaneous Gaussian quadrature" (2023), Properties 2 and 4.
import type { Arithmetic, Exact } from "@x/extprec";
import { exactValue, type Rational, rational } from "@x/extprec/internal";
import { type Problem, sizeOf } from "../system/problem.js";
import { recurrencesOfRows, type TypeTwoRecurrences } from "./banded.js";
import { roundEach } from "./families.js";
import { fixesOnly, isEqual, raisedPower } from "./recognize.js";

/** Row k of the recurrence, and ∫ P₁ dμ for the measure of order ν + 1, with mass 1. */
type Pair = <T>(arithmetic: Arithmetic<T>) => { row(k: number): T[]; integral: T };

export type PairRecurrences = <T>(masses: readonly T[], arithmetic: Arithmetic<T>) => TypeTwoRecurrences<T>;

/** The recurrences, if the measures are such a pair and the index is on the stepline that starts with measure `first`. */
export function besselRecurrencesOf(problem: Problem, first: number): PairRecurrences | undefined {
  const { measures, index } = problem;
  const pair = measures.length === 2 && [0, 1].includes(index[first] - index[1 - first]) && pairOf(problem, first);
  if (!pair) return undefined;
  return (masses, arithmetic) => {
    const { row, integral } = pair(arithmetic);
    const rows = Array.from({ length: sizeOf(index) }, (_, k) => row(k).slice(0, k + 1));
    return recurrencesOfRows(
      rows,
      masses.map((mass, j) => (j === first ? [mass] : [mass, arithmetic.mul(mass, integral)])),
    );
  };
}

function pairOf(problem: Problem, first: number): Pair | undefined {
  const [lower, upper] = [first, 1 - first].map((j) => problem.measures[j].family);
  if (!lower || !upper || lower.name !== upper.name || !["besselK", "besselI"].includes(lower.name)) return undefined;
  const both = (name: string): Rational[] =>
    [lower, upper].map((family) => exactValue(problem.caller, name, family[name] as Exact));
  const [zero, one] = [0, 1].map((value) => rational.integer(value));
  const [order, nextOrder] = both("nu");
  const [shared, other] = both(lower.name === "besselK" ? "a" : "c");
  if (!isEqual(rational.add(order, one), nextOrder) || !isEqual(shared, other)) return undefined;
  if (lower.name === "besselI") return fixesOnly(problem, []) ? pairI(nextOrder, shared) : undefined;
  const power = raisedPower(problem, { position: zero, power: rational.add(shared, one) });
  return fixesOnly(problem, [zero]) ? pairK(power, order) : undefined;
}

/** In terms of p = a + 1 and q = a + ν + 1 every term is positive. */
function pairK(power: Rational, order: Rational): Pair {
  return (arithmetic) => {
    const { from, add, mul } = arithmetic;
    const [p, q] = roundEach([power, rational.add(power, order)], arithmetic);
    const rising = (k: number) => mul(add(from(k), p), add(from(k), q));
    return {
      integral: p,
      row: (k) => {
        const inner = mul(from(k), rising(k - 1));
        return [
          add(rising(k), mul(from(k), add(from(2 * k - 1), add(p, q)))),
          mul(inner, add(from(3 * k - 2), add(p, q))),
          mul(inner, mul(from(k - 1), rising(k - 2))),
        ];
      },
    };
  };
}

function pairI(power: Rational, rate: Rational): Pair {
  return (arithmetic) => {
    const { from, add, mul } = arithmetic;
    const [p, length] = roundEach([power, rational.div(rational.integer(1), rate)], arithmetic);
    const square = mul(length, length);
    return {
      integral: length,
      row: (k) => [
        mul(length, add(length, add(from(2 * k), p))),
        mul(mul(from(k), square), add(add(length, length), add(from(k - 1), p))),
        mul(from(k * (k - 1)), mul(square, square)),
      ],
    };
  };
}
