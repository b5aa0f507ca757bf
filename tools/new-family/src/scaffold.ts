// The files of a new package: the template with the name filled in, a manifest and a changeset.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const TEMPLATE = fileURLToPath(new URL("../template", import.meta.url));

const NAME = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;
const LONGEST_NAME = 50;

/** The root package, and the folder that it keeps for its entry points. */
const TAKEN = ["all", "entries"];

/** Why a package cannot have this name, if it cannot. */
export function objection(name: string): string | undefined {
  if (!NAME.test(name) || name.length > LONGEST_NAME) {
    return `A name is up to ${LONGEST_NAME} lower-case letters, digits and hyphens, such as gauss-turan. Got "${name}".`;
  }
  const exists = [join(ROOT, "packages", name), changesetPath(name)].some(existsSync);
  return exists || TAKEN.includes(name) ? `The name ${name} is taken. Choose another.` : undefined;
}

const changesetPath = (name: string): string => join(ROOT, ".changeset", `new-${name}.md`);

/** The suffix keeps it clear of reserved words, and of everything that the template imports. */
function functionName(name: string): string {
  const camel = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return camel === "apply" ? "applyFamilyRule" : `${camel.replace(/(?<=.)Rule$/, "")}Rule`;
}

function manifestOf(name: string): object {
  const model = JSON.parse(readFileSync(join(ROOT, "packages", "semicircle", "package.json"), "utf8"));
  const { license, type, engines, files, sideEffects, exports, scripts, devDependencies } = model;
  return {
    name: `@x/${name}`,
    version: "0.0.0",
    description: "A family of quadrature rules",
    ...{ license, type, engines, files, sideEffects },
    exports: { ".": exports["."], "./package.json": "./package.json" },
    scripts: { compile: scripts.compile, build: scripts.build, test: scripts.test },
    dependencies: { "@x/quadrature": "workspace:^" },
    devDependencies: { "@x/testing": "workspace:^", "fast-check": devDependencies["fast-check"] },
  };
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { flag: "wx" });
}

export function scaffold(name: string): void {
  const folder = join(ROOT, "packages", name);
  for (const file of readdirSync(TEMPLATE, { recursive: true, encoding: "utf8" })) {
    if (statSync(join(TEMPLATE, file)).isDirectory()) continue;
    const text = readFileSync(join(TEMPLATE, file), "utf8");
    write(
      join(folder, file),
      text.replace(/family-name|familyName/g, (word) => (word === "familyName" ? functionName(name) : name)),
    );
  }
  write(join(folder, "package.json"), `${JSON.stringify(manifestOf(name), null, 2)}\n`);
  write(join(folder, "tsconfig.json"), '{\n  "extends": "../../tsconfig.base.json"\n}\n');
  write(changesetPath(name), `---\n"@x/${name}": minor\n---\n\nAdd \`${functionName(name)}\`.\n`);
}
