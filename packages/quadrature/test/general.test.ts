import { decimal } from "@x/extprec/decimal";
import { rangedDoubleDouble } from "@x/extprec/internal";
import { recurrence } from "@x/orthopoly";
import { chebyshev, discrete, fromRecurrence, fromThreeTerm, gauss, hermite, jacobi, laguerre } from "@x/quadrature";
import { ulpError } from "@x/testing";
import { expect, test } from "vitest";
import { expectNearest, NEAREST, range, relativeError, ruleOf, sampleOf, sum, truthsOf, wilkinson } from "./truth.js";

const described = (alpha, beta) => ({ family: "recurrence", alpha: [...alpha], beta: [...beta] });

test.each([32, 33, 129, 1000])("Jacobi's coefficients, rounded to doubles, give the nearest doubles at n = %i", (n) => {
  const { alpha, beta } = recurrence(jacobi(0.3, -0.6), n);
  const description = described(alpha, beta);
  const rule = ruleOf(description, n);
  expectNearest(description, rule, { indices: sampleOf(rule), arithmetic: rangedDoubleDouble() });
});

test("the exact coefficients of Hermite and Laguerre give their rules bit for bit, underflow included", () => {
  const n = 601;
  const options = { logWeights: true };
  const laguerres = fromRecurrence(
    range(n).map((k) => 2 * k + 1),
    range(n).map((k) => k * k || 1),
  );
  expect(gauss(laguerres, n, options)).toEqual(gauss(laguerre(), n, options));
  const hermites = fromRecurrence(
    Array(n).fill(0),
    range(n).map((k) => k / 2 || "1.7724538509055160272981674833411451827975"),
  );
  expect(gauss(hermites, n, options)).toEqual(gauss(hermite(), n, options));
});

test("a three-term recurrence in any normalisation gives its measure's rule", () => {
  const n = 20;
  const A = range(n).map((k) => (k === 0 ? 1 : 2));
  const measure = fromThreeTerm(A, Array(n).fill(0), Array(n).fill(1), "3.14159265358979323846264338327950288");
  expect(gauss(measure, n)).toEqual(gauss(chebyshev(), n));
});

test("Krawtchouk's recurrence, on which the forward recurrence fails, gives back the binomial distribution", () => {
  const N = 200;
  const alpha = range(N + 1).map((k) => `${N + 8 * k}/10`);
  const beta = range(N + 1).map((k) => (k === 0 ? 1 : `${9 * k * (N - k + 1)}/100`));
  const { nodes, weights } = gauss(fromRecurrence(alpha, beta), N + 1);
  expect(Math.abs(nodes[0])).toBeLessThan(1e-28 * N);
  expect([...nodes.subarray(1)]).toEqual(range(N + 1).slice(1));
  for (let k = 0, ways = 1n; k <= N; ways = (ways * BigInt(N - k)) / BigInt(++k)) {
    expect(ulpError(weights[k], `${ways * 9n ** BigInt(N - k)}e-${N}`)).toBeLessThan(NEAREST);
  }
});

// Next to 2⁻⁶⁰ of the largest node, and next to gaps of 2⁻³⁵, the quick refinement hands over to the careful one.
test.each([
  ["downwards", 0.1, 24],
  ["upwards", 10, 24],
  ["steeply", 1e-4, 14],
])("a matrix graded %s keeps the digits of its smallest nodes and weights", (_, ratio, n) => {
  const description = described(
    range(n).map((k) => ratio ** k),
    range(n).map((k) => (k === 0 ? 1 : ratio ** (2 * k - 1) / 5)),
  );
  expectNearest(description, ruleOf(description, n), { arithmetic: decimal(900), cancels: false });
});

test("a graded matrix with a zero diagonal keeps the digits of the nodes that crowd around 0", () => {
  const description = described(
    Array(7).fill(0),
    range(7).map((k) => 10 ** (-43 * k)),
  );
  expectNearest(description, ruleOf(description, 7), { arithmetic: decimal(900), indices: [1, 2, 4, 5] });
});

test.each([1e-20, 1e-100, 1e-300])("rows that a coupling of √%d all but parts keep their tiny weights", (coupling) => {
  const description = described([0, 1, 5, 2, -3], [1, 1, coupling, 1, 2]);
  expectNearest(description, ruleOf(description, 5), { arithmetic: decimal(500) });
});

test("entries at the ends of the range of doubles scale exactly", () => {
  const [alpha, beta] = [
    [1, -2, 0.5, 3],
    [1, 2, 0.25, 7],
  ];
  const plain = gauss(fromRecurrence(alpha, beta), 4);
  for (const scale of [2 ** -510, 2 ** 510]) {
    const scaled = fromRecurrence(
      alpha.map((value) => value * scale),
      beta.map((value, k) => (k === 0 ? value : value * scale * scale)),
    );
    expect(gauss(scaled, 4)).toEqual({ ...plain, nodes: plain.nodes.map((x) => x * scale) });
  }
});

// The closest pair is 2⁻²⁵ of the largest node apart at m = 7, 2⁻³⁹ at m = 9, and 2⁻⁴⁷ at m = 10.
test.each([7, 8, 9])("Wilkinson's matrix with m = %i has each weight right", (m) => {
  expectNearest(wilkinson(m), ruleOf(wilkinson(m), 2 * m + 1), { arithmetic: decimal(80) });
});

test.each([10, 13, 20])("Wilkinson's matrix with m = %i has the sum right over each close pair", (m) => {
  const n = 2 * m + 1;
  const { nodes, weights } = ruleOf(wilkinson(m), n);
  const guesses = ruleOf(wilkinson(m), n, { arithmetic: decimal(60) });
  expect(new Set(guesses.nodes.map(String)).size).toBe(n);
  const truths = truthsOf(wilkinson(m), guesses, { arithmetic: decimal(200) });
  for (const { i, node } of truths) expect(ulpError(nodes[i], node)).toBeLessThan(NEAREST);
  for (let i = 1; i < n; i += 2) {
    const truth = truths[i].weight.plus(truths[i + 1].weight).toNumber();
    expect(relativeError(weights[i] + weights[i + 1], truth)).toBeLessThanOrEqual(Number.EPSILON);
  }
});

test("copies of one matrix, glued by a tiny coupling, share the weights of the first copy", () => {
  const [alpha, beta] = [
    [0.5, -1, 2],
    [1, 0.7, 0.3],
  ];
  const single = gauss(fromRecurrence(alpha, beta), 3);
  const glue = [1e-80, ...beta.slice(1)];
  const glued = gauss(
    fromRecurrence(
      range(4).flatMap(() => alpha),
      [beta, glue, glue, glue].flat(),
    ),
    12,
  );
  for (const i of range(3)) {
    expect([...glued.nodes.subarray(4 * i, 4 * i + 4)]).toEqual(Array(4).fill(single.nodes[i]));
    const total = sum(glued.weights.subarray(4 * i, 4 * i + 4));
    expect(relativeError(total, single.weights[i])).toBeLessThanOrEqual(Number.EPSILON);
  }
});

test("a measure of n points is its own rule of n nodes", () => {
  const { nodes, weights } = gauss(discrete([3, "0.1", 1e-300, 3], [1e-200, "1/3", 5, 1e-200]), 3);
  expect([...nodes]).toEqual([1e-300, 0.1, 3]);
  expect([...weights]).toEqual([5, 1 / 3, 2e-200]);
});

test("equal masses at 0 to N - 1 give the rule of the discrete Chebyshev recurrence, up to n = N - 1", () => {
  const N = 120;
  const beta = range(N).map((k) => (k === 0 ? N : `${k * k * (N * N - k * k)}/${4 * (4 * k * k - 1)}`));
  const [byPoints, byRecurrence] = [discrete(range(N), Array(N).fill(1)), fromRecurrence(Array(N).fill(59.5), beta)];
  for (const n of [10, 60, N - 1]) {
    const [actual, expected] = [gauss(byPoints, n), gauss(byRecurrence, n)];
    expect(actual.weights).toEqual(expected.weights);
    // The first node is exponentially close to 0.
    expect(Math.abs(actual.nodes[0] - expected.nodes[0])).toBeLessThan(1e-28 * N);
    expect(actual.nodes.subarray(1)).toEqual(expected.nodes.subarray(1));
  }
});

test("points a few ulps apart, which cost more digits than double-double has, still give the nearest doubles", () => {
  const points = [1, 1 + 2 ** -40, 1 + 2 ** -39, 2, 3, 3 + 2 ** -38];
  const description = { family: "discrete", points, masses: [1, 1e-40, 2, 1e-20, 3, 1] };
  for (const n of [3, 4, 5]) expectNearest(description, ruleOf(description, n), { arithmetic: decimal(400) });
});

test("a measure written by a user gets its rule from three members", () => {
  const logistic = {
    support: [-Infinity, Infinity],
    logMass: ({ from }) => from(0),
    coefficients: (n, { from, mul, div, pi }) => ({
      alpha: range(n).map(() => from(0)),
      beta: range(n).map((k) => (k === 0 ? from(1) : div(mul(mul(pi(), pi()), from(k ** 4)), from(4 * k * k - 1)))),
    }),
  };
  const { nodes, weights } = gauss(logistic, 2);
  expect(ulpError(nodes[1], "1.8137993642342178505940782576421557")).toBeLessThan(NEAREST);
  expect([...weights]).toEqual([0.5, 0.5]);
});

/** For nodes too close to serve as guesses: the rule in decimal leads to each, and Newton's method confirms it. */
function expectPromisesKept(description, n, digits) {
  const { nodes, weights } = ruleOf(description, n);
  const guesses = ruleOf(description, n, { arithmetic: decimal(digits / 4) });
  const truths = truthsOf(description, guesses, { arithmetic: decimal(digits) });
  expect(new Set(truths.map(({ node }) => node.toString())).size).toBe(n);
  const largest = Math.max(-nodes[0], nodes[n - 1]);
  for (let first = 0, end = 1; first < n; first = end++) {
    while (end < n && nodes[end] - nodes[end - 1] < 1e-13 * largest) end++;
    const truth = truths.slice(first, end).reduce((total, { weight }) => total.plus(weight), decimal(40).from(0));
    // The weights of a cluster are rounded once, and so is their sum.
    expect(ulpError(sum(weights.subarray(first, end)), truth), `weight ${first}`).toBeLessThan(
      end > first + 1 ? 1.51 : NEAREST,
    );
  }
  expect(nodes).toEqual(nodes.slice().sort());
  expect(weights.every((weight) => weight >= 0)).toBe(true);
}

test("rows that cancel one after another, as in glued matrices, lose nothing", () => {
  const alpha = range(63).map((k) => Math.abs((k % 21) - 10));
  const beta = range(63).map((k) => (k === 21 || k === 42 ? 1e-14 : 1));
  const description = described(alpha, beta);
  const rule = ruleOf(description, 63);
  const [{ weight }] = truthsOf(description, rule, { arithmetic: decimal(200), indices: [40] });
  expect(ulpError(rule.weights[40], weight)).toBeLessThan(NEAREST);
  const tiny = 1e-19;
  const small = described(
    [2e-13, 0, 3e-12, 2e-13, 1e-13, 0, 0, 0, 0, 0],
    [1, 1, tiny, 1, tiny, tiny, tiny, 1, tiny, tiny],
  );
  expectPromisesKept(small, 10, 300);
});

test("a cluster next to a crowd of other nodes has its tiny sum right", () => {
  const alpha = [...range(24).map((k) => (k === 21 || k === 23 ? 1 + 2 ** -34 : 1)), -1];
  expectPromisesKept(described(alpha, [1, ...Array(24).fill(1e-26)]), 25, 480);
});

test.each([[[-1e-7, -1e-38, -1e-40, -1e-42, 1e-6, 1]], [[-1e-77, -1e-90, 1e-73, 1e-33, 1]]])(
  "the graded points %j keep their order and their mass",
  (points) => {
    expectPromisesKept({ family: "discrete", points, masses: points.map(() => 1) }, points.length - 1, 800);
  },
);

// A diagonal is taken out if the rest is under an eighth of it.
test.each([15, 17, 1e9])("a diagonal next to %d gives the nearest doubles", (offset) => {
  const description = described(
    range(40).map((k) => offset + 2 * Math.sin(k * k)),
    Array(40).fill(1),
  );
  expectNearest(description, ruleOf(description, 40), { arithmetic: decimal(120) });
});

test("the one node of a discrete measure is its exact mean", () => {
  expect(gauss(discrete([-3, 1, 2], [1, 1, 1]), 1).nodes[0]).toBe(0);
  expect(gauss(discrete([-3, 1e-100, 1, 2], [1, 1, 1, 1]), 1).nodes[0]).toBe(1e-100 / 4);
});
