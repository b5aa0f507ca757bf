// npm run check:api [-- PACKAGE...], and npm run update:api. Holds each package's api/ folder to what it exports.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { parseArgs } from "node:util";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { createTwoFilesPatch } from "diff";
import { type PublicEntry, publicEntries, ROOT, workspacePackages } from "tools-release/workspace";

const SILENT = { default: { logLevel: ExtractorLogLevel.None } };

/** `index.api.md` for the root of a package, and `circle.api.md` for its `/circle`. */
const reportName = ({ specifier }: PublicEntry): string =>
  `${specifier.split("/").slice(2).join("-") || "index"}.api.md`;

function configOf(entry: PublicEntry, scratch: string): ExtractorConfig {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(entry.folder, "package.json"),
    configObject: {
      projectFolder: entry.folder,
      mainEntryPointFilePath: entry.types,
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", target: "es2022", strict: true, types: [] },
          files: [entry.types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: "entry",
        reportFolder: scratch,
        reportTempFolder: join(scratch, "temp"),
        includeForgottenExports: true,
      },
      newlineKind: "lf",
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
}

/** The declarations alone. The remarks on release tags and doc comments would make a report change with the prose. */
function reportOf(entry: PublicEntry, scratch: string, compilerState: CompilerState): string {
  const options = {
    localBuild: true,
    compilerState,
    messageCallback: (message: { handled: boolean }) => {
      message.handled = true;
    },
  };
  if (!Extractor.invoke(configOf(entry, scratch), options).succeeded)
    throw new Error(`${entry.specifier} cannot be read.`);
  const [, code] = readFileSync(join(scratch, "entry.api.md"), "utf8").split(/^```.*$/m);
  const declarations = code.replace(/^ *\/\/ (@public|\(undocumented|\(No @packageDoc).*\n/gm, "").trim();
  return `# ${entry.specifier}\n\nWritten by \`npm run update:api\`.\n\n\`\`\`ts\n${declarations}\n\`\`\`\n`;
}

/** The report of every entry point, by its path. */
function currentReports(entries: PublicEntry[]): Map<string, string> {
  if (entries.length === 0) return new Map();
  const scratch = mkdtempSync(join(tmpdir(), "x-api-"));
  try {
    const additionalEntryPoints = entries.map(({ types }) => types);
    const state = CompilerState.create(configOf(entries[0], scratch), { additionalEntryPoints });
    return new Map(
      entries.map((entry) => [join(entry.folder, "api", reportName(entry)), reportOf(entry, scratch, state)]),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** What a package's reports use and its users cannot import: its own unexported types, and those of an `/internal`. */
function unnameable(reports: string): Set<string> {
  const names = (pattern: RegExp): string[] => Array.from(reports.matchAll(pattern), ([, name]) => name);
  const exported = names(/^export (?:type |interface |class |\{ )(\w+)/gm);
  // The extractor adds a number to a name that is taken.
  const forgotten = names(/^(?:type|interface|class) (\w+?)(?:_\d)?\b/gm).filter((name) => !exported.includes(name));
  return new Set([...forgotten, ...names(/^import \{ (\w+).*\/internal/gm)]);
}

function committedReports(folders: string[]): Map<string, string> {
  const paths = folders
    .map((folder) => join(folder, "api"))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return new Map(paths.map((path) => [path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")]));
}

function update(path: string, report: string | undefined): void {
  mkdirSync(join(path, ".."), { recursive: true });
  if (report === undefined) rmSync(path);
  else writeFileSync(path, report);
  console.log(`updated  ${relative(ROOT, path)}`);
}

function complain(path: string, before = "", after = ""): void {
  console.log(`FAILED  ${relative(ROOT, path)} is out of date. If the change is meant, run npm run update:api.`);
  console.log(createTwoFilesPatch("committed", "built", before, after, undefined, undefined, { context: 2 }));
  process.exitCode = 1;
}

const { values, positionals } = parseArgs({ options: { update: { type: "boolean" } }, allowPositionals: true });
const folders = workspacePackages()
  .map(({ folder }) => folder)
  .filter((folder) => positionals.length === 0 || positionals.includes(basename(folder)));
if (folders.length < positionals.length)
  throw new Error(`Not all of ${positionals.join(", ")} are folders in packages/.`);

const current = currentReports(publicEntries().filter(({ folder }) => folders.includes(folder)));
for (const folder of folders) {
  const reports = [...current].filter(([path]) => path.startsWith(join(folder, "api"))).map(([, report]) => report);
  for (const name of unnameable(reports.join("\n"))) {
    console.log(`FAILED  a public signature of ${basename(folder)} uses ${name}, which no public entry point exports.`);
    process.exitCode = 1;
  }
}
const committed = committedReports(folders);
for (const path of new Set([...current.keys(), ...committed.keys()])) {
  if (current.get(path) === committed.get(path)) continue;
  if (values.update) update(path, current.get(path));
  else complain(path, committed.get(path), current.get(path));
}
if (!process.exitCode) console.log(`ok  the reports of ${current.size} entry points`);
