// Here, unlike in the arrowhead solvers, deflation has a tolerance: the blocks' own pairs are only accurate to one.

/** The eigenpairs of the upper and the lower block, ascending, as rows of the arrowhead that joins them. */
export interface ArrowRows {
  readonly values: Float64Array;
  readonly couplings: Float64Array;
  /** The ends of each vector, once it is padded to the rows of both blocks. */
  readonly first: Float64Array;
  readonly last: Float64Array;
  /** Each vector in either block, unless that part is 0 or is not wanted. */
  readonly upper: (Float64Array | undefined)[];
  readonly lower: (Float64Array | undefined)[];
}

/**
 * Parts the rows that the join changes from those that it leaves within `tolerance`. The values of each kind ascend,
 * those of the former strictly.
 */
export function deflate(arrow: ArrowRows, tolerance: number): { coupled: number[]; deflated: number[] } {
  const { values, couplings } = arrow;
  const coupled: number[] = [];
  const deflated: number[] = [];
  for (let j = 0; j < values.length; j++) {
    if (Math.abs(couplings[j]) <= tolerance) {
      deflated.push(j);
      continue;
    }
    if (coupled.length > 0) {
      // Rotating the coupling of the last row into this one makes an entry between them, of this size.
      const i = coupled[coupled.length - 1];
      const between = (values[j] - values[i]) / (couplings[j] / couplings[i] + couplings[i] / couplings[j]);
      if (Math.abs(between) <= tolerance) {
        absorb(arrow, i, j);
        deflated.push(coupled.pop() as number);
      }
    }
    coupled.push(j);
  }
  return { coupled, deflated: deflated.sort((i, j) => values[i] - values[j]) };
}

/** Rotates all of the coupling of row i into row j. */
function absorb({ values, couplings, first, last, upper, lower }: ArrowRows, i: number, j: number): void {
  const radius = Math.hypot(couplings[i], couplings[j]);
  const [cos, sin] = [couplings[j] / radius, couplings[i] / radius];
  const rotate = (a: Float64Array, p: number, b: Float64Array, q: number): void => {
    const entry = a[p];
    a[p] = cos * entry - sin * b[q];
    b[q] = sin * entry + cos * b[q];
  };
  const move = sin * sin * (values[j] - values[i]);
  [values[i], values[j]] = [values[i] + move, Math.max(values[j] - move, values[i])];
  [couplings[i], couplings[j]] = [0, radius];
  rotate(first, i, first, j);
  rotate(last, i, last, j);
  for (const parts of [upper, lower]) {
    const length = (parts[i] ?? parts[j])?.length;
    if (length === undefined) continue;
    const [a, b] = [parts[i] ?? new Float64Array(length), parts[j] ?? new Float64Array(length)];
    for (let row = 0; row < length; row++) rotate(a, row, b, row);
    [parts[i], parts[j]] = [a, b];
  }
}
