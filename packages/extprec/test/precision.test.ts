import { doubleDouble } from "@x/extprec";
import { decimal } from "@x/extprec/decimal";
import { allowingLoss, convert, precisionFor } from "@x/extprec/precision";
import { expect, test } from "vitest";

/** (1 + 10⁻ᵏ/3) - 1, which loses k digits. */
function cancelled({ working: { from, add, sub, div }, round }, k) {
  return round(sub(add(from(1), div(from(`1e-${k}`), from(3))), from(1)));
}

test.each([0, 3, 10, 20, 200])("a result that loses %i digits is still correctly rounded", (lost) => {
  const inDoubles = allowingLoss("f", precisionFor("f", undefined), lost);
  expect(cancelled(inDoubles, lost)).toBe(Number(`0.${"3".repeat(40)}e-${lost}`));
  const wide = allowingLoss("f", precisionFor("f", decimal(40)), lost);
  expect(cancelled(wide, lost).eq(`0.${"3".repeat(40)}e-${lost}`)).toBe(true);
});

test("what is out of the range of doubles is not rounded to Infinity", () => {
  const { working, round } = precisionFor("f", undefined);
  const huge = working.exp(working.from(1000));
  expect(round(huge)).toBeUndefined();
  expect(round(working.log(huge))).toBe(1000);
});

test("numbers cross between arithmetics with their digits", () => {
  expect(convert(doubleDouble.from("1/3"), doubleDouble, decimal(30)).toString()).toBe(`0.${"3".repeat(30)}`);
});

test("errors name the caller", () => {
  expect(() => precisionFor("f", {})).toThrow(/^f: arithmetic/);
  expect(() => allowingLoss("f", precisionFor("f", undefined), 1e6, "Use less.")).toThrow(/^f: .*Use less\.$/);
});
