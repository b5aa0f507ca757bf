// The nearest-neighbour recurrences of the classical families, in closed form:
//
//     x·Pₙ = Pₙ₊ₑₖ + b(n, k)·Pₙ + Σⱼ a(n, j)·Pₙ₋ₑⱼ
//
// An exponent s comes as its power s + 1, and integers are added to it last, so that one next to -1 keeps its digits.
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { sizeOf } from "../system/problem.js";

type Index = readonly number[];

export interface Neighbors<T> {
  /** For n[j] > 0. */
  a(n: Index, j: number): T;
  b(n: Index, k: number): T;
  /** b(n, j) - b(n, k). */
  gap(n: Index, j: number, k: number): T;
  /** The measure whose conditions must come first for the recurrence to be stable at the zeros, if one must. */
  readonly firstMeasure?: number;
}

export type ClosedForm = <T>(arithmetic: Arithmetic<T>) => Neighbors<T>;

/** Normal densities with one variance. */
export function hermiteForm(means: Rational[], variance: Rational): ClosedForm {
  return (arithmetic) => {
    const { from, mul } = arithmetic;
    const [spread, ...centres] = roundEach([variance, ...means], arithmetic);
    const gaps = differencesOf(means, arithmetic);
    return { a: (n, j) => mul(from(n[j]), spread), b: (_, k) => centres[k], gap: (_, j, k) => gaps[j][k] };
  };
}

/** The weights x^(powers[j] - 1)·e⁻ˣ. */
export function firstLaguerreForm(powers: Rational[]): ClosedForm {
  return (arithmetic) => {
    const { from, add, mul, div } = arithmetic;
    const [p, gaps] = [roundEach(powers, arithmetic), differencesOf(powers, arithmetic)];
    return {
      a: (n, j) => {
        return n.reduce(
          (product, entry, i) =>
            i === j || entry === 0
              ? product
              : mul(product, div(add(from(n[j]), gaps[j][i]), add(from(n[j] - entry), gaps[j][i]))),
          mul(from(n[j]), add(from(n[j] - 1), p[j])),
        );
      },
      b: (n, k) => add(from(sizeOf(n) + n[k]), p[k]),
      gap: (n, j, k) => add(from(n[j] - n[k]), gaps[j][k]),
    };
  };
}

/** The weights x^(power - 1)·exp(-x/scales[j]). */
export function secondLaguerreForm(power: Rational, scales: Rational[]): ClosedForm {
  return (arithmetic) => {
    const { from, add, mul, abs, compare } = arithmetic;
    const [p, ...lengths] = roundEach([power, ...scales], arithmetic);
    const gaps = differencesOf(scales, arithmetic);
    const sizePlusPower = (n: Index, offset: number) => add(from(sizeOf(n) + offset), p);
    return {
      firstMeasure: Array.from(scales.keys()).sort((i, j) => compare(abs(lengths[i]), abs(lengths[j])))[0],
      a: (n, j) => mul(mul(sizePlusPower(n, -1), from(n[j])), mul(lengths[j], lengths[j])),
      b: (n, k) =>
        n.reduce((sum, entry, j) => add(sum, mul(from(entry), lengths[j])), mul(sizePlusPower(n, 0), lengths[k])),
      gap: (n, j, k) => mul(sizePlusPower(n, 0), gaps[j][k]),
    };
  };
}

/** The weights x^(powers[j] - 1)·(1 - x)^(farPower - 1) on [0, 1]. */
export function pineiroForm(powers: Rational[], farPower: Rational): ClosedForm {
  return <T>(arithmetic: Arithmetic<T>): Neighbors<T> => {
    const { from, add, sub, mul, div } = arithmetic;
    const laguerre = firstLaguerreForm(powers)(arithmetic);
    const [q, ...sums] = roundEach([farPower, ...powers.map((power) => rational.add(power, farPower))], arithmetic);
    /** m plus the two exponents of weight j. */
    const u = tabulated((m, j) => add(from(m - 2), sums[j]));
    const ratios = sums.map((_, j) => tabulated((size, entry) => div(u(size, j), u(size + entry, j))));
    /** With size = |n| and nothing left out, this is the sum of the zeros of Pₙ plus the far exponent. */
    const product = (n: Index, size: number, leftOut = -1): T =>
      n.reduce(
        (value, entry, i) => (entry === 0 || i === leftOut ? value : mul(value, ratios[i](size, entry))),
        add(from(size - 1), q),
      );
    return {
      a: (n, j) => {
        const [size, top] = [sizeOf(n), sizeOf(n) + n[j]];
        // At size 1 this quotient can be 0/0.
        const own = n[j] === 1 ? from(1) : div(u(size, j), u(top - 1, j));
        const numerator = mul(mul(laguerre.a(n, j), own), product(n, size, j));
        return div(numerator, mul(mul(u(top, j), u(top, j)), u(top + 1, j)));
      },
      b: (n, k) => {
        const [size, top] = [sizeOf(n), sizeOf(n) + n[k]];
        if (size === 0) return div(laguerre.b(n, k), sums[k]);
        return sub(mul(product(n, size + 1), div(u(top + 1, k), u(top + 2, k))), product(n, size));
      },
      gap: (n, j, k) => {
        const size = sizeOf(n);
        return div(mul(product(n, size + 1), laguerre.gap(n, j, k)), mul(u(size + n[j] + 2, j), u(size + n[k] + 2, k)));
      },
    };
  };
}

/** Neighbouring indices share most of their factors, and in decimals those are most of the work of a rule. */
function tabulated<T>(entryAt: (row: number, column: number) => T): (row: number, column: number) => T {
  const rows: T[][] = [];
  return (row, column) => {
    rows[row] ??= [];
    rows[row][column] ??= entryAt(row, column);
    return rows[row][column];
  };
}

/** The family carried along by x ↦ scale·x + shift. */
export function mappedForm(form: ClosedForm, scale: Rational, shift: Rational): ClosedForm {
  return (arithmetic) => {
    const { add, mul } = arithmetic;
    const { a, b, gap, firstMeasure } = form(arithmetic);
    const [factor, square, offset] = roundEach([scale, rational.mul(scale, scale), shift], arithmetic);
    return {
      firstMeasure,
      a: (n, j) => mul(square, a(n, j)),
      b: (n, k) => add(mul(factor, b(n, k)), offset),
      gap: (n, j, k) => mul(factor, gap(n, j, k)),
    };
  };
}

export function roundEach<T>(values: readonly Rational[], arithmetic: Arithmetic<T>): T[] {
  return values.map((value) => rational.roundTo(value, arithmetic));
}

function differencesOf<T>(values: Rational[], arithmetic: Arithmetic<T>): T[][] {
  return values.map((value) => values.map((other) => rational.roundTo(rational.sub(value, other), arithmetic)));
}
