import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleEngine } from "./bundle-engine";

const read = (name: string): string => readFileSync(join("dist", name), "utf8");

test("dist/ is what `npm run engine` makes of lib/scopes", async () => {
  const files = readdirSync("dist").map((name) => [name, read(name)]);
  expect(Object.fromEntries(files)).toEqual(await bundleEngine());
});

test("the bundled types keep the doc comments of functions and of methods", () => {
  expect(read("index.d.ts")).toMatch(/\*\/\nexport declare function model\b/);
  expect(read("index.d.ts")).toMatch(/\*\/\n +scope</);
});

test("only LiveList is a client component", () => {
  expect(read("next.js")).toMatch(/^"use client";\n/);
  expect(read("react.js") + read("index.js")).not.toContain('"use client"');
});

test.each([
  ["index.js", /^drizzle-orm\b/],
  ["index.d.ts", /^drizzle-orm\b/],
  ["react.js", /^react\b/],
  ["react.d.ts", /^react$/],
  ["next.js", /^(react|next)\b/],
  ["next.d.ts", /^react$/],
])("%s imports only %s", (name, allowed) => {
  const imports = Array.from(read(name).matchAll(/^import .*["'](.+)["'];$/gm), ([, from]) => from);
  expect(imports).not.toEqual([]);
  for (const from of imports) expect(from).toMatch(allowed);
});
