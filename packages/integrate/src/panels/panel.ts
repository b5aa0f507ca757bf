// One Gauss-Kronrod panel: where its nodes fall among the doubles, its samples, its sum and its error.
import { type Components, EPS, entryAt, hypot, normAt, spacingAt } from "../problem/components.js";
import { type Integrand, notFinite } from "../problem/integrand.js";
import { type Failure, outOfRange } from "../problem/outcome.js";
import { barycentricWeights, NODES, PANEL_ROWS, POINTS } from "../rules/rules.js";
import {
  decayOf,
  heightOf,
  NOISE_PLATEAU,
  ROUGH_DECAY,
  ROUGH_FACTOR,
  SMOOTH_FACTOR,
  spectrumOf,
} from "../rules/spectrum.js";
import { LinearMapping, type Mapping, type Side } from "./mapping.js";

/** Samples whose mean is below this, 2²² above the least normal number, may be subnormal. */
const TINY = 2 ** -1000;

/**
 * Once rounding moves a node by this share of the panel, a thousand eps, the samples are carried over to the true
 * nodes.
 */
const NOTABLE_SHIFT = 2 ** -42;

/**
 * The samples of a resolved panel vary by less than this many times their mean size. The bound spares computing the
 * variation.
 */
const MOST_VARIATION = 16;

/** For independent rounding errors in the samples, this many heights are about three standard deviations of the sum. */
const NOISE_FACTOR = 3;

/** Noise hardly ever falls by this factor from the third pair of coefficients to the first. */
const SURE_DECAY = 100;

/** If rounding moves a node by more than this, the outer nodes, 0.004 from the ends, cannot be told from them. */
export const LARGEST_SHIFT = 2 ** -8;

/** A part of the interval with its share of the integral: a panel, or what is left beyond the last panel at a singular end. */
export interface Piece {
  readonly value: Components;
  /** The integral of |f| over it. */
  readonly magnitude: number;
  /** The part of its error that may have the same sign in every piece. */
  readonly error: number;
  /** The part that comes from rounding, and so adds up like independent errors. */
  readonly noise: number;
  /** Whether it shows a faint sign of something that could be far larger than `error`. */
  readonly needsRecheck: boolean;
  /** Set if it cannot be improved: what to say if its error is too large. */
  readonly failure: Failure | undefined;
}

/** Values of f that were seen earlier. A panel that holds one of the points must agree with the value there. */
export interface InheritedSamples {
  readonly xs: readonly number[];
  readonly fs: Components;
  readonly older: InheritedSamples | undefined;
}

/** Calls `visit` for every point of the inherited samples strictly between lo and hi, with its place among `fs`. */
export function forEachSample(
  inherited: InheritedSamples | undefined,
  lo: number,
  hi: number,
  visit: (x: number, fs: Components, i: number) => void,
): void {
  for (let batch = inherited; batch !== undefined; batch = batch.older) {
    const { xs, fs } = batch;
    for (let i = 0; i < xs.length; i++) if (xs[i] > lo && xs[i] < hi) visit(xs[i], fs, i);
  }
}

/** What is known of a stretch before it is sampled. */
export interface Surroundings {
  /** f at the ends. An end is open, and f is never called there, if it is a limit, a breakpoint or a discontinuity. */
  readonly atLo: Components | undefined;
  readonly atHi: Components | undefined;
  readonly inherited: InheritedSamples | undefined;
}

export class Panel implements Piece, Surroundings {
  readonly atLo: Components | undefined;
  readonly atHi: Components | undefined;
  inherited: InheritedSamples | undefined;
  readonly xs: number[];
  readonly fs: Components;
  /** `scale` times these are f·dx/dt at the nodes. */
  readonly ys: Components;
  readonly scale: number;
  /** How far rounding may move a node, in t. */
  readonly shift: number;

  /** Whether the samples have been carried over to the true nodes. */
  readonly realigned: boolean;

  readonly value: Components;
  magnitude = 0;
  error = 0;
  noise = 0;
  /** The size of the highest coefficients, in the units of the integral. */
  height = 0;
  /** How far the polynomial is from f at the ends where that is known, in the same units. */
  endMiss = 0;
  rough = false;
  needsRecheck = false;
  failure: Failure | undefined = undefined;
  /** For how many bisections in a row the error has stayed in one half, and fallen slowly; -1 if it has just spread. */
  depth = 0;
  validated = false;
  /** The end beside which validation found something that the samples miss. */
  singularEnd: Side | undefined = undefined;

  constructor(
    integrand: Integrand,
    readonly mapping: Mapping,
    surroundings: Surroundings,
    samples?: Components,
  ) {
    this.atLo = surroundings.atLo;
    this.atHi = surroundings.atHi;
    this.inherited = surroundings.inherited;
    this.shift = shiftOf(mapping);
    this.xs = pointsOf(mapping, this.shift);
    this.fs = samples ?? integrand.atAll(this.xs);
    const { size } = integrand;
    const straight = mapping instanceof LinearMapping;
    this.scale = straight ? mapping.half : 1;
    this.ys = straight ? this.fs : stretched(mapping, this.xs, this.fs);
    const shifted = this.shift > NOTABLE_SHIFT || (mapping.origin !== 0 && this.shift > 4 * EPS);
    const realigned = shifted ? atTrueNodes(mapping, this.xs, this.ys) : undefined;
    this.realigned = realigned !== undefined;
    if (realigned) this.ys = realigned;
    this.value = new Array(size);
    this.assess(size);
  }

  /** Whether the halves would still have distinct nodes. */
  get divisible(): boolean {
    return this.shift < LARGEST_SHIFT / 2 || (this.shift < Infinity && !(this.mapping instanceof LinearMapping));
  }

  /** How far rounding alone, in f and perhaps in x, may move a value of f·dx/dt. */
  roundingLevel(inX: boolean): number {
    const { mapping, xs, ys, scale, magnitude } = this;
    const size = this.value.length;
    const uniform = !inX || ys === this.fs;
    let moved = 0;
    for (let k = size; k < ys.length; k++) moved += Math.abs(ys[k] - ys[k - size]);
    moved *= inX && uniform ? this.shift + EPS : EPS;
    for (let k = size; k < ys.length && !uniform; k++) {
      const x = xs[Math.floor(k / size)];
      moved += Math.abs(ys[k] - ys[k - size]) * (spacingAt(x) / mapping.jacobian(x));
    }
    return 2 * EPS * magnitude + moved * scale + underflowIn(this);
  }

  /** For a panel whose sum is not finite: the one node at which f is infinite. Any other cause of that is an error. */
  pole(): number {
    const size = this.value.length;
    const bad = this.xs.flatMap((_, i) => (normAt(this.fs, i, size) < Infinity ? [] : [i]));
    if (bad.length === 0) throw outOfRange();
    const culprit = bad.find((i) => entryAt(this.fs, i, size).some(Number.isNaN));
    if (culprit === undefined && bad.length === 1 && this.divisible) return this.xs[bad[0]];
    throw notFinite(this.xs[culprit ?? bad[0]], entryAt(this.fs, culprit ?? bad[0], size));
  }

  private assess(size: number): void {
    const { mapping, ys, scale, atLo, atHi } = this;
    let magnitude = 0;
    let top = 0;
    let second = 0;
    let third = 0;
    let endMiss = 0;
    for (let c = 0; c < size; c++) {
      const spectrum = spectrumOf(ys, c, size, scale, PANEL_ROWS);
      this.value[c] = spectrum.sum;
      magnitude = hypot(magnitude, spectrum.absolute);
      top = hypot(top, spectrum.top);
      second = hypot(second, spectrum.second);
      third = hypot(third, spectrum.third);
      if (atLo !== undefined) endMiss += Math.abs(atLo[c] * mapping.jacobian(mapping.lo) - spectrum.atLo);
      if (atHi !== undefined) endMiss += Math.abs(atHi[c] * mapping.jacobian(mapping.hi) - spectrum.atHi);
    }
    this.magnitude = magnitude;
    this.endMiss = endMiss;
    this.judge(top, second, third);
  }

  private judge(top: number, second: number, third: number): void {
    const rough = decayOf(top, second, third) > ROUGH_DECAY;
    const level = Math.max(top, second);
    if (this.isRounding(level, rough, third > SURE_DECAY * top)) {
      this.height = Math.min(level, 1.5 * top + second / 2);
      this.noise = NOISE_FACTOR * this.height + underflowIn(this);
      // A subnormal sample is all rounding, and may yet be the foot of a peak.
      this.rough = underflowIn(this) > 0;
    } else {
      this.height = heightOf(top, second, third);
      this.error = (rough ? ROUGH_FACTOR : SMOOTH_FACTOR) * this.height;
      this.rough = rough;
    }
  }

  /** Whether coefficients of this size are rounding errors. */
  private isRounding(level: number, rough: boolean, decaying: boolean): boolean {
    if (level <= (rough ? NOISE_PLATEAU : EPS) * this.magnitude) return true;
    if (level > MOST_VARIATION * (this.shift + EPS) * this.magnitude + underflowIn(this)) return false;
    // Realigning removes our own rounding of x, but not what f does to it, as in sin(1000x).
    return level <= this.roundingLevel(!(this.realigned && decaying));
  }
}

/** The error that subnormal samples may cause. It is left out where it is nothing, for subnormal products are slow. */
function underflowIn({ magnitude, scale }: Panel): number {
  const width = Math.max(scale, 1);
  return magnitude > 0 && magnitude < TINY * width ? NODES * Number.MIN_VALUE * width : 0;
}

/** A panel for the stretch, or several if f is infinite at a node: that point then becomes an open end. */
export function panelsOn(
  integrand: Integrand,
  mapping: Mapping,
  surroundings: Surroundings,
  samples?: Components,
): Panel[] {
  const panel = new Panel(integrand, mapping, surroundings, samples);
  return panel.magnitude < Infinity ? [panel] : panelsAround(integrand, mapping, surroundings, panel.pole(), undefined);
}

/** Panels for the two sides of the point `cut`, where f is `atCut`. */
export function panelsAround(
  integrand: Integrand,
  mapping: Mapping,
  { atLo, atHi, inherited }: Surroundings,
  cut: number,
  atCut: Components | undefined,
): Panel[] {
  const panels = panelsOn(integrand, mapping.part(mapping.lo, cut), { atLo, atHi: atCut, inherited });
  for (const panel of panelsOn(integrand, mapping.part(cut, mapping.hi), { atLo: atCut, atHi, inherited }))
    panels.push(panel);
  return panels;
}

/** How far rounding may move a node, in t. */
function shiftOf(mapping: Mapping): number {
  const { lo, hi } = mapping;
  if (mapping instanceof LinearMapping) return spacingAt(Math.max(-lo, hi)) / mapping.half;
  const atLo = Number.isFinite(lo) ? spacingAt(lo) / mapping.jacobian(lo) : 0;
  const atHi = Number.isFinite(hi) ? spacingAt(hi) / mapping.jacobian(hi) : 0;
  return Math.max(atLo, atHi);
}

function pointsOf(mapping: Mapping, shift: number): number[] {
  const xs =
    mapping instanceof LinearMapping
      ? straightPoints(mapping.lo, mapping.hi, mapping.half, new Array(NODES))
      : Array.from(POINTS, (t) => mapping.point(t));
  return shift < LARGEST_SHIFT ? xs : keptInside(mapping, xs);
}

/** Writes the points of a linear mapping into `xs`, as its `point` gives them. */
export function straightPoints(lo: number, hi: number, half: number, xs: number[]): number[] {
  for (let i = 0, k = NODES - 1; i <= k; i++, k--) {
    const offset = half * (1 + POINTS[i]);
    xs[i] = lo + offset;
    xs[k] = hi - offset;
  }
  return xs;
}

/** In a panel of a few hundred doubles the outer nodes round to the ends, where f may be singular. */
function keptInside(mapping: Mapping, xs: number[]): number[] {
  const inner = xs.filter((x) => x > mapping.lo && x < mapping.hi);
  return inner.length === 0 ? xs : xs.map((x) => Math.max(inner[0], Math.min(x, inner[inner.length - 1])));
}

/** f·dx/dt */
function stretched(mapping: Mapping, xs: number[], fs: Components): Components {
  const size = fs.length / NODES;
  return fs.map((f, k) => (f === 0 ? 0 : f * mapping.jacobian(xs[Math.floor(k / size)])));
}

/** Far from 0 a node rounds to a double some way off. The samples belong to those doubles, so interpolate from them. */
function atTrueNodes(mapping: Mapping, xs: number[], ys: Components): Components | undefined {
  const nodes = xs.map((x) => mapping.coordinate(x));
  if (nodes.some((t, i) => !(Math.abs(t - POINTS[i]) < LARGEST_SHIFT))) return undefined;
  const barycentric = barycentricWeights(nodes);
  const size = ys.length / NODES;
  // Written as a correction to the sample beside each node, so that its own rounding errors are negligible.
  return ys.map((y, k) => {
    const i = Math.floor(k / size);
    const t = POINTS[i];
    let [change, total] = [0, barycentric[i]];
    for (let j = 0; j < NODES; j++) {
      if (j === i) continue;
      const weight = (barycentric[j] * (t - nodes[i])) / (t - nodes[j]);
      change += weight * (ys[k + (j - i) * size] - y);
      total += weight;
    }
    return y + change / total;
  });
}
