// The `@example`s of the public functions. They import nothing, so the imports that a reader would write are added.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { publicEntries } from "tools-release/workspace";
import { type Example, packageFolders, ROOT } from "./find.js";

/** A name is looked for in the entry point of the function that is documented, and then in these. */
const IN_SCOPE = [
  "@x/quadrature",
  "@x/orthopoly",
  "@x/extprec/decimal",
  "@x/extprec",
  "@x/svd",
  "@x/orthopoly/multiple",
];
const ON_THE_CIRCLE = ["@x/orthopoly/circle", "@x/quadrature/circle"];

const EXAMPLE = /^ *\* @example\n((?: *\*(?!\/).*\n)+) *\*\/\n\s*(?:export )?(?:async )?(?:\w+ )?(\w+)/gm;

type Exports = Map<string, string[]>;

async function publicExports(): Promise<Exports> {
  const entries = publicEntries().map(async ({ specifier, folder }) => {
    const file = createRequire(join(folder, "package.json")).resolve(specifier);
    return [specifier, Object.keys(await import(pathToFileURL(file).href))] as const;
  });
  return new Map(await Promise.all(entries));
}

/** The entry points of the file's package that export the name come first: that of the file's folder, then the root. */
function scopeOf(page: string, name: string, exports: Exports): string[] {
  const [, folder, ...path] = page.replace(/\.ts$/, "").split(/[\\/]/);
  const isNear = (specifier: string): number => Number(path.includes(basename(specifier)));
  const own = [...exports.keys()].filter((specifier) => specifier.split("/")[1] === folder);
  const homes = own.filter((specifier) => isNear(specifier) || exports.get(specifier)?.includes(name));
  homes.sort((a, b) => isNear(b) - isNear(a) || a.length - b.length);
  return [...homes, ...(path.includes("circle") ? ON_THE_CIRCLE : []), `@x/${folder}`, ...IN_SCOPE, ...ON_THE_CIRCLE];
}

/** On one line, so that the lines of the example keep their numbers. */
function importsFor(code: string, scope: string[], exports: Exports): string {
  const declared = new Set(code.match(/(?<=(?:const|let|import) [^=;]*)\w+/g));
  return [...new Set(code.replace(/\/\/.*/g, "").match(/(?<![.\w])\w+/g))]
    .flatMap((name) => {
      const from = scope.find((specifier) => exports.get(specifier)?.includes(name));
      return from && !declared.has(name) ? `import { ${name} } from "${from}";` : [];
    })
    .join(" ");
}

export async function docCommentExamples(): Promise<Example[]> {
  const exports = await publicExports();
  const pages = packageFolders().flatMap((folder) =>
    readdirSync(join(ROOT, folder, "src"), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => join(folder, "src", file)),
  );
  return pages.flatMap((page) => {
    const text = readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
    const found = [...text.matchAll(EXAMPLE)];
    if (found.length !== text.split("@example").length - 1) throw new Error(`${page}: an @example cannot be read.`);
    return found.map(({ 1: lines, 2: name, index }) => {
      const code = lines.replace(/^ *\* ?/gm, "");
      const imports = importsFor(code, scopeOf(page, name, exports), exports);
      return { page, line: text.slice(0, index).split("\n").length, code: `${imports}\n${code}` };
    });
  });
}
