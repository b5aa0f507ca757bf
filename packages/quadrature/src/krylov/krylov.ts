// The rational Lanczos process, on any vectors: those of a large matrix, or the values of functions at a rule's nodes.
// Source: Pranić and Reichel, "Rational Gauss quadrature" (2014), sections 2 and 3. They leave the steps open. Ours
// apply each operator to the latest vector that came from the same pole, and orthogonalise twice.
import type { Complex } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";

/** The next power of x if it is `null`, of 1/(x - z) for a real z, or the pair 1/Qʲ, x/Qʲ for Q = |x - z|². */
export type Step = Complex<Rational> | null;

export interface Space<Vector> {
  /** That of the scalars. */
  readonly arithmetic: Arithmetic<Working>;
  /** A vector that keeps less than this fraction of its length, once orthogonalised, is rounding error. */
  readonly noise: Working;
  dot(a: Vector, b: Vector): Working;
  /** a - factor·b. It may overwrite a. */
  subtract(a: Vector, factor: Working, b: Vector): Vector;
  scaled(a: Vector, factor: Working): Vector;
  /** Av. */
  multiply(v: Vector): Vector;
  /** (A - z)⁻¹v for a real z, or else Q(A)⁻¹v and (A - re z)Q(A)⁻¹v. */
  divide(z: Complex<Rational>, v: Vector): Vector[];
}

export class Krylov<Vector> {
  /** Orthonormal. In each, the newest elementary function has a positive coefficient. */
  readonly vectors: Vector[] = [];
  /** Row j of VᵀAV, up to its diagonal. */
  readonly rows: Working[][] = [];
  /** The length of the first vector. */
  readonly length: Working;
  private readonly latest = new Map<string, Vector>();
  /** A times the vector that holds the highest power of x. */
  private nextPower: Vector;

  constructor(
    private readonly space: Space<Vector>,
    start: Vector,
  ) {
    const { from, div, sqrt } = space.arithmetic;
    this.length = sqrt(space.dot(start, start));
    this.nextPower = this.push(space.scaled(start, div(from(1), this.length)));
  }

  /** Adds the step's vectors. Gives false if the space has stopped growing: it is then invariant. */
  extend(step: Step): boolean {
    if (step === null) {
      const vector = this.orthonormalized(this.nextPower);
      if (vector !== undefined) this.nextPower = this.push(vector);
      return vector !== undefined;
    }
    const key = [step.re, rational.abs(step.im)].map(rational.toExactString).join();
    return this.space.divide(step, this.latest.get(key) ?? this.vectors[0]).every((candidate, k) => {
      const vector = this.orthonormalized(candidate);
      if (vector === undefined) return false;
      if (k === 0) this.latest.set(key, vector);
      this.push(vector);
      return true;
    });
  }

  private orthonormalized(candidate: Vector): Vector | undefined {
    const { dot, subtract, scaled, noise, arithmetic } = this.space;
    const { from, mul, div, sqrt, compare } = arithmetic;
    const before = sqrt(dot(candidate, candidate));
    let rest = scaled(candidate, from(1));
    for (let pass = 0; pass < 2; pass++) {
      for (const vector of this.vectors) rest = subtract(rest, dot(vector, rest), vector);
    }
    const after = sqrt(dot(rest, rest));
    return compare(after, mul(noise, before)) > 0 ? scaled(rest, div(from(1), after)) : undefined;
  }

  private push(vector: Vector): Vector {
    const product = this.space.multiply(vector);
    this.vectors.push(vector);
    this.rows.push(this.vectors.map((other) => this.space.dot(other, product)));
    return product;
  }
}

/** How many functions a step adds. */
export function widthOf(step: Step): number {
  return step === null || rational.sign(step.im) === 0 ? 1 : 2;
}

/**
 * For each row of VᵀAV, the first column that is not 0: that of the last power of x before it. The matrix is made of
 * dense blocks from each power of x to the next, which share a corner (Theorem 2.2).
 */
export function firstColumns(steps: readonly Step[]): number[] {
  const columns = [0];
  let lastPower = 0;
  for (const step of steps) {
    for (let k = 0; k < widthOf(step); k++) columns.push(lastPower);
    if (step === null) lastPower = columns.length - 1;
  }
  return columns;
}
