// The examples as a user's project: one module each, beside a node_modules that holds every package.
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { withClaimsChecked } from "./claims.js";
import { type Example, packageFolders, ROOT } from "./find.js";

/** Under dist/, which git ignores and which vitest leaves to Node to load. */
const PROJECTS = join(ROOT, "tools", "examples", "dist");

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2022.d.ts"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules", "@types")],
  strict: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
};

export interface Project {
  typeErrors(example: Example): string[];
  run(example: Example): Promise<void>;
}

const placeIn = ({ page, line }: Example, offset: number): string => `${page}:${line + offset}`;

function linkPackages(project: string): void {
  mkdirSync(join(project, "node_modules", "@x"), { recursive: true });
  for (const folder of packageFolders()) {
    const { name } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    symlinkSync(join(ROOT, folder), join(project, "node_modules", name), "junction");
  }
}

export function createProject(name: string, examples: Example[]): Project {
  const folder = join(PROJECTS, name);
  rmSync(folder, { recursive: true, force: true });
  linkPackages(folder);
  const pathOf = (example: Example, ending = "mts"): string => join(folder, `${examples.indexOf(example)}.${ending}`);
  for (const example of examples) writeFileSync(pathOf(example), example.code);
  const program = ts.createProgram(
    examples.map((example) => pathOf(example)),
    OPTIONS,
  );

  return {
    typeErrors(example) {
      const source = program.getSourceFile(pathOf(example)) as ts.SourceFile;
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
        ({ start = 0, messageText }) => {
          const place = placeIn(example, source.getLineAndCharacterOfPosition(start).line);
          return `${place}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
        },
      );
    },
    async run(example) {
      const code = withClaimsChecked(example.code, (offset) => placeIn(example, offset));
      const { outputText } = ts.transpileModule(code, { compilerOptions: OPTIONS, fileName: pathOf(example) });
      writeFileSync(pathOf(example, "mjs"), outputText);
      await import(pathToFileURL(pathOf(example, "mjs")).href);
    },
  };
}
