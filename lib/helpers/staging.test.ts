import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderOf } from "../../test/files";

test("a process that exits in the middle of the work leaves no folder", () => {
  const folder = folderOf({});
  const script = `
    import { withStagingFolder } from "${new URL("staging.ts", import.meta.url)}";
    await withStagingFolder(process.argv[1], () => process.exit(143));`;
  const args = ["--import=tsx", "--input-type=module", "--eval", script, folder];
  expect(spawnSync(process.execPath, args).status).toBe(143);
  expect(readdirSync(folder)).toEqual([]);
});
