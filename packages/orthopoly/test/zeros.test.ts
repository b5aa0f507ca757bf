import { execFileSync } from "node:child_process";
import { decimal } from "@x/extprec/decimal";
import * as orthopoly from "@x/orthopoly";
import { exactnessError, measures, realize, trueNodeAndWeight, trueRecurrence, ulpError } from "@x/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const { evaluateBasis, hermite, laguerre, zeros } = orthopoly;
const sizes = fc.integer({ min: 1, max: 10 });

test("zeros are the nearest doubles, and ascend", () => {
  const wide = decimal(200);
  fc.assert(
    fc.property(measures({ coefficients: 10 }), sizes, (description, n) => {
      const nodes = zeros(realize(description, orthopoly), n);
      const coefficients = trueRecurrence(description, n, wide);
      nodes.forEach((x, i) => {
        expect(x).toBeGreaterThan(nodes[i - 1] ?? -Infinity);
        expect(ulpError(x, trueNodeAndWeight(coefficients, x, wide).node.toDecimalPlaces(120))).toBeLessThan(0.51);
      });
    }),
  );
});

test("the zeros, with Christoffel's numbers as weights, make an exact rule", () => {
  const arithmetic = decimal(40);
  const descriptions = fc.record({ family: fc.constantFrom("jacobi", "laguerre", "hermite"), a: sizes, b: sizes });
  fc.assert(
    fc.property(descriptions, sizes, (description, n) => {
      const measure = realize(description, orthopoly);
      const exact = zeros(measure, n, { arithmetic });
      const kernels = exact.map((x) =>
        evaluateBasis(measure, n - 1, x, { arithmetic }).reduce((sum, p) => sum.plus(p.pow(2)), arithmetic.from(0)),
      );
      const weights = kernels.map((kernel) => kernel.pow(-1).toNumber());
      expect(exactnessError({ nodes: exact.map(Number), weights, degree: 2 * n - 1 }, description)).toBeLessThan(1);
    }),
  );
});

test("a constant has no zeros, and a mass out of range does not matter", () => {
  expect(zeros(hermite(), 0)).toEqual(new Float64Array(0));
  expect([...zeros(laguerre(1000), 1)]).toEqual([1001]);
});

test("without WebAssembly the twins of the kernels give the same bits", () => {
  // The low words show a difference in any one operation. The second matrix makes the vectors grow and rescale.
  const program = `
    import { doubleDouble } from "@x/extprec";
    import { fromRecurrence, jacobi, laguerre } from "@x/orthopoly";
    import { precisionFor } from "@x/extprec/precision";
    import { gaussKernel } from "${new URL("../dist/kernels/index.js", import.meta.url)}";
    const rows = Array.from({ length: 301 }, (_, k) => k);
    const measures = [
      fromRecurrence(rows.map((k) => Math.sin(k * k)), rows.map((k) => 2 + Math.cos(k))),
      fromRecurrence(rows, rows.map(() => 1e-3)),
      jacobi(0.3, -0.6),
      laguerre(7),
    ];
    const words = measures.flatMap((measure) =>
      [undefined, doubleDouble].map((arithmetic) => {
        const precision = precisionFor("test", arithmetic);
        const rule = gaussKernel(measure, rows.length, { caller: "test", precision, onProgress() {} });
        return rows.map((i) => [rule.node(i), rule.weight(i)]);
      }));
    console.log(JSON.stringify({ instances, words }));`;
  const counting = `
    let instances = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance { constructor(module) { super(module); instances++; } };`;
  const run = (setup) =>
    JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", setup + program], { encoding: "utf8" }));
  const [withWasm, without] = [counting, "const instances = 0; delete globalThis.WebAssembly;"].map(run);
  expect(withWasm.instances).toBe(3);
  expect(without.words).toEqual(withWasm.words);
});
