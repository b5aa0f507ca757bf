import { type DoubleDouble, doubleDouble } from "@x/extprec";
import type { Kind } from "../case.js";

const BASIC = 2 ** -102;
const ELEMENTARY = 1e-29;
const GAMMA = 1e-28;

const TOLERANCES: Record<string, number> = {
  ...toleranceOf(BASIC, "add sub mul div sqrt hypot"),
  ...toleranceOf(ELEMENTARY, "exp expm1 log log1p pow sin cos tan atan2 sinh cosh tanh"),
  ...toleranceOf(GAMMA, "gamma lgamma"),
};

function toleranceOf(tolerance: number, operations: string): Record<string, number> {
  return Object.fromEntries(operations.split(" ").map((name) => [name, tolerance]));
}

export const doubleDoubleKind: Kind<{ op: string; args: [number, number][][] }, { values: string[] }> = (
  { op, args },
  { values },
  verdict,
) => {
  if (!Object.hasOwn(TOLERANCES, op)) throw new Error(`unknown operation ${op}`);
  const operation = doubleDouble[op as "add"] as (...operands: DoubleDouble[]) => DoubleDouble;
  verdict.equal("the number of values", args.length, values.length);
  args.forEach((row, i) => {
    verdict.close(
      `values[${i}]`,
      doubleDouble,
      operation(...row.map(([hi, lo]) => ({ hi, lo }))),
      values[i],
      TOLERANCES[op],
    );
  });
};
