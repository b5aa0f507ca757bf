import { from } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { discrete, fromRecurrence, gamma, jacobi, legendre, normal, recurrence, zeros } from "@x/orthopoly";
import { expect, test } from "vitest";

test.each([() => normal(0, 1, { interval: [-1, 2] }), () => gamma(2, 1, { shift: 5 })])(
  "an option that a distribution lacks is refused (%#)",
  (call) => expect(call).toThrow(/argument 3 is an object.*affine/),
);

test("a Decimal, a double-double and a bigint keep all their digits", () => {
  const arithmetic = decimal(50);
  const third = arithmetic.from("1/3");
  const mean = (measure) => recurrence(measure, 1, { arithmetic }).alpha[0].toString();
  expect(mean(fromRecurrence([third], [1n]))).toBe(third.toString());
  expect(mean(legendre({ interval: [0n, third.times(2)] }))).toBe(third.toString());
  expect(mean(discrete([{ hi: 1, lo: 2 ** -80 }], [third]))).toBe(
    arithmetic
      .from(2 ** -80)
      .plus(1)
      .toString(),
  );
});

test("a measure made from them is still plain data", () => {
  const measure = jacobi(decimal(20).from(2), from(3), { interval: [0n, 1n] });
  expect(JSON.parse(JSON.stringify(measure.family))).toEqual(structuredClone(measure.family));
  // The mean of Beta(4, 3).
  expect([...zeros(measure, 1)]).toEqual([4 / 7]);
});
