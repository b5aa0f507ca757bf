// npm run check:new-family. Runs the generator in a copy of the checkout, then builds, tests, lints and guards what it made.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tryGuards } from "./guards.js";
import { pnpm, run } from "./run.js";
import { ROOT } from "./scaffold.js";

const NAME = "trial-family";

function git(cwd: string, ...args: string[]): string[] {
  return execFileSync("git", args, { cwd, encoding: "utf8" }).split("\0").filter(Boolean);
}

const copy = mkdtempSync(join(tmpdir(), "x-new-family-"));
try {
  // With the cache of builds, only the new package has to be compiled.
  for (const path of [...git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard"), ".turbo"]) {
    if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  git(copy, "init", "--quiet");
  git(copy, "add", "--all");

  run(copy, "npm", "run", "new-family", "--", NAME);
  run(copy, "npm", "test", "--", `--filter=@x/${NAME}`, "--filter=tools-examples", "--output-logs=errors-only");
  run(copy, "npm", "run", "typecheck", "--", `--filter=@x/${NAME}`);
  pnpm(copy, "exec", "biome", "ci", "--error-on-warnings", `packages/${NAME}`);

  for (const name of [NAME, "../escape"]) {
    const { status } = spawnSync(process.execPath, ["--import", "tsx", "tools/new-family/src/main.ts", name], {
      cwd: copy,
    });
    assert.equal(status, 2, `the name ${name} must be refused`);
  }
  const changed = git(copy, "ls-files", "-z", "--modified", "--others", "--exclude-standard");
  const outside = changed.filter((path) => !path.startsWith(`packages/${NAME}/`));
  assert.deepEqual(outside.sort(), [`.changeset/new-${NAME}.md`, "pnpm-lock.yaml"]);
  console.log(`ok  @x/${NAME} builds and passes, and no other package changed`);
  tryGuards(copy, NAME);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
