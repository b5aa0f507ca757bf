import { decimal } from "@x/extprec/decimal";
import { applyRule, gauss, hermite, laguerre, legendre } from "@x/quadrature";
import { defineFamily } from "@x/quadrature/family";
import { expect, test } from "vitest";

/** Multiplies the last β by a factor. With 2 that is Laurie's anti-Gauss rule. */
const scaled = defineFamily({
  name: "scaled",
  parameters: ["factor"],
  options: { twice: "boolean" },
  minSize: 2,
  rule: ({ edited, exact, options }, n, factor) =>
    edited({
      terms: n,
      degree: 2 * n - 3,
      constants: [exact("factor", factor), options.twice ? 2 : 1],
      edit({ alpha, beta }, { mul }, constants) {
        beta[n - 1] = constants.reduce(mul, beta[n - 1]);
        return { alpha, beta };
      },
    }),
});

const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test("the rule is correctly rounded, in doubles and in any arithmetic", () => {
  // The nodes are ±√(2/3).
  const root = decimal(60).from("2/3").sqrt();
  const nodes = Float64Array.of(-root, root.toNumber());
  expect(scaled(legendre(), 2, 2)).toEqual({ nodes, weights: Float64Array.of(1, 1), degree: 1, internal: true });
  expect(scaled(legendre(), 2, 1, { twice: true }).nodes).toEqual(nodes);
  const wide = scaled(legendre(), 2, 2, { arithmetic: decimal(50) });
  expect(wide.nodes[1].toString()).toBe(root.toSignificantDigits(50).toString());
});

test("it has logarithmic and scaled weights, and reports its progress", () => {
  const heard = [];
  const options = { logWeights: true, scaledWeights: true, onProgress: (fraction) => heard.push(fraction) };
  const rule = scaled(hermite(), 2, 2, options);
  // The nodes are ±1, each with the weight √π/2.
  expect(rule.logWeights[0]).toBeCloseTo(Math.log(Math.sqrt(Math.PI) / 2), 15);
  expect(rule.scaledWeights[0]).toBeCloseTo((Math.E * Math.sqrt(Math.PI)) / 2, 14);
  expect(heard.at(-1)).toBe(1);
});

test("with poles it is exact for rational functions", () => {
  const rule = scaled(legendre(), 4, 0.5, { poles: [1.001] });
  expect(applyRule(rule, (x) => 1 / (1.001 - x)) / Math.log(2.001 / (1.001 - 1))).toBeCloseTo(1, 12);
});

test("a negative weight is refused, unless the rule may be signed", () => {
  // α = [1, 3] and β₁ = -3/4 give the nodes 3/2 and 5/2, with the weights 3/2 and -1/2.
  expect(() => scaled(laguerre(), 2, -0.75)).toThrow(failure("no-such-rule", /^scaled: /));
  const { nodes, weights } = scaled(laguerre(), 2, -0.75, { signed: true });
  expect([...nodes, ...weights]).toEqual([1.5, 2.5, 1.5, -0.5]);
});

test.each([
  [() => scaled(legendre, 2, 2), "invalid-argument", /^scaled: .*measure/],
  [() => scaled(legendre(), 1, 2), "invalid-argument", /^scaled: n must/],
  [() => scaled(legendre(), 1e9, 2), "limit-exceeded", /^scaled: n is/],
  [() => scaled(legendre(), 2, Number.NaN), "invalid-argument", /^scaled: factor/],
  [() => scaled(legendre(), 2, 2, { twice: 1 }), "invalid-argument", /^scaled: .*twice/],
  [() => scaled(legendre(), 2, 2, {}, {}), "invalid-argument", /^scaled: .*argument 5/],
  [() => defineFamily({ name: "f", rule: (_context, _n, _forgotten) => 0 }), "invalid-argument", /parameters/],
  [() => defineFamily({ name: "f", options: { poles: "boolean" }, rule() {} }), "invalid-argument", /options/],
])("errors name the family (%#)", (call, code, message) => {
  expect(call).toThrow(failure(code, message));
});

test("gauss takes poles too, and sends those that are too close to rationalGauss", () => {
  const rule = gauss(legendre(), 3, { poles: [2, { re: 0, im: 1 }, { re: 0, im: -1 }] });
  expect(applyRule(rule, (x) => 1 / (2 - x)) / Math.log(3)).toBeCloseTo(1, 14);
  expect(applyRule(rule, (x) => 1 / (1 + x * x)) / (Math.PI / 2)).toBeCloseTo(1, 14);
  expect(() => gauss(legendre(), 3, { poles: [0.5] })).toThrow(failure("invalid-argument", /^gauss: /));
  expect(() => gauss(legendre(), 3, { poles: [1 + 1e-14] })).toThrow(failure("no-convergence", /rationalGauss/));
});
