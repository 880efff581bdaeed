// Root may run a command on another user's blog. Whatever it makes there must belong to that user,
// or the blog could no longer change it.
import { existsSync, lchownSync, lstatSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { rootCause } from "../../lib/helpers/errors";

/** A system user. */
export interface Account {
  uid: number;
  gid: number;
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** Under root, the other user who owns `path`, or the nearest folder above it that exists. */
export function otherOwnerOf(path: string): Account | undefined {
  if (!isRoot()) return undefined;
  if (!existsSync(path)) return otherOwnerOf(dirname(resolve(path)));
  const { uid, gid } = statSync(path);
  return uid === 0 ? undefined : { uid, gid };
}

/** Gives `account` whatever root owns at or under `path`. It follows no links. */
export function handOver(path: string, account: Account | undefined): void {
  if (!account) return;
  try {
    const stats = lstatSync(path);
    if (stats.isDirectory())
      for (const name of readdirSync(path)) handOver(join(path, name), account);
    if (stats.uid === 0) lchownSync(path, account.uid, account.gid);
  } catch (error) {
    if (rootCause(error).code !== "ENOENT") throw error;
  }
}

/** Makes `folder` if it is missing, for the owner of the folder above. */
export function makeFolder(folder: string): void {
  const owner = otherOwnerOf(folder);
  const first = mkdirSync(folder, { recursive: true });
  if (first) handOver(first, owner);
}
