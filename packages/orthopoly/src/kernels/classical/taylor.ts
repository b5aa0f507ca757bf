// The series of stepper.ts in double-double, summed in WebAssembly where there is any.
import { lazyWasm } from "@x/core/internal";
import { Register } from "@x/extprec/internal";
import { encoded } from "../../wasm/taylor.gen.js";
import { BEND, COEFFICIENTS, MOST_TERMS, ROW, sumSeriesInScalars, TABLE, TERMS, TO_ERROR } from "./series.js";

const loadKernel = /* @__PURE__ */ lazyWasm<{ sumSeries(): void }>(encoded);

const LENGTH = TABLE + ROW * MOST_TERMS;

/** All series share one memory. This is the one whose table it holds: a progress listener may have run another. */
let loaded: TaylorSeries | undefined;

export class TaylorSeries {
  /** The coefficients of the next step. */
  readonly drift = new Register();
  readonly bend = new Register();
  readonly stiffness = new Register();
  private readonly degree: number;
  private readonly curvature: Register;
  private readonly memory: Float64Array;
  private readonly sum: () => void;

  /** `curvature` is lr. */
  constructor(degree: number, curvature: Register) {
    const kernel = loadKernel();
    this.degree = degree;
    this.curvature = curvature;
    this.memory = kernel?.doubles(LENGTH) ?? new Float64Array(LENGTH);
    this.sum = kernel?.exports.sumSeries ?? (() => sumSeriesInScalars(this.memory));
  }

  /** Takes y and hy′ from the start of the step to its end. */
  advance(value: Register, rise: Register): void {
    if (loaded !== this) this.tabulate();
    const { memory } = this;
    store(memory, TERMS, rise);
    store(memory, TERMS + 1, value);
    store(memory, COEFFICIENTS, this.drift);
    store(memory, COEFFICIENTS + 1, this.stiffness);
    store(memory, BEND, this.bend);
    this.sum();
    retrieve(memory, TERMS, value);
    retrieve(memory, TERMS + 1, rise);
  }

  private tabulate(): void {
    const { degree, curvature, memory } = this;
    const [entry, operand] = [new Register(), new Register()];
    const integer = (value: number): Register => operand.setWords(value, 0);
    for (let k = 2; k < MOST_TERMS; k++) {
      store(memory, TABLE + ROW * k, entry.setWords(1, 0).div(integer(k)));
      entry.set(curvature).mul(integer(degree + k - 3));
      entry.add(integer(1)).mul(integer(degree - k + 2));
      store(memory, TABLE + ROW * k + 1, entry.div(integer(k * (k - 1))));
    }
    loaded = this;
  }
}

function store(memory: Float64Array, index: number, x: Register): void {
  memory[index] = x.hi;
  memory[index + TO_ERROR] = x.lo;
}

function retrieve(memory: Float64Array, index: number, x: Register): void {
  x.hi = memory[index];
  x.lo = memory[index + TO_ERROR];
}
