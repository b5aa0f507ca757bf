// The initial mesh has several panels on each half, in case there is something to find. In decimals every node is dear, so
// a half that has turned out to be plain starts again from one panel.
import type { Working } from "@x/extprec/precision";
import type { Recurrence } from "../../measure/measure.js";
import { integrator } from "./integrator.js";
import type { Panel, PanelMaker } from "./panel.js";

/** One panel must match the many this well... */
const AGREEMENT = 1e-24;
/** ...and the density must stay above this share of its peak, so that nothing the scan saw is too small to show. */
const LEVEL = 1e-8;

/** Whether one panel does as well as these, which cover a half. */
export function isPlain(maker: PanelMaker, panels: Panel[], basis: Recurrence<Working[]>): boolean {
  const { half } = panels[0];
  if (!half.length) return false;
  const { sub, div, toNumber } = maker.arithmetic;
  const nodes = panels.flatMap((panel) => maker.partsOf(panel).flatMap((part) => part.nodes));
  const isFull = panels.every((panel) => panel.nodes.length === maker.size);
  const densities = nodes.map(({ density }) => toNumber(density));
  const peak = densities.reduce((a, b) => Math.max(a, b), 0);
  if (!isFull || !densities.every((density) => density > LEVEL * peak)) return false;

  const integrals = integrator(basis, maker.arithmetic);
  const [many, one] = [integrals(nodes), integrals(maker.between(half, [])[0].nodes)];
  return many.every((value, k) => Math.abs(toNumber(div(sub(one[k], value), value))) < AGREEMENT);
}
