// An empty project outside the checkout, which installs packages and uses them as a newcomer would.
import { mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { execute } from "./workspace.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICT_NODE = ["--strict", "--module", "nodenext", "--target", "es2022"];

export class Consumer {
  readonly folder: string;

  constructor(parent: string) {
    this.folder = mkdtempSync(join(parent, "consumer-"));
    writeFileSync(join(this.folder, "package.json"), '{ "private": true }\n');
  }

  /** With an empty cache as well, a request for any package would fail the install. */
  installOffline(...tarballs: string[]): void {
    this.install("--offline", "--cache", join(this.folder, "empty-cache"), ...tarballs);
  }

  install(...args: string[]): void {
    execute("npm", ["install", "--no-audit", "--no-fund", ...args], this.folder);
  }

  /** Type-checks and runs a program twice: as an ES module, and as CommonJS, where its imports become `require`. */
  run(program: string): void {
    const sources = ["program.mts", "program.cts"];
    for (const file of sources) writeFileSync(join(this.folder, file), program);
    execute(process.execPath, [TSC, ...STRICT_NODE, ...sources], this.folder);
    for (const file of ["program.mjs", "program.cjs"]) execute(process.execPath, [file], this.folder);
  }

  /** Runs an installed command, and gives what it printed. */
  command(name: string, ...args: string[]): string {
    return execute(join(this.folder, "node_modules", ".bin", name), args, this.folder);
  }
}
