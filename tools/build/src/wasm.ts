import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// No runtime, no imports and no static data: a kernel is bare functions over a memory that its caller lays out.
const FLAGS = ["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd", "--use", "abort="];

/** Compiles assembly/NAME.ts into src/wasm/NAME.gen.ts, as base64, so that loading it needs no file and no bundler. */
export async function embedKernel(name: string): Promise<void> {
  let binary: Uint8Array | string = "";
  const { error, stderr } = await asc.main([`assembly/${name}.ts`, "-o", "kernel.wasm", ...FLAGS], {
    writeFile: (_path, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`assembly/${name}.ts does not compile:\n${stderr.toString()}`);
  mkdirSync("src/wasm", { recursive: true });
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(`src/wasm/${name}.gen.ts`, `export const base64: string = "${base64}";\n`);
}
