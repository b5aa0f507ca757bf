// npm run check:size. Bundles a few imports as an application would, and holds each bundle to its limit.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "./workspace.js";

interface Budget {
  /** The folder under packages/. */
  from: string;
  names: string[];
  /** In kB of 1000 bytes, minified and gzipped. */
  limit: number;
}

const BUDGETS: Budget[] = [
  { from: "quadrature", names: ["gauss", "legendre"], limit: 32 },
  { from: "integrate", names: ["integrate"], limit: 25 },
  { from: "arrowhead", names: ["eigArrowhead"], limit: 20 },
  { from: "extprec", names: ["add", "sub", "mul", "div", "sqrt"], limit: 2 },
];

/** A message of decimal.js's, which shows it even where another bundle has taken it in. */
const MARK_OF_DECIMAL_JS = "[DecimalError]";

const MODULES_SHOWN = 15;

async function bundle({ from, names }: Budget): Promise<{ code: string; modules: [string, number][] }> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from "@x/${from}";`, resolveDir: join(ROOT, "packages", from) },
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const modules = Object.entries(inputs).map(([path, { bytesInOutput }]): [string, number] => [path, bytesInOutput]);
  return { code: outputFiles[0].text, modules: modules.sort((a, b) => b[1] - a[1]) };
}

for (const budget of BUDGETS) {
  const { code, modules } = await bundle(budget);
  const size = gzipSync(code, { level: 9 }).length / 1000;
  const hasDecimal = code.includes(MARK_OF_DECIMAL_JS);
  const passed = size < budget.limit && !hasDecimal;
  const finding = `${size.toFixed(2)} kB of ${budget.limit}, ${hasDecimal ? "with" : "without"} decimal.js`;
  console.log(`${passed ? "ok" : "FAILED"}  ${budget.names.join(", ")}: ${finding}`);
  if (passed) continue;
  process.exitCode = 1;
  console.log("    Its largest modules, in bytes before gzip:");
  for (const [path, bytes] of modules.slice(0, MODULES_SHOWN)) console.log(`${String(bytes).padStart(10)}  ${path}`);
}
