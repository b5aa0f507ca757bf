// With m of n nodes fixed, the nodes are the zeros of R = pₙ + Σ cₖpₖ over k from n - m, and so the eigenvalues of the
// monic Jacobi matrix less c in its last row. Elimination makes that matrix tridiagonal again.
// Source: Bultheel, Cruz-Barroso and Van Barel, "On Gauss-type quadrature formulas with prescribed nodes anywhere on
// the real line" (2008), Theorem 2.4, Lemma 3.1 and section 3.2.
import type { Arithmetic, Exact } from "@x/extprec";
import { exactValue, rational, solveLinear } from "@x/extprec/internal";
import type { Recurrence } from "@x/orthopoly";
import type { FamilyContext, UnroundedRule } from "../family/index.js";
import { monicValues, type Series } from "../family/series.js";

/** The fixed nodes are distinct and ascend. */
export function fixedNodeRule(
  { caller, measure, gauss, edited }: FamilyContext,
  n: number,
  fixed: readonly Exact[],
): UnroundedRule {
  const m = fixed.length;
  if (m === 0) return gauss(n);
  const exact = fixed.map((node) => exactValue(caller, "a fixed node", node));
  const symmetric =
    measure.symmetric === true && exact.every((node, k) => rational.sign(rational.add(node, exact[m - 1 - k])) === 0);
  return edited({
    terms: n,
    degree: 2 * n - 1 - m,
    constants: fixed,
    fixedNodes: fixed,
    edit: (basis, arithmetic, nodes) => {
      const series = nodalPolynomial(basis, nodes, symmetric, arithmetic);
      return { ...tridiagonalized(series, m, arithmetic), divisor: series.determinant, sizes: series.sizes };
    },
    nodalPolynomial: (basis, arithmetic, nodes) => nodalPolynomial(basis, nodes, symmetric, arithmetic),
    subject: {
      name: `the ${n}-point rule with ${m === 1 ? "this node" : "these nodes"}`,
      advice: "Move a fixed node, or change n.",
    },
  });
}

function nodalPolynomial<T>(
  basis: Recurrence<T[]>,
  nodes: T[],
  symmetric: boolean,
  arithmetic: Arithmetic<T>,
): Series<T> & { determinant: T; sizes: T[] } {
  const { from, add, mul, div, neg, abs, sqrt } = arithmetic;
  const [n, m] = [basis.alpha.length, nodes.length];
  // Pivoting compares rows, so they are scaled alike: to size 1 in the orthonormal polynomials.
  const norms = [from(1)];
  for (let k = n - m + 1; k <= n; k++) {
    norms.push(mul(norms[norms.length - 1], sqrt(basis.beta[Math.min(k, n - 1)])));
  }
  const values = nodes.map((node) => monicValues(basis, n, node, arithmetic).slice(n - m));
  const sizes = values.map((row) => row.reduce((sum, value, j) => add(sum, div(abs(value), norms[j])), from(0)));
  const rows = values.map((row, i) => row.map((value) => div(value, sizes[i])));
  const { unknowns, determinant } = solveLinear(rows, arithmetic);
  // A symmetric rule's polynomial has the parity of n, and keeps it exactly.
  const terms = Array.from({ length: n }, (_, k) =>
    k < n - m || (symmetric && (n - k) % 2 === 1) ? from(0) : neg(unknowns[k - (n - m)]),
  );
  return { basis, terms: [...terms, from(1)], determinant, sizes };
}

/** Only the last m rows change. The coefficients stop at a β that is not positive, which is also the pivot. */
function tridiagonalized<T>({ basis, terms }: Series<T>, m: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, add, sub, mul, div, sign } = arithmetic;
  const first = basis.alpha.length - m;
  const block = Array.from({ length: m }, (_, i) =>
    Array.from({ length: m }, (_, j) => {
      const entry = i === j ? basis.alpha[first + i] : i === j + 1 ? basis.beta[first + i] : from(j === i + 1 ? 1 : 0);
      return i === m - 1 ? sub(entry, terms[first + j]) : entry;
    }),
  );
  const [alpha, beta] = [basis.alpha.slice(0, first), basis.beta.slice(0, first + 1)];
  for (let k = 0; ; k++) {
    alpha.push(block[k][k]);
    if (k === m - 1) break;
    const pivot = block[k + 1][k];
    beta.push(pivot);
    if (!(sign(pivot) > 0)) break;
    for (let j = k + 2; j < m; j++) {
      if (sign(block[j][k]) === 0) continue;
      const multiplier = div(block[j][k], pivot);
      for (const column of [k + 1, k + 2]) {
        block[j][column] = sub(block[j][column], mul(multiplier, block[k + 1][column]));
      }
      for (let i = j - 1; i < m; i++) block[i][k + 1] = add(block[i][k + 1], mul(multiplier, block[i][j]));
    }
  }
  return { alpha, beta };
}
