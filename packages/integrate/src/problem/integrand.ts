// The caller's f: counts its calls, checks what it returns, and flattens that into real components.
import type { Complex, ComplexArray, NumericError } from "@x/core";
import { invalidArgument, isArrayLike, requireCount, show } from "@x/core/internal";
import { type Components, norm, normAt } from "./components.js";

export const CALLER = "integrate";

export type Value = number | Complex | Float64Array | ComplexArray;

type Shape = "number" | "complex" | "vector" | "complex vector";

/** At this length the samples of one panel take 17 MB. */
const VECTOR_LENGTHS = { min: 1, limit: 100_000 };

/** A formula such as eˣ/(1 + eˣ)² fails by overflow only long after its value has fallen below this share of its peak. */
const VANISHED = 1e-100;

/** Nearer to 0 than this, not even exp(x²) overflows. 16 bisections in log x then place the overflow to within 1%. */
const NEAREST_OVERFLOW = 25;
const OVERFLOW_BISECTIONS = 16;

/** Thrown when f may not be called again, and caught by the integrator, which knows the best estimate. */
export class OutOfEvaluations extends Error {}

export class Integrand {
  evaluations = 0;
  /** How many components a value has. The first call tells. */
  size = 0;
  private shape: Shape | undefined = undefined;
  private peak = 0;
  /** Beyond these, f has vanished and its formula overflows. */
  private overflowsBelow = -Infinity;
  private overflowsAbove = Infinity;

  constructor(
    private readonly f: (x: number) => unknown,
    readonly maxEvaluations: number,
    private readonly lo: number,
    private readonly hi: number,
  ) {}

  /** The values at the points, one after another. They need not be finite. */
  atAll(xs: readonly number[]): Components {
    this.spend(xs.length);
    const { f } = this;
    const values: Components = new Array(xs.length);
    let total = 0;
    let real = this.shape === "number";
    for (let i = 0; i < xs.length; i++) {
      const y = f(xs[i]);
      if (real && typeof y === "number") {
        values[i] = y;
        total += Math.abs(y);
      } else {
        total += this.flatten(xs[i], y, values, i);
        real = this.shape === "number";
      }
    }
    if (total < Infinity) this.peak = Math.max(this.peak, total);
    else this.zeroWhereVanished(xs, values);
    return values;
  }

  at(x: number): Components {
    return this.atAll([x]);
  }

  /** Components in the shape that f returns. */
  restore(value: Components): Value {
    if (this.shape === "complex") return { re: value[0], im: value[1] };
    if (this.shape === "vector") return Float64Array.from(value);
    if (this.shape !== "complex vector") return value[0] ?? 0;
    const half = value.length / 2;
    return { re: Float64Array.from(value.slice(0, half)), im: Float64Array.from(value.slice(half)) };
  }

  private spend(count: number): void {
    if (this.evaluations + count > this.maxEvaluations) throw new OutOfEvaluations();
    this.evaluations += count;
  }

  /** Writes y as entry i, and gives its norm. */
  private flatten(x: number, y: unknown, values: Components, i: number): number {
    if (typeof y === "number" && this.shape === undefined) {
      this.shape = "number";
      this.size = 1;
      values[i] = y;
      return Math.abs(y);
    }
    const { shape, parts } = dissect(x, y);
    if (this.shape === undefined) {
      this.shape = shape;
      this.size = parts.length;
    } else if (shape !== this.shape || parts.length !== this.size) {
      const [before, now] = [describe(this.shape, this.size), describe(shape, parts.length)];
      throw invalidArgument(CALLER, `f(${x}) is ${now}, but f gave ${before} before. It must keep to one shape.`);
    }
    for (let c = 0; c < parts.length; c++) {
      const part = parts[c];
      if (typeof part !== "number") throw invalidArgument(CALLER, `f(${x}) must hold numbers, got ${show(part)}.`);
      values[i * this.size + c] = part;
    }
    return normAt(values, i, this.size);
  }

  /** Far out on an infinite interval, ∞/∞ or 0·∞ in a function that has long since vanished stands for 0. */
  private zeroWhereVanished(xs: readonly number[], values: Components): void {
    const sizes = xs.map((_, i) => normAt(values, i, this.size));
    for (const size of sizes) if (size < Infinity) this.peak = Math.max(this.peak, size);
    xs.forEach((x, i) => {
      if (sizes[i] < Infinity || !this.hasVanishedAt(x)) return;
      for (let c = i * this.size; c < (i + 1) * this.size; c++) if (!Number.isFinite(values[c])) values[c] = 0;
    });
  }

  private hasVanishedAt(x: number): boolean {
    if (x <= this.overflowsBelow || x >= this.overflowsAbove) return true;
    const [near, far] =
      x > 0 ? [Math.max(this.lo, NEAREST_OVERFLOW), this.hi] : [Math.min(this.hi, -NEAREST_OVERFLOW), this.lo];
    if (Number.isFinite(far) || Math.abs(x) <= Math.abs(near) || !Number.isFinite(2 * x)) return false;
    if (this.finitePartAt(2 * x) !== undefined) return false;
    let [inside, outside, last] = [near, x, Infinity];
    for (let step = 0; step < OVERFLOW_BISECTIONS; step++) {
      const middle = inside * Math.sqrt(outside / inside);
      const size = this.finitePartAt(middle);
      if (size === undefined) outside = middle;
      else [inside, last] = [middle, size];
    }
    if (!(last / this.peak <= VANISHED)) return false;
    if (x > 0) this.overflowsAbove = inside;
    else this.overflowsBelow = inside;
    return true;
  }

  private finitePartAt(x: number): number | undefined {
    this.spend(1);
    const { f } = this;
    const size = this.flatten(x, f(x), [], 0);
    return size < Infinity ? size : undefined;
  }
}

export function isFiniteValue(value: Components): boolean {
  return norm(value) < Infinity;
}

/** The error for a value of f that is NaN or infinite. */
export function notFinite(x: number, value: Components): NumericError {
  const culprit = value.find(Number.isNaN) ?? value.find((part) => !Number.isFinite(part)) ?? Infinity;
  const advice = "If that is a single point, list it in breakpoints. If not, mend f or narrow the interval.";
  return invalidArgument(CALLER, `f(${x}) ${value.length === 1 ? "is" : "holds"} ${culprit}. ${advice}`);
}

function dissect(x: number, y: unknown): { shape: Shape; parts: ArrayLike<unknown> } {
  if (typeof y === "number") return { shape: "number", parts: [y] };
  if (isArrayLike(y)) {
    requireCount(CALLER, "the length of a value of f", y.length, VECTOR_LENGTHS);
    if (!Array.prototype.some.call(y, isComplex)) return { shape: "vector", parts: y };
    const entries = Array.from(y, (entry) => (isComplex(entry) ? entry : { re: entry, im: 0 }));
    return { shape: "complex vector", parts: [...entries.map(({ re }) => re), ...entries.map(({ im }) => im)] };
  }
  if (!isComplex(y)) {
    throw invalidArgument(
      CALLER,
      `f(${x}) must be a number, a complex { re, im } or an array of them, got ${show(y)}.`,
    );
  }
  const { re, im } = y;
  if (!isArrayLike(re) || !isArrayLike(im) || re.length !== im.length) return { shape: "complex", parts: [re, im] };
  requireCount(CALLER, "the length of a value of f", re.length, VECTOR_LENGTHS);
  return { shape: "complex vector", parts: [...Array.from(re), ...Array.from(im)] };
}

function isComplex(y: unknown): y is Complex<unknown> {
  return typeof y === "object" && y !== null && "re" in y && "im" in y;
}

function describe(shape: Shape, size: number): string {
  if (shape === "vector") return `a vector of length ${size}`;
  if (shape === "complex vector") return `a complex vector of length ${size / 2}`;
  return shape === "complex" ? "a complex number" : "a number";
}
