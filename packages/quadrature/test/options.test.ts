import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import * as quadrature from "@x/quadrature";
import { realize, ulpError } from "@x/testing";
import { describe, expect, test } from "vitest";
import { expectDigits, NEAREST, range, ruleOf, sampleOf, truthsOf, wilkinson } from "./truth.js";

const { fromRecurrence, gauss, hermite, jacobi, laguerre, legendre, normalized } = quadrature;

describe("logWeights and scaledWeights", () => {
  const options = { logWeights: true, scaledWeights: true };
  const cases = [
    [{ family: "hermite" }, 500, (x) => x.pow(2).neg()],
    [{ family: "hermite", a: 3 }, 60, (x) => x.abs().ln().times(3).minus(x.pow(2))],
    [{ family: "laguerre", a: 2.5 }, 400, (x) => x.ln().times(2.5).minus(x)],
    [{ family: "laguerre", a: "-0.999999" }, 40, (x) => x.ln().times("-0.999999").minus(x)],
    [{ family: "jacobi", a: 500, b: 500 }, 301, (x) => x.pow(2).neg().plus(1).ln().times(500)],
    [
      { family: "jacobi", a: -0.75, b: 30, interval: [1, 3] },
      200,
      (x) => x.neg().plus(3).ln().times(-0.75).plus(x.minus(1).ln().times(30)),
    ],
  ];

  test.each(cases)("are the nearest doubles for %j, n = %i", (description, n, logWeight) => {
    const measure = realize(description, quadrature);
    for (const given of [measure, { ...measure, family: undefined }]) {
      const rule = gauss(given, n, options);
      for (const { i, node, weight } of truthsOf(description, rule, { indices: sampleOf(rule) })) {
        expect(ulpError(rule.logWeights[i], weight.ln())).toBeLessThan(NEAREST);
        expect(ulpError(rule.scaledWeights[i], weight.div(logWeight(node).exp()))).toBeLessThan(NEAREST);
      }
    }
  });

  test("appear only when asked for", () => {
    expect(Object.keys(gauss(legendre(), 2))).toEqual(["nodes", "weights", "degree", "internal"]);
    expect([...gauss(legendre(), 2, { logWeights: true }).logWeights]).toEqual([0, 0]);
  });

  test("a weight that is nearly all of a mass of 1 keeps the digits of its logarithm", () => {
    const measure = fromRecurrence([0, 1], [1, "1e-60"]);
    expect(gauss(measure, 2, { logWeights: true }).logWeights[0]).toBe(-1e-60);
    expect(gauss(measure, 2, { logWeights: true, arithmetic: decimal(20) }).logWeights[0].toString()).toBe("-1e-60");
  });

  test("scaled weights do not depend on the mass", () => {
    const [plain, scaled] = [laguerre(9), normalized(laguerre(9))].map((measure) => gauss(measure, 50, options));
    expect(scaled.scaledWeights).toEqual(plain.scaledWeights);
  });
});

describe("arithmetic", () => {
  const graded = {
    family: "recurrence",
    alpha: range(9).map((k) => `1e-${3 * k}`),
    beta: range(9).map((k) => (k === 0 ? "1/3" : `2e-${6 * k}`)),
  };
  const cases = [
    [{ family: "legendre" }, 20],
    [{ family: "jacobi", a: "1/3", b: "-0.999", interval: ["0.1", 2] }, 9],
    [{ family: "laguerre", a: "0.1" }, 15],
    [{ family: "hermite" }, 14],
    [{ family: "hermite", a: "1/7" }, 7],
    [graded, 9],
    [{ family: "discrete", points: ["0.1", "0.2", 1, "4/3", 9], masses: [1, "1e-30", "1/7", 2, "1e-9"] }, 4],
    [wilkinson(14), 29],
  ];

  test.each(cases)("decimal(100) gives 100 correct digits for %j", (description, n) => {
    const rule = ruleOf(description, n, { arithmetic: decimal(100) });
    expect(new Set(rule.nodes.map(String)).size).toBe(n);
    for (const { i, node, weight } of truthsOf(description, rule, { arithmetic: decimal(400) })) {
      expectDigits(rule.nodes[i], node, 100, `node ${i}`);
      expectDigits(rule.weights[i], weight, 100, `weight ${i}`);
    }
  });

  test.each([
    [{ family: "discrete", points: [0, 1, 2], masses: [1e-30, 1e-60, 1e-10] }, 2],
    [{ family: "discrete", points: range(6), masses: [1e-40, 1e-10, 1e-60, 1e-60, 1, 1e-80] }, 5],
    [{ family: "recurrence", alpha: [1, `1.${"0".repeat(59)}1`], beta: [1, 1e-200] }, 2],
  ])("decimal(20) widens where the coefficients of %j need it", (description, n) => {
    const [rule, guesses] = [20, 150].map((digits) => ruleOf(description, n, { arithmetic: decimal(digits) }));
    for (const { i, node, weight } of truthsOf(description, guesses, { arithmetic: decimal(700) })) {
      expectDigits(rule.nodes[i], node, 20, `node ${i}`);
      expectDigits(rule.weights[i], weight, 20, `weight ${i}`);
    }
  });

  test("decimal resolves the weights of nodes that agree in all its digits", () => {
    const [few, many] = [10, 60].map((digits) => ruleOf(wilkinson(14), 29, { arithmetic: decimal(digits) }));
    expect(few.nodes[27].eq(few.nodes[28])).toBe(true);
    for (const i of range(29)) expectDigits(few.weights[i], many.weights[i], 10);
  });

  test("decimal gives every digit of a node that cancellation puts next to 0", () => {
    const description = { family: "legendre", interval: [`-${"9".repeat(60)}e-60`, 1] };
    expect(ruleOf(description, 3, { arithmetic: decimal(20) }).nodes[1].toString()).toBe("5e-61");

    const root = "0.57735026918962576450914878050195745564760175127013";
    const shifted = {
      family: "legendre",
      interval: [`-1${root.slice(1)}`, decimal(60).from(1).minus(root).toString()],
    };
    const rule = ruleOf(shifted, 2, { arithmetic: decimal(20) });
    expectDigits(rule.nodes[1], truthsOf(shifted, rule, { arithmetic: decimal(200) })[1].node, 20);
  });

  test.each(cases.slice(0, -1))("doubleDouble gives 28 correct digits for %j", (description, n) => {
    const rule = ruleOf(description, n, { arithmetic: doubleDouble });
    const guesses = { nodes: rule.nodes.map(({ hi }) => hi) };
    for (const { i, node, weight } of truthsOf(description, guesses, { arithmetic: decimal(200) })) {
      expectDigits(doubleDouble.toString(rule.nodes[i], 40), node, 28, `node ${i}`);
      expectDigits(doubleDouble.toString(rule.weights[i], 40), weight, 28, `weight ${i}`);
    }
  });

  test("decimal holds a mass and weights that doubles cannot", () => {
    const { weights } = gauss(laguerre(1000), 1, { arithmetic: decimal(20) });
    expect(weights[0].toString()).toBe("4.0238726007709377354e+2567");
  });
});

test("onProgress hears rising fractions that end with 1, and may compute a rule of its own", () => {
  const general = fromRecurrence(range(300), Array(300).fill(2));
  for (const measure of [jacobi(1, 2), hermite(), hermite(2), general]) {
    const heard = [];
    const onProgress = (fraction) => {
      heard.push(fraction);
      gauss(fromRecurrence([1, 2, 4], [1, 1, 1]), 3);
      gauss(laguerre(), 3);
    };
    expect(gauss(measure, 300, { onProgress })).toEqual(gauss(measure, 300));
    expect(heard.length).toBeGreaterThan(5);
    expect(heard.every((fraction, k) => fraction > (heard[k - 1] ?? 0))).toBe(true);
    expect(heard.at(-1)).toBe(1);
  }
});

test("a rule is plain data that the caller owns", () => {
  const rule = gauss(legendre(), 5, { logWeights: true });
  const copy = structuredClone(rule);
  expect(copy).toEqual(rule);
  rule.nodes.fill(7);
  expect(gauss(legendre(), 5, { logWeights: true })).toEqual(copy);
  expect(rule.weights.buffer.byteLength).toBe(5 * Float64Array.BYTES_PER_ELEMENT);
});
