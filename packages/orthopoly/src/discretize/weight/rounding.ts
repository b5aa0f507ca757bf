// A function of doubles is called at the double next to each node. Far from the origin, or on a steep tail, that shift
// changes the value by far more than a rounding. Interpolation takes the values back to the true nodes.

/** Nodes that move by more than this fraction of their spacing are too few to interpolate between. */
const LARGEST_SHIFT = 1 / 8;

export function areDisplaced(nodes: Float64Array, shifts: number[]): boolean {
  const spacing = Math.min(nodes[0] || nodes[1], 1 - nodes[nodes.length - 2]);
  return shifts.some((shift) => !(Math.abs(shift) <= LARGEST_SHIFT * spacing));
}

/**
 * For values taken at nodes + shifts in [0, 1], the relative changes that give the values at the nodes.
 * It is the logarithm that is interpolated, since that is smoother on a tail.
 */
export function shiftCorrections(nodes: Float64Array, shifts: number[], values: number[]): number[] {
  if (!values.every((value) => value > 0)) return values.map(() => 0);
  // Lengths are in quarters, which keeps the products of the barycentric formula in range.
  const gap = (j: number, k: number): number => 4 * (nodes[j] - nodes[k] - shifts[k]);
  const barycentric = values.map((_, j) =>
    values.reduce((product, _value, k) => (k === j ? product : product / (gap(j, k) + 4 * shifts[j])), 1),
  );
  const logs = values.map(Math.log);
  return values.map((_, j) => {
    if (shifts[j] === 0) return 0;
    let [change, total] = [0, 0];
    for (let k = 0; k < values.length; k++) {
      const term = (barycentric[k] * gap(j, j)) / gap(j, k);
      change += term * (logs[k] - logs[j]);
      total += term;
    }
    return Math.expm1(change / total);
  });
}
