// What Node loads for the root of the package. The build replaces its output with a bundle: see tools/build/src/prebuild.ts.
export * from "../index.js";
