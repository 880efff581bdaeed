import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { folderOf } from "./files";

export const hasPgBouncer: boolean = spawnSync("pgbouncer", ["--version"]).status === 0;

/** Puts PgBouncer, in transaction mode, in front of `url` for this test, and gives its address. */
export async function behindPgBouncer(url: string): Promise<string> {
  const { hostname, port, username, password, pathname } = new URL(url);
  const folder = folderOf({ users: `"${username}" "${password}"` });
  // It listens on a socket in this folder, and under root it runs as another user.
  chmodSync(folder, 0o777);
  writeFileSync(
    join(folder, "config"),
    `[databases]
* = host=${hostname} port=${port || 5432}
[pgbouncer]
unix_socket_dir = ${folder}
auth_type = plain
auth_file = ${join(folder, "users")}
pool_mode = transaction
server_reset_query_always = 1
`,
  );
  const asUser = process.getuid?.() === 0 ? ["--user=nobody"] : [];
  const pooler = spawn("pgbouncer", [...asUser, join(folder, "config")]);
  const ended = once(pooler, "exit");
  onTestFinished(async () => {
    pooler.kill("SIGKILL");
    await ended;
  });
  await new Promise<void>((resolve, reject) => {
    let log = "";
    pooler.stderr.on("data", (chunk) => {
      log += chunk;
      if (log.includes("process up")) resolve();
    });
    void ended.then(() => reject(new Error(log)));
  });
  return `postgres://${username}:${password}@${encodeURIComponent(folder)}:6432${pathname}`;
}
