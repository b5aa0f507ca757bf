// The zeros of Legendre's polynomial away from the ends, each in a fixed number of operations, with no iteration.
// Source of the idea: Bogaert, "Iteration-free computation of Gauss-Legendre quadrature nodes and weights" (2014).
//
// Let ρ = n + ½. Then √(sin θ)·Pₙ(cos θ) is a multiple of √M·cos(ρφ - π/4), where dθ/dφ = M, and the differential
// equation gives M as a series in 1/sin²θ. So zero number k lies at φ = (k + ¾)π/ρ. In ε = 1/ρ² and s = 1/sin²φ,
//
//     x = cos φ·X(ε, s),    w = -(π/2ρ)·dx/dφ = (π/2ρ)·sin φ·W(ε, s),    W = X + 2s(s - 1)·∂X/∂s,
//
// for mass 1. Only the terms without s need double-double: the others change the weight and 1 - x by under 2⁻³⁰.
import type { ProgressListener } from "@x/core";
import { add, cos, type DoubleDouble, div, mul, ONE, PI, sin, sub } from "@x/extprec";
import { lift, type Ranged, Register } from "@x/extprec/internal";
import type { Half } from "./half.js";

/** X = 1 - ε/8 + …: the polynomials in s that multiply ε² to ε⁷. test/legendre-derivation.ts derives them. */
export function nodeSeries(): number[][] {
  return [
    [5 / 384, 7 / 96],
    [-13 / 5120, 89 / 1280, -151 / 640],
    [14921 / 10321920, 30607 / 430080, -83381 / 71680, 7219 / 4032],
    [-153101 / 82575360, 143767 / 2064384, -2094719 / 430080, 6414805 / 258048, -578039 / 23040],
    // These two rows add less than 2⁻⁷⁰, so eight digits are plenty.
    [0.0040627246, 0.072507965, -19.684458, 260.19601, -749.21089, 564.29981],
    [-0.013324167, 0.06394217, -78.946987, 2488.8958, -15626.621, 30957.09, -18617.027],
  ];
}

/** Where ρ·sin φ is at least this, the first term left out is 2⁻⁸⁸, and the roundings of doubles leave 2⁻⁸¹. */
const LEAST_PHASE = 128;

/** The sines are computed afresh after this many zeros. Until then their recurrence stays within 2⁻¹⁰⁰. */
const BLOCK = 1024;

/** The first zero, counted from the end, that the expansion serves. It may be past the middle. */
export function firstExpanded(n: number): number {
  const rho = n + 1 / 2;
  return rho > LEAST_PHASE ? Math.ceil((Math.asin(LEAST_PHASE / rho) * rho) / Math.PI - 3 / 4) : n;
}

/** Fills in the zeros from `first` to the middle. */
export function expand(
  { size, count, gaps, weights }: Half<Ranged>,
  first: number,
  onProgress: ProgressListener,
): void {
  const rho = size + 1 / 2;
  const { shortfall, nodeTerms, weightTerms } = seriesFor(rho);
  const amplitude = sub(ONE, shortfall);
  const halfStep = div(PI, lift(2 * rho));
  const weightAmplitude = mul(amplitude, halfStep);
  const chordOf = (halfSteps: number): DoubleDouble => mul(lift(2), sin(mul(halfStep, lift(halfSteps))));
  const chord = chordOf(1);
  const entry = new Register();

  for (let start = first; start < count; start += BLOCK) {
    // φ is 2k + 3/2 half steps. The difference of two neighbours is a chord times the derivative midway.
    const [phi, midway] = [3 / 2, 5 / 2].map((offset) => mul(halfStep, lift(2 * start + offset)));
    const versine = mul(mul(chordOf(start + 3 / 4), chordOf(start + 3 / 4)), lift(1 / 2));
    const gap = new Sinusoid(1, add(shortfall, mul(amplitude, versine)), mul(amplitude, sin(midway)), chord);
    const weight = new Sinusoid(0, mul(weightAmplitude, sin(phi)), mul(weightAmplitude, cos(midway)), chord);
    for (let k = start; k < Math.min(start + BLOCK, count); k++) {
      const cosecant = weightAmplitude.hi / weight.value.hi;
      const s = cosecant * cosecant;
      let nodeChange = 0;
      let weightChange = 0;
      for (let m = nodeTerms.length - 1; m > 0; m--) {
        nodeChange = (nodeChange + nodeTerms[m]) * s;
        weightChange = (weightChange + weightTerms[m]) * s;
      }
      entry.set(gap.value).lo -= (1 - entry.hi - entry.lo) * nodeChange;
      gaps.set(k, { hi: entry.normalize().hi, lo: entry.lo, exponent: 0 });
      entry.set(weight.value).lo += entry.hi * weightChange;
      weights.set(k, { hi: entry.normalize().hi, lo: entry.lo, exponent: 0 });
      gap.advance();
      weight.advance();
    }
    onProgress(start / count);
  }
}

/** X and W for one ρ. They share the constant term 1 - `shortfall`, and the terms in s are relative to it. */
function seriesFor(rho: number): { shortfall: DoubleDouble; nodeTerms: number[]; weightTerms: number[] } {
  const series = nodeSeries();
  const epsilon = 1 / (rho * rho);
  const terms = Array.from(
    { length: series.length + 2 },
    (_, m) => series.reduceRight((sum, row) => sum * epsilon + (row[m] ?? 0), 0) * epsilon * epsilon,
  );
  const shortfall = sub(div(div(lift(1 / 8), lift(rho)), lift(rho)), lift(terms[0]));
  const nodeTerms = terms.map((term) => term / (1 - shortfall.hi));
  const weightTerms = nodeTerms.map((term, m) => (1 - 2 * m) * term + 2 * (m - 1) * (nodeTerms[m - 1] ?? 0));
  return { shortfall, nodeTerms, weightTerms };
}

/** A sinusoid about `centre`, at equal steps. It goes by second differences, which are stable however short the step. */
class Sinusoid {
  readonly value: Register;
  private readonly centre: number;
  private readonly rise: Register;
  private readonly stiffness: Register;
  private readonly pull = new Register();

  /** `chord` is 2·sin(step/2), and `slope` is the derivative half a step ahead. */
  constructor(centre: number, value: DoubleDouble, slope: DoubleDouble, chord: DoubleDouble) {
    this.value = Register.of(value);
    this.centre = centre;
    this.rise = Register.of(mul(slope, chord));
    this.stiffness = Register.of(mul(chord, chord));
  }

  advance(): void {
    const { hi, lo } = this.value.add(this.rise);
    // The centre is 0 or more than half the value, so the error of this difference takes two operations.
    const offset = this.centre - hi;
    this.rise.add(this.pull.setWords(offset, this.centre - offset - hi - lo).mul(this.stiffness));
  }
}
