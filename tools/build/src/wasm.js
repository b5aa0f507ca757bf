// Compiles each assembly/NAME.ts into src/wasm/NAME.gen.ts, as base64, so that loading it needs no file and no bundler.
// It is JavaScript because tsx would take ten seconds to read the compiler.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// No runtime, no imports and no static data: a kernel is bare functions over a memory that its caller lays out.
const FLAGS = ["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd", "--use", "abort="];

mkdirSync("src/wasm", { recursive: true });
// Folders hold the code that kernels share.
for (const file of readdirSync("assembly").filter((name) => name.endsWith(".ts"))) {
  const writeFile = (_path, bytes) => {
    const text = `export const encoded: string = "${Buffer.from(bytes).toString("base64")}";\n`;
    writeFileSync(`src/wasm/${file.replace(/ts$/, "gen.ts")}`, text);
  };
  const { error, stderr } = await asc.main([`assembly/${file}`, "-o", "kernel.wasm", ...FLAGS], { writeFile });
  if (error) throw new Error(`assembly/${file} does not compile:\n${stderr}`);
}
