import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { ownFiles, readReferenceFile, runCase } from "../src/run.js";

describe.each(ownFiles().map(readReferenceFile))("$topic", ({ topic, cases }) => {
  test.each(cases)("$id", (entry) => {
    expect(runCase(topic, entry).failures).toEqual([]);
  });
});

describe("the command", () => {
  const folder = mkdtempSync(join(tmpdir(), "reference-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  function runOn(text) {
    const path = join(folder, "line.json");
    writeFileSync(path, text);
    const { status, stdout } = spawnSync(process.execPath, ["--import", "tsx", "src/main.ts", path], {
      encoding: "utf8",
    });
    return { status, stdout, summary: stdout.trimEnd().split("\n").at(-1) };
  }

  const [good] = readReferenceFile(ownFiles().find((path) => path.endsWith("line.json"))).cases;

  test("passes a right file, with or without a byte order mark", () => {
    expect(runOn(`\ufeff${JSON.stringify({ cases: [good] })}`)).toMatchObject({
      status: 0,
      summary: "1 passed, 0 failed",
    });
  });

  test("fails on a weight that is two ulps off, and on an unknown kind", () => {
    const wrong = structuredClone(good);
    wrong.expected.weights[0] = String(wrong.expected.weights[0] * (1 + 2 * Number.EPSILON));
    const result = runOn(JSON.stringify({ cases: [good, wrong, { ...good, kind: "mystery" }] }));
    expect(result).toMatchObject({ status: 1, summary: "1 passed, 2 failed" });
    expect(result.stdout).toContain("unknown kind mystery");
  });

  test("fails on a file that is not a reference file", () => {
    expect(runOn("{")).toMatchObject({ status: 1, summary: "0 passed, 1 failed" });
  });
});
