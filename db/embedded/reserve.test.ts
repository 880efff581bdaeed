import { readdirSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { MEGABYTE } from "../../lib/helpers/limits";
import { folderOf } from "../../test/files";
import { keepReserve, reserveFile, spendReserveIfShort } from "./reserve";

test.each([
  [1000, 24],
  [20, 19],
])("with %i MB free, the reserve takes %i MB, in place of a cut-off one", (room, size) => {
  const folder = folderOf({ reserve: "cut off" });
  keepReserve(folder, room * MEGABYTE);
  expect(statSync(reserveFile(folder)).size).toBe(size * MEGABYTE);
});

test("no reserve is made that is too small for a log file", () => {
  const folder = folderOf({});
  keepReserve(folder, 14 * MEGABYTE);
  expect(readdirSync(folder)).toEqual([]);
});

test("the reserve is spent only when room is short", () => {
  const folder = folderOf({ reserve: "" });
  expect(spendReserveIfShort(folder, 1000 * MEGABYTE)).toBe(false);
  expect(readdirSync(folder)).toEqual(["reserve"]);
  expect(spendReserveIfShort(folder, 14 * MEGABYTE)).toBe(true);
  expect(readdirSync(folder)).toEqual([]);
});
