// Rules that are not positive have no Jacobi matrix. Their nodes are the zeros of a polynomial R, and Sturm's sequence
// of R and R′ tells whether those are real. If so it is the recurrence of a positive measure on the same nodes, and the
// kernel finds them. The weights are then those of interpolation.
import { NumericError } from "@x/core";
import type { Arithmetic } from "@x/extprec";
import { type Rational, rational } from "@x/extprec/internal";
import { settle, type Trial, workingDoubleDouble } from "@x/extprec/internal/precision";
import { convert, type Working } from "@x/extprec/precision";
import type { Measure, Recurrence } from "@x/orthopoly";
import { generalRule, type KernelRule, settleRecurrence } from "@x/orthopoly/internal";
import { noSuchRule, type Subject } from "./defects.js";
import { placesOf, snappedToEnds } from "./jacobi-matrix.js";
import type { FamilyJob } from "./rational.js";
import { derivativeOf, type Series, seriesAt, threeTermStep } from "./series.js";

/** Sturm's sequence can lose a digit a node, so that the work grows faster than n³. */
const MOST_NODES = 501;

/** Past this, finding out which defect a rule has is not worth the seconds that it takes in decimal. */
const MOST_NODES_TO_EXPLAIN = 201;

/** What Newton's method starts from. */
const GUESS_DIGITS = 20;

/** The digits that nodes and weights have beyond those they are rounded to. */
const GUARD_DIGITS = 5;

/** Each step doubles the digits, and this many go from one digit to the limit of decimal. */
const MOST_NEWTON_STEPS = 10;

export interface Indefinite {
  readonly size: number;
  /** Fetches the data in an arithmetic, and gives the computation of R. */
  nodal(arithmetic: Arithmetic<Working>): (operations: Arithmetic<Working>) => Series<Working>;
  /** The zeros of R that are known exactly, ascending. */
  readonly fixed: readonly Rational[];
  /** What stopped the Jacobi matrix. */
  readonly flaw: "singular" | "zero" | "negative";
  readonly subject: Subject;
}

/** The rule, if it has real nodes and the caller accepts it. Otherwise the error that says why there is none. */
export function signedRule(measure: Measure, problem: Indefinite, job: FamilyJob): KernelRule<Working> {
  const { caller, precision, signed } = job;
  const { size, nodal, flaw, subject } = problem;
  if (flaw === "singular") throw noSuchRule(caller, subject, "singular");
  if (size > MOST_NODES) throw tooLarge(problem, job);
  const affordable: Indefinite["nodal"] = (arithmetic) => {
    if (!signed && size > MOST_NODES_TO_EXPLAIN && arithmetic.name === "decimal") throw tooLarge(problem, job);
    return nodal(arithmetic);
  };
  const guesses = realZeros({ ...problem, nodal: affordable }, caller);
  // A negative β shows a negative weight. A β of 0 may come from either defect, so the weights must tell.
  if (!signed && flaw === "negative") throw noSuchRule(caller, subject, "signed");

  const wanted = precision.digits + GUARD_DIGITS;
  const { result, arithmetic, vanishes } = settle(caller, precision.working, wanted, (wide) => {
    const [polynomial, starts] = [nodal(wide), startsFrom(guesses, problem.fixed, wide)];
    return (operations) => nodesAndWeights(polynomial(operations), starts, operations);
  });
  const { working } = precision;
  const inWorking = (value: Working): Working => convert(value, arithmetic, working);
  const nodes = result.nodes.map(inWorking);
  const weights = result.weights.map((weight, i) => (vanishes[size + i] ? working.from(0) : inWorking(weight)));
  if (result.nodes.some((node, i) => vanishes[i] || (i > 0 && !(arithmetic.compare(result.nodes[i - 1], node) < 0)))) {
    throw new NumericError("no-convergence", `${caller}: ${subject.name} has nodes too close to tell apart.`);
  }
  if (!signed && weights.some((weight) => working.sign(weight) <= 0)) {
    throw noSuchRule(caller, subject, weights.some((weight) => working.sign(weight) === 0) ? "degenerate" : "signed");
  }
  return snappedToEnds(
    { size, node: (i) => nodes[i], weight: (i) => weights[i] },
    measure,
    inWorking(result.mean),
    job,
  );
}

function tooLarge({ subject }: Indefinite, { caller, signed }: FamilyJob): NumericError {
  const defect = `${caller}: ${subject.name} has complex nodes or a weight that is not positive`;
  return signed
    ? new NumericError(
        "limit-exceeded",
        `${defect}, and signed rules have a limit of ${MOST_NODES} nodes. ${subject.advice}`,
      )
    : new NumericError("no-such-rule", `${defect}. ${subject.advice}`, { reason: "not-positive" });
}

/** In double-double. */
function realZeros({ nodal, subject }: Indefinite, caller: string): KernelRule<Working> {
  const rough = workingDoubleDouble();
  const verdict = settleRecurrence(
    caller,
    rough,
    (arithmetic) => {
      const polynomial = nodal(arithmetic);
      return (operations) => sturmRecurrence(polynomial(operations), operations);
    },
    GUESS_DIGITS,
  );
  if (verdict.flaw) throw noSuchRule(caller, subject, "complex");
  return generalRule(() => verdict.recurrence, {
    caller,
    precision: { format: "doubleDouble", digits: GUESS_DIGITS, working: rough },
    onProgress: () => {},
    coarseNearZero: true,
  });
}

/** Euclid's algorithm on R and R′. The zeros are real and distinct if and only if every β is positive. */
function sturmRecurrence<T>(series: Series<T>, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, sub, mul, div, sign } = arithmetic;
  const monic = (terms: T[]): T[] => terms.map((term) => div(term, terms[terms.length - 1]));
  const [alpha, beta]: T[][] = [[], [from(1)]];
  let [upper, lower] = [series.terms, monic(derivativeOf(series, arithmetic))];
  for (let degree = lower.length - 1; ; degree--) {
    const step = { current: lower, previous: upper.slice(0, -1), shift: from(0), factor: from(1) };
    const excess = threeTermStep(series.basis, step, arithmetic);
    alpha.push(excess[degree]);
    if (degree === 0) break;
    const remainder = lower.slice(0, -1).map((term, j) => sub(excess[j], mul(excess[degree], term)));
    beta.push(remainder[degree - 1]);
    if (!(sign(remainder[degree - 1]) > 0)) break;
    [upper, lower] = [lower, monic(remainder)];
  }
  return { alpha, beta };
}

interface Start {
  readonly x: Working;
  /** The distance to the nearest other node. A node that is known needs none. */
  readonly gap?: Working;
}

function startsFrom(
  guesses: KernelRule<Working>,
  fixed: readonly Rational[],
  arithmetic: Arithmetic<Working>,
): Start[] {
  const { sub, abs, compare } = arithmetic;
  const points = Array.from({ length: guesses.size }, (_, i) =>
    convert(guesses.node(i), workingDoubleDouble(), arithmetic),
  );
  const starts: Start[] = points.map((x, i) => {
    const gaps = [points[i - 1], points[i + 1]].flatMap((other) => (other ? [abs(sub(x, other))] : []));
    return { x, gap: gaps.sort(compare)[0] };
  });
  const known = fixed.map((node) => rational.roundTo(node, arithmetic));
  placesOf({ size: points.length, node: (i) => points[i] }, known, arithmetic).forEach((place, k) => {
    starts[place] = { x: known[k] };
  });
  return starts;
}

function nodesAndWeights(
  series: Series<Working>,
  starts: Start[],
  arithmetic: Arithmetic<Working>,
): Trial<{ nodes: Working[]; weights: Working[]; mean: Working }> {
  const { from, add, sub, mul, div, abs, compare, digits } = arithmetic;
  const halfTheDigits = from(`1e-${Math.ceil(digits / 2) + 1}`);
  const nodes = starts.map(({ x: start, gap }) => {
    let x = start;
    for (let k = 0; gap !== undefined && k < MOST_NEWTON_STEPS; k++) {
      const { value, slope } = seriesAt(series, x, arithmetic);
      const step = div(value, slope);
      x = sub(x, step);
      if (!(compare(abs(step), mul(gap, halfTheDigits)) > 0)) break;
    }
    return x;
  });
  const weights = nodes.map((x) => {
    const { numerator, slope } = seriesAt(series, x, arithmetic);
    return div(numerator, slope);
  });
  return {
    result: { nodes, weights, mean: series.basis.alpha[0] },
    figures: [...nodes, ...weights],
    scales: starts.map(({ x, gap }) => gap && add(abs(x), gap)),
  };
}
