// Orthogonal rational functions. With α₀ = 0, ϖₖ = 1 - conj(αₖ)z and ζₖ = (z - αₖ)/ϖₖ, the functions
// ϖₖφₖ/√(1 - |αₖ|²) obey the Szegő recurrence with ζₖ in place of z.
// Source: Bultheel, Cantero and Cruz-Barroso, "Matrix methods for quadrature formulas on the unit circle. A survey"
// (2015), sections 6 and 7.
import type { Complex, ComplexArray } from "@x/core";
import { invalidArgument, refuseSurplus, requireCount, requireOptions } from "@x/core/internal";
import type { Working } from "@x/extprec/precision";
import { rationalSchurOf } from "../discretize/rational.js";
import {
  type ExactComplex,
  type ExactComplexArray,
  type Pole,
  readPoles,
  readUnimodular,
  requirePoleCount,
} from "../measure/inputs.js";
import { QUADRATIC_DEGREES } from "../measure/limits.js";
import type { CircleMeasure } from "../measure/measure.js";
import { firstOf } from "../measure/rounding.js";
import { lebesgue } from "../measures/named.js";
import { type Setting, settingOf, type Wide } from "./setting.js";

/** φₖ, φ*ₖ and ζₖ at a point. */
interface Term {
  value: Wide;
  reversed: Wide;
  blaschke: Wide;
}

/**
 * The orthonormal rational functions φ₀, …, φₘ at a point, for m poles αₖ inside the circle. φₖ has its poles at
 * 1/conj(α₁), …, 1/conj(αₖ). The `reversed` basis is φ*ₖ. The `alternating` one, χₖ, takes its poles from outside and
 * inside in turn: 1/conj(α₁), α₂, 1/conj(α₃), and so on.
 *
 * Accuracy: as for `evaluateSzego`. Cost: O(m), besides that of `rationalSchurParameters`.
 */
export function evaluateRational(
  measure: CircleMeasure,
  poles: ExactComplexArray,
  z: ExactComplex,
  options: { basis?: "standard" | "reversed" | "alternating" } = {},
): ComplexArray {
  refuseSurplus("evaluateRational", arguments, 4);
  const caller = "evaluateRational";
  requireOptions(caller, options, { basis: ["standard", "reversed", "alternating"] });
  const { basis = "standard" } = options;
  const setting = settingOf(caller, measure);
  const terms = termsAt(caller, measure, setting, readPoles(caller, poles, setting.working, QUADRATIC_DEGREES), z);
  if (basis !== "alternating")
    return setting.round(terms.map((term) => (basis === "reversed" ? term.reversed : term.value)));

  const { one, mul, div, isZero } = setting.plane;
  let evenProduct = one;
  return setting.round(
    terms.map(({ value, reversed, blaschke }, k) => {
      if (k % 2 === 1 || k === 0) return div(value, evenProduct);
      if (isZero(blaschke))
        throw invalidArgument(caller, `z must not be poles[${k - 1}], where the functions are infinite.`);
      evenProduct = mul(evenProduct, blaschke);
      return div(reversed, evenProduct);
    }),
  );
}

/** The Blaschke products B₀ = 1, …, Bₘ at a point, where Bₖ = Bₖ₋₁·(z - αₖ)/(1 - conj(αₖ)z). O(m), rounded once. */
export function blaschkeProducts(poles: ExactComplexArray, z: ExactComplex): ComplexArray {
  refuseSurplus("blaschkeProducts", arguments, 2);
  const caller = "blaschkeProducts";
  const setting = settingOf(caller, lebesgue());
  const point = setting.point(z);
  const products = [setting.plane.one];
  readPoles(caller, poles, setting.working).forEach((pole, k) => {
    products.push(setting.plane.mul(products[k], factorsAt(caller, setting, pole, point).blaschke));
  });
  return setting.round(products);
}

/**
 * The para-orthogonal polynomial zφₙ₋₁ + τφ*ₙ₋₁, whose zeros are the nodes of the n-point Szegő rule, or with n - 1
 * `poles` the function ζₙ₋₁φₙ₋₁ + τφ*ₙ₋₁. For the form φₙ + vφ*ₙ, which is a multiple of it, see `tauFromV`.
 *
 * Accuracy and cost: as for {@link evaluateRational}.
 */
export function evaluateParaOrthogonal(
  measure: CircleMeasure,
  n: number,
  z: ExactComplex,
  options: { tau?: ExactComplex; poles?: ExactComplexArray } = {},
): Complex {
  refuseSurplus("evaluateParaOrthogonal", arguments, 4);
  const caller = "evaluateParaOrthogonal";
  requireOptions(caller, options, { tau: "checked-later", poles: "checked-later" });
  const setting = settingOf(caller, measure);
  requireCount(caller, "n", n, { ...QUADRATIC_DEGREES, min: 1 });
  const { tau = 1, poles = new Float64Array(n - 1) } = options;
  const closing = readUnimodular(caller, "tau", tau, setting.working);
  const lifted = readPoles(caller, poles, setting.working);
  requirePoleCount(caller, lifted, n - 1);
  const { value, reversed, blaschke } = termsAt(caller, measure, setting, lifted, z)[n - 1];
  const { add, mul } = setting.plane;
  return firstOf(setting.round([add(mul(blaschke, value), mul(closing, reversed))]));
}

function termsAt(caller: string, measure: CircleMeasure, setting: Setting, poles: Pole<Working>[], z: unknown): Term[] {
  const { working, plane, first } = setting;
  const point = setting.point(z);
  const sequence = rationalSchurOf(caller, measure, poles, working);
  const terms = [{ value: first, reversed: first, blaschke: point }];
  let pair = [first, first];
  poles.forEach((pole, k) => {
    pair = setting.step(sequence, k, plane.mul(terms[k].blaschke, pair[0]), pair[1]);
    const { denominator, blaschke } = factorsAt(caller, setting, pole, point);
    const [value, reversed] = pair.map((part) => plane.div(plane.scale(part, working.sqrt(pole.depth)), denominator));
    terms.push({ value, reversed, blaschke });
  });
  return terms;
}

function factorsAt(caller: string, { plane }: Setting, { alpha }: Pole<Working>, z: Wide) {
  const denominator = plane.sub(plane.one, plane.mul(plane.conj(alpha), z));
  if (plane.isZero(denominator))
    throw invalidArgument(caller, "z must not be 1/conj of a pole, where the functions are infinite.");
  return { denominator, blaschke: plane.div(plane.sub(z, alpha), denominator) };
}
