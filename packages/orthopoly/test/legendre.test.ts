import { doubleDouble, sub } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { fromRanged } from "@x/extprec/internal";
import { precisionFor } from "@x/extprec/precision";
import { affine, gegenbauer, hermite, jacobi, legendre, normal, normalized, uniform, zeros } from "@x/orthopoly";
import { expect, test } from "vitest";
import { nodeSeries } from "../dist/kernels/classical/legendre/expansion.js";
import { gaussKernel } from "../dist/kernels/index.js";
import { deriveNodeFactor } from "./legendre-derivation.js";

const unrounded = (measure, n, arithmetic) =>
  gaussKernel(measure, n, { caller: "test", precision: precisionFor("test", arithmetic), onProgress() {} });

test("the table of the expansion is what the differential equation gives", () => {
  const table = nodeSeries();
  const [constant, first, ...rows] = deriveNodeFactor(table.length + 1);
  expect([constant[0], first[0], first[1]].map(Number)).toEqual([1, -1 / 8, 0]);
  table.forEach((row, j) => {
    const derived = rows[j].map((value) => Number(j < 4 ? value : value.toSignificantDigits(8)));
    expect(row).toEqual(derived.filter((value) => value !== 0));
  });
});

// The expansion starts at n = 128, and its sines start afresh from n = 2131 on.
test.each([127, 128, 129, 130, 131, 200, 2129, 2130, 2131, 2133, 30_001])(
  "before rounding, n = %i is within 2⁻⁷⁵ of the kernel for any exponents",
  (n) => {
    // On [0, 1] the small nodes show the relative error of 1 - x, and on [-1, 1] the middle ones show that of x.
    for (const interval of [
      [-1, 1],
      [0, 1],
    ]) {
      const rule = unrounded(legendre({ interval }), n);
      const walked = unrounded(jacobi(1e-40, 1e-40, { interval }), n, doubleDouble);
      let worst = 0;
      for (let i = 0; i < n; i++) {
        for (const part of ["node", "weight"]) {
          const [value, truth] = [rule[part](i), walked[part](i)].map(fromRanged);
          if (value.hi !== 0 || truth.hi !== 0) worst = Math.max(worst, Math.abs(sub(value, truth).hi / truth.hi));
        }
      }
      expect(Math.log2(worst)).toBeLessThan(-75);
    }
  },
);

test("every way to write Legendre's weight takes its kernel", () => {
  const expected = unrounded(legendre(), 300).node(100);
  const moved = affine(legendre({ interval: [0, 2] }), { shift: -1 });
  for (const measure of [jacobi("0", 0), gegenbauer(0.5), uniform(-1, 1), normalized(legendre()), moved]) {
    expect(unrounded(measure, 300).node(100)).toEqual(expected);
  }
});

test("a family is plain data, and without its kernel the measure gives the same zeros", () => {
  for (const measure of [legendre({ interval: ["1/3", 2] }), jacobi(2, 3), hermite(), normal(1, 2)]) {
    const family = structuredClone(measure.family);
    expect(family).toEqual(JSON.parse(JSON.stringify(measure.family)));
    expect(zeros({ ...measure, family }, 150)).toEqual(zeros(measure, 150));
  }
});

test("in decimal, a zero that the interval puts next to 0 keeps its digits", () => {
  const wide = decimal(120);
  const x = zeros(legendre(), 9, { arithmetic: wide })[6];
  const shift = x.toSignificantDigits(60);
  const interval = [shift.plus(1).neg(), shift.neg().plus(1)].map((end) => end.toFixed());
  const node = zeros(legendre({ interval }), 9, { arithmetic: decimal(30) })[6];
  expect(node.toString()).toBe(x.minus(shift).toSignificantDigits(30).toString());
});
