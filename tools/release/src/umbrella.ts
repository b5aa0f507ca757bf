// The code of @x/all: every package's build side by side, importing one another by relative paths.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { entryPoints, workspacePackages } from "./workspace.js";

/** An import of a sibling. Examples in doc comments, whose lines start with a star, are left as they are. */
const SIBLING_IMPORT = /(?<!^\s*\*.*)(from |import\(?\s*)"(@x\/[^"]+)"/gm;

export function assembleUmbrella(dist: string): void {
  rmSync(dist, { recursive: true, force: true });
  const targets = new Map<string, string>();
  for (const { folder, manifest } of workspacePackages()) {
    const home = join(dist, basename(folder));
    cpSync(join(folder, "dist"), home, { recursive: true });
    for (const { specifier, file } of entryPoints(manifest)) targets.set(specifier, join(home, relative("dist", file)));
  }

  // Only these files are exported, so no inner module of a package can be reached.
  for (const specifier of targets.keys()) {
    const entry = join(dist, "entries", specifier.replace("@x/", ""));
    mkdirSync(dirname(entry), { recursive: true });
    for (const extension of [".js", ".d.ts"]) writeFileSync(entry + extension, `export * from "${specifier}";\n`);
  }

  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) => /\.[jt]s$/.test(file));
  for (const file of files) linkSiblings(join(dist, file), targets);
}

function linkSiblings(file: string, targets: Map<string, string>): void {
  const linked = readFileSync(file, "utf8").replace(SIBLING_IMPORT, (_, keyword: string, specifier: string) => {
    const target = targets.get(specifier);
    if (target === undefined) throw new Error(`${file} imports ${specifier}, which no package exports.`);
    return `${keyword}"./${relative(dirname(file), target).replaceAll(sep, "/")}"`;
  });
  writeFileSync(file, linked);
}
