import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { discrete, fromRecurrence, gauss, hermite, isNumericError, laguerre, legendre } from "@x/quadrature";
import { expect, test } from "vitest";
import { errorFrom } from "./truth.js";

const short = fromRecurrence([0, 0], [1, 1]);
const custom = (members) => ({ ...legendre(), family: undefined, ...members });

test.each([
  ...[0, -1, 2.5, Number.NaN, "5", undefined].map((n) => [
    `n = ${n}`,
    () => gauss(legendre(), n),
    "invalid-argument",
    /n must/,
  ]),
  ["a huge n", () => gauss(legendre(), 1e12), "limit-exceeded", /fewer nodes/],
  ["a large n for the O(n²) kernel", () => gauss(custom({}), 1e6), "limit-exceeded", /n²/],
  ["more nodes than coefficients", () => gauss(short, 3), "invalid-argument", /3.*2|2.*3/],
  ["more nodes than points", () => gauss(discrete([1, 2, 2], [1, 1, 1]), 3), "invalid-argument", /it has 2/],
  ["a constructor for a measure", () => gauss(legendre, 3), "invalid-argument", /legendre\(\)/],
  ["an unknown option", () => gauss(legendre(), 3, { logweights: true }), "invalid-argument", /logweights/],
  ["a string for a flag", () => gauss(legendre(), 3, { logWeights: "yes" }), "invalid-argument", /logWeights/],
  ["digits for an arithmetic", () => gauss(legendre(), 3, { arithmetic: 50 }), "invalid-argument", /decimal\(digits\)/],
  [
    "scaling without a weight function",
    () => gauss(short, 2, { scaledWeights: true }),
    "invalid-argument",
    /logWeights/,
  ],
  ["scaling by a weight of 0", () => gauss(hermite(2), 3, { scaledWeights: true }), "overflow", /another n/],
  ["a mass too large", () => gauss(laguerre(200), 3), "overflow", /normalized/],
  [
    "a mass too large for double-double",
    () => gauss(laguerre(200), 3, { arithmetic: doubleDouble }),
    "overflow",
    /normalized/,
  ],
  ["a node too large", () => gauss(fromRecurrence(["1e400"], [1]), 1), "overflow", /node 0/],
  [
    "more digits than the measure has",
    () => gauss(custom({ digits: 16 }), 3, { arithmetic: decimal(100) }),
    "limit-exceeded",
    /only 16/,
  ],
  [
    "plain numbers from a measure",
    () => gauss(custom({ coefficients: () => ({ alpha: [0], beta: [1] }) }), 1),
    "invalid-argument",
    /arithmetic\.from/,
  ],
  [
    "a NaN from a measure",
    () => gauss(custom({ logMass: ({ from }) => from(Number.NaN) }), 1),
    "invalid-argument",
    /logMass/,
  ],
])("%s is refused", (_, call, code, message) => {
  const error = errorFrom(call);
  expect(isNumericError(error, code), String(error)).toBe(true);
  expect(error.message).toMatch(message);
});
