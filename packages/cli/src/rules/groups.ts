// The families by the module that builds their rules, which is loaded when one of them is asked for.
import { INPUT_FLAGS } from "../arguments/flags.js";
import type { Result } from "../output/result.js";
import { CIRCLE_FAMILIES, type Family, LINE_FAMILIES, ON_LINE } from "./families.js";
import type { Request } from "./request.js";

interface Group {
  title: string;
  families: Record<string, Family>;
  load(): Promise<{ build(request: Request): Promise<Result> }>;
}

export const GROUPS: Group[] = [
  { title: "Families on the line", families: LINE_FAMILIES, load: () => import("./line.js") },
  { title: "Families on the circle", families: CIRCLE_FAMILIES, load: () => import("./circle.js") },
  {
    title: "Families for several measures on the line (n may be a multi-index, such as 3,9)",
    families: {
      simultaneous: { description: "n free nodes and any --fixed ones, shared by all", takes: [...ON_LINE, "fixed"] },
      "simultaneous-radau": { description: "n free nodes, and one on --end", takes: ON_LINE, needs: "end" },
      "simultaneous-lobatto": { description: "n free nodes, and both ends", takes: ON_LINE },
    },
    load: () => import("./simultaneous.js"),
  },
  {
    title: "Other families",
    families: { semicircle: { description: "n complex nodes, for a weight on [-1, 1]", takes: ON_LINE } },
    load: () => import("./semicircle.js"),
  },
  {
    title: "Other families",
    families: {
      lanczos: {
        description: "n nodes for v'f(A)v, from --matrix and no measure",
        takes: [...INPUT_FLAGS, "vector", "poles"],
        needs: "matrix",
      },
    },
    load: () => import("./lanczos.js"),
  },
  {
    title: "Other families",
    families: {
      "matrix-szego": {
        description: "up to np nodes with p x p weights, from a file of blocks",
        takes: [...INPUT_FLAGS, "moments", "coefficients"],
      },
    },
    load: () => import("./matrix-szego.js"),
  },
];
