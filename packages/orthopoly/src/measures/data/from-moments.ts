import { invalidArgument, isArrayLike, refuseSurplus, requireArray, requireCount, show } from "@x/core/internal";
import type { Arithmetic, Exact, ExactLike } from "@x/extprec";
import { exactValue, rational, readExact } from "@x/extprec/internal";
import type { Working } from "@x/extprec/precision";
import { coefficientsOf, type Measure, type Recurrence, requireMeasure } from "../../measure/measure.js";
import { exactCopy } from "../../measure/parameters.js";
import { type Flaw, settleRecurrence } from "../../measure/settle-recurrence.js";
import { readSupport, type SupportOptions } from "../../measure/support.js";
import { membersFrom } from "../remembering.js";

/** A moment with all the digits that it has. */
export type Moment = ExactLike;

const MOMENT_COUNTS = { min: 2, limit: 20_000 };

type BasisSource = (length: number, arithmetic: Arithmetic<Working>) => Recurrence<Working[]>;

/**
 * The measure whose moments ∫ xᵏ dμ, from k = 0, are the given ones. 2n of them give rules of up to n nodes.
 *
 * The moments are taken as exact, and the precision rises as far as their conditioning demands, about 1.5 digits a
 * node on [0, 1]. Rounding them loses as much, and that cannot be undone: past a dozen nodes, give strings.
 * Cost: O(n²). Source: Golub and Welsch, "Calculation of Gauss quadrature rules" (1969), section 4.
 *
 * @example
 * fromMoments(Array.from({ length: 40 }, (_, k) => `1/${(k + 1) ** 2}`), { support: [0, 1] }); // -log x
 */
export function fromMoments(moments: ArrayLike<Moment>, options: SupportOptions<ExactLike> = {}): Measure {
  refuseSurplus("fromMoments", arguments, 2);
  return momentMeasure("fromMoments", moments, options, () => ({ alpha: [], beta: [] }));
}

/**
 * The measure whose modified moments ∫ πₖ dμ, from k = 0, are the given ones. The πₖ are the monic orthogonal
 * polynomials of `basis`, or those of any coefficients { alpha, beta }. If that is near the measure, rounded moments
 * lose few digits. 2n of them give rules of up to n nodes, and take 2n - 1 coefficients of the basis.
 *
 * Cost: O(n²), by the modified Chebyshev algorithm.
 */
export function fromModifiedMoments(
  moments: ArrayLike<Moment>,
  basis: Measure | Recurrence<ArrayLike<ExactLike>>,
  options: SupportOptions<ExactLike> = {},
): Measure {
  refuseSurplus("fromModifiedMoments", arguments, 3);
  const caller = "fromModifiedMoments";
  const { alpha, beta } = (basis ?? {}) as Partial<Recurrence<ArrayLike<Exact>>>;
  if (!isArrayLike(alpha) || !isArrayLike(beta)) {
    requireMeasure(caller, basis as Measure);
    return momentMeasure(caller, moments, options, (n, arithmetic) =>
      coefficientsOf(caller, basis as Measure, n, arithmetic),
    );
  }
  const copies = Object.entries({ alpha, beta }).map(([name, values]) => {
    requireArray(caller, `basis.${name}`, values, { ...MOMENT_COUNTS, min: 1 });
    return exactCopy(caller, `basis.${name}`, values);
  });
  return momentMeasure(caller, moments, options, (n, { from }) => {
    requireCount(caller, "the length of the basis", Math.min(copies[0].length, copies[1].length), {
      min: n,
      limit: Infinity,
    });
    const [diagonal, squares] = copies.map((values) => values.slice(0, n).map((value) => from(value)));
    return { alpha: diagonal, beta: squares };
  });
}

function momentMeasure(
  caller: string,
  given: ArrayLike<Moment>,
  options: SupportOptions<ExactLike>,
  basisIn: BasisSource,
): Measure {
  requireArray(caller, "moments", given, MOMENT_COUNTS);
  const moments = Array.from(given, (moment, k) => readExact(caller, `moments[${k}]`, moment));
  if (rational.sign(exactValue(caller, "moments[0]", moments[0])) <= 0) {
    throw invalidArgument(caller, `moments[0] is the mass, and must be positive, got ${show(moments[0])}.`);
  }
  const members = membersFrom((n, target) => {
    if (2 * n > moments.length) {
      throw invalidArgument(
        caller,
        `${2 * n} moments are needed, and ${moments.length} were given. Give more, or lower the degree.`,
      );
    }
    const verdict = settleRecurrence(caller, target, (arithmetic) => {
      const [values, basis] = [
        moments.slice(0, 2 * n).map((moment) => arithmetic.from(moment)),
        basisIn(2 * n - 1, arithmetic),
      ];
      return (operations) => chebyshev(values, basis, operations);
    });
    if (verdict.flaw) throw notPositiveDefinite(caller, verdict.flaw);
    const [mass, ...beta] = verdict.recurrence.beta;
    return { alpha: verdict.recurrence.alpha, beta: [target.from(1), ...beta], logMass: target.log(mass) };
  });
  return {
    ...readSupport(caller, options),
    terms: moments.length >> 1,
    coefficients: members.coefficients,
    logMass: ({ from, log }) => log(from(moments[0])),
  };
}

function notPositiveDefinite(caller: string, { kind, index }: Flaw): Error {
  const meaning =
    kind === "zero" ? "is 0, as for a measure of so many points" : "is negative, which rounding them may have caused";
  const advice = `They give at most ${index} nodes: lower the degree, or give them exactly, as strings.`;
  return invalidArgument(caller, `the moments are not positive definite: pivot ${index} ${meaning}. ${advice}`);
}

/**
 * The modified Chebyshev algorithm, row by row of the mixed moments ∫ pₖπₗ dμ. An empty basis stands for the powers of x,
 * and the diagonal is then the pivots of the Hankel matrix.
 */
function chebyshev<T>(
  moments: T[],
  basis: Recurrence<T[]>,
  { from, add, sub, mul, div, sign }: Arithmetic<T>,
): Recurrence<T[]> {
  const n = moments.length / 2;
  const zero = from(0);
  const isPlain = basis.alpha.length === 0;
  const { alpha, beta }: Recurrence<T[]> = { alpha: [], beta: [moments[0]] };
  let [before, row] = [moments.map(() => zero), moments];
  for (let k = 0; ; k++) {
    const ratios = sub(div(row[k + 1], row[k]), k === 0 ? zero : div(before[k], before[k - 1]));
    alpha.push(isPlain ? ratios : add(basis.alpha[k], ratios));
    if (k === n - 1) break;
    const next = new Array<T>(2 * n - k - 1);
    for (let l = k + 1; l < next.length; l++) {
      const timesX = isPlain ? row[l + 1] : add(row[l + 1], mul(basis.beta[l], row[l - 1]));
      const shift = isPlain ? alpha[k] : sub(alpha[k], basis.alpha[l]);
      next[l] = sub(sub(timesX, mul(shift, row[l])), mul(beta[k], before[l]));
    }
    beta.push(div(next[k + 1], row[k]));
    if (!(sign(beta[k + 1]) > 0)) break;
    [before, row] = [row, next];
  }
  return { alpha, beta };
}
