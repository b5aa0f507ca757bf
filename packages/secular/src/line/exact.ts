// The last resort, for sums that cancel past double-double. Doubles are binary fractions, so integers hold them exactly.
import { type Rational, rational } from "@x/extprec/internal";
import type { Reduced } from "./equation.js";
import type { Sample } from "./model.js";
import type { Origin } from "./scaled-equation.js";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";

/** Terms are cut off this far below the slope, which leaves 64 good bits in a sum of 2³² of them. */
const GUARD_BITS = 96;

const { fromNumber } = rational;

function toWide(x: Rational): Wide {
  if (x.numerator === 0n) return wide.from(0);
  const exponent = rational.binaryExponent(x);
  const significand = rational.scale(x, -exponent);
  const hi = rational.toNumber(significand);
  return wide.from(hi, rational.toNumber(rational.sub(significand, fromNumber(hi))), exponent);
}

/** Adding halves keeps the operands of equal length, where long multiplication is fastest. */
function total(terms: Rational[], from = 0, to = terms.length): Rational {
  if (to - from < 2) return from < to ? terms[from] : rational.integer(0);
  const middle = (from + to) >> 1;
  return rational.add(total(terms, from, middle), total(terms, middle, to));
}

export class ExactEquation {
  private terms?: { pole: Rational; weight: Rational }[];

  constructor(private readonly equation: Reduced) {}

  /** a - t·x at an origin, rounded once. */
  head({ position }: Origin): Wide {
    return toWide(this.line(this.point(position)));
  }

  /** f at an origin, without the origin's own term, rounded once. A zero is a proof. */
  valueAt({ index, position }: Origin): Wide {
    const x = this.point(position);
    const others = this.exactTerms().filter((_, j) => j !== index);
    const sum = total(others.map(({ pole, weight }) => rational.div(weight, rational.sub(pole, x))));
    return toWide(rational.sub(this.line(x), sum));
  }

  /** Evaluates at the offset side·distance·2^unit, in fixed point, with as many bits as the cancellation takes. */
  evaluate(origin: Origin, side: number, distance: number, unit: number, sample: Sample): void {
    const { pole, slope, bend, magnitude } = this.derivatives(origin, wide.from(side * distance, 0, unit));
    const steepness = wide.exponent(wide.add(pole, slope));
    const x = rational.add(this.point(origin.position), rational.scale(fromNumber(side * distance), unit));
    const fixed = (term: Rational): bigint => {
      const { numerator, denominator } = rational.scale(term, GUARD_BITS - steepness);
      return numerator / denominator;
    };
    let sum = fixed(this.line(x));
    for (const term of this.exactTerms()) sum -= fixed(rational.div(term.weight, rational.sub(term.pole, x)));
    const value = toWide(rational.scale(rational.integer(side < 0 ? -sum : sum), steepness - GUARD_BITS));

    const scale = Math.max(steepness, wide.exponent(value));
    sample.value = wide.toNumber(value, scale);
    sample.pole = wide.toNumber(pole, scale);
    sample.rest = wide.toNumber(wide.sub(value, pole), scale);
    sample.slope = wide.toNumber(slope, scale);
    sample.bend = wide.toNumber(bend, scale);
    sample.magnitude = wide.toNumber(magnitude, scale);
    sample.noise = wide.toNumber(wide.from(this.equation.poles.length + 1, 0, steepness - GUARD_BITS), scale);
    sample.scale = scale;
  }

  /** The fields of a sample that do not cancel. */
  private derivatives(origin: Origin, offset: Wide): Record<"pole" | "slope" | "bend" | "magnitude", Wide> {
    const { poles, weights, squared, source } = this.equation;
    const pole = origin.index < 0 ? wide.from(0) : wide.div(weights.get(origin.index), wide.abs(offset));
    let slope = wide.mul(wide.from(source.slope), wide.abs(offset));
    let bend = wide.from(0);
    let magnitude = wide.add(wide.abs(this.head(origin)), wide.add(pole, slope));
    poles.forEach((other, j) => {
      if (j === origin.index) return;
      const gap = wide.sub(wide.distance(other, origin.position, squared), offset);
      const size = wide.abs(wide.div(weights.get(j), gap));
      const nearness = wide.div(offset, gap);
      const rate = wide.mul(size, wide.abs(nearness));
      magnitude = wide.add(magnitude, size);
      slope = wide.add(slope, rate);
      bend = wide.add(bend, wide.mul(rate, nearness));
    });
    return { pole, slope, bend, magnitude };
  }

  private point(position: number): Rational {
    const x = fromNumber(position);
    return this.equation.squared ? rational.mul(x, x) : x;
  }

  private line(x: Rational): Rational {
    const { constant, divisor = 1, slope } = this.equation.source;
    return rational.sub(rational.div(fromNumber(constant), fromNumber(divisor)), rational.mul(fromNumber(slope), x));
  }

  private exactTerms(): { pole: Rational; weight: Rational }[] {
    const { poles, members, starts, source } = this.equation;
    const products = (j: number): Rational[] =>
      source.factors.map(([x, y]) => rational.mul(fromNumber(x[j]), fromNumber(y[j])));
    this.terms ??= Array.from(poles, (pole, i) => ({
      pole: this.point(pole),
      weight: total(Array.from(members.subarray(starts[i], starts[i + 1])).flatMap(products)),
    }));
    return this.terms;
  }
}
