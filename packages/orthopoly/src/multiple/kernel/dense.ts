// The conditions of orthogonality as a dense system on the moments. It takes O(N³) work and loses more digits than a
// recurrence, but asks only the index itself to be normal, and its transpose gives the type I polynomials.
import { requireCount } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { type Solution, solveLinear } from "@x/extprec/internal";
import { DEEPEST_CANCELLATION, settle, wideArithmetic } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import { notNormal, type Problem, sizeOf } from "../system/problem.js";
import type { Source } from "../system/resolve.js";
import type { TypeTwoRecurrences } from "./banded.js";
import { basesOf, seriesOfProduct, timesLinear } from "./series.js";

/** At this size the work takes about a minute. */
const MOST_UNKNOWNS = 120;

/** Moments lose about this many digits a degree. Guessing it saves a run. */
const USUAL_LOSS = 2;

/** The solutions may lose this many digits of the arithmetic that they are for. */
const TOLERATED_LOSS = 4;

/** The solutions of some systems, and the moments of each measure, for mass 1. */
export interface Solved<T> {
  readonly solutions: T[][];
  readonly moments: T[][];
}

export interface System {
  readonly type: "I" | "II";
  readonly index: readonly number[];
}

/**
 * For type II, the coefficients from the constant to the leading 1. For type I, those of one polynomial after another.
 * `extra` asks for so many more moments than the problem's own index needs.
 */
export function denseSource(problem: Problem, systems: readonly System[], extra = 0): Source<Solved<Working>> {
  const { caller, index } = problem;
  const size = sizeOf(index);
  const advice = "This takes a dense system of that size: lower the index.";
  requireCount(caller, "the sum of the index", size, { min: 0, limit: MOST_UNKNOWNS, advice });
  const degrees = index.map((entry) => size + entry - 1 + extra);
  return (target) => {
    const wanted = target.digits - TOLERATED_LOSS;
    const bases = basesOf(problem, degrees, wanted);
    let check: Solved<Working>;
    const attempt = (digits: number) =>
      settle(caller, wideArithmetic(digits + USUAL_LOSS * size), wanted, (wide) => {
        const basesIn = bases(wide);
        return (operations) => {
          const moments = basesIn(operations).map((basis, j) => {
            let series = seriesOfProduct(problem.fixed, basis, operations);
            return Array.from({ length: degrees[j] + 1 }, (_, k) => {
              if (k > 0) series = timesLinear(series, basis, undefined, operations);
              return series[0];
            });
          });
          const solved = systems.map((system) => solve(system, moments, operations));
          check = { solutions: solved.map(({ unknowns }) => unknowns), moments };
          return { result: check, figures: solved.map(({ determinant }) => operations.abs(determinant)) };
        };
      });
    let settled = attempt(target.digits + TOLERATED_LOSS);
    // The 330 digits that a determinant must cancel to count as 0 come on top of the usual loss.
    if (settled.vanishes.includes(true) && settled.arithmetic.digits < DEEPEST_CANCELLATION + USUAL_LOSS * size) {
      settled = attempt(DEEPEST_CANCELLATION);
    }
    const { result, arithmetic, vanishes } = settled;
    const singular = systems.find((_, k) => vanishes[k] || !result.solutions[k].every(arithmetic.isFinite));
    if (singular) throw notNormal(caller, singular.index);
    const inTarget = (table: Working[][]): Working[][] =>
      table.map((row) => row.map((value) => convert(value, arithmetic, target)));
    return (operations) => {
      const { solutions, moments } = operations === target ? result : check;
      return { solutions: inTarget(solutions), moments: inTarget(moments) };
    };
  };
}

function solve<T>({ type, index }: System, moments: T[][], arithmetic: Arithmetic<T>): Solution<T> {
  const { from, neg } = arithmetic;
  const size = sizeOf(index);
  const conditions = index.flatMap((count, j) =>
    Array.from({ length: count }, (_, m) => moments[j].slice(m, m + size + 1)),
  );
  if (type === "I") {
    const rows = conditions.map((_, k) => [...conditions.map((column) => column[k]), from(k === size - 1 ? 1 : 0)]);
    return solveLinear(rows, arithmetic);
  }
  const { unknowns, determinant } = solveLinear(conditions, arithmetic);
  return { unknowns: [...unknowns.map(neg), from(1)], determinant };
}

/** Horner's scheme as a recurrence, whose one lower slot holds the constant 1. */
export function hornerRecurrences<T>(
  { solutions: [coefficients], moments }: Solved<T>,
  arithmetic: Arithmetic<T>,
): TypeTwoRecurrences<T> {
  const { from, neg } = arithmetic;
  const size = coefficients.length - 1;
  const recurrence = Array.from({ length: size }, (_, k) => {
    const term = neg(coefficients[size - 1 - k]);
    return k === 0
      ? { shift: term, couplings: [], carries: [{ slot: 0 }] }
      : { shift: from(0), couplings: [term], carries: [{ slot: 1 }] };
  });
  const integrals = moments.map((own) => numeratorOf(coefficients, own, arithmetic).reverse());
  return { recurrence, numerator: (j) => ({ recurrence, integrals: integrals[j] }) };
}

/** The coefficients of ∫ (p(x) - p(y))/(x - y) dμ(y). */
export function numeratorOf<T>(coefficients: readonly T[], moments: readonly T[], arithmetic: Arithmetic<T>): T[] {
  return coefficients.slice(1).map((_, k) => integralOf(coefficients.slice(k + 1), moments, arithmetic));
}

export function integralOf<T>(coefficients: readonly T[], moments: readonly T[], { from, add, mul }: Arithmetic<T>): T {
  return coefficients.reduce((sum, coefficient, k) => add(sum, mul(coefficient, moments[k])), from(0));
}
