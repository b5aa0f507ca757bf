// The rule families on the line and the circle, with the flags that each takes.
import { MEASURE_FLAGS } from "../measures/flags.js";
import type { RuleFlags } from "./request.js";

type Flag = keyof RuleFlags;

export interface Family {
  description: string;
  takes: readonly Flag[];
  needs?: Flag;
}

export const ON_LINE: Flag[] = [...MEASURE_FLAGS, "normalized", "digits"];
const PLAIN: Flag[] = [...ON_LINE, "logWeights", "scaledWeights", "map", "mapDerivative"];
const EDITED: Flag[] = [...PLAIN, "poles", "signed"];
const ENDPOINT: Flag[] = ["interval", "digits", "end"];

export const LINE_FAMILIES = {
  gauss: { description: "n nodes, of degree 2n - 1", takes: [...PLAIN, "threads"] },
  radau: { description: "n nodes, one of them on --end", takes: EDITED, needs: "end" },
  lobatto: { description: "n nodes, two of them on the ends", takes: EDITED },
  prescribed: { description: "n nodes, with those of --fixed among them", takes: EDITED, needs: "fixed" },
  kronrod: { description: "the n Gauss nodes and n + 1 more, of degree 3n + 1", takes: EDITED },
  "anti-gauss": { description: "n + 1 nodes, with an error opposite to Gauss's", takes: [...EDITED, "gamma", "end"] },
  averaged: { description: "the 2n + 1 nodes of gauss and anti-gauss", takes: EDITED },
  "generalized-averaged": { description: "the averaged rule of the highest degree", takes: EDITED },
  "weighted-averaged": {
    description: "the averaged rule with the shares 1 + --gamma and 1",
    takes: EDITED,
    needs: "gamma",
  },
  "endpoint-averaged": { description: "the averaged rule with a node on --end", takes: EDITED, needs: "end" },
  "truncated-averaged": {
    description: "the averaged rule less --rows nodes",
    takes: [...EDITED, "drop", "base"],
    needs: "rows",
  },
  "rational-gauss": { description: "n nodes, exact for rational functions with --poles", takes: PLAIN, needs: "poles" },
  "rational-banded": {
    description: "the same with each pole doubled, in the order of --basis",
    takes: [...MEASURE_FLAGS, "normalized"],
    needs: "basis",
  },
  "endpoint-gauss": { description: "for legendre: n free nodes, and f at --end", takes: ENDPOINT },
  "endpoint-radau": { description: "for legendre: n free nodes, and f and f' at --end", takes: ENDPOINT },
  "endpoint-lobatto": { description: "the same, and f at the other end", takes: ENDPOINT },
} satisfies Record<string, Family>;

const ON_CIRCLE: Flag[] = [...MEASURE_FLAGS, "digits", "logWeights"];
const CLOSED: Flag[] = [...ON_CIRCLE, "tau"];

export const CIRCLE_FAMILIES = {
  szego: { description: "n nodes, of degree n - 1", takes: CLOSED },
  "szego-radau": { description: "n nodes, one of them at --angles", takes: ON_CIRCLE, needs: "angles" },
  "szego-lobatto": { description: "n nodes, two of them at --angles", takes: ON_CIRCLE, needs: "angles" },
  "anti-szego": { description: "n nodes, with an error opposite to Szego's", takes: CLOSED },
  "averaged-szego": { description: "the 2n nodes of szego and anti-szego", takes: CLOSED },
  "generalized-averaged-szego": {
    description: "2n - 2 nodes, from the same parameters as szego",
    takes: [...CLOSED, "variant"],
  },
  "rational-szego": { description: "n nodes, exact for rational functions with --poles", takes: [...CLOSED, "poles"] },
  "circle-interpolatory": {
    description: "all n nodes at --angles",
    takes: [...MEASURE_FLAGS, "poles"],
    needs: "angles",
  },
} satisfies Record<string, Family>;
