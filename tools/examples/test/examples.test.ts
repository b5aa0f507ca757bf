import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { claimIn } from "../src/claims.js";
import { docCommentExamples } from "../src/doc-comments.js";
import { allExamples, examplesIn } from "../src/find.js";
import { createProject } from "../src/project.js";

const faulty = examplesIn(
  "faulty.md",
  [
    ["```ts", 'import { gauss } from "@x/quadrature";', "gauss(5);", "```"],
    ["```sh", "npm test", "```"],
    ["```ts", 'import { zeta } from "@x/series";', "zeta(2); // 1.6449…", "```"],
    ["- In a list:", "  ```ts", "  zeta(2); // 1.6451, nearly", "  ```"],
  ]
    .flat()
    .join("\n"),
);
const examples = [...allExamples(), ...(await docCommentExamples())];
const [types] = examplesIn("types.md", readFileSync(new URL("types.md", import.meta.url), "utf8"));
const project = createProject("current", [...examples, ...faulty, types]);

test("the public types are what types.md expects", () => {
  expect(project.typeErrors(types)).toEqual([]);
});

test.each(examples.map((example) => [`${example.page}:${example.line}`, example] as const))(
  "%s type-checks and runs",
  async (_, example) => {
    expect(project.typeErrors(example)).toEqual([]);
    await project.run(example);
  },
);

describe("the check itself", () => {
  test("reads the README, the packages' READMEs and the manual", () => {
    expect(new Set(examples.map(({ page }) => page.split(/[\\/]/)[0]))).toEqual(
      new Set(["README.md", "packages", "docs"]),
    );
  });

  test("reads the doc comments", () => {
    expect(examples.filter(({ page }) => page.endsWith(".ts")).length).toBeGreaterThan(140);
  });

  test("finds the value that a comment claims, and none in prose", () => {
    expect(claimIn("[-π/2, √4], as it must be")).toMatchObject({
      parts: { 0: { number: -Math.PI / 2 }, 1: { number: 2 }, length: { literal: 2 } },
    });
    expect(claimIn("{ re: 1.09…e-40 }")).toEqual({ parts: { re: { number: 1.09e-40, tolerance: 1e-42 } } });
    expect(claimIn("∫ f dx = 1/2")).toMatchObject({ number: 0.5 });
    for (const prose of ["19 products", "each node", "e - 1", ""]) expect(claimIn(prose)).toBeUndefined();
  });

  test("reports a wrong type, an exception and a wrong value in a comment", async () => {
    expect(faulty).toHaveLength(2);
    expect(project.typeErrors(faulty[0])).toEqual([expect.stringMatching(/^faulty\.md:3: Expected 2/)]);
    await expect(project.run(faulty[0])).rejects.toThrow(/^gauss: /);
    await expect(project.run(faulty[1])).rejects.toThrow("faulty.md:14: the comment says 1.6451");
  });
});
