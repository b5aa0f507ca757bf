// npm run reference [-- FILE...]
import { resolve } from "node:path";
import { ownFiles, type ReferenceFile, readReferenceFile, runCase } from "./run.js";

interface Tally {
  cases: number;
  failures: number;
  worst: number;
}

const FAILURES_SHOWN_PER_KIND = 10;

function runFile({ topic, cases }: ReferenceFile, tallies: Map<string, Tally>): void {
  for (const entry of cases) {
    const name = `${topic}/${entry.kind}`;
    const tally = tallies.get(name) ?? { cases: 0, failures: 0, worst: 0 };
    tallies.set(name, tally);
    const { failures, worst } = runCase(topic, entry);
    tally.cases++;
    tally.worst = Math.max(tally.worst, worst);
    if (failures.length === 0 || ++tally.failures > FAILURES_SHOWN_PER_KIND) continue;
    console.log(
      `FAIL ${topic}/${entry.id}: ${failures[0]}${failures.length > 1 ? ` (and ${failures.length - 1} more)` : ""}`,
    );
  }
}

function printRow(name: string, ...columns: (string | number)[]): void {
  console.log(name.padEnd(28) + columns.map((column) => String(column).padStart(13)).join(""));
}

// npm runs a script in the project's root, and keeps the folder that it was called from in INIT_CWD.
const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
const tallies = new Map<string, Tally>();
let unreadable = 0;
for (const path of given.length > 0 ? given : ownFiles()) {
  try {
    runFile(readReferenceFile(path), tallies);
  } catch (error) {
    console.log(`FAIL ${path}: ${(error as Error).message}`);
    unreadable++;
  }
}

printRow("kind", "cases", "failures", "worst (eps)");
for (const [name, { cases, failures, worst }] of tallies) printRow(name, cases, failures, worst.toPrecision(3));
const total = (field: "cases" | "failures"): number =>
  [...tallies.values()].reduce((sum, tally) => sum + tally[field], 0);
console.log(`${total("cases") - total("failures")} passed, ${total("failures") + unreadable} failed`);
process.exitCode = total("failures") + unreadable > 0 ? 1 : 0;
