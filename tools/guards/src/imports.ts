// npm run check:imports. Layers by dependency-cruiser; cycles; unused files, exports and dependencies by knip.
import { spawnSync } from "node:child_process";
import { join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isSibling, ROOT, readPackage, workspacePackages } from "tools-release/workspace";

import { cyclesUnder } from "./cycles.js";

const HERE = join(ROOT, "tools", "guards");

function passes(tool: string, ...args: string[]): boolean {
  const options = { cwd: ROOT, stdio: "inherit", shell: process.platform === "win32" } as const;
  return spawnSync(join(HERE, "node_modules", ".bin", tool), args, options).status === 0;
}

/** @x/all holds the code of every package, so it needs what they need, and nothing else. */
function umbrellaAgrees(): boolean {
  const needed = workspacePackages()
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !isSibling(name));
  const spell = (entries: string[][]): string[] => [...new Set(entries.map((entry) => entry.join("@")))].sort();
  const listed = Object.entries(readPackage(ROOT).manifest.dependencies ?? {});
  if (isDeepStrictEqual(spell(listed), spell(needed))) return true;
  console.log(`The dependencies in the root package.json must be ${spell(needed).join(", ")}.`);
  return false;
}

function report(title: string, passed: boolean): void {
  console.log(`${passed ? "ok" : "FAILED"}  ${title}`);
  if (!passed) process.exitCode = 1;
}

const sources = workspacePackages().map(({ folder }) => relative(ROOT, join(folder, "src")));
const knip = ["--config", join(HERE, "knip.config.ts"), "--no-progress", "--no-config-hints"];
report("layers", passes("depcruise", "--config", join(HERE, "layers.config.js"), ...sources));
const cycles = [...sources, join("tools", "site", "src")].flatMap((folder) => cyclesUnder(join(ROOT, folder)));
for (const cycle of cycles) console.log(cycle);
report("cycles between files and between folders", cycles.length === 0);
report("unused files, exports and dependencies", passes("knip", ...knip));
report("the dependencies of @x/all", umbrellaAgrees());
