// A value of f, whether real, complex or a vector, is held as a short list of real components.

export type Components = number[];

export const EPS = Number.EPSILON;

/** √(a² + b²), free of over- and underflow. `Math.hypot` is ten times slower, and the first term is usually 0. */
export function hypot(a: number, b: number): number {
  return a === 0 ? Math.abs(b) : fullHypot(a, b);
}

function fullHypot(a: number, b: number): number {
  const large = Math.max(Math.abs(a), Math.abs(b));
  if (large === Infinity) return large;
  const ratio = Math.min(Math.abs(a), Math.abs(b)) / large;
  return large * Math.sqrt(1 + ratio * ratio);
}

/** The Euclidean norm of entry i of a list whose entries have `size` components each. */
export function normAt(values: Components, i: number, size: number): number {
  let length = 0;
  for (let c = 0; c < size; c++) length = hypot(length, values[i * size + c]);
  return length;
}

export function norm(value: Components): number {
  return normAt(value, 0, value.length);
}

export function entryAt(values: Components, i: number, size: number): Components {
  return size === 1 ? [values[i]] : values.slice(i * size, (i + 1) * size);
}

/** The norm of Σ factors[k]·values[k]. */
export function normOfCombination(factors: readonly number[], values: readonly Components[]): number {
  let length = 0;
  for (let c = 0; c < values[0].length; c++) {
    let sum = 0;
    for (let k = 0; k < factors.length; k++) sum += factors[k] * values[k][c];
    length = hypot(length, sum);
  }
  return length;
}

export function distance(a: Components, b: Components): number {
  return normOfCombination([1, -1], [a, b]);
}

/** At least the spacing of the doubles at x, and at most twice that. */
export function spacingAt(x: number): number {
  return Math.max(EPS * Math.abs(x), Number.MIN_VALUE);
}

/** f at x. */
export interface Sample {
  readonly x: number;
  readonly f: Components;
}
