// Before a panel is accepted, its polynomial must agree with all else that is known of f there: the values at or beside
// its ends, where a kink can hide outside the nodes, and the samples inherited from the panels that it replaced. Near
// an end, a formula such as (1 - cos x)/x² loses its digits. That noise must not be taken for a boundary layer.
import { type Components, EPS, hypot, norm, normAt, normOfCombination, spacingAt } from "../problem/components.js";
import { type Integrand, isFiniteValue, notFinite } from "../problem/integrand.js";
import { barycentricWeights, interpolate, MIDDLE, NODES, POINTS, WEIGHTS } from "../rules/rules.js";
import { EXPECTED_MISS } from "../rules/spectrum.js";
import { endOf, SIDES, type Side } from "./mapping.js";
import { forEachSample, type InheritedSamples, type Panel } from "./panel.js";

/**
 * The search for noise steps towards an end by the factor 16, until f is off the polynomial by 1e-6 of the panel's
 * values. Cancellation grows by a power of the step, so if f is then off by a tenth, it is something else.
 */
const NOISE_STRIDE = 16;
const VISIBLE = 1e-6;
const GRADUAL = 0.1;

/**
 * It then tries the last 3 steps. Noise counts from 1e-11 of f, far above honest rounding, and explains a miss of 1e5
 * times its size, which is two steps of a quadratic cancellation.
 */
const NOISE_STEPS = 3;
const NOISE_LEVEL = 1e-11;
const NOISE_GROWTH = 1e5;

/** Scatter above this share of the values, 4500 eps, in the middle of the panel shows an f that is noisy everywhere. */
const ALL_OVER = 1e-12;

/**
 * Scatter above this share of the values leaves them two digits, and is an oscillation that the steps do not resolve.
 */
const LARGEST_NOISE = 1e-2;

/** An open end is probed this far inside, in t: what lies beyond is below every tolerance, unless f is huge there. */
export const PROBE_DEPTH = 2 ** -48;

/** A breakpoint is often a rounding error or two away from the jump that it stands for. */
export const PROBE_SPACINGS = 4;

const NO_MISSES: Misses = { below: 0, within: 0, above: 0 };

/** Unevenly spaced, because the rounding errors of evenly spaced points often lie on a line. */
const NOISE_OFFSETS = [0, Math.SQRT1_2, Math.sqrt(3), Math.PI, 4];

/** The step, over the distance from the origin. It leaves 1e-14 of a power, and has no simple binary expansion. */
const NOISE_STEP = Math.SQRT1_2 / 2048;

/**
 * At a step this much shorter, the fourth difference of a true wiggle falls by 16⁴. That of noise stays as it is or,
 * if all points now round alike, vanishes.
 */
const STEP_REDUCTION = 16;

const SMOOTH_FALL = { least: 1024, most: 1e8 };

/** The largest misses of the inherited samples below the first node, among the nodes, and above the last. */
type Misses = Record<"below" | "within" | "above", number>;

/** Raises the panel's error by what other samples show it to miss. */
export function validate(integrand: Integrand, panel: Panel): void {
  panel.validated = true;
  const { inherited } = panel;
  const closed = panel.atLo !== undefined && panel.atHi !== undefined;
  if (closed && inherited === undefined && panel.endMiss <= EXPECTED_MISS * (panel.height + EPS * panel.magnitude))
    return;

  // After realigning, the rounding of x counts only if the panel shows that f does some of its own.
  const inX = !panel.realigned || panel.noise > EXPECTED_MISS * EPS * panel.magnitude;
  const allowed = EXPECTED_MISS * (panel.height + panel.roundingLevel(inX));
  const { below, within, above } = inherited === undefined ? NO_MISSES : missesOf(panel, inherited);
  const gap = 1 + POINTS[0];
  const atLo = gap * missBeside(integrand, panel, -1, below, allowed);
  const atHi = gap * missBeside(integrand, panel, 1, above, allowed);
  const inside = within > allowed ? WEIGHTS[MIDDLE] * within : 0;
  const missed = atLo + atHi + inside;
  if (missed > panel.error + panel.noise) {
    panel.rough = true;
    panel.needsRecheck = panel.divisible;
    if (inside < missed / 2) panel.singularEnd = atLo > atHi ? -1 : 1;
  }
  panel.error += missed;
}

function missesOf(panel: Panel, inherited: InheritedSamples): Misses {
  const misses = { ...NO_MISSES };
  forEachSample(inherited, panel.mapping.lo, panel.mapping.hi, (x, fs, i) => {
    const miss = missAt(panel, x, fs, i);
    if (x < panel.xs[0]) misses.below = Math.max(misses.below, miss);
    else if (x > panel.xs[NODES - 1]) misses.above = Math.max(misses.above, miss);
    else misses.within = Math.max(misses.within, miss);
  });
  return misses;
}

/** How far f·dx/dt at x, from entry i of `fs`, is from the panel's polynomial. */
function missAt(panel: Panel, x: number, fs: Components, i: number): number {
  const { mapping, ys, scale } = panel;
  const size = panel.value.length;
  const t = mapping.coordinate(x);
  const jacobian = mapping.jacobian(x);
  // So far out that dx/dt overflows, a sample cannot be compared.
  if (jacobian === Infinity) return 0;
  let miss = 0;
  for (let c = 0; c < size; c++) miss = hypot(miss, fs[i * size + c] * jacobian - scale * interpolate(ys, c, t));
  return miss;
}

/** The largest miss between an end and the nearest node, or 0 if it is no more than `allowed` or is noise. */
function missBeside(integrand: Integrand, panel: Panel, side: Side, inheritedMiss: number, allowed: number): number {
  const known = side < 0 ? panel.atLo : panel.atHi;
  if (known !== undefined && Math.max(panel.endMiss, inheritedMiss) <= allowed) return 0;
  const atEnd = known === undefined ? 0 : missAt(panel, endOf(panel.mapping, side), known, 0);
  if (known !== undefined && Math.max(atEnd, inheritedMiss) <= allowed) return 0;

  // A jump exactly at a known end does no harm, and the probe tells it from one just inside.
  const x = probePoint(panel, side);
  if (x === undefined) return 0;
  const value = integrand.at(x);
  const probed = missAt(panel, x, value, 0);
  const miss = Math.max(probed, inheritedMiss, atEnd * PROBE_DEPTH);
  if (miss <= allowed || (known === undefined && isNoisyBeside(integrand, panel, side, x))) return 0;
  if (value.some(Number.isNaN)) throw notFinite(x, value);
  if (isFiniteValue(value)) panel.inherited = { xs: [x], fs: value, older: panel.inherited };
  // If the mass in each octave has not fallen on the way to the probe, nothing bounds what lies beyond it.
  const outermost = side < 0 ? 0 : NODES - 1;
  const atNode = normAt(panel.ys, outermost, value.length) * panel.scale * (1 + POINTS[0]);
  return known === undefined && probed * PROBE_DEPTH > (atNode + allowed) / 4 ? Infinity : miss;
}

function probePoint({ mapping, xs }: Panel, side: Side): number | undefined {
  const end = endOf(mapping, side);
  const deep = mapping.point(side * (1 - PROBE_DEPTH));
  const least = Number.isFinite(end) ? PROBE_SPACINGS * spacingAt(end) : 0;
  const x = Math.abs(deep - end) > least ? deep : end - side * least;
  return (side < 0 ? x < xs[0] : x > xs[NODES - 1]) ? x : undefined;
}

/** Whether f turns to noise towards an open end of the panel. */
export function hasNoisyEnd(integrand: Integrand, panel: Panel): boolean {
  return SIDES.some((side) => {
    const probe = (side < 0 ? panel.atLo : panel.atHi) === undefined ? probePoint(panel, side) : undefined;
    return probe !== undefined && isNoisyBeside(integrand, panel, side, probe);
  });
}

/**
 * Whether f turns to noise on the way from the outermost node to the probe. It walks until f visibly leaves the
 * polynomial, and asks whether the scatter of the values there, or just before, is large enough to explain that.
 */
function isNoisyBeside(integrand: Integrand, panel: Panel, side: Side, probe: number): boolean {
  const { mapping, magnitude, height } = panel;
  const end = endOf(mapping, side);
  const path: { x: number; size: number }[] = [];
  let miss = 0;
  for (let depth = 1 + POINTS[0]; miss <= VISIBLE * magnitude + EXPECTED_MISS * height; depth /= NOISE_STRIDE) {
    const next = mapping.point(side * (1 - depth));
    const x = depth > PROBE_DEPTH && side * (next - probe) < 0 ? next : probe;
    const value = integrand.at(x);
    if (!isFiniteValue(value)) {
      // 0/0 after an exact 0 is the underflow of a formula such as exp(-1/x)/x⁵⁰.
      if (path.at(-1)?.size === 0 && magnitude > 0) return true;
      break;
    }
    path.push({ x, size: norm(value) });
    miss = missAt(panel, x, value, 0);
    if (x === probe) break;
  }
  // Noise sets in gradually. An f that is suddenly far off the polynomial is rising out of its rounding errors.
  if (!(miss < GRADUAL * magnitude)) return false;
  const noisy = path.slice(-NOISE_STEPS).some(({ x, size }) => {
    const level = Math.max(
      NOISE_LEVEL * size,
      Math.max(NOISE_LEVEL * magnitude, miss / NOISE_GROWTH) / mapping.jacobian(x),
    );
    return isNoisy(integrand, x, Number.isFinite(end) ? x - end : mapping.origin - x, level);
  });
  // An f that is noisy all over, as in single precision, shows no cancellation at its end.
  const middle = panel.xs[MIDDLE];
  return (
    noisy && !isNoisy(integrand, middle, mapping.jacobian(middle), (ALL_OVER * magnitude) / mapping.jacobian(middle))
  );
}

/** Whether the values of f around x scatter at random by more than `level`. It looks only away from the end. */
export function isNoisy(integrand: Integrand, x: number, inward: number, level: number): boolean {
  const scatter = (start: number, step: number): [number, number] => {
    const xs = NOISE_OFFSETS.map((offset) => start + offset * step);
    const values = xs.map((point) => integrand.at(point));
    const fourthDifference = barycentricWeights(xs.map((point) => (point - start) / step));
    return [normOfCombination(fourthDifference, values), norm(values[0])];
  };
  const step = inward * NOISE_STEP;
  const [wide, size] = scatter(x, step);
  if (!(wide > level && wide < LARGEST_NOISE * size)) return false;
  const fall = wide / scatter(x, step / STEP_REDUCTION)[0];
  if (fall > SMOOTH_FALL.least && fall < SMOOTH_FALL.most) return false;
  // A single jump among the points looks the same, but is not there again a little further on.
  return scatter(x + 2 * NOISE_OFFSETS[4] * step, step)[0] > wide / SMOOTH_FALL.least;
}
