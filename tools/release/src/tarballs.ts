// Each tarball carries all that it depends on. The @x names are not published, and a registry that was asked for one
// might answer with a stranger's package.
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assembleUmbrella } from "./umbrella.js";
import { execute, isSibling, type Manifest, type Package, ROOT, readPackage, workspacePackages } from "./workspace.js";

export interface Tarball {
  name: string;
  path: string;
}

const WORKSPACE_ONLY_FIELDS = ["scripts", "devDependencies", "packageManager", "private"];

/** Writes a tarball of each built package, and one of @x/all. */
export function packAll(destination: string): Tarball[] {
  mkdirSync(destination, { recursive: true });
  return [...workspacePackages(), readPackage(ROOT)].map((source) => {
    const stage = mkdtempSync(join(tmpdir(), "x-pack-"));
    try {
      stageWithDependencies(source, stage);
      const [{ filename }] = JSON.parse(execute("npm", ["pack", "--json", "--pack-destination", destination], stage));
      return { name: source.manifest.name, path: join(destination, filename) };
    } finally {
      rmSync(stage, { recursive: true, force: true });
    }
  });
}

function stageWithDependencies(source: Package, stage: string): void {
  const bundled = allDependencies(source);
  const versionsOf = (names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, (bundled.get(name) as Package).manifest.version]));

  // Indirect dependencies are listed too: the declarations that tsc writes may import them.
  const names = [...bundled.keys()].sort();
  stageOwn(source, stage, { dependencies: versionsOf(names), bundleDependencies: names });
  for (const [name, dependency] of bundled) {
    const target = join(stage, "node_modules", name);
    const direct = Object.keys(dependency.manifest.dependencies ?? {});
    if (isSibling(name)) stageOwn(dependency, target, { dependencies: versionsOf(direct) });
    else cpSync(dependency.folder, target, { recursive: true, dereference: true });
  }
}

/** Copies one of the project's packages, with the manifest that its users see. */
function stageOwn({ folder, manifest }: Package, target: string, changes: Partial<Manifest>): void {
  mkdirSync(target, { recursive: true });
  if (folder === ROOT) assembleUmbrella(join(target, "dist"));
  const files = [...(folder === ROOT ? [] : (manifest.files ?? [])), "README.md", "CHANGELOG.md"];
  for (const file of files.filter((name) => existsSync(join(folder, name)))) {
    cpSync(join(folder, file), join(target, file), { recursive: true });
  }
  cpSync(join(ROOT, "LICENSE"), join(target, "LICENSE"));
  const fields = Object.entries({ ...manifest, ...changes }).filter(([name]) => !WORKSPACE_ONLY_FIELDS.includes(name));
  writeFileSync(join(target, "package.json"), `${JSON.stringify(Object.fromEntries(fields), null, 2)}\n`);
}

/** The installed packages that `source` needs, directly or not, by name. */
function allDependencies(source: Package, found = new Map<string, Package>()): Map<string, Package> {
  for (const name of Object.keys(source.manifest.dependencies ?? {})) {
    const dependency = findInstalled(name, source.folder);
    const known = found.get(name);
    if (known === undefined) allDependencies(dependency, found.set(name, dependency));
    else if (known.manifest.version !== dependency.manifest.version) {
      throw new Error(`One tarball cannot hold two versions of ${name}. Make the packages agree on one.`);
    }
  }
  return found;
}

/** Looks where Node would. Resolving the manifest itself would fail for a package that does not export it. */
function findInstalled(name: string, from: string): Package {
  const places = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find((path) => existsSync(path));
  if (folder === undefined) throw new Error(`${name} is not installed for ${from}. Run npm run build first.`);
  return readPackage(realpathSync(folder));
}
