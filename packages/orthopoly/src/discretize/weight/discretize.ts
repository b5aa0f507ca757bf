// A discrete measure with the same first n recurrence coefficients as a weight function. The panels must resolve the
// orthogonal polynomials, which are known only from the panels, so the two are improved in turns while n doubles.
// Source of the idea: Gautschi's multiple-component discretisation, made adaptive.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { rational } from "@x/extprec/internal";
import { isRanged, workingDoubleDouble } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Atom, Factor, Recurrence } from "../../measure/measure.js";
import { absorbHeavyFirst } from "../atoms.js";
import type { Density } from "./density.js";
import { isPlain } from "./merge.js";
import { type InitialMesh, initialMesh } from "./mesh.js";
import { type Node, type Panel, PanelMaker } from "./panel.js";
import { type Refinement, refine } from "./refine.js";
import { pointAt } from "./scan.js";
import { isOnTail } from "./values.js";

/** A panel's error, beside the whole integral: about the rounding errors of a function of doubles. */
const TOLERANCE_IN_DOUBLES = 4e-16;

/** In an arithmetic, the error is measured to this many digits short of its own. That of the parts is far smaller. */
const UNMEASURED_DIGITS = 8;

/** Polynomials that only place the panels of a wider arithmetic need few digits. */
const ROUGH_TOLERANCE = 1e-8;

/** In decimals every node is dear. A rule with one more for each coefficient takes the polynomials without being split. */
const MOST_EXTRA_NODES = 40;

/** What cannot be sampled is bounded generously, so it may be this many times the tolerance. */
const UNSEEN_ALLOWANCE = 2000;

/** Besides one for each coefficient, and those of the initial mesh. */
const MOST_PANELS = 2000;

/** Polynomials whose norms change by less than this were good enough to place the panels, and need no further turn. */
const SETTLED_DRIFT = 1e-3;

/** Turns for one n. One or two is usual. */
const MOST_TURNS = 40;

export type Discretization = <T>(n: number, factor: Factor | undefined, arithmetic: Arithmetic<T>) => Atom<T>[];

/** The atoms have the weight's own mass. The weight is first called when they are first asked for. */
export function discretizationOf(weight: Density): Discretization {
  let unfocused: InitialMesh | undefined;
  const discretize = (n: number, factor: Factor | undefined, arithmetic: Arithmetic<Working>): Node[] => {
    const focus = factor?.focus.filter(Number.isFinite).map(rational.fromNumber) ?? [];
    const density = { ...weight, breakpoints: [...weight.breakpoints, ...focus] };
    unfocused ??= initialMesh(weight);
    const initial = focus.length > 0 ? initialMesh(density) : unfocused;
    const rough = isRanged(arithmetic) ? arithmetic : workingDoubleDouble();
    const tolerance =
      density.tolerance ??
      (density.function.inDoubles ? TOLERANCE_IN_DOUBLES : 10 ** (UNMEASURED_DIGITS - arithmetic.digits));
    const extraNodes = arithmetic === rough ? 0 : Math.min(n, MOST_EXTRA_NODES);
    const roughMaker = new PanelMaker(density, initial, factor, rough, extraNodes);
    const mesh = adapt(roughMaker, n, arithmetic === rough ? tolerance : Math.max(tolerance, ROUGH_TOLERANCE));
    if (arithmetic === rough) return nodesOf(roughMaker, mesh.panels);

    const maker = new PanelMaker(density, initial, factor, arithmetic, extraNodes);
    const lift = (value: Working): Working => convert(value, rough, arithmetic);
    const panels = initial.halves.flatMap((half) => {
      const own = mesh.panels.filter((panel) => panel.half === half);
      if (own.length > 1 && isPlain(roughMaker, own, mesh.basis)) return maker.between(half, []);
      const edges = own.map(({ far }) => lift(far));
      return maker.between(half, half.length ? edges.slice(0, -1) : edges);
    });
    const basis = { alpha: mesh.basis.alpha.map(lift), beta: mesh.basis.beta.map(lift) };
    const refined = refine(maker, panels, basis, { tolerance, mostPanels: mostPanels(initial, n) });
    requireTrustworthy(maker, refined, { n, tolerance });
    return nodesOf(maker, refined.panels);
  };
  return discretize as Discretization;
}

function mostPanels({ halves }: InitialMesh, n: number): number {
  return halves.reduce((count, { cuts }) => count + cuts.length + 1, MOST_PANELS + n);
}

function nodesOf(maker: PanelMaker, panels: Panel[]): Node[] {
  return panels.flatMap((panel) => maker.partsOf(panel).flatMap(({ nodes }) => nodes));
}

function adapt(maker: PanelMaker, n: number, tolerance: number): { panels: Panel[]; basis: Recurrence<Working[]> } {
  const { arithmetic, mesh, density } = maker;
  let panels = mesh.halves.flatMap((half) => maker.firstPanels(half));
  for (let [size, turns] = [1, 0]; turns < MOST_TURNS; turns++) {
    const nodes = nodesOf(maker, panels);
    const basis = absorbHeavyFirst(nodes, size, arithmetic);
    if (size > 1 && (basis.beta.length < size || !basis.beta.every((beta) => arithmetic.sign(beta) > 0))) break;
    const leading = size === 1 ? { alpha: [arithmetic.from(0)], beta: [arithmetic.from(1)] } : basis;
    const refined = refine(maker, panels, leading, { tolerance, mostPanels: mostPanels(mesh, n) });
    const settled = refined.panels.length === panels.length || (size > 1 && refined.drift < SETTLED_DRIFT);
    ({ panels } = refined);
    if (settled || refined.unresolved) requireTrustworthy(maker, refined, { n, tolerance });
    if (!settled) continue;
    if (nodes.length === 0) break;
    if (size === n) return { panels, basis: leading };
    [size, turns] = [nextSize(size, n), -1];
  }
  const message = `${density.caller}: the weight's mass lies in too narrow a place to resolve ${n} coefficients. Move it to the origin, and back with affine.`;
  throw new NumericError("no-convergence", message, { reason: "resolution" });
}

/** Sizes are n halved again and again, so that the last but one is no dearer than it need be. */
function nextSize(size: number, n: number): number {
  const half = Math.ceil(n / 2);
  return half > size ? nextSize(size, half) : n;
}

/** Agreement shows nothing about where the weight could not be sampled: past its tails, and between the doubles. */
function requireTrustworthy(
  maker: PanelMaker,
  refined: Refinement,
  { n, tolerance }: { n: number; tolerance: number },
): void {
  const { density, arithmetic } = maker;
  const fail = (reason: string, complaint: string): never => {
    throw new NumericError("no-convergence", `${density.caller}: ${complaint}`, { reason });
  };
  const where = ({ half, near }: Panel): number => pointAt(half, arithmetic.toNumber(near));
  const parts = refined.panels.flatMap((panel) => maker.partsOf(panel));
  const allowance = UNSEEN_ALLOWANCE * tolerance;
  const needs = `this takes the moments up to degree ${2 * n - 1}`;
  const underflow = (panel: Panel): never => {
    const { half } = panel;
    const place = half.tail ? pointAt(half, half.tail.start) : where(panel);
    const advice = density.function.inDoubles ? "Lower n, or compute the weight with { extended: true }." : "Lower n.";
    return fail("underflow", `${needs}, which depend on the weight past ${place}, where it underflows. ${advice}`);
  };

  for (const { panel, share } of cutOffTails(maker, parts, refined)) {
    if (share <= allowance) continue;
    if (panel.half.powerTail) fail("divergent", `${needs}, and the tail falls too slowly for those. Lower n.`);
    underflow(panel);
  }
  const uncertainties = parts.map(({ uncertainty, nodes }) =>
    uncertainty > 0 ? uncertainty * refined.shareOf(nodes) : 0,
  );
  if (uncertainties.reduce((a, b) => a + b) > allowance) {
    const worst = parts[uncertainties.indexOf(uncertainties.reduce((a, b) => Math.max(a, b)))];
    if (isOnTail(worst.half, arithmetic.toNumber(worst.near))) underflow(worst);
    const advice = "Give a breakpoint there, declare the exponent of an end, or move that point to 0.";
    fail("singular", `next to ${where(worst)} the weight changes faster than x can resolve. ${advice}`);
  }
  if (refined.unresolved) {
    const { panel, error } = refined.unresolved;
    const advice = "It may be noisy, singular or oscillating: give breakpoints, or accept less with { relTol }.";
    fail(
      "resolution",
      `${refined.panels.length} panels leave an error of ${error.toPrecision(2)} next to ${where(panel)}. ${advice}`,
    );
  }
}

/** For each side where the weight is cut off, not ended, the share that a tail as long as the measure is wide would have. */
function cutOffTails(maker: PanelMaker, parts: Panel[], { shareOf }: Refinement): { panel: Panel; share: number }[] {
  const { sub, mul, compare, toNumber } = maker.arithmetic;
  const all = parts.flatMap((panel) => panel.nodes.map((node) => ({ panel, node })));
  if (all.length === 0) return [];
  const extremes = [-1, 1].map((side) =>
    all.reduce((best, next) => (compare(next.node.point, best.node.point) === side ? next : best)),
  );
  const heaviest = all.reduce((best, next) => (compare(next.node.mass, best.node.mass) > 0 ? next : best));
  return extremes.flatMap(({ panel, node }) => {
    const { cutOff, cuts, anchor } = panel.half;
    const distance = Math.abs(toNumber(node.point) - rational.toNumber(anchor));
    const atCutoff = cutOff && distance >= cuts[cuts.length - 1] * (1 - 1e-9);
    if (!node.negligible && !atCutoff) return [];
    const reach = sub(node.point, heaviest.node.point);
    return [{ panel, share: shareOf([{ point: node.point, mass: maker.arithmetic.abs(mul(node.density, reach)) }]) }];
  });
}
