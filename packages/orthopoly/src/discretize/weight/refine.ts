// Splits panels until each agrees with its two parts on the integrals that give the recurrence: those of the squares of
// the orthogonal polynomials. The parts, which are far more accurate still, make the discrete measure.
import type { Working } from "@x/extprec/precision";
import type { Atom, Recurrence } from "../../measure/measure.js";
import { integrator } from "./integrator.js";
import type { Panel, PanelMaker } from "./panel.js";

type Vector = Working[];

interface Entry {
  readonly panel: Panel;
  /** The integrals by each of the two parts. */
  readonly byParts: Vector[];
  /** By both parts, less by the panel. */
  readonly change: Vector;
  /** The largest change beside its total, when it was last looked at. */
  error: number;
}

export interface Refinement {
  readonly panels: Panel[];
  /** The panel with the largest error, if that is still too large. */
  readonly unresolved?: { panel: Panel; error: number };
  /** How far the polynomials are from having equal norms on these panels, as they had on those that they came from. */
  readonly drift: number;
  /** The largest share that the atoms have of any of the integrals. */
  shareOf(atoms: Atom<Working>[]): number;
}

export function refine(
  maker: PanelMaker,
  panels: Panel[],
  basis: Recurrence<Vector>,
  { tolerance, mostPanels }: { tolerance: number; mostPanels: number },
): Refinement {
  const { arithmetic } = maker;
  const { add, sub, div, toNumber } = arithmetic;
  const integrals = integrator(basis, arithmetic);
  const plus = (a: Vector, b: Vector): Vector => a.map((value, k) => add(value, b[k]));
  const entryOf = (panel: Panel, own: Vector): Entry => {
    const byParts = maker.partsOf(panel).map(({ nodes }) => integrals(nodes));
    return { panel, byParts, change: plus(byParts[0], byParts[1]).map((value, k) => sub(value, own[k])), error: 0 };
  };
  const entries = panels.map((panel) => entryOf(panel, integrals(panel.nodes)));
  let totals = entries.flatMap(({ byParts }) => byParts).reduce(plus);
  const share = (vector: Vector): number =>
    vector.reduce<number>(
      (most, value, k) =>
        arithmetic.sign(value) === 0 ? most : Math.max(most, Math.abs(toNumber(div(value, totals[k])))),
      0,
    );
  for (const entry of entries) entry.error = share(entry.change);
  const result = (unresolved?: Entry): Refinement => ({
    panels: entries.map(({ panel }) => panel),
    unresolved,
    drift: Math.max(...totals.slice(0, -1).map((total) => Math.abs(toNumber(div(total, totals[0])) - 1))),
    shareOf: (atoms) => share(integrals(atoms)),
  });

  for (;;) {
    const index = entries.reduce((best, { error }, k) => (error > entries[best].error ? k : best), 0);
    const worst = entries[index];
    if (worst.error <= tolerance) return result();
    // The totals grow as mass is found, and the error may since have become small.
    worst.error = share(worst.change);
    if (worst.error <= tolerance) continue;
    if (entries.length >= mostPanels || Number.isNaN(worst.error)) return result(worst);
    const parts = maker.partsOf(worst.panel).map((part, k) => entryOf(part, worst.byParts[k]));
    totals = plus(totals, plus(parts[0].change, parts[1].change));
    for (const part of parts) part.error = share(part.change);
    entries.splice(index, 1, ...parts);
  }
}
