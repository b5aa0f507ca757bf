// The rules that dependency-cruiser holds the packages' source to.
import { readdirSync } from "node:fs";

/** What each package imports. It may also import what those do. */
const LAYERS = {
  core: [],
  extprec: ["core"],
  testing: ["extprec"],
  integrate: ["extprec"],
  secular: ["extprec"],
  arrowhead: ["secular"],
  svd: ["secular"],
  unitary: ["secular"],
  orthopoly: ["integrate", "arrowhead", "unitary"],
  quadrature: ["orthopoly"],
  parallel: ["quadrature", "svd"],
};

/** Inside the two large packages, from the ground up. */
const FOLDER_ORDERS = {
  "orthopoly/src": ["measure", "kernels", "discretize", "measures", "evaluate"],
  "orthopoly/src/circle": ["measure", "kernel", "discretize", "measures", "evaluate"],
  "orthopoly/src/multiple": ["system", "kernel", "measures", "evaluate"],
  "quadrature/src": ["family", "line|circle|simultaneous", "krylov|integrate"],
};

const PACKAGES = readdirSync(new URL("../../packages", import.meta.url));

/** Any other package but the command line is a family of rules. */
const FAMILIES = PACKAGES.filter((name) => !Object.hasOwn(LAYERS, name) && name !== "cli");

function below(name) {
  if (name === "cli") return PACKAGES;
  return (FAMILIES.includes(name) ? ["quadrature"] : LAYERS[name]).flatMap((lower) => [lower, ...below(lower)]);
}

const within = (names) => `^packages/(${names.join("|")})/`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });
const SOURCE = { path: "^packages/([^/]+)/src/" };

export default {
  forbidden: [
    ...PACKAGES.map((name) =>
      rule(
        "against-the-layers",
        { path: within([name]) },
        { path: "^(packages|tools)/", pathNot: within([name, ...below(name)]) },
      ),
    ),
    rule("past-an-entry-point", SOURCE, { dependencyTypes: ["local"], pathNot: "^packages/$1/src/" }),
    rule("internal-in-a-family", { path: within(FAMILIES) }, { path: "^packages/[^/]+/dist/.*internal[./]" }),
    rule("node-api-in-a-library", { ...SOURCE, pathNot: within(["cli", "parallel"]) }, { dependencyTypes: ["core"] }),
    rule("unresolved", SOURCE, { couldNotResolve: true }),
    rule(
      "internal-in-a-line-rule",
      { path: "^packages/quadrature/src/line/" },
      { path: "^packages/orthopoly/dist/internal" },
    ),
    ...Object.entries(FOLDER_ORDERS).flatMap(([parent, order]) =>
      order
        .slice(0, -1)
        .map((folder, k) =>
          rule(
            "against-the-folder-order",
            { path: `^packages/${parent}/(${folder})/` },
            { path: `^packages/${parent}/(${order.slice(k + 1).join("|")})/` },
          ),
        ),
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
