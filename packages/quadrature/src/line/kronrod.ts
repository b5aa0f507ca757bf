import type { Arithmetic } from "@x/extprec";
import type { Recurrence } from "@x/orthopoly";
import { defineFamily } from "../family/index.js";
import { type Series, threeTermStep } from "../family/series.js";

/**
 * The Gauss-Kronrod rule: the n Gauss nodes and n + 1 more, of degree 3n + 1 at least. For many measures, Hermite's and
 * Laguerre's among them, it has complex nodes or a negative weight, which is a `no-such-rule`.
 *
 * Accuracy: as `gauss`. Cost: O(n²) time and O(n) memory, from ⌈3n/2⌉ + 1 coefficients.
 * Source: Laurie, "Calculation of Gauss-Kronrod quadrature rules" (1997).
 *
 * @example
 * const { nodes, weights, gaussIndices, gaussWeights } = kronrod(legendre(), 7); // the 15-point rule
 */
export const kronrod = /* @__PURE__ */ defineFamily({
  name: "kronrod",
  // The edit takes O(n²) operations that no kernel speeds up.
  cost: 10,
  rule({ stage, embedding }, n) {
    const rule = stage(0, 0.8).edited({
      terms: Math.ceil(1.5 * n) + 1,
      size: 2 * n + 1,
      degree: 3 * n + 1,
      edit: (known, arithmetic) => kronrodRecurrence(known, n, arithmetic),
      nodalPolynomial: (known, arithmetic) => kronrodPolynomial(known, n, arithmetic),
      subject: {
        name: `the Kronrod rule of this measure for n = ${n}`,
        advice: "The averaged rules, averaged and generalizedAveraged, always exist and are positive.",
      },
    });
    return embedding(rule, stage(0.8, 1).gauss(n));
  },
});

/**
 * The trailing n × n block of the Jacobi matrix has the Gauss nodes as its eigenvalues, and the measure gives its first
 * n - 1 entries. The rest follow from the mixed moments of the two blocks' polynomials, one antidiagonal at a time.
 */
function kronrodRecurrence<T>(known: Recurrence<T[]>, n: number, arithmetic: Arithmetic<T>): Recurrence<T[]> {
  const { from, add, sub, mul, div, sign } = arithmetic;
  const zero = from(0);
  const alpha = known.alpha.slice(0, Math.floor(1.5 * n) + 1);
  const beta = known.beta.slice();
  const gap = (k: number, l: number): T => sub(alpha[n + 1 + k] ?? zero, alpha[l]);
  let [older, newer] = [0, 1].map(() => new Array<T>((n >> 1) + 2).fill(zero));
  newer[1] = beta[n + 1];

  for (let m = 0; m <= n - 2; m++) {
    let sum = zero;
    for (let k = (m + 1) >> 1; k >= 0; k--) {
      const couplings = sub(mul(beta[n + 1 + k], older[k]), mul(beta[m - k], older[k + 1]));
      sum = add(sum, add(mul(gap(k, m - k), newer[k + 1]), couplings));
      older[k + 1] = sum;
    }
    [older, newer] = [newer, older];
  }
  older = [older[0], ...older.slice(0, -1)];

  for (let m = n - 1; m <= 2 * n - 3; m++) {
    let [sum, j] = [zero, 0];
    for (let k = m + 1 - n; k <= (m - 1) >> 1; k++) {
      j = n - 1 - m + k;
      const couplings = sub(mul(beta[m - k], older[j + 2]), mul(beta[n + 1 + k], older[j + 1]));
      sum = add(sum, sub(couplings, mul(gap(k, m - k), newer[j + 1])));
      older[j + 1] = sum;
    }
    const k = (m + 1) >> 1;
    if (m % 2 === 0) {
      alpha[n + 1 + k] = add(alpha[k], div(sub(older[j + 1], mul(beta[n + 1 + k], older[j + 2])), newer[j + 2]));
    } else {
      beta[n + 1 + k] = div(older[j + 1], older[j + 2]);
      if (!(sign(beta[n + 1 + k]) > 0)) return { alpha, beta };
    }
    [older, newer] = [newer, older];
  }
  alpha[2 * n] = sub(alpha[n - 1], div(mul(beta[2 * n], older[1]), newer[1]));
  return { alpha, beta };
}

/**
 * The nodal polynomial, which exists where the recurrence breaks down. It is the combination of pₙp₀ to pₙpₙ₊₁ that is
 * orthogonal to degree n, and since pₙpₖ starts with the term pₙ₋ₖ, the conditions are triangular.
 */
function kronrodPolynomial<T>(known: Recurrence<T[]>, n: number, arithmetic: Arithmetic<T>): Series<T> {
  const { from, sub, mul, div, sign } = arithmetic;
  // Only the moments to degree 3n + 1 matter, so any continuation of the recurrence will do.
  const [alpha, beta] = [known.alpha, known.beta].map((values) =>
    Array.from({ length: 2 * n + 1 }, (_, k) => values[Math.min(k, values.length - 1)]),
  );
  const basis = { alpha, beta };
  const products = [Array.from({ length: n + 1 }, (_, j) => from(j === n ? 1 : 0))];
  for (let k = 0; k <= n; k++) {
    const step = { current: products[k], previous: products[k - 1] ?? [], shift: alpha[k], factor: beta[k] };
    products.push(threeTermStep(basis, step, arithmetic));
  }
  const terms = products[n + 1];
  for (let k = n; k >= 0; k--) {
    const multiplier = div(terms[n - k], products[k][n - k]);
    if (sign(multiplier) === 0) continue;
    for (let j = n - k + 1; j <= n + k; j++) terms[j] = sub(terms[j], mul(multiplier, products[k][j]));
    terms[n - k] = from(0);
  }
  return { basis, terms };
}
