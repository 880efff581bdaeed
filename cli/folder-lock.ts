import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { readdir, rm, rmdir, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCause } from "../lib/helpers/errors";
import { isFirstTo, removeFolder } from "../lib/helpers/staging";

const POLL_MS = 200;
const HEARTBEAT_MS = 1000;
const ABANDONED_MS = 15_000;

/**
 * Runs `work` while no other process holds `lock`: a folder with one file, which its holder keeps
 * fresh. No folder can be renamed onto it, and it cannot be removed, while that file is there.
 */
export async function withFolderLock(
  lock: string,
  signal: AbortSignal,
  work: () => Promise<void>,
): Promise<void> {
  const holder = randomUUID();
  while (existsSync(lock) || !tryToTake(lock, holder)) {
    await releaseIfAbandoned(lock);
    await sleep(POLL_MS);
    signal.throwIfAborted();
  }
  // A failed heartbeat is harmless, and `work` will report a full disk itself.
  const beat = (): unknown => writeFile(join(lock, holder), holder, { flag: "r+" }).catch(ignore);
  const heartbeat = setInterval(beat, HEARTBEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    await release(lock, [holder]);
  }
}

function tryToTake(lock: string, holder: string): boolean {
  const claim = join(dirname(lock), holder);
  try {
    mkdirSync(claim, { recursive: true });
    writeFileSync(join(claim, holder), holder);
    return isFirstTo(() => renameSync(claim, lock));
  } finally {
    removeFolder(claim);
  }
}

/** Judges by the heartbeat's age, because a restarted container reuses process ids. */
async function releaseIfAbandoned(lock: string): Promise<void> {
  const holders = await readdir(lock).catch(() => []);
  const files = await Promise.all(holders.map((holder) => stat(join(lock, holder)).catch(ignore)));
  const isHeld = files.some((file) => file && Date.now() - file.mtimeMs < ABANDONED_MS);
  if (!isHeld) await release(lock, holders);
}

async function release(lock: string, holders: string[]): Promise<void> {
  for (const holder of holders) await rm(join(lock, holder), { force: true });
  await rmdir(lock).catch((error: unknown) => {
    // Another process may have removed it, or taken it, first.
    if (!["ENOENT", "ENOTEMPTY"].includes(rootCause(error).code ?? "")) throw error;
  });
}

function ignore(): undefined {}
