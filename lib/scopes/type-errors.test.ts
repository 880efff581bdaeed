import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

const MISTAKES = [
  'where({ typo: "red" })',
  'where({ price: 1, typo: "red" })',
  "where({ price: 1, typo: null })",
  "whereNot({ typo: 1 })",
  'order({ typo: "asc" })',
  'select("typo")',
  'sum("typo")',
  'group("color").maximum("typo")',
  "updateAll({ typo: 1 })",
  'red().insertAll([{ name: "Rugby", typo: 1 }])',
  'upsertAll([], { uniqueBy: "typo" })',
  "red().typo()",
];

test("the compiler's message starts by naming a misspelt column or scope", () => {
  const folder = resolve("test-results/type-errors");
  const project = { extends: resolve("tsconfig.json"), include: [], files: ["mistakes.ts"] };
  const lines = [
    'import { Shirt } from "@/test/shirts";',
    ...MISTAKES.map((each) => `Shirt.${each};`),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  writeFileSync(join(folder, "mistakes.ts"), lines.join("\n"));

  const { stdout } = spawnSync("npx", ["tsc", "--project", folder, "--pretty", "false"], {
    encoding: "utf8",
  });
  const starts = Array.from(stdout.matchAll(/error TS\d+: (.{0,80})/g), ([, start]) => start);
  expect(starts).toEqual(MISTAKES.map(() => expect.stringContaining("typo")));
});
