// Generates the tables of @x/integrate, which lies below `kronrod` and so cannot. `npm run update:tables` writes them.

import { kronrod, legendre } from "@x/quadrature";
import { expect, test } from "vitest";

const { nodes: kronrodNodes, weights } = kronrod(legendre(), 10);
const nodes = Array.from(kronrodNodes);
const seq = (length, f) => Array.from({ length }, (_, k) => f(k));

/** By Gram-Schmidt, done twice, so that a null rule gives rounding errors alone for a polynomial of lower degree. */
function orthonormalValues(nodes: number[]): number[][] {
  const mean = (p: number[], q: number[]): number =>
    p.reduce((sum, value, i) => sum + weights[i] * value * q[i], 0) / 2;
  const basis = [nodes.map(() => 1)];
  while (basis.length < nodes.length) {
    let next = basis[basis.length - 1].map((value, i) => value * nodes[i]);
    for (const earlier of [...basis, ...basis]) {
      const share = mean(next, earlier);
      next = next.map((value, i) => value - share * earlier[i]);
    }
    const length = Math.sqrt(mean(next, next));
    basis.push(next.map((value) => value / length));
  }
  return basis;
}

/** Each sample's share of the interpolant at t. */
function lagrangeValues(nodes: ArrayLike<number>, barycentric: ArrayLike<number>, t: number): number[] {
  const terms = Array.from(nodes, (node, i) => barycentric[i] / (t - node));
  const total = terms.reduce((sum, term) => sum + term);
  return terms.map((term) => (Number.isFinite(term) ? term / total : 1));
}

/** sin πx, exactly 0 at the integers. */
function sinPi(x) {
  const whole = Math.round(x);
  return (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole));
}

function panelRule() {
  const barycentric = nodes.map(
    (node, i) => 1 / nodes.reduce((product, other, k) => (k === i ? product : product * (node - other)), 1),
  );
  const highest = orthonormalValues(nodes).reverse().slice(0, 6);
  const atEnd = lagrangeValues(nodes, barycentric, -1);
  const rowAt = (i) => [
    ...highest.map((values) => (weights[i] / 2) * values[i]),
    (atEnd[i] + atEnd[20 - i]) / 2,
    (atEnd[i] - atEnd[20 - i]) / 2,
    weights[i],
  ];
  return { nodes, weights, barycentric, rows: seq(11, rowAt).flat() };
}

function fejerRule(gaps) {
  const sines = seq(2 * gaps, (j) => sinPi(j / gaps));
  const sine = (j) => sines[(j + 2 * gaps) % (2 * gaps)];
  const weightAt = (j) =>
    (4 * sine(j) * seq(gaps / 2, (i) => gaps - 1 - 2 * i).reduce((sum, k) => sum + sine(k * j) / k, 0)) / gaps;
  const points = seq(gaps - 1, (i) => sine(i + 1 - gaps / 2));
  const barycentric = seq(gaps - 1, (i) => (-1) ** (i + 1) * sine(i + 1) ** 2);
  const interpolants = nodes.map((node) => lagrangeValues(points, barycentric, node));
  const kronrodShares = seq(gaps / 2, (i) => interpolants.reduce((sum, values, k) => sum + weights[k] * values[i], 0));
  // The middle sample is its own mirror image.
  kronrodShares[gaps / 2 - 1] /= 2;
  return { weights: seq(gaps / 2, (i) => weightAt(i + 1)), kronrodShares };
}

function fieldsOf(table, indent) {
  const lines = (values) =>
    seq(Math.ceil(values.length / 5), (k) => `${indent}  ${Array.from(values.slice(5 * k, 5 * k + 5)).join(", ")},\n`);
  return Object.entries(table)
    .map(([name, values]) => `${indent}${name}: [\n${lines(values).join("")}${indent}],\n`)
    .join("");
}

test("the tables of @x/integrate are what our rules give", async () => {
  const fejer = [32, 64, 128, 256].map((gaps) => `  ${gaps}: {\n${fieldsOf(fejerRule(gaps), "    ")}  },\n`);
  const text = [
    "// Written by `npm run update:tables`. rules.ts says what the numbers are.\n",
    `export const KRONROD = {\n${fieldsOf(panelRule(), "  ")}};\n`,
    `export const FEJER: Record<number, { weights: number[]; kronrodShares: number[] }> = {\n${fejer.join("")}};\n`,
  ];
  await expect(text.join("\n")).toMatchFileSnapshot("../../integrate/src/rules/tables.ts");
});
