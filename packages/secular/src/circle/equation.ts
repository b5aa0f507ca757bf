import { lazyWasm, loop, type Span, type Steps } from "@x/core/internal";
import { encoded } from "../wasm/circle.gen.js";
import * as layout from "./loops.js";
import { LANES, type Loops, scalarLoops, start } from "./loops.js";
import type { Points } from "./points.js";

const loadKernel = /* @__PURE__ */ lazyWasm<Loops>(encoded);

/** Root j lies in gap j, from pole j to the next. It is pole `origins[j]` turned by δ, with tan(δ/2) = `steps[j]`. */
export interface Roots {
  readonly origins: Int32Array;
  readonly steps: Float64Array;
}

interface Workspace {
  readonly memory: Float64Array;
  readonly loops: Loops;
}

/** The kernel's memory is shared, and a progress listener may use it in the middle of a solution. */
let loaded: Workspace | undefined;

/**
 * F(θ) = Σ zₖ² cot((θ - θₖ)/2), for ascending, distinct poles θₖ and a z without zeros. It falls from +∞ to -∞ in each gap
 * between poles, and its roots are the eigenvalues of diag(e^(iθₖ))(I - 2zzᵀ/zᵀz).
 * A point θ is a pole, its origin, and a step tan((θ - origin)/2) from there.
 */
export class CircleEquation {
  /** z²/‖z‖². */
  readonly weights: Float64Array;
  /** zₖ/cos(θₖ/2), for the unit z that `recompute` found. */
  readonly components: Float64Array;
  /** F/‖z‖² at the last point evaluated. */
  value = 0;
  /** Σ wₖ(1 + |cot|), the scale of the rounding errors in `value`. */
  magnitude = 0;
  /** Σ wₖ(1 + cot²), minus twice its derivative, shared between the poles clockwise from the point and the others. */
  slopeFromBehind = 0;
  slopeFromAhead = 0;
  /** The length of the last vector that `eigenvector` gave. */
  vectorLength = 0;
  private readonly width: number;
  private workspace?: Workspace;

  constructor(
    readonly poles: Points,
    z: Float64Array,
  ) {
    let squares = 0;
    for (let k = 0; k < z.length; k++) squares += z[k] * z[k];
    this.weights = new Float64Array(z.length);
    for (let k = 0; k < z.length; k++) this.weights[k] = (z[k] * z[k]) / squares;
    this.components = new Float64Array(z.length);
    this.width = LANES * Math.ceil(z.length / LANES);
  }

  evaluate(origin: number, step: number): void {
    const { memory, loops } = this.load();
    loops.evaluate(this.width, origin, step);
    this.value = memory[layout.VALUE];
    this.magnitude = 1 + memory[layout.MAGNITUDE];
    this.slopeFromBehind = (1 + Math.abs(memory[layout.SQUARES] + memory[layout.SIGNED_SQUARES])) / 2;
    this.slopeFromAhead = (1 + Math.abs(memory[layout.SQUARES] - memory[layout.SIGNED_SQUARES])) / 2;
  }

  /** Tells whether `value` is lost in its rounding errors: the stopping rule (3.8) of Guzzo and Gu (1999). */
  vanishes(): boolean {
    return Math.abs(this.value) <= Number.EPSILON * this.magnitude;
  }

  /**
   * Finds the z of which these are the exact roots. Vectors that are formed from it are orthogonal however close the roots
   * are. `source` may name for each component a later one that is known to equal it.
   * Source: Guzzo and Gu, "A stable divide and conquer algorithm for the unitary eigenproblem" (1999), section 2.
   */
  *recompute(roots: Roots, source = (k: number): number => k): Steps<void> {
    const { components, poles } = this;
    const first = components.findIndex((_, k) => source(k) === k);
    yield loop(findSquares, { equation: this, roots, first }, components.length - first);
    let squares = 0;
    for (let k = 0; k < components.length; k++) {
      components[k] = Math.sqrt(Math.abs(components[source(k)]));
      squares += components[k] ** 2 / (1 + poles.tangents[k] ** 2);
    }
    for (let k = 0; k < components.length; k++) components[k] /= Math.sqrt(squares);
    this.write(this.load().memory, layout.COMPONENTS, components, 0);
  }

  /** The first half of `recompute`, for some of the components: it sets them to their ± squares, up to a common factor. */
  setSquares({ origins, steps }: Roots, [from, to]: Span): void {
    const { components, width, poles } = this;
    const { memory, loops } = this.load();
    origins.forEach((origin, j) => {
      memory[start(layout.ORIGIN_TANGENTS, width) + j] = poles.tangents[origin];
      memory[start(layout.ORIGIN_TAILS, width) + j] = poles.tails[origin];
    });
    memory.set(steps, start(layout.STEPS, width));
    loops.recompute(width, components.length, from - (from % LANES), to + (to % LANES));
    for (let k = from; k < to; k++) components[k] = memory[start(layout.COMPONENTS, width) + k];
  }

  /**
   * A multiple of the real vector zₖ/sin((θ - θₖ)/2), for the recomputed z and the root θ in a gap. It is a view, which
   * the next call to any equation may overwrite. Entry k times e^(iθₖ/2) is the eigenvector, so a change of basis costs a
   * real product and not a complex one.
   */
  eigenvector({ origins, steps }: Roots, gap: number): Float64Array {
    const { memory, loops } = this.load();
    this.vectorLength = Math.sqrt(loops.eigenvector(this.width, origins[gap], steps[gap]));
    const from = start(layout.VECTOR, this.width);
    return memory.subarray(from, from + this.weights.length);
  }

  private load(): Workspace {
    if (loaded !== undefined && loaded === this.workspace) return loaded;
    const kernel = loadKernel();
    const length = start(layout.ARRAYS, this.width);
    const memory = kernel?.doubles(length) ?? new Float64Array(length);
    const { tangents, tails } = this.poles;
    this.write(memory, layout.TANGENTS, tangents, tangents[tangents.length - 1]);
    this.write(memory, layout.TAILS, tails, tails[tails.length - 1]);
    this.write(memory, layout.WEIGHTS, this.weights, 0);
    this.write(memory, layout.COMPONENTS, this.components, 0);
    this.workspace = loaded = { memory, loops: kernel?.exports ?? scalarLoops(memory) };
    return loaded;
  }

  private write(memory: Float64Array, array: number, values: Float64Array, padding: number): void {
    memory[start(array + 1, this.width) - 1] = padding;
    memory.set(values, start(array, this.width));
  }
}

/** The state of a loop over the gaps or the poles of an equation. Its item 0 is number `first`. */
export interface CircleLoop {
  readonly equation: CircleEquation;
  readonly roots: Roots;
  readonly first: number;
}

export function findSquares({ equation, roots, first }: CircleLoop, [from, to]: Span): void {
  equation.setSquares(roots, [first + from, first + to]);
}
