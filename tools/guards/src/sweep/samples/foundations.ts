import * as core from "@x/core";
import * as checks from "@x/core/checks";
import * as extprec from "@x/extprec";
import * as orthopoly from "@x/orthopoly";
import { gauss, legendre } from "@x/quadrature";
import * as testing from "@x/testing";
import { recorded } from "../record.js";

function coreSamples(): void {
  const { isNumericError, multiply } = recorded(core);
  isNumericError(new Error("other"), "overflow");
  multiply([[1, 2, 3]], { rows: 3, cols: 2, data: [1, 2, 3, 4, 5, 6] });

  const check: typeof checks = recorded(checks);
  const range = { min: 1, limit: 10 };
  check.invalidArgument("f", "no.");
  check.isArrayLike([1]);
  check.show(1);
  check.readTolerances("f", { relTol: 1e-8, absTol: 0 }, 1e-10);
  check.refuseSurplus("f", [1], 1);
  check.requireArray("f", "x", [1], range);
  check.requireCount("f", "n", 2, range);
  check.requireFields("f", "x", { a: 1 }, ["a"]);
  check.requireFinite("f", "x", 1);
  check.requireFunction("f", "g", Math.exp);
  check.requireOptions("f", { a: true }, { a: "boolean" });
  check.requireParallelArrays("f", { x: [1], y: [2] }, range);

  recorded(extprec).compensatedDot([1, 2], [3, 4]);
}

function testingSamples(): void {
  const t = recorded(testing);
  t.classicalMeasures();
  t.discreteMeasures({ coefficients: 4 });
  t.measures({ coefficients: 4 });
  t.recurrenceMeasures({ coefficients: 4 });
  t.exactnessError(gauss(legendre(), 3), { family: "jacobi", a: 0, b: 0, interval: [-1, 1] });
  t.orthogonalityError(
    [
      [1, 0, 0],
      [0, 1, 1],
    ],
    [1, 0.5, 0.5],
  );
  t.orthonormalValues({ family: "discrete", points: [1, 2, 3], masses: [1, 2, 1] }, 1, [0.5, 1]);
  t.realize({ family: "laguerre", a: 2 }, { ...orthopoly });
  t.trueRecurrence({ family: "recurrence", alpha: [0, 0], beta: [2, 0.5] }, 2, extprec.doubleDouble);
  const coefficients = testing.trueRecurrence({ family: "legendre" }, 2, extprec.doubleDouble);
  t.trueNodeAndWeight(coefficients, 0.577, extprec.doubleDouble);
}

export function foundationSamples(): void {
  coreSamples();
  testingSamples();
}
