// From a family's edit of the recurrence to its rule: the Gauss rule of the Jacobi matrix if there is one, or else the
// signed rule.
import { NumericError } from "@x/core";
import { invalidArgument, requireCount, requireFunction } from "@x/core/internal";
import type { Arithmetic } from "@x/extprec";
import { exactValue, rational } from "@x/extprec/internal";
import { isValueOf } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import type { Measure, Recurrence } from "@x/orthopoly";
import { coefficientsOf, type KernelRule, settleRecurrence } from "@x/orthopoly/internal";
import type { Subject } from "./defects.js";
import type { Computation, Edit, OnRecurrence, Outputs } from "./definition.js";
import { jacobiRule, pinned, type Source } from "./jacobi-matrix.js";
import type { FamilyJob } from "./rational.js";
import type { Series } from "./series.js";
import { signedRule } from "./signed.js";

/** Fetches the data in an arithmetic, and gives the computation on them. */
export type Prepared<Result> = (arithmetic: Arithmetic<Working>) => (operations: Arithmetic<Working>) => Result;

/** Gives a maker of copies of the first coefficients, which a family may overwrite. */
export type Recurrences = (terms: number, arithmetic: Arithmetic<Working>) => () => Recurrence<Working[]>;

export const ANY_RULE: Subject = { name: "this rule", advice: "Change n or a parameter." };

/** The latest coefficients are kept, since a family may use them twice and a measure may be dear to ask. */
export function recurrencesOf(caller: string, measure: Measure): Recurrences {
  let latest: { arithmetic: Arithmetic<Working>; known: Recurrence<Working[]> } | undefined;
  return (terms, arithmetic) => {
    requireCount(caller, "the number of terms", terms, { min: 0, limit: Infinity });
    if (latest?.arithmetic !== arithmetic || latest.known.alpha.length !== terms) {
      latest = { arithmetic, known: coefficientsOf(caller, measure, terms, arithmetic) };
    }
    const { alpha, beta } = latest.known;
    return () => ({ alpha: alpha.slice(), beta: beta.slice() });
  };
}

export function bind<Kind extends keyof Outputs<never>>(
  caller: string,
  recurrences: Recurrences,
  { terms, constants = [] }: OnRecurrence,
  compute: Computation<Kind>,
): Prepared<Outputs<Working>[Kind]> {
  requireFunction(caller, "the family's computation", compute);
  const exact = constants.map((value) => exactValue(caller, "a constant", value));
  return (arithmetic) => {
    const [copy, rounded] = [recurrences(terms, arithmetic), exact.map((value) => rational.roundTo(value, arithmetic))];
    return (operations) => compute(copy(), operations, rounded);
  };
}

/** A plain number, the likely mistake, would pass for a NaN. */
export function requireValues(
  caller: string,
  name: string,
  values: Working[],
  arithmetic: Arithmetic<Working>,
): Working[] {
  if (Array.isArray(values) && values.every((value) => isValueOf(arithmetic, value))) return values;
  throw invalidArgument(
    caller,
    `the family's ${name} must be values of the arithmetic passed in: make them with arithmetic.from.`,
  );
}

export function editedRule(
  measure: Measure,
  recurrences: Recurrences,
  task: Edit,
  job: FamilyJob,
): KernelRule<Working> {
  const { caller, precision } = job;
  const { size = task.terms, fixedNodes = [], subject = ANY_RULE, sumsSuffice, nodalPolynomial } = task;
  const fixed = fixedNodes.map((node) => exactValue(caller, "a fixed node", node)).sort(rational.compare);
  const edit = bind(caller, recurrences, task, task.edit);
  const checked =
    (mayStop: boolean): typeof edit =>
    (arithmetic) => {
      const run = edit(arithmetic);
      return (operations) => requireJacobiMatrix(caller, run(operations), size, mayStop, arithmetic);
    };
  const jacobi = (arithmetic: Arithmetic<Working>): ReturnType<typeof settleRecurrence> =>
    settleRecurrence(caller, arithmetic, checked(true));
  const verdict = jacobi(precision.working);
  if (verdict.flaw) {
    const nodal = nodalPolynomial ? bind(caller, recurrences, task, nodalPolynomial) : lastPolynomial(checked(false));
    const rule = signedRule(measure, { size, nodal, fixed, subject, flaw: verdict.flaw.kind }, job);
    return pinned(rule, fixed, precision.working);
  }
  const source: Source = (arithmetic) => {
    const wider = arithmetic === precision.working ? verdict : jacobi(arithmetic);
    if (!wider.flaw) return wider.recurrence;
    throw new NumericError("no-convergence", `${caller}: ${subject.name} is too near to having no weights.`);
  };
  return pinned(jacobiRule(measure, source, job, sumsSuffice), fixed, precision.working);
}

function requireJacobiMatrix<Edited extends Outputs<Working>["coefficients"]>(
  caller: string,
  edited: Edited,
  size: number,
  mayStop: boolean,
  arithmetic: Arithmetic<Working>,
): Edited {
  const [alpha, beta] = (["alpha", "beta"] as const).map((name) =>
    requireValues(caller, name, edited?.[name], arithmetic),
  );
  const isWhole = alpha.length === size && beta.length === size;
  if (isWhole || (mayStop && beta.some((value) => !(arithmetic.sign(value) > 0)))) return edited;
  const got = `${alpha.length} and ${beta.length}`;
  throw invalidArgument(
    caller,
    `the family's edit must give ${size} coefficients of each kind, got ${got}. One that stops short needs a nodalPolynomial.`,
  );
}

/** The polynomial that the edited recurrence ends in, whatever the signs of its βₖ. */
function lastPolynomial(edit: Prepared<Recurrence<Working[]>>): Prepared<Series<Working>> {
  return (arithmetic) => (operations) => {
    const basis = edit(arithmetic)(operations);
    return { basis, terms: [...basis.alpha.map(() => arithmetic.from(0)), arithmetic.from(1)] };
  };
}
