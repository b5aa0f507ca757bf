// Tells from their `family` whether measures, times the factors of the fixed nodes, are a classical system.
import { type Rational, rational } from "@x/extprec/internal";
import { classicalWeightOf } from "../../kernels/classical/kernel.js";
import type { ExactEnd } from "../../kernels/classical/standard-form.js";
import { type AffineMap, familyMap, parametersOf } from "../../measure/family.js";
import { signAt } from "../../measure/parameters.js";
import { notNormal, type Problem } from "../system/problem.js";
import {
  type ClosedForm,
  firstLaguerreForm,
  hermiteForm,
  mappedForm,
  pineiroForm,
  secondLaguerreForm,
} from "./families.js";

const ONE: Rational = { numerator: 1n, denominator: 1n };
const IDENTITY: AffineMap = { scale: ONE, shift: { numerator: 0n, denominator: 1n } };

/** The closed form, if there is one. It is an error if the index is not normal for it. */
export function closedFormOf(problem: Problem): ClosedForm | undefined {
  const name = problem.measures[0].family?.name;
  if (problem.measures.some(({ family }) => family?.name !== name)) return undefined;
  if (name === "jacobi") return jacobiSystem(problem);
  if (name === "laguerre") return laguerreSystem(problem);
  return name === "hermite" ? hermiteSystem(problem) : undefined;
}

function jacobiSystem(problem: Problem): ClosedForm | undefined {
  const weights = problem.measures.map((measure) => classicalWeightOf(problem.caller, measure));
  const sides = (["left", "right"] as const).map((side) => weights.map((weight) => weight?.[side] as ExactEnd));
  const ends = sides.map((side) => commonValue(side.map(({ position }) => position)));
  if (ends[0] === undefined || ends[1] === undefined || !fixesOnly(problem, [ends[0], ends[1]])) return undefined;
  const powers = sides.map((side) => side.map((end) => raisedPower(problem, end)));
  for (const [near, far] of [
    [0, 1],
    [1, 0],
  ]) {
    const farPower = commonValue(powers[far]);
    if (farPower === undefined) continue;
    requireDistinctPowers(problem, powers[near]);
    const [origin, end] = [sides[near][0].position, sides[far][0].position];
    return mappedForm(pineiroForm(powers[near], farPower), rational.sub(end, origin), origin);
  }
  return undefined;
}

function laguerreSystem(problem: Problem): ClosedForm | undefined {
  const { caller, measures } = problem;
  const maps = mapsOf(problem);
  const position = commonValue(maps.map(({ shift }) => shift));
  if (position === undefined || !fixesOnly(problem, [position])) return undefined;
  const powers = measures.map((measure) =>
    raisedPower(problem, { ...(classicalWeightOf(caller, measure)?.left as ExactEnd), position }),
  );
  const scales = maps.map(({ scale }) => scale);
  const [power, scale] = [commonValue(powers), commonValue(scales)];
  if (scale !== undefined) {
    requireDistinctPowers(problem, powers);
    return mappedForm(firstLaguerreForm(powers), scale, position);
  }
  if (power === undefined) return undefined;
  requireDistinct(problem, scales);
  return mappedForm(secondLaguerreForm(power, scales), ONE, position);
}

function hermiteSystem(problem: Problem): ClosedForm | undefined {
  const { caller, measures, fixed } = problem;
  const isPlain = measures.every((measure) => signAt(caller, "a", [parametersOf(measure).a], 0) === 0);
  const maps = mapsOf(problem);
  const variance = commonValue(
    maps.map(({ scale, rootTwo }) => rational.scale(rational.mul(scale, scale), rootTwo ? 0 : -1)),
  );
  if (!isPlain || fixed.length > 0 || variance === undefined) return undefined;
  const means = maps.map(({ shift }) => shift);
  requireDistinct(problem, means);
  return hermiteForm(means, variance);
}

function mapsOf({ caller, measures }: Problem): AffineMap[] {
  return measures.map((measure) => familyMap(caller, measure) ?? IDENTITY);
}

export function isEqual(a: Rational, b: Rational): boolean {
  return rational.compare(a, b) === 0;
}

function commonValue(values: Rational[]): Rational | undefined {
  return values.every((value) => isEqual(value, values[0])) ? values[0] : undefined;
}

export function fixesOnly({ fixed }: Problem, ends: Rational[]): boolean {
  return fixed.every((node) => ends.some((end) => isEqual(node, end)));
}

/** A node fixed at an end raises the exponent there by 1. */
export function raisedPower({ fixed }: Problem, { position, power }: ExactEnd): Rational {
  return fixed.some((node) => isEqual(node, position)) ? rational.add(power, ONE) : power;
}

function requireDistinct(problem: Problem, parameters: Rational[]): void {
  refusePairs(problem, (i, j) => isEqual(parameters[i], parameters[j]), "are multiples of each other");
}

/** If exponent j is m more than exponent i, the first condition of measure j is condition m of measure i. */
function requireDistinctPowers(problem: Problem, powers: Rational[]): void {
  requireDistinct(problem, powers);
  const overlaps = (i: number, j: number): boolean => {
    const { numerator, denominator } = rational.sub(powers[j], powers[i]);
    return numerator > 0n && numerator % denominator === 0n && numerator / denominator < problem.index[i];
  };
  refusePairs(problem, overlaps, "have exponents that differ by an integer, and so repeat a condition");
}

/** Refuses the index if it has conditions for two measures that `clash`. */
export function refusePairs({ caller, index }: Problem, clash: (i: number, j: number) => boolean, how: string): void {
  const active = Array.from(index.keys()).filter((j) => index[j] > 0);
  for (const i of active) {
    const j = active.find((other) => other !== i && clash(i, other));
    if (j !== undefined) throw notNormal(caller, index, `measures ${i} and ${j} ${how}`);
  }
}
