// What was written against a release keeps working. The files in client/ are frozen.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { examplesIn, ROOT } from "../src/find.js";
import { createProject } from "../src/project.js";

const PAGE = "tools/examples/client/examples.md";
const examples = examplesIn(PAGE, readFileSync(join(ROOT, PAGE), "utf8"));
const project = createProject("client", examples);

test.each(examples)("the example at line $line still compiles and runs", async (example) => {
  expect(project.typeErrors(example)).toEqual([]);
  await project.run(example);
});

const { files, commands } = JSON.parse(readFileSync(new URL("../client/commands.json", import.meta.url), "utf8"));
const cwd = mkdtempSync(join(tmpdir(), "x-client-"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
afterAll(() => rmSync(cwd, { recursive: true }));

const wordsOf = (text) =>
  text
    .trim()
    .split(/[\s,]+/)
    .filter(Boolean);

/** A later release may round a last digit otherwise. */
const agrees = (word, frozen) => word === frozen || Math.abs(word / frozen - 1) < 1e-13;

test.each(commands)("$command still prints the same", async ({ command, prints, writes }) => {
  const [, ...args] = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  const main = join(ROOT, "packages", "cli", "dist", "main.js");
  const { stdout } = await promisify(execFile)(process.execPath, [main, ...args], { cwd });
  const written = writes && readFileSync(join(cwd, writes), "utf8");
  expect(written).not.toBe("");
  const words = wordsOf(stdout || written);
  expect(wordsOf(prints).map((frozen, k) => (agrees(words[k], frozen) ? frozen : words[k]))).toEqual(wordsOf(prints));
});
