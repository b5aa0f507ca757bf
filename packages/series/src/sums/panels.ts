// ∫ t^exponent·f(t) dt over (0, ∞), for an f that falls about as e⁻ᵗ and may have a narrow layer at 0.
import { type Estimate, NumericError } from "@x/core";
import { compensatedDot, compensatedSum } from "@x/extprec";
import { type Exact, gauss, jacobi, type Rule } from "@x/quadrature";
import { offsetParameter } from "../options.js";

/** The two Gauss rules on each panel. Their difference is the error of the smaller. */
const SIZES = [12, 24];

/** Panels grow by this factor, up to the widest. */
const GROWTH = 4;
const WIDEST = 16;

/** The panels go at least as far as the first, and cannot pass the second, where e⁻ᵗ underflows. */
const REACH = { least: 48, most: 700 };

/** Enough to bisect down to the narrowest panel at a few points. More means that g is rough everywhere. */
const MOST_PANELS = 4000;
const NARROWEST = 2 ** -1000;

/**
 * Rules that differ by this fraction of the integrand have not resolved it, as at a singularity or a fast oscillation.
 * The larger is then no better than the smaller, and their difference counts many times over.
 */
const UNRESOLVED = 1e-6;
const UNRESOLVED_ERROR_FACTOR = 32;

export interface Integral {
  caller: string;
  f(t: number): number;
  exponent: number;
  /** Whether the integrand is to be divided by t too. Subtracting 1 from a small exponent would round it. */
  hasPole: boolean;
  /** The width of the narrowest feature at 0. */
  layer: number;
  tolerance(size: number, magnitude: number): number;
}

interface Panel {
  from: number;
  to: number;
  value: number;
  error: number;
  magnitude: number;
}

const rulesFor = (exponent: Exact): Rule[] => SIZES.map((n) => gauss(jacobi(0, exponent, { interval: [0, 1] }), n));

let plainRules: Rule[] | undefined;

export function integrateByPanels({ caller, f, exponent, hasPole, layer, tolerance }: Integral): Estimate {
  plainRules ??= rulesFor(0);
  const power = offsetParameter(caller, "exponent", exponent, hasPole ? -1 : 0).text;
  const [inner, outer] = [plainRules, exponent === 0 ? plainRules : rulesFor(power)];
  let evaluations = 0;
  const panelOn = (from: number, to: number): Panel => {
    const width = to - from;
    const [coarse, fine] = (from === 0 ? outer : inner).map(({ nodes, weights }) => {
      // The power comes in two halves, since it can overflow where the integrand does not.
      const values = nodes.map((node) => {
        const t = from + width * node;
        const base = from === 0 ? width : t;
        const root = base ** (exponent / 2);
        return root * ((hasPole ? width / base : width) * f(t)) * root;
      });
      if (!values.every(Number.isFinite)) throw new NumericError("overflow", `${caller}: the sum is out of range.`);
      evaluations += nodes.length;
      return { value: compensatedDot(weights, values), magnitude: compensatedDot(weights, values.map(Math.abs)) };
    });
    const change = Math.abs(fine.value - coarse.value);
    return {
      from,
      to,
      ...fine,
      error: change > UNRESOLVED * fine.magnitude ? UNRESOLVED_ERROR_FACTOR * change : change,
    };
  };
  const panels = [panelOn(0, layer)];
  const total = (field: "value" | "error" | "magnitude"): number => compensatedSum(panels.map((panel) => panel[field]));
  const estimate = (): Estimate => ({
    value: total("value"),
    error: total("error") + 4 * Number.EPSILON * total("magnitude"),
    evaluations,
  });
  const failure = (complaint: string, reason?: string): Error =>
    new NumericError("no-convergence", `${caller}: ${complaint}`, { reason, best: estimate() });

  for (let last = panels[0]; last.to < REACH.least || last.magnitude >= (Number.EPSILON / 8) * total("magnitude"); ) {
    if (last.to > REACH.most && last.magnitude === 0) break;
    if (last.to > REACH.most)
      throw failure("g grows about as fast as eᵗ, or faster, so f(1) seems to diverge.", "divergent");
    last = panelOn(last.to, Math.min(GROWTH * last.to, last.to + WIDEST));
    panels.push(last);
  }
  while (total("error") > tolerance(Math.abs(total("value")), total("magnitude"))) {
    const worst = panels.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.to < NARROWEST) {
      throw failure("the series seems to diverge. If g behaves as a power at 0, give it as exponent.", "divergent");
    }
    if (panels.length >= MOST_PANELS) throw failure(`g is too rough near t = ${worst.to}. Allow a larger relTol.`);
    const middle = worst.from === 0 ? worst.to / GROWTH : (worst.from + worst.to) / 2;
    panels.splice(panels.indexOf(worst), 1, panelOn(worst.from, middle), panelOn(middle, worst.to));
  }
  return estimate();
}
