// Cycles among the files and folders that share a parent. Imports of types and lazy imports count like any other.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import ts from "typescript";

type Graph = Map<string, Set<string>>;

/** For each folder under `root`: which of its entries import which. */
function graphsUnder(root: string): Map<string, Graph> {
  const graphs = new Map<string, Graph>();
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
  for (const file of files.sort()) {
    for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), "utf8")).importedFiles) {
      if (!fileName.startsWith(".")) continue;
      const [from, to] = [file, join(file, "..", fileName)].map((path) => path.replace(/\.[jt]sx?$/, ".ts").split(sep));
      const depth = from.findIndex((name, k) => name !== to[k]);
      if (depth < 0) continue;
      const parent = join(root, ...from.slice(0, depth));
      const graph: Graph = graphs.get(parent) ?? new Map();
      graphs.set(parent, graph.set(from[depth], (graph.get(from[depth]) ?? new Set<string>()).add(to[depth])));
    }
  }
  return graphs;
}

function firstCycle(graph: Graph): string[] | undefined {
  const finished = new Set<string>();
  const search = (name: string, path: string[]): string[] | undefined => {
    if (path.includes(name)) return [...path.slice(path.indexOf(name)), name];
    if (finished.has(name)) return undefined;
    for (const next of graph.get(name) ?? []) {
      const cycle = search(next, [...path, name]);
      if (cycle) return cycle;
    }
    finished.add(name);
    return undefined;
  };
  return [...graph.keys()]
    .sort()
    .map((name) => search(name, []))
    .find(Boolean);
}

/** One sentence for each folder that holds a cycle. */
export function cyclesUnder(root: string): string[] {
  return [...graphsUnder(root)].flatMap(([folder, graph]) => {
    const cycle = firstCycle(graph);
    return cycle ? `cycle: ${cycle.join(" → ")}, in ${folder}` : [];
  });
}
