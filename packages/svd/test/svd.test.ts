import { svd } from "@x/svd";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exactProduct, wrongSingularValues } from "./exact.js";
import {
  anyMatrix,
  EPS,
  expectDecomposition,
  generator,
  generators,
  gradedColumns,
  range,
  relativeError,
  table,
  transpose,
} from "./matrices.js";

test("the exact count finds a value that is two ulps off", () => {
  const wrongOf = (values) =>
    wrongSingularValues(
      exactProduct([
        [3, 4],
        [-8, 6],
      ]),
      values,
      (value) => EPS * value,
    );
  expect([wrongOf([10, 5]), wrongOf([10 + 16 * EPS, 5]), wrongOf([10, 5 - 8 * EPS])]).toEqual([[], [0], [1]]);
});

test("any shape and rank is decomposed, thin or full", () => {
  fc.assert(
    fc.property(anyMatrix, fc.boolean(), (A, full) => {
      const result = svd(A, { full });
      expectDecomposition(A, [A.length, A[0].length], result, { full });
      expect(wrongSingularValues(exactProduct(A), result.values, () => 4 * EPS * result.values[0])).toEqual([]);
    }),
  );
});

test("graded rows or columns cost no value its relative accuracy", () => {
  const shapes = fc.constantFrom([5, 5, 560], [6, 3, 560], [4, 4, 30], [6, 4, 8]);
  fc.assert(
    fc.property(shapes, fc.boolean(), generators, ([m, n, decades], isTransposed, random) => {
      const G = gradedColumns(m, n, 0.5, decades, random);
      const { values } = svd(isTransposed ? transpose(G) : G);
      expect(wrongSingularValues(exactProduct(transpose(G)), values, (value) => 8 * EPS * value)).toEqual([]);
    }),
    { numRuns: 16 },
  );
});

test("heavy rows of a tall matrix do not hide the light ones", () => {
  const A = [
    [0, 2, 1],
    [1e120, 1e120, 0],
    [1e60, 0, 1e60],
    [0, 1, 1],
  ];
  expect(wrongSingularValues(exactProduct(transpose(A)), svd(A).values, (value) => 4 * EPS * value)).toEqual([]);
});

test("the first-difference matrix has its closed form", () => {
  const n = 100;
  const { values } = svd(table(n, n + 1, (i, j) => Number(j === i + 1) - Number(j === i)));
  expect(
    relativeError(
      values,
      range(n).map((j) => 2 * Math.sin(((n - j) * Math.PI) / (2 * n + 2))),
    ),
  ).toBeLessThan(16 * EPS);
});

test("a diagonal matrix gives its entries, to the ends of the range", () => {
  const entries = [3, -Number.MIN_VALUE, 0, Number.MAX_VALUE, -0.1];
  expect([...svd(table(5, 5, (i, j) => (i === j ? entries[i] : 0))).values]).toEqual([
    Number.MAX_VALUE,
    3,
    0.1,
    Number.MIN_VALUE,
    0,
  ]);
});

test.each([[[9, 4]], [[4, 9]]])("leaving out vectors changes nothing else, for the shape %j", ([m, n]) => {
  const A = table(m, n, generator(1));
  const { left, values, right } = svd(A);
  expect(svd(A, { vectors: "none" })).toStrictEqual({ values });
  expect(svd(A, { vectors: "left" })).toStrictEqual({ left, values });
  expect(svd(A, { vectors: "right" })).toStrictEqual({ values, right });
});

test("a matrix without rows has no values", () => {
  expectDecomposition([], [0, 3], svd({ rows: 0, cols: 3, data: [] }));
  expectDecomposition([], [0, 3], svd({ rows: 0, cols: 3, data: [] }, { full: true }), { full: true });
});

test("a progress listener hears rising fractions up to 1, and may use the package meanwhile", () => {
  const A = table(30, 20, generator(2));
  const heard = [];
  const onProgress = (fraction) => heard.push(fraction) && svd(table(40, 40, generator(3)));
  expect(svd(A, { onProgress })).toEqual(svd(A));
  expect(heard.length).toBeGreaterThan(2);
  expect(heard.every((fraction, i) => (i + 1 < heard.length ? fraction < heard[i + 1] : fraction === 1))).toBe(true);
});

test.each([
  { data: [1, 2, 3, 4, 5, 6], order: "row-major" },
  { data: [1, 4, 2, 5, 3, 6], order: "column-major" },
  { data: [0, 1, 2, 3, 0, 4, 5, 6], stride: [4, 1], offset: 1 },
])("the layout %j is honoured", (layout) => {
  // AAᵀ has the trace 91 and the determinant 54.
  const largest = Math.sqrt((91 + Math.sqrt(91 ** 2 - 4 * 54)) / 2);
  const { values } = svd({ rows: 2, cols: 3, ...layout });
  expect(values[0] / largest).toBeCloseTo(1, 14);
  expect((values[0] * values[1]) / Math.sqrt(54)).toBeCloseTo(1, 14);
});

test("a layout that does not fit is refused", () => {
  const matrix = { rows: 2, cols: 3, data: [1, 2, 3, 4, 5, 6] };
  expect(() => svd({ ...matrix, order: "rows" })).toThrow(/order/);
  expect(() => svd({ ...matrix, stride: [4, 1] })).toThrow(/stride/);
});
