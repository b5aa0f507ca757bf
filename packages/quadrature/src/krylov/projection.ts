// The rational Lanczos process on a matrix that is known by callbacks, a few steps at a time.
import type { Matrix } from "@x/core";
import { invalidArgument, readVector, requireMatrixSize } from "@x/core/internal";
import { rational } from "@x/extprec/internal";
import { workingDoubleDouble } from "@x/extprec/internal/precision";
import type { Working } from "@x/extprec/precision";
import { firstColumns, Krylov, type Step } from "./krylov.js";
import { type PlainRule, ruleOfMatrix } from "./matrix-rule.js";
import { operatorSpace, readOperator, type SymmetricOperator } from "./operator-space.js";

/** An entry outside the band is dropped if it is this small beside the largest. An inexact solve leaves larger ones. */
const NEGLIGIBLE_ENTRY = 16 * Number.EPSILON;

export type OperatorLike = SymmetricOperator | SymmetricOperator["multiply"];

export class Projection {
  /** Whether the space has stopped growing, which makes its rule exact for every function. */
  invariant = false;
  private readonly krylov: Krylov<Float64Array>;
  private readonly taken: Step[] = [];
  private next = 0;

  constructor(
    private readonly caller: string,
    operator: OperatorLike,
    v: ArrayLike<number>,
    private readonly steps: Step[],
  ) {
    const start = readVector(caller, "v", v);
    if (!start.some((entry) => entry !== 0)) throw invalidArgument(caller, "v must have an entry that is not 0.");
    this.krylov = new Krylov(operatorSpace(caller, readOperator(caller, operator, steps), start.length), start);
  }

  get size(): number {
    return this.krylov.vectors.length;
  }

  /** Takes steps until there are n vectors, or one more to complete a pair. */
  growTo(n: number): void {
    const dimension = this.krylov.vectors[0].length;
    requireMatrixSize(this.caller, "the Lanczos basis", dimension, Math.min(n, dimension), "Take fewer steps.");
    while (this.size < Math.min(n, dimension) && !this.invariant) {
      const [step, before] = [this.steps[this.next++] ?? null, this.size];
      // A pole that adds nothing may only be too far away. It is a power of x that shows the space to be invariant.
      this.invariant = !this.krylov.extend(step) && step === null;
      if (this.size > before) this.taken.push(step);
    }
    this.invariant ||= this.size === dimension;
  }

  rule(): PlainRule {
    const { caller, krylov } = this;
    const rule = ruleOfMatrix(caller, this.lowerTriangle(), workingDoubleDouble().mul(krylov.length, krylov.length));
    const [lowest, highest] = [rule.nodes[0], rule.nodes[rule.nodes.length - 1]];
    for (const pole of this.steps) {
      const position = pole && rational.sign(pole.im) === 0 ? rational.toNumber(pole.re) : Number.NaN;
      if (!(position >= lowest && position <= highest)) continue;
      const complaint = `the pole ${position} lies within the spectrum, which reaches ${lowest} and ${highest}. A real pole must lie outside.`;
      throw invalidArgument(caller, complaint);
    }
    return rule;
  }

  matrix(): Matrix {
    const [n, lower] = [this.size, this.lowerTriangle()];
    const data = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) data[j * n + i] = data[i * n + j] = workingDoubleDouble().toNumber(lower[i][j]);
    }
    return { rows: n, cols: n, data };
  }

  private lowerTriangle(): Working[][] {
    const { from, toNumber } = workingDoubleDouble();
    const { rows } = this.krylov;
    const first = firstColumns(this.taken);
    const largest = rows.flat().reduce<number>((most, entry) => Math.max(most, Math.abs(toNumber(entry))), 0);
    const floor = this.taken.some((step) => step !== null) ? NEGLIGIBLE_ENTRY * largest : Infinity;
    return rows.map((row, i) =>
      row.map((entry, j) => (j < first[i] && Math.abs(toNumber(entry)) <= floor ? from(0) : entry)),
    );
  }
}
