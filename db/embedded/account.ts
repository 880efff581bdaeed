import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync } from "node:fs";
import { UserError } from "../../lib/helpers/errors";

/** The system user that PostgreSQL runs as. */
export interface Account {
  uid: number;
  gid: number;
}

const SHARED_FOLDER = "/var/lib/scoped-blog";

/** PostgreSQL refuses to run as root, so under root it runs as another system user. */
export function borrowedAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const account = findAccount("postgres") ?? findAccount("nobody");
  if (account) return account;
  throw new UserError(
    "PostgreSQL cannot run as root: add a user named postgres, or run as an ordinary user.",
  );
}

function findAccount(name: string): Account | undefined {
  const id = (flag: string): number =>
    Number(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout);
  const uid = id("-u");
  return uid > 0 ? { uid, gid: id("-g") } : undefined;
}

/** Whether `account` can enter the folder, or run the program, at `path`. */
export function canReach(account: Account | undefined, path: string): boolean {
  return !account || spawnSync("test", ["-x", path], { ...account, cwd: "/" }).status === 0;
}

export function handOver(folder: string, account: Account | undefined): void {
  if (account) execFileSync("chown", ["-R", `${account.uid}:${account.gid}`, folder]);
}

/** A durable place that a borrowed account can reach when the project is in, say, /root. */
export function sharedFolder(): string {
  if (mkdirSync(SHARED_FOLDER, { recursive: true })) chmodSync(SHARED_FOLDER, 0o755);
  return SHARED_FOLDER;
}
