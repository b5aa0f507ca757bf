// Builds the package in the current folder. `code` is all that running it takes: its WebAssembly kernels, its
// JavaScript and its bundle for Node. `types` checks the source and writes the declarations, which takes far longer.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { PREBUILT, prebuild } from "./prebuild.js";

function filesIn(folder: string, ending: RegExp): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => ending.test(name)).map((name) => join(folder, name));
}

async function buildCode(): Promise<void> {
  // Without the flag, Node spends longer on optimising the compiler, which is WebAssembly itself, than on running it.
  if (existsSync("assembly")) runNode("--liftoff-only", fileURLToPath(new URL("wasm.js", import.meta.url)));
  await build({ entryPoints: filesIn("src", /\.ts$/), outbase: "src", outdir: "dist", target: "es2022" });
  if (existsSync(PREBUILT)) await prebuild();
}

function runNode(...args: string[]): void {
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exit(1);
}

const isCode = process.argv[2] === "code";
// Compilers never delete, and the output of a renamed module would end up in the tarball.
for (const file of filesIn("dist", isCode ? /\.js(\.map)?$/ : /\.d\.ts$/)) rmSync(file);
if (isCode) await buildCode();
else runNode(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--emitDeclarationOnly");
