import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf } from "../test/files";
import { removeOldBuilds } from "./build-folder";
import { holdBuild, makeRoomForUsers } from "./build-users";

test("an old build is removed, unless a process still uses it", () => {
  const names = ["0", "1", "2", "3"].map((digit) => `build-${digit.repeat(12)}`);
  const [current, served, unused, ofKilledServer] = names;
  const parent = folderOf({
    "postgres/PG_VERSION": "",
    [`${current}/file`]: "",
    [`${served}/file`]: "",
    [`${unused}/file`]: "",
    [`${ofKilledServer}/users/killed`]: "",
  });
  utimesSync(join(parent, ofKilledServer, "users", "killed"), 0, 0);
  makeRoomForUsers(join(parent, served));
  holdBuild(join(parent, served));

  removeOldBuilds(join(parent, current));
  expect(readdirSync(parent).sort()).toEqual([current, served, "postgres"]);
});
