import { readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Case, Verdict } from "./case.js";
import { TOPICS } from "./topics.js";

export interface ReferenceFile {
  topic: string;
  cases: Case[];
}

/** The project's own reference files. */
export function ownFiles(): string[] {
  const folder = fileURLToPath(new URL("../cases", import.meta.url));
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

export function readReferenceFile(path: string): ReferenceFile {
  // TextDecoder drops a byte order mark.
  const cases = JSON.parse(new TextDecoder().decode(readFileSync(path)))?.cases;
  if (!Array.isArray(cases) || cases.length === 0 || !cases.every((entry) => typeof entry?.kind === "string")) {
    throw new Error('expected { "cases": [...] } with at least one case, each with a "kind"');
  }
  return { topic: basename(path, extname(path)), cases };
}

/** Runs a case. Whatever goes wrong, an unknown kind included, is among the verdict's failures. */
export function runCase(topic: string, { kind, input, expected }: Case): Verdict {
  const verdict = new Verdict();
  if (!Object.hasOwn(TOPICS, topic)) {
    verdict.failures.push(
      `unknown kind ${kind}: the file's name is its topic, one of ${Object.keys(TOPICS).join(", ")}`,
    );
  } else if (!Object.hasOwn(TOPICS[topic], kind)) {
    verdict.failures.push(`unknown kind ${kind}: the kinds of ${topic} are ${Object.keys(TOPICS[topic]).join(", ")}`);
  } else {
    try {
      TOPICS[topic][kind](input as never, expected as never, verdict);
      if (verdict.comparisons === 0) verdict.failures.push("the case compared nothing");
    } catch (error) {
      verdict.failures.push(String(error));
    }
  }
  return verdict;
}
