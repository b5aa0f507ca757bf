import { writeFileSync } from "node:fs";
import { build, transform } from "esbuild";

export const PREBUILT = "dist/prebuilt/index.js";

/** Node prints the line of an uncaught error. */
const LONGEST_LINE = 120;

/**
 * Replaces {@link PREBUILT} with one minified file of all that it imports, the packages beneath included. Node takes
 * about a millisecond to load a module, and there are hundreds. Bundlers get the modules, which they can shake.
 *
 * The file is a second copy of that code, as a second tarball would be: nothing in it may rest on identity.
 */
export async function prebuild(): Promise<void> {
  const output = { outfile: PREBUILT, write: false, allowOverwrite: true, sourcemap: "inline" } as const;
  const { outputFiles } = await build({ ...output, entryPoints: [PREBUILT], bundle: true, format: "esm" });
  // Minified without its exports it is a script, whose top-level names stay, so a stack trace or a profile can be read.
  // The option keepNames would name each closure anew at run time.
  const [script, exports, inlineMap] = outputFiles[0].text.split(/^(export \{[^}]*\};\n)/m);
  const options = { target: "es2022", minify: true, lineLimit: LONGEST_LINE, sourcemap: true };
  const { code, map } = await transform(script + inlineMap, options);
  writeFileSync(PREBUILT, `${code}${exports}//# sourceMappingURL=index.js.map\n`);
  writeFileSync(`${PREBUILT}.map`, map);
}
