import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createDataFolder, removeDataFolder } from "../test/data-folder";
import { hashSources } from "./sources";

test.each([
  ["app/posts/page.tsx", true],
  ["lib/helpers/text.ts", true],
  ["package-lock.json", true],
  ["next.config.js", true],
  ["lib/helpers/text.test.ts", false],
  ["next-env.d.ts", false],
  ["README.md", false],
  ["posts.jsonl", false],
])("a change to %s calls for a build: %s", (file, rebuilds) => {
  const project = createDataFolder();
  onTestFinished(() => removeDataFolder(project));
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), "before");
  const before = hashSources(project);
  writeFileSync(join(project, file), "after");
  expect(hashSources(project) !== before).toBe(rebuilds);
});
