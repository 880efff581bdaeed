import { chmodSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { removeDataFolder } from "../db/embedded/cluster";
import { interruption, untilInterrupted } from "./interruption";
import { NoBlog, type Opening, openDatabase } from "./open-database";

/** Runs `work` on the migrated database. Ctrl-C abandons it, and its transaction rolls back. */
export async function withDatabase<Result>(
  work: () => Promise<Result>,
  opening?: Opening,
): Promise<Result> {
  const signal = interruption();
  const database = await openDatabase(opening);
  try {
    signal.throwIfAborted();
    return await Promise.race([work(), untilInterrupted()]);
  } finally {
    await database.close();
  }
}

/** Like `withDatabase`, for a command that has no reason to create a blog. */
export function withExistingBlog<Result>(work: () => Promise<Result>): Promise<Result> {
  return withDatabase(work, { mustExist: true });
}

/** Like `withExistingBlog`, but where there is no blog, `work` gets an empty one that is not kept. */
export async function withTrialBlog<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await withExistingBlog(work);
  } catch (error) {
    if (!(error instanceof NoBlog)) throw error;
    console.error(`${error.message} Trying with an empty one, which will not be kept.`);
  }
  const dataFolder = mkdtempSync(join(tmpdir(), "scoped-blog-trial-"));
  try {
    // Under root, PostgreSQL runs as another user, who must be able to enter.
    chmodSync(dataFolder, 0o755);
    return await withDatabase(work, { dataFolder });
  } finally {
    removeDataFolder(dataFolder);
  }
}
