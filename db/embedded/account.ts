import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync } from "node:fs";
import { UserError } from "../../lib/helpers/errors";
import { type Account, isRoot, otherOwnerOf } from "./ownership";

const SHARED_FOLDER = "/var/lib/scoped-blog";

/**
 * PostgreSQL refuses to run as root. Under root it runs as the owner of its files, and new files
 * go to the owner of the data folder. If that is root too, it borrows a system user.
 */
export function accountFor(cluster: string, dataFolder: string): Account | undefined {
  if (!isRoot()) return undefined;
  const clusterOwner = existsSync(cluster) ? otherOwnerOf(cluster) : undefined;
  if (clusterOwner) return clusterOwner;
  const folderOwner = otherOwnerOf(dataFolder);
  // initdb needs a user with a name, which the owner of a container's volume may lack.
  if (folderOwner && findAccount(String(folderOwner.uid))) return folderOwner;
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

/** A durable place that a borrowed account can reach when the project is in, say, /root. */
export function sharedFolder(): string {
  if (mkdirSync(SHARED_FOLDER, { recursive: true })) chmodSync(SHARED_FOLDER, 0o755);
  return SHARED_FOLDER;
}
