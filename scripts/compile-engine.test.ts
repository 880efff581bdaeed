import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleCode, bundleTypes } from "./bundle-engine";

test("dist/ is what `npm run engine` makes of lib/scopes", async () => {
  const files = readdirSync("dist").map((name) => [name, readFileSync(join("dist", name), "utf8")]);
  expect(Object.fromEntries(files)).toEqual({
    "index.d.ts": bundleTypes(),
    "index.js": await bundleCode("esm"),
  });
});

test("the bundled types keep the doc comments of functions and of methods", () => {
  const types = readFileSync(join("dist", "index.d.ts"), "utf8");
  expect(types).toMatch(/\*\/\nexport declare function model\b/);
  expect(types).toMatch(/\*\/\n +scope</);
});
