// The equation in units that keep the kernel's numbers inside the range of doubles. One scaling, shared by all
// roots, serves offsets within a hundred decades of the largest pole. It also serves the smaller ones of weak poles.
// Any other offset gets a scaling of its own.
import { exponentOf, productError, RangedArray, scaleByPowerOfTwo, sumError } from "@x/extprec/internal";
import type { Reduced } from "./equation.js";
import {
  BEND,
  MAGNITUDE,
  PAIRS_IN_BATCH,
  POLE,
  POLE_LOW,
  SLOPE,
  SUM,
  SUM_LOW,
  slotOf,
  TERM_PAIR,
  WEIGHT,
  WEIGHT_LOW,
} from "./layout.js";
import type { Sample } from "./model.js";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";
import type { Workspace } from "./workspace.js";

/** A scaling serves the offsets within this many octaves of its unit. */
export const SHARED_OCTAVES = 350;
const OWN_OCTAVES = 100;

/** A pole further than this acts as a constant. It is drawn in, and its weight with it, so that nothing overflows. */
const FARTHEST_OCTAVE = 400;

/** The pole of a term without weight, beyond any offset that a scaling serves. Its square is in range. */
export const OUT_OF_THE_WAY = 2 ** 400;

/** Smaller numbers are far below the noise of any sum in a scaling, and their low words would be subnormal. */
export const NEGLIGIBLE = 2 ** -800;

/** All the terms that were dropped as negligible add up to less than this. */
const NOISE_FLOOR = 2 ** -420;

const ROUNDOFF = 2 ** -53;

/** How many roundings one term holds at most, in doubles (with plain and with squared poles) and in double-double. */
const TERM_ROUNDINGS = 6;
const SQUARED_TERM_ROUNDINGS = 10;
const PRECISE_TERM_ROUNDINGS = 64;

/** The low word of a batch of k terms grows to about 6k roundings of the magnitude, and is itself rounded k times. */
const BATCH_ROUNDINGS = 6;

/** Where offsets are measured from: a pole, with its index, or another point, with the index -1. */
export interface Origin {
  readonly index: number;
  readonly position: number;
}

/** The unit of the shared scaling. It is even for squared poles, so that the poles themselves scale exactly. */
export function sharedUnit({ poles, weights, constant, squared, source }: Reduced): number {
  const largest = poles.length === 0 ? 0 : Math.max(-poles[0], poles[poles.length - 1]);
  if (largest > 0) return (squared ? 2 : 1) * exponentOf(largest);
  // Poles that set no scale leave it to the roots of a - tx + w/x.
  const [a, t, w] = [constant, wide.from(source.slope), poles.length > 0 ? weights.get(0) : wide.from(0)].map(
    wide.exponent,
  );
  const octave = source.slope > 0 ? Math.max(a - t, Math.floor((w - t) / 2)) : w - a;
  if (!Number.isFinite(octave)) return 0;
  return squared ? 2 * Math.floor(octave / 2) : octave;
}

export class ScaledEquation {
  /** Offsets count in units of 2^unit, and values of f in units of 2^scale. */
  unit = 0;
  scale = 0;
  /** The unit of the kernel's tables. It differs from `unit` for an offset that only its own pole can tell from 0. */
  tableUnit = 0;
  private toTableUnits = 0;
  private largestOffset = 0;
  private squared = false;
  private origin = 0;
  private originSlot = -1;
  private originWeight = 0;
  private originWeightLow = 0;
  /** a - t·origin in two words, and the size of whatever was rounded on the way to it. */
  private head = 0;
  private headLow = 0;
  private headSize = 0;
  slope = 0;
  private readonly preciseRoundings: number;
  private readonly pairs: number;
  private readonly terms: Float64Array;
  readonly address: number;

  constructor(
    private readonly equation: Reduced,
    private readonly workspace: Workspace,
  ) {
    this.pairs = Math.ceil(equation.poles.length / 2);
    const batch = Math.min(this.pairs, PAIRS_IN_BATCH);
    this.preciseRoundings = PRECISE_TERM_ROUNDINGS + BATCH_ROUNDINGS * batch * batch + 4 * equation.members.length;
    this.terms = new Float64Array(TERM_PAIR * this.pairs);
    this.address = workspace.add(this.terms);
  }

  /** One field of every term. */
  column(field: number): Float64Array {
    const entries = new Float64Array(this.equation.poles.length);
    for (let j = 0; j < entries.length; j++) entries[j] = this.terms[slotOf(j, TERM_PAIR) + field];
    return entries;
  }

  covers(distance: number): boolean {
    return distance < this.largestOffset && distance * this.largestOffset > 1;
  }

  /** Makes this the shared scaling. The kernel subtracts the origin as it goes. */
  share(): this {
    const { poles, weights, constant, squared, source } = this.equation;
    const unit = sharedUnit(this.equation);
    const scale = Math.max(wide.exponent(constant), wide.exponent(wide.from(source.slope)) + unit);
    this.setUnits(unit, Math.max(scale, weights.octaves()[1] - unit));
    this.squared = squared;
    for (let j = 0; j < poles.length; j++) this.setTerm(j, this.scaled(poles[j]), 0, weights.get(j), unit + this.scale);
    this.finishTerms();
    return this;
  }

  /** Moves the shared scaling to an origin, for offsets near 2^octave, unless it cannot serve them. */
  aim(origin: Origin, octave: number): boolean {
    const { constant, source, squared } = this.equation;
    const isNear = Math.abs(octave - this.tableUnit) <= SHARED_OCTAVES;
    if (!isNear && !(octave < this.tableUnit && this.isWeakAndApart(origin, octave))) return false;
    this.setOrigin(origin, isNear ? this.tableUnit : octave, isNear ? SHARED_OCTAVES : OWN_OCTAVES);
    this.origin = this.scaled(origin.position);
    if (source.slope === 0 || (source.slope === 1 && !squared && source.divisor === undefined)) {
      const head = source.slope === 0 ? constant : wide.sum(source.constant, -origin.position);
      this.setHead(head, head);
    } else {
      const drift = wide.mul(wide.from(source.slope), wide.distance(origin.position, 0, squared));
      this.setHead(wide.sub(constant, drift), wide.add(wide.abs(constant), wide.abs(drift)));
    }
    return true;
  }

  /** Makes this the scaling for offsets near 2^unit from one origin. Without `withPole`, the origin's term is left out. */
  focus(origin: Origin, unit: number, head: Wide, withPole = true): void {
    const { poles, weights, squared, source } = this.equation;
    const distances = new RangedArray(poles.length);
    const omitted = withPole ? -1 : origin.index;
    let scale = Math.max(wide.exponent(head), withPole ? wide.exponent(wide.from(source.slope)) + unit : -Infinity);
    for (let j = 0; j < poles.length; j++) {
      const distance = wide.distance(poles[j], origin.position, squared);
      distances.set(j, distance);
      const termOctave = wide.exponent(weights.get(j)) - Math.max(wide.exponent(distance), unit);
      if (j !== omitted) scale = Math.max(scale, termOctave);
    }
    this.setUnits(unit, scale);
    if (!withPole) this.slope = 0;
    for (let j = 0; j < poles.length; j++) {
      const distance = distances.get(j);
      const own = Math.max(unit, wide.exponent(distance) - FARTHEST_OCTAVE);
      if (j === omitted) this.setTerm(j, OUT_OF_THE_WAY, 0, wide.from(0), 0);
      else this.setTerm(j, wide.toNumber(distance, own), wide.lowWord(distance, own), weights.get(j), own + this.scale);
    }
    this.finishTerms();
    this.origin = 0;
    this.setOrigin(withPole ? origin : { ...origin, index: -1 }, unit, OWN_OCTAVES);
    this.setHead(head, head);
  }

  /** Evaluates at the offset side·distance. The terms outside the kernel's sum are always in double-double. */
  evaluate(side: number, distance: number, precisely: boolean, sample: Sample): void {
    const { slope, head, originWeight } = this;
    const offset = side * distance * this.toTableUnits;
    const memory = this.sumOthers(offset, precisely);
    const drift = slope * offset;
    const line = head - drift;
    const half = line - memory[SUM];
    const rest = half - memory[SUM + 1];
    let low = this.headLow - productError(slope, offset, drift) - (memory[SUM_LOW] + memory[SUM_LOW + 1]);
    low += sumError(head, -drift, line) + sumError(line, -memory[SUM], half) + sumError(half, -memory[SUM + 1], rest);
    sample.rest = side * (rest + low);
    let pole = 0;
    if (this.originSlot >= 0) {
      const size = originWeight / distance;
      const remainder = originWeight - size * distance - productError(size, distance, size * distance);
      pole = side * size;
      low += (side * (remainder + this.originWeightLow)) / distance;
    }
    sample.value = side * (rest + pole + (low + sumError(rest, pole, rest + pole)));
    sample.pole = side * pole;
    sample.slope = side * (drift + memory[SLOPE] + memory[SLOPE + 1]);
    sample.bend = side * (memory[BEND] + memory[BEND + 1]);
    const summed = memory[MAGNITUDE] + memory[MAGNITUDE + 1];
    sample.magnitude = this.headSize + side * (drift + pole) + summed;
    const roundings = (this.squared ? SQUARED_TERM_ROUNDINGS : TERM_ROUNDINGS) + this.pairs - 1;
    sample.noise =
      ROUNDOFF * (ROUNDOFF * this.preciseRoundings * sample.magnitude + (precisely ? 0 : roundings * summed)) +
      NOISE_FLOOR;
    sample.scale = this.scale;
  }

  /** Runs the kernel without the origin's term, and gives the memory with its results. */
  private sumOthers(offset: number, precisely: boolean): Float64Array {
    this.workspace.enter();
    const { memory, kernel } = this.workspace;
    const { originSlot: slot, address, terms } = this;
    if (slot >= 0) {
      memory[address + slot + WEIGHT] = memory[address + slot + WEIGHT_LOW] = 0;
      // The origin's own gap is the offset, which may have underflowed.
      memory[address + slot + POLE] = OUT_OF_THE_WAY;
    }
    if (precisely) kernel.sumPrecisely(address, this.pairs, this.squared, this.origin, offset);
    else kernel.sum(address, this.pairs, this.squared, this.origin, offset);
    if (slot >= 0) {
      memory[address + slot + POLE] = terms[slot + POLE];
      memory[address + slot + WEIGHT] = terms[slot + WEIGHT];
      memory[address + slot + WEIGHT_LOW] = terms[slot + WEIGHT_LOW];
    }
    return memory;
  }

  /** Whether the origin is a pole whose term stays in range at a tiny offset, and the gaps of all the others do. */
  private isWeakAndApart({ index, position }: Origin, octave: number): boolean {
    const { poles, weights, squared } = this.equation;
    const isApart = (pole: number | undefined): boolean =>
      pole === undefined || wide.exponent(wide.distance(pole, position, squared)) >= this.tableUnit - SHARED_OCTAVES;
    return (
      index >= 0 &&
      wide.exponent(weights.get(index)) - octave - this.scale < SHARED_OCTAVES &&
      isApart(poles[index - 1]) &&
      isApart(poles[index + 1])
    );
  }

  private scaled(pole: number): number {
    return scaleByPowerOfTwo(pole, this.squared ? -this.tableUnit / 2 : -this.tableUnit);
  }

  private setUnits(unit: number, scale: number): void {
    this.tableUnit = unit;
    this.scale = scale === -Infinity ? 0 : scale;
    this.slope = scaleByPowerOfTwo(this.equation.source.slope, unit - this.scale);
  }

  private setOrigin({ index }: Origin, unit: number, octaves: number): void {
    this.unit = unit;
    this.toTableUnits = scaleByPowerOfTwo(1, unit - this.tableUnit);
    this.largestOffset = scaleByPowerOfTwo(2, octaves);
    this.originSlot = index < 0 ? -1 : slotOf(index, TERM_PAIR);
    if (index < 0) return;
    const weight = this.equation.weights.get(index);
    this.originWeight = wide.toNumber(weight, unit + this.scale);
    this.originWeightLow = wide.lowWord(weight, unit + this.scale);
  }

  private setHead(head: Wide, size: Wide): void {
    this.head = wide.toNumber(head, this.scale);
    this.headLow = wide.lowWord(head, this.scale);
    this.headSize = Math.abs(wide.toNumber(size, this.scale));
  }

  private setTerm(j: number, pole: number, poleLow: number, weight: Wide, weightUnit: number): void {
    const slot = slotOf(j, TERM_PAIR);
    const scaledWeight = wide.toNumber(weight, weightUnit);
    const matters = scaledWeight > NEGLIGIBLE;
    this.terms[slot + POLE] = pole;
    this.terms[slot + POLE_LOW] = poleLow;
    this.terms[slot + WEIGHT] = matters ? scaledWeight : 0;
    this.terms[slot + WEIGHT_LOW] = matters ? wide.lowWord(weight, weightUnit) : 0;
  }

  private finishTerms(): void {
    const count = this.equation.poles.length;
    if (count % 2 === 1) this.terms[slotOf(count, TERM_PAIR) + POLE] = OUT_OF_THE_WAY;
    this.workspace.refresh(this.address);
  }
}
