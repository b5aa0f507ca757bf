import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    root: process.cwd(),
    include: [mode === "slow" ? "test/slow/*.test.ts" : "test/*.test.ts"],
    setupFiles: [fileURLToPath(new URL("seed.ts", import.meta.url))],
    // One process serves all the files of a package, so its code is loaded and optimised once.
    isolate: false,
    // Arithmetic in decimal makes short-lived objects, and a larger young generation saves a fifth of its time.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    // Only a guard against hangs: no test measures time.
    testTimeout: mode === "slow" ? 1_200_000 : 120_000,
    // Tests run the built code as Node runs it. Through vitest's module loader, hot loops are many times slower.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
