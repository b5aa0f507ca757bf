// Prints the milliseconds that a fresh process takes to import the package, and then for its first integral.
const start = performance.now();
const { integrate } = await import("@x/integrate");
const imported = performance.now();
integrate(Math.exp, [0, 1]);
const done = performance.now();
console.log(imported - start, done - imported);
