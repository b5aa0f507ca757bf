// The fixed rules, in the form that `spectrumOf` reads: the 21-point Gauss-Kronrod rule of every panel, and Fejér's
// second rules on the points -cos(jπ/N), each of which has the nodes of the one before and one more in every gap.
import { FEJER, KRONROD } from "./tables.js";

export const NODES = 21;
export const MIDDLE = 10;

/** The nodes and the weights of a panel, on [-1, 1]. */
export const POINTS = /* @__PURE__ */ Float64Array.from(KRONROD.nodes);
export const WEIGHTS = /* @__PURE__ */ Float64Array.from(KRONROD.weights);
const BARYCENTRIC = /* @__PURE__ */ Float64Array.from(KRONROD.barycentric);

/** The number of gaps N of the first Fejér rule, the least that beats a panel's degree, and of the last. */
export const FEWEST_GAPS = 32;
export const MOST_GAPS = 256;

/** How many high coefficients of the interpolant are looked at: three odd and three even ones, to show a rate of decay. */
const NULL_RULES = 6;

/**
 * In a Fejér rule the pairs of coefficients lie this share of the degree apart, about as in a panel. Aliasing can cancel
 * the very highest ones of a kink, but not those further down.
 */
const PAIR_SPACING = 1 / 16;

/** The length of a row of `TABLE`. */
export const COLUMNS = NULL_RULES + 3;

/**
 * A row holds a sample's share of the coefficients, from the highest down, of the even and the odd part of the
 * interpolant at -1, and of the integral. All rules share it, since V8 drops the bounds checks for a constant array.
 * The Fejér rules, which take 16 + 32 + 64 + 128 rows, fill theirs at first use.
 */
export const TABLE = /* @__PURE__ */ tableWithPanelRule();

function tableWithPanelRule(): Float64Array {
  const table = new Float64Array(MOST_GAPS * COLUMNS);
  table.set(KRONROD.rows);
  return table;
}

/** Where a rule is in `TABLE`: it has a row for each of its nodes up to the middle one. */
export interface Rows {
  readonly first: number;
  readonly middle: number;
}

/** Its coefficients are those of degree 20 down to 15, for polynomials that are orthonormal under the rule. */
export const PANEL_ROWS: Rows = { first: 0, middle: MIDDLE };

export interface FejerRule {
  readonly rows: Rows;
  /** How far each node up to the middle is from -1. */
  readonly offsets: Float64Array;
  /** With these for weights, a sample and its mirror image give their share of the Kronrod sum of the interpolant. */
  readonly kronrodShares: Float64Array;
}

const cached = /* @__PURE__ */ new Map<number, FejerRule>();

export function fejerRule(gaps: number): FejerRule {
  const rule = cached.get(gaps) ?? tabulate(gaps);
  cached.set(gaps, rule);
  return rule;
}

/** The coefficients are those of the Chebyshev polynomials of the second kind, which the nodes make orthogonal. */
function tabulate(gaps: number): FejerRule {
  const { weights, kronrodShares } = FEJER[gaps];
  const sine = (j: number): number => sinPi(j / gaps);
  const atEnd = (j: number): number => -2 * (-1) ** j * sine((gaps - j) / 2) ** 2;
  const rows = { first: MIDDLE + 1 + (gaps - FEWEST_GAPS) / 2, middle: gaps / 2 - 1 };
  const offsets = new Float64Array(gaps / 2);
  for (let j = 1, row = rows.first * COLUMNS; j <= gaps / 2; j++, row += COLUMNS) {
    for (let r = 0; r < NULL_RULES; r++) {
      const k = gaps - 1 - (r % 2) - (r >> 1) * PAIR_SPACING * gaps;
      TABLE[row + r] = (2 * sine(j) * sine(k * j)) / gaps;
    }
    TABLE.set([(atEnd(j) + atEnd(gaps - j)) / 2, (atEnd(j) - atEnd(gaps - j)) / 2, weights[j - 1]], row + NULL_RULES);
    offsets[j - 1] = 2 * sine(j / 2) ** 2;
  }
  return { rows, offsets, kronrodShares: Float64Array.from(kronrodShares) };
}

/** sin πx. The reduction is exact for the fractions that it gets, so the zeros are exact and the values symmetric. */
function sinPi(x: number): number {
  const whole = Math.round(x);
  return (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole));
}

export function barycentricWeights(nodes: readonly number[]): number[] {
  const products = nodes.map((node, i) =>
    nodes.reduce((product, other, k) => (k === i ? product : product * (node - other)), 1),
  );
  return products.map((product) => 1 / product);
}

/** Component c of the polynomial through the values, at t: the barycentric formula over a common denominator. */
export function interpolate(values: readonly number[], c: number, t: number): number {
  const size = values.length / NODES;
  let numerator = 0;
  let denominator = 0;
  let product = 1;
  for (let i = 0; i < NODES; i++) {
    const offset = t - POINTS[i];
    const term = BARYCENTRIC[i] * product;
    numerator = numerator * offset + term * values[i * size + c];
    denominator = denominator * offset + term;
    product *= offset;
  }
  return numerator / denominator;
}
