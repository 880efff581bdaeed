import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { createConnection } from "mysql2/promise";
import { createDataFolder, removeDataFolder } from "./data-folder";

/** Gives the URL in `TEST_MYSQL_URL`, or else starts a throw-away MariaDB, and how to close it. */
export async function openMySqlServer(): Promise<[url: string, close: () => Promise<void>]> {
  if (process.env.TEST_MYSQL_URL) return [process.env.TEST_MYSQL_URL, async () => {}];

  const folder = createDataFolder();
  const env = { ...process.env, PATH: [process.env.PATH, "/usr/sbin"].join(delimiter) };
  const common = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    `--user=${userInfo().username}`,
  ];
  try {
    execFileSync(
      "mariadb-install-db",
      [...common, "--auth-root-authentication-method=normal", "--skip-test-db"],
      { env, stdio: "pipe" },
    );
  } catch (cause) {
    removeDataFolder(folder);
    throw new Error("MariaDB could not be set up. Install it, or set TEST_MYSQL_URL.", { cause });
  }
  const port = await freePort();
  const options = [
    `--port=${port}`,
    "--bind-address=127.0.0.1",
    `--socket=${join(folder, "socket")}`,
  ];
  // A table's own file, and waits for the disk, would take most of the tests' time.
  const quick = [
    "--innodb-file-per-table=0",
    "--innodb-flush-log-at-trx-commit=0",
    "--debug-no-sync",
  ];
  const server = spawn("mariadbd", [...common, ...options, ...quick], { env, stdio: "ignore" });
  const ended = once(server, "exit");

  const url = `mysql://root@127.0.0.1:${port}`;
  while (!(await answers(url))) {
    if (server.exitCode !== null) throw new Error(`MariaDB stopped with code ${server.exitCode}.`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  async function close(): Promise<void> {
    server.kill("SIGKILL");
    await ended;
    removeDataFolder(folder);
  }
  return [url, close];
}

function answers(url: string): Promise<boolean> {
  return createConnection(url).then(
    (connection) => connection.end().then(() => true),
    () => false,
  );
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  listener.close();
  return port;
}
