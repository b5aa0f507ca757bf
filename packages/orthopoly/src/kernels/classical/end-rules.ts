// Radau and Lobatto rules of the classical weights in O(n). The free nodes are the Gauss nodes of the weight times the
// distances to the fixed ends, which is classical again, and the weights at the ends are products.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { familyMap } from "../../measure/family.js";
import type { Job, KernelRule } from "../../measure/kernel.js";
import type { Measure } from "../../measure/measure.js";
import { type ClassicalRule, classicalRule } from "./index.js";
import { classicalWeightOf, mappedRule } from "./kernel.js";
import { type ClassicalWeight, type ExactEnd, exactReaches } from "./standard-form.js";

export type Side = "left" | "right";

const OPPOSITE = { left: "right", right: "left" } as const;

/** The n-point rule, for mass 1, with a node on each of the given finite ends. `undefined` if there is no fast path. */
export function classicalEndRule(
  measure: Measure,
  n: number,
  sides: readonly Side[],
  job: Job,
): KernelRule<Working> | undefined {
  const weight = classicalWeightOf(job.caller, measure);
  if (weight === undefined) return undefined;
  const map = familyMap(job.caller, measure);
  const ownSides = map && rational.sign(map.scale) < 0 ? sides.map((side) => OPPOSITE[side]) : sides;
  return mappedRule(endRule(weight, n - sides.length, ownSides, job), map, job.precision.working);
}

/** The same, from the weight and the number of free nodes. */
export function endRule(weight: ClassicalWeight, free: number, sides: readonly Side[], job: Job): KernelRule<Working> {
  const arithmetic = job.precision.working;
  const { mul, div } = arithmetic;
  const round = (x: Rational): Working => rational.roundTo(x, arithmetic);
  let [raised, mass] = [weight, rational.integer(1)];
  for (const side of sides) [raised, mass] = [raise(raised, side), rational.mul(mass, meanDistance(raised, side))];
  // Without free nodes, nothing but `mirrored` is read.
  const inner = free > 0 ? classicalRule(raised, free, job) : ({} as ClassicalRule<Working>);
  const raisedMass = round(mass);

  const atEnd = (side: Side): { node: Working; weight: Working } => {
    const node = round(endOf(weight, side).position);
    if (sides.length === 1) return { node, weight: radauWeight(weight, side, free, arithmetic) };
    // Less its other end, Lobatto's rule is Radau's for the weight times the distance to that end.
    const [own, other] = [endOf(weight, side).power, endOf(weight, OPPOSITE[side]).power];
    const share = round(rational.div(other, rational.add(own, other)));
    return { node, weight: mul(share, radauWeight(raise(weight, OPPOSITE[side]), side, free, arithmetic)) };
  };
  const [left, right] = (["left", "right"] as const).map((side) => (sides.includes(side) ? atEnd(side) : undefined));
  const first = left ? 1 : 0;
  const endAt = (i: number): typeof left => (i < first ? left : i >= first + free ? right : undefined);
  return {
    size: free + sides.length,
    mirrored: sides.length === 2 && inner.mirrored,
    node: (i) => endAt(i)?.node ?? inner.node(i - first),
    weight: (i) =>
      endAt(i)?.weight ??
      sides.reduce((w, side) => div(w, inner.distance(i - first, side)), mul(raisedMass, inner.weight(i - first))),
  };
}

function endOf(weight: ClassicalWeight, side: Side): ExactEnd {
  return weight[side] as ExactEnd;
}

/** The weight times the distance to one end. */
function raise(weight: ClassicalWeight, side: Side): ClassicalWeight {
  const { position, power } = endOf(weight, side);
  return { ...weight, [side]: { position, power: rational.add(power, rational.integer(1)) } };
}

function meanDistance(weight: ClassicalWeight, side: Side): Rational {
  const { left, right } = weight;
  if (!left || !right) return endOf(weight, side).power;
  return exactReaches(left, right)[side === "left" ? 0 : 1];
}

/** Π k(k + p - 1)/((k + q)(k + p + q - 1)) over the free nodes, for the powers q at this end and p at the other. */
function radauWeight<T>(weight: ClassicalWeight, side: Side, free: number, arithmetic: Arithmetic<T>): T {
  const { from, add, mul, div } = arithmetic;
  const q = rational.roundTo(endOf(weight, side).power, arithmetic);
  const other = weight[OPPOSITE[side]];
  const p = other && rational.roundTo(other.power, arithmetic);
  let [numerator, denominator] = [from(1), from(1)];
  for (let k = 1; k <= free; k++) {
    numerator = mul(numerator, from(k));
    denominator = mul(denominator, add(from(k), q));
    if (p === undefined) continue;
    const shifted = add(from(k - 1), p);
    numerator = mul(numerator, shifted);
    denominator = mul(denominator, add(shifted, q));
  }
  return div(numerator, denominator);
}
