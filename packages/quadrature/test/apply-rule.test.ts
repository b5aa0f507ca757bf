import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { applyRule, gauss, hermite, laguerre, legendre } from "@x/quadrature";
import { expect, test } from "vitest";
import { errorFrom } from "./truth.js";

test("the sum is compensated", () => {
  expect(applyRule({ nodes: [1e20, 1, -1e20], weights: [1, 1, 1] }, (x) => x)).toBe(1);
  const x = 1 + 2 ** -30;
  expect(applyRule({ nodes: [x, 1 + 2 ** -29], weights: [x, -1] }, (y) => y)).toBe(2 ** -60);
});

test("f is called once a node, in order, with the node alone", () => {
  const calls = [];
  const rule = gauss(legendre(), 4);
  applyRule(rule, (...args) => calls.push(args));
  expect(calls).toEqual([...rule.nodes].map((x) => [x]));
});

test.each([
  [decimal(50), 45],
  [doubleDouble, 29],
])("a rule in another arithmetic is applied in it", (arithmetic, digits) => {
  const integral = applyRule(gauss(legendre(), 20, { arithmetic }), arithmetic.exp, { arithmetic });
  const twiceSinhOfOne = decimal(digits).from("2.35040238728760291376476370119120163031143596266819174045913");
  expect(arithmetic.toString(integral, digits)).toBe(twiceSinhOfOne.toString());
});

test.each([
  ["a NaN from f", () => applyRule(gauss(legendre(), 2), Math.sqrt), /f\(-0\.577.*got NaN/],
  ["no value from f", () => applyRule(gauss(legendre(), 2), () => {}), /got undefined/],
  ["0 × ∞", () => applyRule(gauss(hermite(), 1000), (x) => Math.exp(x * x)), /scaledWeights/],
  ["unequal lengths", () => applyRule({ nodes: [1], weights: [] }, Math.exp), /length/],
  ["no rule", () => applyRule(undefined, Math.exp), /rule\.nodes/],
  ["no function", () => applyRule(gauss(legendre(), 2), 3), /f must be a function/],
  [
    "Decimals without their arithmetic",
    () => applyRule(gauss(legendre(), 2, { arithmetic: decimal(20) }), Math.exp),
    /arithmetic/,
  ],
])("%s is an error", (_, call, message) => {
  expect(errorFrom(call)).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
});

test("a sum out of range is an overflow", () => {
  expect(errorFrom(() => applyRule(gauss(legendre(), 3), () => 1e308)).code).toBe("overflow");
});

test("f may be complex, even at some nodes alone, or give arrays", () => {
  const rule = gauss(legendre({ interval: [0, 1] }), 12);
  const near = (truth) => expect.closeTo(truth, 15);
  expect(applyRule(rule, (x) => ({ re: Math.cos(x), im: Math.sin(x) }))).toEqual({
    re: near(Math.sin(1)),
    im: near(1 - Math.cos(1)),
  });
  expect(applyRule(rule, (x) => (x < 0.5 ? 2 : { re: 0, im: 4 }))).toEqual({ re: near(1), im: near(2) });
  expect([...applyRule(rule, (x) => [1, x, x * x])]).toEqual([1, 1 / 2, 1 / 3].map(near));

  const arithmetic = decimal(30);
  const wide = applyRule(gauss(laguerre(), 3, { arithmetic }), (x) => ({ re: x.pow(2), im: x.pow(3) }), { arithmetic });
  expect([wide.re, wide.im].map((part) => arithmetic.toString(part, 28))).toEqual(["2", "6"]);
});

test.each([
  [(x) => (x < 0 ? [1, 2] : [1]), /must be an array of length 2/],
  [(x) => (x < 0 ? 1 : [1]), /must be a finite number/],
  [() => [1, Number.NaN], /\)\[1\] must be a finite number, got NaN/],
  [() => ({ re: 1 }), /\)\.im must be a finite number/],
  [async () => 1, /promise/],
])("a value of the wrong shape is named (%#)", (f, message) => {
  expect(errorFrom(() => applyRule(gauss(legendre(), 2), f)).message).toMatch(message);
});
