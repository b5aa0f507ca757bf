export * from "./checks.js";
export * from "./progress.js";
export * from "./wasm.js";
