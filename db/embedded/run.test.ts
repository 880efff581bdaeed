import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isAlive } from "../../lib/helpers/staging";
import { folderOf } from "../../test/files";
import { checkRunnable, run } from "./run";

test("a program is done when it exits, though its child keeps its pipe open", async () => {
  const pidFile = join(folderOf({}), "pid");
  await run("/bin/sh", ["-c", 'sleep 600 & echo $! > "$0"', pidFile]);
  const pid = Number(readFileSync(pidFile, "utf8"));
  onTestFinished(() => void process.kill(pid));
  expect(isAlive(pid)).toBe(true);
});

test("a program that fails is quoted", async () => {
  await expect(run("/bin/sh", ["-c", "echo 'no\nway' >&2; exit 1"])).rejects.toThrow("no way");
});

test("a program whose loader is missing, as on Alpine, gets advice", async () => {
  const program = join(folderOf({ postgres: "#!/lib/no-such-loader\n" }), "postgres");
  chmodSync(program, 0o755);
  await expect(checkRunnable(program)).rejects.toThrow(/cannot run on this system.*DATABASE_URL/);
});
