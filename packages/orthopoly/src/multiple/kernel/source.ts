// Picks the way to a type II polynomial: a closed form, else the Stieltjes procedure, else a dense system.
import { requireCount } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import type { Rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { fewestDigits, notNormal, type Problem, pathTo, sizeOf } from "../system/problem.js";
import { remembered, type Source, wantedDigits } from "../system/resolve.js";
import type { TypeTwoRecurrences } from "./banded.js";
import { besselRecurrencesOf } from "./bessel-pairs.js";
import { denseSource, hornerRecurrences } from "./dense.js";
import type { Neighbors } from "./families.js";
import { integralsAlong, neighborRecurrences, recurrenceAlong } from "./nearest-neighbor.js";
import { closedFormOf, refusePairs } from "./recognize.js";
import { basesOf, seriesOfProduct } from "./series.js";
import { type Outcome, recurrencesOfRun, settleStieltjes } from "./stieltjes.js";

/** Without a closed form the digits grow with the size too, and at this one the work takes minutes. */
const MOST_GENERAL_DEGREE = 200;

/** One node after another tends to ask for a few more digits. This many extra serve them all from one run. */
const HEADROOM = 30;

/** With `onStepline`, every recurrence is the stepline, and so every index on the way must be normal. */
export function recurrencesOf(problem: Problem, { onStepline = false } = {}): Source<TypeTwoRecurrences<Working>> {
  const { index, fixed } = problem;
  const form = closedFormOf(problem);
  const pair = besselRecurrencesOf(problem, 0) ?? (onStepline ? undefined : besselRecurrencesOf(problem, 1));
  const closed: typeof pair =
    form === undefined
      ? pair
      : (masses, operations) =>
          (onStepline ? steplineRecurrences : neighborRecurrences)(form(operations), index, masses, operations);
  if (closed === undefined) return remembered(generalSource(problem, onStepline));
  const integrals = integralsOfProducts(problem, [fixed]);
  return remembered((arithmetic) => {
    const integralsIn = integrals(arithmetic);
    return (operations) => closed(integralsIn(operations)[0], operations);
  });
}

export function steplineRecurrences<T>(
  neighbors: Neighbors<T>,
  index: readonly number[],
  masses: readonly T[],
  arithmetic: Arithmetic<T>,
): TypeTwoRecurrences<T> {
  const path = pathTo(index);
  const recurrence = recurrenceAlong(path, index.length, neighbors);
  return {
    recurrence,
    numerator: (j) => ({ recurrence, integrals: integralsAlong(path, j, { neighbors, masses }, arithmetic) }),
  };
}

/** For each list of fixed nodes, the integrals of Π(x - nodes[i]) against the measures, with mass 1. */
export function integralsOfProducts(problem: Problem, lists: readonly (readonly Rational[])[]): Source<Working[][]> {
  const { measures } = problem;
  if (lists.every((nodes) => nodes.length === 0))
    return ({ from }) =>
      () =>
        lists.map(() => measures.map(() => from(1)));
  const degrees = measures.map(() => lists[0].length - problem.fixed.length);
  const bases = basesOf(problem, degrees, wantedDigits(problem));
  return (arithmetic) => {
    const basesIn = bases(arithmetic);
    return (operations) => {
      const all = basesIn(operations);
      return lists.map((nodes) => all.map((basis) => seriesOfProduct(nodes, basis, operations)[0]));
    };
  };
}

function generalSource(problem: Problem, onStepline: boolean): Source<TypeTwoRecurrences<Working>> {
  const { caller, measures, index } = problem;
  const size = sizeOf(index);
  const advice = "Only the classical families and the Bessel pairs go further.";
  requireCount(caller, "the sum of the index", size, { min: 0, limit: MOST_GENERAL_DEGREE, advice });
  refusePairs(problem, (i, j) => measures[i] === measures[j], "are the same");
  const short = measures.findIndex(({ points = Infinity }, j) => points < index[j]);
  if (short >= 0) throw notNormal(caller, index, `measure ${short} has only ${measures[short].points} points`);

  let outcome: Outcome | undefined;
  let dense: ReturnType<typeof denseSource> | undefined;
  return (arithmetic) => {
    if (outcome === undefined || ("serves" in outcome && outcome.serves < arithmetic.digits)) {
      const headroom = outcome && fewestDigits(measures) === Infinity ? HEADROOM : 0;
      outcome = settleStieltjes(problem, arithmetic.digits + headroom);
    }
    if ("runs" in outcome) {
      const { runs, arithmetic: wide } = outcome;
      return (operations) => recurrencesOfRun(runs[Number(operations !== arithmetic)], wide, arithmetic);
    }
    // An index can be normal though one on the way is not, as (2, 2) is for two even weights.
    if (onStepline || sizeOf(outcome.breakdown) === size) throw notNormal(caller, outcome.breakdown);
    dense ??= denseSource(problem, [{ type: "II", index }]);
    const solved = dense(arithmetic);
    return (operations) => hornerRecurrences(solved(operations), operations);
  };
}
