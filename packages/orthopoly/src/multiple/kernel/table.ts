// A stepline recurrence that the caller gives.
import { invalidArgument, requireArray, requireFields } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { readExact } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { signAt } from "../../measure/parameters.js";
import { MEASURE_COUNTS, MOST_DEGREE, type Task } from "../system/problem.js";
import { remembered } from "../system/resolve.js";
import { recurrencesOfRows } from "./banded.js";
import type { KernelJob } from "./kernel.js";

/** All that the rules on the stepline of r measures need. */
export interface SteplineRecurrence<Row = Float64Array> {
  /** Row k has the r + 1 numbers in x·Pₖ = Pₖ₊₁ + Σᵢ coefficients[k][i]·Pₖ₋ᵢ. Those with i > k are 0. */
  coefficients: Row[];
  /** r rows of r numbers: `integrals[j][i]` is ∫ Pᵢ dμⱼ. Those with i > j are 0. */
  integrals: Row[];
}

/** A {@link SteplineRecurrence} of numbers, strings, double-doubles or Decimals, all taken as exact. */
export type SteplineTable = { readonly [Name in keyof SteplineRecurrence]: ArrayLike<ArrayLike<ExactLike>> };

export function readTable(task: Task, table: SteplineTable): KernelJob {
  const { caller, precision } = task;
  requireFields(caller, "the recurrence", table, ["coefficients", "integrals"]);
  requireArray(caller, "coefficients", table.coefficients, { min: 1, limit: MOST_DEGREE });
  requireArray(caller, "integrals", table.integrals, MEASURE_COUNTS);
  const count = table.integrals.length;
  const rows = readTriangle(caller, "coefficients", table.coefficients, count + 1);
  const integrals = readTriangle(caller, "integrals", table.integrals, count);
  const masses = integrals.map(([mass]) => (signAt(caller, "mass", [mass], 0) === 0 ? 1 : mass));
  const recurrencesIn = ({ from, div, abs }: Arithmetic<Working>) =>
    recurrencesOfRows(
      rows.map((row) => row.map((entry) => from(entry))),
      integrals.map((row, j) => row.map((entry) => div(from(entry), abs(from(masses[j]))))),
    );
  const { from, abs } = precision.working;
  return {
    ...task,
    fixed: [],
    masses: masses.map((mass) => abs(from(mass))),
    recurrences: remembered(() => recurrencesIn),
  };
}

/** The entries of each row up to the diagonal. */
function readTriangle(caller: string, name: string, rows: ArrayLike<ArrayLike<ExactLike>>, width: number): Exact[][] {
  return Array.from(rows, (row, k) => {
    requireArray(caller, `${name}[${k}]`, row, { min: 0, limit: Infinity });
    if (row.length !== width) {
      throw invalidArgument(caller, `each row of ${name} must have ${width} entries, but row ${k} has ${row.length}.`);
    }
    const entries = Array.from(row, (entry, i) => readExact(caller, `${name}[${k}][${i}]`, entry));
    const stray = entries.findIndex((_, i) => i > k && signAt(caller, name, entries, i) !== 0);
    if (stray < 0) return entries.slice(0, k + 1);
    throw invalidArgument(
      caller,
      `${name}[${k}][${stray}] is above the diagonal and must be 0, got ${entries[stray]}.`,
    );
  });
}
