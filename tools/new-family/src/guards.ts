// The guards must pass a new package as it is made, and each must catch what is then done to it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";

const CARELESS_FUNCTIONS = `
/** @example unchecked(2, {}); */
export const unchecked = (n: number, options: { scale?: number }): number => n * (options.scale ?? 1);
/** @example inPlace([2, 1]); */
export const inPlace = (values: number[]): number[] => values.reverse();
export const withoutExample = (): Hidden => 1;
type Hidden = number;
`;

const BAD_IMPORTS = `
import "node:fs";
import "@x/quadrature/internal";
import "../../svd/src/index.js";
import type { Lazy } from "./parts/lazy.js";
export const forgotten = 1;
`;

/** Each guard's script and arguments, with what it must say of the spoilt package. */
function guardsOf(name: string): [command: string[], findings: string[]][] {
  return [
    [
      ["api.ts", name],
      ["index.api.md is out of date", "+export const unchecked", "uses Hidden"],
    ],
    [
      ["sweep/main.ts", `@x/${name} `],
      [
        "n = NaN answers NaN",
        "an unknown option is accepted",
        "throws TypeError",
        "has its arguments changed",
        "surplus = options is accepted",
        "withoutExample: has no sample call",
      ],
    ],
    [
      ["imports.ts"],
      [
        "against-the-layers",
        "past-an-entry-point",
        "internal-in-a-family",
        "node-api-in-a-library",
        "cycle: rule.ts → parts → rule.ts",
        "forgotten",
        "Unused dependencies",
        "FAILED  the dependencies of @x/all",
      ],
    ],
    [["versions.ts"], ["moves the unrelated"]],
  ];
}

function editJson(path: string, change: (json: Record<string, object>) => object): void {
  const json = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...json, ...change(json) }));
}

function spoil(root: string, name: string): void {
  const folder = join(root, "packages", name);
  appendFileSync(join(folder, "src", "index.ts"), CARELESS_FUNCTIONS);
  run(folder, process.execPath, join(root, "node_modules", "typescript", "bin", "tsc"));
  appendFileSync(join(folder, "src", "rule.ts"), BAD_IMPORTS);
  // No file is in a cycle here. The folder is, through a type and a lazy import.
  mkdirSync(join(folder, "src", "parts"));
  writeFileSync(join(folder, "src", "parts", "lazy.ts"), "export type Lazy = number;");
  writeFileSync(join(folder, "src", "parts", "load.ts"), 'export const load = () => import("../rule.js");');
  editJson(join(folder, "package.json"), ({ dependencies }) => ({
    dependencies: { ...dependencies, unneeded: "1.0.0" },
  }));
  editJson(join(root, ".changeset", "config.json"), () => ({ fixed: [["@x/series", "@x/svd"]] }));
}

/** `root` is a built copy of the checkout, which this spoils. */
export function tryGuards(root: string, name: string): void {
  const argsOf = ([script, ...args]: string[]): string[] => ["--import", "tsx", `tools/guards/src/${script}`, ...args];
  for (const [command] of guardsOf(name)) run(root, process.execPath, ...argsOf(command));

  spoil(root, name);
  for (const [command, findings] of guardsOf(name)) {
    const { status, stdout, stderr } = spawnSync(process.execPath, argsOf(command), { cwd: root, encoding: "utf8" });
    const missed = findings.filter((finding) => !stdout.includes(finding));
    assert.deepEqual(
      { status, missed },
      { status: 1, missed: [] },
      `${command[0]} missed ${missed}:\n${stdout}${stderr}`,
    );
    console.log(`ok  ${command[0]} fails on the spoilt package`);
  }
}
