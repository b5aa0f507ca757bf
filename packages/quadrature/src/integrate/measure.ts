// Integration against a measure: averaged rules of doubling size, each with the Gauss rule inside it.
// Source: Reichel and Spalević, "Averaged Gauss quadrature formulas: properties and applications" (2022), (14), (16).
import { isNumericError } from "@x/core";
import { invalidArgument } from "@x/core/internal";
import { precisionFor } from "@x/extprec/precision";
import {
  type Approximation,
  CALLER,
  type Components,
  distance,
  Integrand,
  norm,
  OutOfEvaluations,
  outOfBudget,
  overInterval,
  type Result,
  ROUNDING,
  type Target,
  toleranceFor,
} from "@x/integrate/internal";
import type { Measure, Roots } from "@x/orthopoly";
import { logWeightOf, massOf, polesOf } from "@x/orthopoly/internal";
import type { NestedRule } from "../family/rule.js";
import { generalizedAveraged, weightedAveraged } from "../line/averaged.js";
import {
  coefficientsIn,
  gaussError,
  overAtoms,
  overSettledNodes,
  type Sum,
  sumOf,
  termsOf,
  unseenAtEnds,
  unseenInTails,
} from "./sums.js";

/** The first rule. Smaller ones agree with their extensions by chance too often. */
const FIRST_SIZE = 4;

/** A rule costs O(n²). With a weight function there is another way, sooner still if its coefficients are computed. */
const LAST_SIZE = { alone: 1024, withWeight: 128, withComputedWeight: 32 };

/** From this size on, an error that falls by less than this at a doubling shows that f is not smooth. */
const SLOW = { size: 32, contraction: 1e-2 };

/**
 * The weights of a continuous measure shrink as n doubles. If they stall, it has points of positive mass or, if it
 * has a weight function, its moments do not determine it and the rules tend to the integral of another measure.
 */
const STALLED = 0.97;

/** So few points are summed at once. More than the second number are summed only if they are listed. */
const FEW_ATOMS = 2048;
const MOST_ATOMS = 20_000;

/** The difference of two rules estimates the error without bounding it, so it counts this many times. */
const SAFETY = 4;

export interface Request extends Target {
  /** The ends of the support, with any breakpoints in between. */
  readonly limits: number[];
  readonly poles: Roots | undefined;
}

/** One rule's estimate, with what the next one needs to judge the pace of convergence. */
interface Level extends Approximation {
  readonly rule: NestedRule;
  readonly sum: Sum;
  /** The distances of the value from the Gauss rule's, and from the level before. */
  readonly inner: number;
  readonly change: number;
  readonly contraction: number;
}

export function againstMeasure(integrand: Integrand, measure: Measure, request: Request): Result {
  massOf(CALLER, measure, precisionFor(CALLER, undefined));
  const { limits, poles } = request;
  const poleCount = poles === undefined ? 0 : polesOf(CALLER, measure, poles).roots.length;
  const weighted = measure.logWeight !== undefined;
  if (limits.length > 2 && !weighted && measure.points === undefined) {
    throw invalidArgument(CALLER, "breakpoints need a measure with a weight function, and this one has no logWeight.");
  }
  const levels: Level[] = [];
  try {
    const summed = overAtoms(integrand, measure, FEW_ATOMS);
    if (summed) return summed;
    const sizes = limits.length > 2 && weighted ? [] : sizesFor(measure, poleCount);
    const converged = raise(integrand, measure, request, sizes, levels);
    if (converged) return converged;
    if (weighted)
      return withWeight(integrand, measure, cutsFor(limits, internalRule(measure, FIRST_SIZE, undefined)), request);
    const explanation =
      `the rules, of up to ${levels.at(-1)?.rule.nodes.length ?? 0} nodes, did not converge, and the measure has no weight function to fall back on. ` +
      "Give the poles of f if it has any, or more coefficients, or raise relTol.";
    return (
      overAtoms(integrand, measure, MOST_ATOMS) ?? { ...bestOf(levels), failure: { reason: "degree", explanation } }
    );
  } catch (error) {
    if (!(error instanceof OutOfEvaluations)) throw error;
    return { ...bestOf(levels), failure: outOfBudget(integrand) };
  }
}

function sizesFor(measure: Measure, poleCount: number): number[] {
  const { alone, withComputedWeight } = LAST_SIZE;
  const wanted = measure.digits === undefined ? LAST_SIZE.withWeight : withComputedWeight;
  // A rule integrates constants only if its degree is at least the number of poles.
  const first = Math.max(FIRST_SIZE, Math.ceil(poleCount / 2) + 1);
  const last = Math.min(Math.max(measure.logWeight ? wanted : alone, 4 * first), coefficientsIn(measure) - 1);
  const sizes: number[] = [];
  for (let n = Math.min(first, last >> 1); n > 0 && n < last; n *= 2) sizes.push(n);
  return last > 0 ? [...sizes, last] : [];
}

/** Adds levels until one is good enough, which it gives, or until more are of no use. */
function raise(
  integrand: Integrand,
  measure: Measure,
  request: Request,
  sizes: number[],
  levels: Level[],
): Approximation | undefined {
  const weighted = measure.logWeight !== undefined;
  let stalled = false;
  for (const n of sizes) {
    const rule = internalRule(measure, n, request.poles);
    const before = levels.at(-1);
    if (!stalled && !request.poles && before && (rule === undefined || hasStalled(before.rule, rule))) {
      stalled = true;
      if (weighted) return undefined;
      const settled = overSettledNodes(integrand, measure, n);
      if (settled && settled.error <= toleranceFor(request, settled.value, settled.magnitude)) return settled;
    }
    if (rule === undefined) return undefined;
    const terms = termsOf(integrand, rule);
    // A node has hit a singular point, which panels can work around.
    if (weighted && terms.some(({ f }) => norm(f) === Infinity)) return undefined;
    const level = levelOf(sumOf(terms), rule, before);
    levels.push(level);
    if (before === undefined) continue;

    const tolerance = toleranceFor(request, level.value, level.magnitude);
    if (level.error > tolerance) {
      if (weighted && n >= SLOW.size && level.contraction > SLOW.contraction) return undefined;
      continue;
    }
    // A small rule that agrees with itself may not have reached the part of the support where f differs.
    const constant = level.magnitude === 0 || (!weighted && n < SLOW.size && isConstant(level.sum));
    const mayMiss = constant || unseenInTails(level.sum, measure.support) > tolerance;
    if (mayMiss && (weighted || n !== sizes.at(-1))) continue;
    const probed = weighted && request.poles === undefined;
    const error = level.error + (probed ? unseenAtEnds(integrand, level.sum, measure.support) : 0);
    return error <= tolerance ? { ...level, error } : undefined;
  }
  return undefined;
}

/**
 * The Gauss rule's error bounds that of the averaged rule if f is smooth. If it is not, the two may agree by chance, so
 * the changes from level to level are also continued as a geometric series.
 */
function levelOf(sum: Sum, rule: NestedRule, before: Level | undefined): Level {
  const { value, magnitude } = sum;
  const rounding = ROUNDING * magnitude;
  const inner = gaussError(sum, rule);
  const change = before ? distance(value, before.value) : magnitude;
  const fall = (now: number, then: number): number => (now <= SAFETY * rounding ? 0 : now / then);
  const contraction = before ? Math.max(fall(change, before.change), fall(inner, before.inner)) : 1;
  // Differences that have stopped falling are noise, or the start of a divergence.
  const ahead =
    inner <= rounding
      ? Math.min(contraction, 1) * rounding
      : (change * contraction) / Math.max(1 - contraction, 1 / 16);
  return {
    value,
    magnitude,
    error: Math.max(SAFETY * inner, SAFETY * ahead) + rounding,
    rule,
    sum,
    inner,
    change,
    contraction,
  };
}

function isConstant({ terms }: Sum): boolean {
  return terms.every(({ f }) => distance(f, terms[0].f) === 0);
}

function hasStalled(smaller: NestedRule, larger: NestedRule): boolean {
  return Math.max(...larger.gaussWeights) > STALLED * Math.max(...smaller.gaussWeights);
}

function bestOf(levels: Level[]): Approximation {
  return levels.at(-1) ?? { value: [], error: Infinity, magnitude: 0 };
}

/** Three nodes of a rule, added to the limits, show the panels where the mass is and how wide. */
function cutsFor(limits: number[], rule: NestedRule | undefined): number[] {
  const nodes = rule ? [1, rule.nodes.length >> 1, rule.nodes.length - 2].map((i) => rule.nodes[i]) : [];
  return [...new Set([...limits, ...nodes])].sort((a, b) => a - b);
}

// The rules that integrate against a measure. None has a node outside the support.

/** As gamma goes to -1 the outer nodes tend to those of the next Gauss rule, which are inside for every measure. */
const GAMMAS = [0, -0.5, -0.9, -0.999, -0.999999];

const cache = /* @__PURE__ */ new WeakMap<Measure, Map<number, NestedRule | undefined>>();

/**
 * The best averaged rule around the n-point Gauss rule that keeps off the ends of the support, where f may be singular.
 * Rules without poles are kept for as long as the measure is, so that a second integral costs only its evaluations.
 */
function internalRule(measure: Measure, n: number, poles: Roots | undefined): NestedRule | undefined {
  if (poles !== undefined) return search(measure, n, poles);
  const known = cache.get(measure) ?? new Map<number, NestedRule | undefined>();
  cache.set(measure, known);
  if (!known.has(n)) known.set(n, search(measure, n, undefined));
  return known.get(n);
}

function search(measure: Measure, n: number, poles: Roots | undefined): NestedRule | undefined {
  const [lo, hi] = measure.support;
  const candidates = GAMMAS.map((gamma) => () => weightedAveraged(measure, n, gamma, { poles }));
  if (n + 2 <= coefficientsIn(measure)) candidates.unshift(() => generalizedAveraged(measure, n, { poles }));
  for (const candidate of candidates) {
    try {
      const rule = candidate();
      if (rule.nodes[0] > lo && rule.nodes[2 * n] < hi) return rule;
    } catch (error) {
      // An external node has passed a pole.
      if (isNumericError(error, "no-such-rule")) continue;
      // The measure has no more coefficients to give: a weight with heavy tails has only so many moments.
      if (isNumericError(error, "no-convergence") || isNumericError(error, "limit-exceeded")) return undefined;
      throw error;
    }
  }
  return undefined;
}

// An integral against a measure as that of f times its weight function, for an f that polynomials do not fit.

/** Where the weight is below e to this power, f is not called: the product is nothing, or f overflows. */
const LEAST_LOG_WEIGHT = -1400;

/** `limits` ascend from one end of the support to the other. */
function withWeight(integrand: Integrand, measure: Measure, limits: number[], tolerances: Target): Result {
  const { working } = precisionFor(CALLER, undefined);
  const half = working.from(0.5);
  const product = (x: number): Components => {
    const logWeight = logWeightOf(CALLER, measure, working.from(x), working);
    if (integrand.size > 0 && working.toNumber(logWeight) < LEAST_LOG_WEIGHT) return new Array(integrand.size).fill(0);
    // In two factors, since a large f can make up for a weight that underflows.
    const root = working.toNumber(working.exp(working.mul(logWeight, half)));
    return integrand.at(x).map((part) => (root * root === 0 && !Number.isFinite(part) ? 0 : part * root * root));
  };
  const left = integrand.maxEvaluations - integrand.evaluations;
  const result = overInterval(new Integrand(product, left, measure.support[0], measure.support[1]), limits, tolerances);
  return result.failure?.reason === "budget" ? { ...result, failure: outOfBudget(integrand) } : result;
}
