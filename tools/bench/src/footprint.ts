// What the packages cost before they compute: the time to start, and the size of a bundle.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "./race.js";
import { duration, table, verdict } from "./report.js";

export const FOOTPRINT = "startup and bundle size";

const PROCESSES = 21;
const RULE_MILLISECONDS = 30;
const FIRST_INTEGRAL_MILLISECONDS = 5;

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** The medians, in milliseconds, of the import, the first call and both. */
function startup(driver: string): number[] {
  const runs = Array.from({ length: PROCESSES }, () => {
    const output = execFileSync(process.execPath, [pathOf(`../drivers/${driver}.js`)], { encoding: "utf8" });
    const [loading, computing] = output.split(" ").map(Number.parseFloat);
    return [loading, computing, loading + computing];
  });
  return [0, 1, 2].map((k) => median(runs.map((run) => run[k])));
}

export function runFootprint(): void {
  const row = table({ "In a fresh process": 22, Import: 8, "First call": 10, Both: 8, Target: 20 });
  const shown = (times: number[]): string[] => times.map((milliseconds) => duration(milliseconds / 1000));
  const [rule, integral] = [startup("first-rule"), startup("first-integral")];
  row("gauss(legendre(), 20)", ...shown(rule), verdict(`${RULE_MILLISECONDS} ms`, rule[2] < RULE_MILLISECONDS));
  const goal = verdict(`call in ${FIRST_INTEGRAL_MILLISECONDS} ms`, integral[1] < FIRST_INTEGRAL_MILLISECONDS);
  row("integrate(exp, [0, 1])", ...shown(integral), goal);

  console.log();
  spawnSync(process.execPath, [...process.execArgv, pathOf("../../release/src/size.ts")], { stdio: "inherit" });
}
