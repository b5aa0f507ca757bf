// Why a rule that was asked for does not exist.
import { NumericError } from "@x/core";

export type Defect = "complex" | "signed" | "degenerate" | "singular";

const DEFECTS: Record<Defect, string> = {
  complex: "does not exist: its nodes are not all real and distinct",
  signed: "has a negative weight, which { signed: true } accepts",
  degenerate: "has a weight of 0, which { signed: true } accepts",
  singular: "does not exist: the conditions that define it are singular",
};

/** A rule as an error names it, with what to use in its place. */
export interface Subject {
  readonly name: string;
  readonly advice: string;
}

export function noSuchRule(caller: string, { name, advice }: Subject, reason: Defect): NumericError {
  return new NumericError("no-such-rule", `${caller}: ${name} ${DEFECTS[reason]}. ${advice}`, { reason });
}
