import type { Arithmetic } from "@x/extprec";
import { settle, type Trial } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Recurrence } from "./measure.js";

/** A measure's coefficients may lose this many of the working digits. Rules that edit them may lose as many again. */
const TOLERATED_LOSS = 5;

/** Coefficients that may not be those of a positive measure. They may stop at a βₖ that is not positive. */
export interface Candidate extends Recurrence<Working[]> {
  /** A number that they were divided by, so that they exist only if it is not 0. */
  readonly divisor?: Working;
  /** As those of a {@link Trial}. */
  readonly sizes?: Working[];
}

/** Why there is no positive measure: the divisor is 0, or β at `index` is the first that is 0 or negative. */
export interface Flaw {
  readonly kind: "singular" | "zero" | "negative";
  readonly index: number;
}

export type Verdict = { recurrence: Recurrence<Working[]>; flaw?: undefined } | { flaw: Flaw };

/** The coefficients, to all but the last few digits of `target` however many their computation loses, or their flaw. */
export function settleRecurrence(
  caller: string,
  target: Arithmetic<Working>,
  prepare: (arithmetic: Arithmetic<Working>) => (operations: Arithmetic<Working>) => Candidate,
  wanted = target.digits - TOLERATED_LOSS,
): Verdict {
  const { result, arithmetic, vanishes } = settle(caller, target, wanted, (arithmetic) => {
    const run = prepare(arithmetic);
    return (operations) => {
      const candidate = run(operations);
      return { ...trialOf(candidate, arithmetic), sizes: candidate.sizes };
    };
  });
  const { sign } = arithmetic;
  if (vanishes[0] || (result.divisor !== undefined && sign(result.divisor) === 0)) {
    return { flaw: { kind: "singular", index: 0 } };
  }
  const index = result.beta.findIndex((value, k) => vanishes[2 * k + 1] || !(sign(value) > 0));
  if (index >= 0) {
    return { flaw: { kind: !vanishes[2 * index + 1] && sign(result.beta[index]) < 0 ? "negative" : "zero", index } };
  }
  const inTarget = (value: Working): Working => convert(value, arithmetic, target);
  const alpha = result.alpha.map((value, k) => (vanishes[2 * k + 2] ? target.from(0) : inTarget(value)));
  return { recurrence: { alpha, beta: result.beta.map(inTarget) } };
}

/** The figures are the divisor, β₀, α₀, β₁, α₁ and so on, up to the first flaw. Each α is measured beside its row. */
function trialOf(candidate: Candidate, { from, add, abs, sqrt, sign }: Arithmetic<Working>): Trial<Candidate> {
  const { alpha, beta, divisor = from(1) } = candidate;
  const figures = [abs(divisor)];
  const scales: (Working | undefined)[] = [undefined];
  const coupling = (k: number): Working => (k > 0 && k < beta.length && sign(beta[k]) > 0 ? sqrt(beta[k]) : from(0));
  if (sign(divisor) === 0) return { result: candidate, figures, signsOnly: true };
  for (let k = 0; k < beta.length; k++) {
    figures.push(beta[k]);
    if (!(sign(beta[k]) > 0)) return { result: candidate, figures, scales, signsOnly: true };
    scales[figures.length] = add(abs(alpha[k]), add(coupling(k), coupling(k + 1)));
    figures.push(alpha[k]);
  }
  return { result: candidate, figures, scales };
}
