// program.js SCOPE ENTRY... Loads each entry point, and holds every package to closed forms. The sizes are large
// enough to reach the WebAssembly kernels, or their twins.
import process from "node:process";

const [scope, ...entries] = process.argv.slice(2);
const { PI, abs, cos, sin, sqrt } = Math;

// A kernel that fails to load gives way to its twin in silence, so the loads are counted.
let [kernels, failures] = [0, 0];
if (typeof WebAssembly !== "undefined") {
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(target, args) {
      failures++;
      const module = new target(...args);
      failures--;
      kernels++;
      return module;
    },
  });
}

const x = {};
for (const entry of entries) {
  x[entry] = await import(`${scope}/${entry}`);
  if (Object.keys(x[entry]).length === 0) throw new Error(`${entry} exports nothing`);
}

const table = (n, entry) => Array.from({ length: n }, (_, k) => entry(k));

function expectNear(title, values, truth, tolerance = 1e-14) {
  const wrong = truth.findIndex((value, k) => !(abs(values[k] - value) <= tolerance * Math.max(1, abs(value))));
  if (wrong >= 0) throw new Error(`${title}: entry ${wrong} is ${values[wrong]}, not ${truth[wrong]}`);
}

const N = 200;
const { applyRule, fromRecurrence, fromSchur, gauss, integrate, laguerre, legendre, szego } = x.quadrature;

const chebyshev = fromRecurrence(Array(N).fill(0), [PI, 0.5, ...Array(N - 2).fill(0.25)]);
const chebyshevNodes = table(N, (k) => -cos(((k + 0.5) * PI) / N));
expectNear("gauss", gauss(chebyshev, N).nodes, chebyshevNodes);
expectNear("zeros", x.orthopoly.zeros(chebyshev, N), chebyshevNodes);
expectNear("Legendre", [applyRule(gauss(legendre(), 1000), cos)], [2 * sin(1)]);
expectNear("Laguerre", [applyRule(gauss(laguerre(), N), cos)], [0.5]);
expectNear("integrate", [integrate((t) => Math.exp(-t * t), [-Infinity, Infinity]).value], [sqrt(PI)], 1e-10);
expectNear("szego", [applyRule(szego(fromSchur(table(N, (k) => 1 / (k + 2))), N), cos)], [-0.5]);

const weight = gauss(legendre(), 3, { arithmetic: x["extprec/decimal"].decimal(40) }).weights[0].toFixed(40);
if (weight !== `0.${"5".repeat(39)}6`) throw new Error(`decimal: the weight is ${weight}`);
expectNear("compensatedSum", [x.extprec.compensatedSum([1e16, 1, -1e16])], [1]);
expectNear("ulpError", [x.testing.ulpError(0.1, "0.1")], [0.4]);
expectNear("solveSecular", x.secular.solveSecular({ poles: [0, 3], weights: [1, 2], constant: 0 }).values, [1]);

const laplacianValues = (n) => table(n, (k) => 2 - 2 * cos(((k + 1) * PI) / (n + 1)));
const laplacian = { diagonal: Array(N).fill(2), offDiagonal: Array(N - 1).fill(-1) };
expectNear("eigTridiagonal", x.arrowhead.eigTridiagonal(laplacian).values, laplacianValues(N));

const dense = table(60, (i) => table(60, (j) => [2, -1][abs(i - j)] ?? 0));
expectNear("multiply", x.core.multiply(dense, dense).data, [5, -4, 1, 0]);
expectNear("svd", x.svd.svd(dense).values, laplacianValues(60).reverse());

const shift = { gamma: [...Array(N - 1).fill(0), 1] };
const angles = table(N, (k) => ((2 * k + 1 - N) * PI) / N);
expectNear("eigUnitary", x.unitary.eigUnitary(shift, { method: "divide-and-conquer" }).angles, angles);

expectNear(
  "semicircle",
  [x.semicircle.applyRule(x.semicircle.gauss(legendre(), 4), (z) => ({ re: 1 + z.re, im: z.im })).im],
  [2],
);
expectNear("@x/integrate", [x.integrate.integrate(sin, [0, PI]).value], [2]);
expectNear("zeta", [x.series.zeta(2)], [PI ** 2 / 6]);

const pool = x.parallel.createPool({ threads: 2 });
const large = { diagonal: table(3000, (k) => k), shaft: Array(3000).fill(1), tip: 0.5 };
const { values } = await x.parallel.eigArrowhead(large, { vectors: "none", pool });
await pool.close();
expectNear("the pool", values, Array.from(x.arrowhead.eigArrowhead(large, { vectors: "none" }).values), 0);

if (failures > 0) throw new Error(`${failures} WebAssembly kernels did not compile`);
console.log(`passed ${kernels > 0 ? "with" : "without"} WebAssembly`);
