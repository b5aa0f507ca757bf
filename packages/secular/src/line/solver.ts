import { NumericError } from "@x/core";
import { Tree } from "../multipole/tree.js";
import { type Equation, type Reduced, reduce } from "./equation.js";
import { Estimator, LEAST_GAP } from "./estimator.js";
import { Evaluator, type Precision } from "./evaluator.js";
import { POLE } from "./layout.js";
import type { Origin } from "./scaled-equation.js";
import { type Root, Search } from "./search.js";
import type { Wide } from "./wide.js";
import * as wide from "./wide.js";
import { Workspace } from "./workspace.js";

/** How the sum over the poles is formed: term by term, or by fast multipoles where they are accurate enough. */
export type Method = "direct" | "multipole";
export const METHODS = ["direct", "multipole"] as const;

const ZERO: Origin = { index: -1, position: 0 };

/** From this many poles on, a direct search is faster if it starts from the multipoles' estimate. */
const ESTIMATES_FROM = 600;

/** An estimate with at most this error is a last step from the root. */
const USEFUL_ERROR = 2 ** -22;

/** What the multipoles' error may add to the roundings of a value. */
const VALUE_TOLERANCE = 6 * Number.EPSILON;

/**
 * Finds the roots of a secular equation, each by itself in O(n), so that a root has the same bits whichever others
 * are asked for. It does not check its input.
 *
 * f falls from +∞ to -∞ between two poles. Interval i is the one just below pole i, and the last is above them all.
 */
export class SecularSolver {
  readonly equation: Reduced;
  /** Root k is in the interval `firstInterval + k`. */
  readonly firstInterval: number;
  readonly rootCount: number;
  private readonly evaluator: Evaluator;
  private readonly search: Search;
  private grownTree?: Tree;
  /** It is false if the poles are too close for one. */
  private estimator?: Estimator | false;

  constructor(
    readonly caller: string,
    equation: Equation,
    readonly workspace = new Workspace(),
  ) {
    this.equation = reduce(equation);
    const { poles, constant } = this.equation;
    const hasFirst = equation.slope > 0 || constant.hi > 0;
    const hasLast = equation.slope > 0 || constant.hi < 0;
    this.firstInterval = hasFirst ? 0 : 1;
    this.rootCount = Math.max(poles.length - 1 + Number(hasFirst) + Number(hasLast), 0);
    this.evaluator = new Evaluator(this.equation, workspace);
    this.search = new Search(caller, this.evaluator);
  }

  /** The boxes of the poles, in the units of the shared scaling. */
  get tree(): Tree {
    this.grownTree ??= new Tree(this.evaluator.shared.column(POLE), this.equation.squared);
    return this.grownTree;
  }

  /**
   * The k-th root from the left, with a relative error of at most about 2⁻⁵² in its offset. By multipoles that is
   * n·2⁻⁵² for n poles, and 6·2⁻⁵² in the value.
   */
  root(k: number, method: Method = "direct"): Root {
    const [left, right] = this.endsOf(k);
    if ((left && left.position >= 0) || (right && right.position <= 0)) return this.rootWithin(left, right, method);
    // Measured from a pole, a root near 0 would cancel. So 0 cuts its interval in two, and serves as an origin.
    const { value, precision } = this.valueAt(0);
    if (value.hi === 0) return { origin: 0, offset: value, amplification: Infinity, precision, evaluations: 1 };
    return value.hi > 0 ? this.rootWithin(ZERO, right) : this.rootWithin(left, ZERO);
  }

  /** The same from the nearest pole, even if 0 is nearer. That is all that vectors need, and it saves testing for 0. */
  rootFromPole(k: number): Root {
    return this.equation.poles.length === 0 ? this.root(k) : this.rootWithin(...this.endsOf(k));
  }

  /** A root from its nearest pole, in O(1) as a rule. Only f is sure to be small there, beside the sizes of its terms. */
  roughRoot(k: number): Root {
    const [left, right] = this.endsOf(k);
    const estimator = left && right && this.prepareEstimator();
    if (!estimator) return this.rootFromPole(k);
    const root = estimator.between(left, right);
    return Number.isFinite(estimator.error) ? root : this.rootFromPole(k);
  }

  /** f at x (at x² for squared poles), without the term of a pole at x. Its relative error is below 2⁻⁵². */
  valueAt(x: number): { value: Wide; precision: Precision } {
    return this.evaluator.valueAt(x);
  }

  /**
   * A root in doubles, where `value` is the rounded `root.origin + offset`. For squared poles these are square roots,
   * and a negative root x is given as -√-x.
   */
  round({ origin, offset }: Root): { value: number; offset: number } {
    let value = wide.add(wide.distance(origin, 0, this.equation.squared), offset);
    if (this.equation.squared && value.hi !== 0) {
      const size = wide.sqrt(wide.abs(value));
      offset = wide.div(offset, wide.add(wide.from(origin), size));
      value = value.hi < 0 ? wide.neg(size) : size;
    }
    const rounded = wide.toNumber(value);
    if (Number.isFinite(rounded)) return { value: rounded, offset: wide.toNumber(offset) };
    throw new NumericError(
      "overflow",
      `${this.caller}: a value of about 2^${wide.exponent(value)} is past the largest double. Scale the input down.`,
    );
  }

  private endsOf(k: number): [left: Origin | undefined, right: Origin | undefined] {
    const { poles } = this.equation;
    const index = this.firstInterval + k;
    return [
      index > 0 ? { index: index - 1, position: poles[index - 1] } : undefined,
      index < poles.length ? { index, position: poles[index] } : undefined,
    ];
  }

  private rootWithin(left: Origin | undefined, right: Origin | undefined, method: Method = "direct"): Root {
    if (!left || !right) return this.search.beyond((left ?? right) as Origin, left ? 1 : -1, this.evaluator.sharedUnit);
    const width = wide.distance(right.position, left.position, this.equation.squared);
    const paysToEstimate = method === "multipole" || this.equation.poles.length >= ESTIMATES_FROM;
    const estimated = paysToEstimate && left !== ZERO && right !== ZERO && this.byEstimate(left, right, method);
    return estimated || this.search.between(left, right, width);
  }

  /** The estimate itself if the method allows its error, or else the root found from it, unless it is no help. */
  private byEstimate(left: Origin, right: Origin, method: Method): Root | undefined {
    const estimator = this.prepareEstimator();
    if (!estimator) return undefined;
    const root = estimator.between(left, right);
    const { error, origin, unit, sample } = estimator;
    const { poles, squared } = this.tree;
    const offset = wide.toNumber(root.offset, unit);
    if (!(error < USEFUL_ERROR)) return undefined;
    const value = poles[origin.index] * (squared ? poles[origin.index] : 1) + offset;
    const isAccurate =
      error <= poles.length * Number.EPSILON && error * Math.abs(offset) <= VALUE_TOLERANCE * Math.abs(value);
    if (method === "multipole" && isAccurate) return root;
    // Next to the middle the estimate cannot tell which pole is the nearer.
    if (2 * Math.abs(offset) * (1 + error) > this.tree.distance(right.index, left.index)) return undefined;
    // A sum of n terms in two lanes may err by n/4 eps of their sizes.
    const isPlain = estimator.summed * poles.length <= 4 * (sample.pole + sample.slope);
    return this.search.refine(origin, root.offset, isPlain ? "double" : "double-double");
  }

  private prepareEstimator(): Estimator | false {
    const { caller, equation, evaluator, tree, workspace } = this;
    this.estimator ??=
      tree.leastGap() >= LEAST_GAP && new Estimator(caller, equation, evaluator.shared, tree, workspace);
    return this.estimator;
  }
}
