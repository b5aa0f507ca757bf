import { NumericError } from "@x/core";
import { invalidArgument, readVector, refuseSurplus, requireFinite } from "@x/core/internal";
import type { RootsLike } from "@x/secular";
import { readRoots, recoverEquation, type Wide, wide } from "@x/secular/internal";
import { arrowheadSolver, LENGTHS, outOfRange, readArrowhead, withoutRow } from "./input.js";
import type { Arrowhead } from "./types.js";

/** The inverse of a shifted arrowhead. `matrix` is ready for `eigArrowhead` or for `eigRankOne`. */
export type ShiftedInverse =
  | { form: "arrowhead"; matrix: { diagonal: Float64Array; shaft: Float64Array; tip: number; tipIndex: number } }
  | { form: "rank-one"; matrix: { diagonal: Float64Array; u: Float64Array; rho: number } };

const SMALLEST_NORMAL = 2 ** -1022;

/**
 * (A - shift·I)⁻¹ for a real symmetric arrowhead A, in O(n) numbers. If the shift is a diagonal entry, the inverse is an
 * arrowhead with its tip in that row. Otherwise it is diagonal plus rank one. If the shift is an eigenvalue, which is
 * decided exactly, the error has the reason `singular`.
 *
 * Accuracy: every number has a relative error of at most 2·2⁻⁵², however close the shift is to an eigenvalue.
 * Cost: O(n), after one sort, for an order up to 2²².
 * Source: Jakovčević Stor, Slapničar and Barlow, "Accurate eigenvalue decomposition of arrowhead matrices and
 * applications" (2015), equations (10) and (11) and Remark 3.
 *
 * @example
 * shiftedInverse({ diagonal: [1], shaft: [2], tip: 3 }, 0).matrix; // { diagonal: [1, 0], u: [2, -1], rho: -1 }
 */
export function shiftedInverse(matrix: Arrowhead, shift = 0): ShiftedInverse {
  refuseSurplus("shiftedInverse", arguments, 2);
  const caller = "shiftedInverse";
  const { shaft, ...diagonalPart } = readArrowhead(caller, matrix);
  requireFinite(caller, "shift", shift);
  const { diagonal, tipIndex } = diagonalPart;
  const onShift = Array.from(diagonal.keys()).filter((j) => j !== tipIndex && diagonal[j] === shift);
  const { value } = arrowheadSolver(caller, diagonalPart, [shaft, shaft]).valueAt(shift);
  if (onShift.length === 0 ? value.hi === 0 : onShift.length > 1 || shaft[onShift[0]] === 0) {
    const message = `${caller}: the shift ${shift} is an eigenvalue, so there is no inverse. Use another shift.`;
    throw new NumericError("invalid-argument", message, { reason: "singular" });
  }

  const pole = onShift.at(0);
  const one = wide.from(1);
  const rounded = (x: Wide): number => {
    const entry = wide.toNumber(x);
    if (Number.isFinite(entry) && (x.hi === 0 || Math.abs(entry) >= SMALLEST_NORMAL)) return entry;
    throw outOfRange(caller, "an entry of the inverse");
  };
  /** numerator(j)/(dⱼ - shift) in the rows that have such an entry. */
  const quotients = (numerator: (j: number) => Wide, atTip: Wide): Float64Array =>
    diagonal.map((entry, j) =>
      j === pole ? 0 : rounded(j === tipIndex ? atTip : wide.div(numerator(j), wide.distance(entry, shift, false))),
    );

  const reciprocals = quotients(() => one, wide.from(0));
  if (pole === undefined) {
    const u = quotients((j) => wide.from(shaft[j]), wide.neg(one));
    return { form: "rank-one", matrix: { diagonal: reciprocals, u, rho: rounded(wide.div(one, value)) } };
  }
  const pivot = wide.from(shaft[pole]);
  const column = quotients((j) => wide.div(wide.from(-shaft[j]), pivot), wide.div(one, pivot));
  const tip = rounded(wide.div(wide.neg(value), wide.mul(pivot, pivot)));
  return {
    form: "arrowhead",
    matrix: { diagonal: withoutRow(reciprocals, pole), shaft: withoutRow(column, pole), tip, tipIndex: pole },
  };
}

/**
 * The arrowhead matrix with a given diagonal, given eigenvalues and a positive shaft. The n eigenvalues must interlace
 * the n - 1 diagonal entries strictly. Either may be in any order. Give a result of `eigArrowhead`, or any
 * `{ origins, offsets }`, for eigenvalues that are closer to the diagonal than doubles can tell.
 *
 * Accuracy: the relative error of a shaft entry is at most about n·2⁻⁵², and typically √n·2⁻⁵². The tip is a sum of
 * the numbers given, formed in double-double.
 * Cost: O(n²) time, O(n) memory, for an order up to 2²².
 * Source: Jakovčević Stor, Slapničar and Barlow (2015), section 1, after Gu and Eisenstat.
 *
 * @example
 * arrowheadFromSpectrum([0], [-1, 4]); // { diagonal: [0], shaft: [2], tip: 3 }
 */
export function arrowheadFromSpectrum(
  diagonal: ArrayLike<number>,
  eigenvalues: RootsLike,
): { diagonal: Float64Array; shaft: Float64Array; tip: number } {
  refuseSurplus("arrowheadFromSpectrum", arguments, 2);
  const caller = "arrowheadFromSpectrum";
  const poles = readVector(caller, "diagonal", diagonal, LENGTHS);
  const roots = readRoots(caller, "eigenvalues", eigenvalues);
  if (roots.origins.length !== poles.length + 1) {
    throw invalidArgument(
      caller,
      `${poles.length} diagonal entries need ${poles.length + 1} eigenvalues, got ${roots.origins.length}.`,
    );
  }
  const { weights, constant } = recoverEquation(caller, poles, roots);
  const shaft = Float64Array.from(weights, (weight) => wide.toNumber(wide.sqrt(weight)));
  const tip = wide.toNumber(constant);
  if (!Number.isFinite(tip) || !shaft.every(Number.isFinite)) throw outOfRange(caller, "an entry");
  return { diagonal: poles, shaft, tip };
}
