import { existsSync, statfsSync } from "node:fs";
import { join } from "node:path";
import { MEGABYTE } from "../../lib/helpers/limits";
import { settings } from "../../lib/helpers/settings";

/** One more file of the write-ahead log, and a little. PostgreSQL crashes if it cannot add one. */
export const ROOM_FOR_LOG: number = 17 * MEGABYTE;

/** How many bytes an ordinary user could still put in a new file in `folder`. */
export function roomIn(folder: string): number {
  const { bavail, bsize, files, ffree } = statfsSync(folder);
  return files > 0 && ffree === 0 ? 0 : bavail * bsize;
}

/** The embedded database's folder, if the blog uses it and its disk has no room for the log. */
export function folderOnFullDisk(): string | undefined {
  const { DATABASE_URL, BLOG_DATA_DIR } = settings();
  const folder = join(/* turbopackIgnore: true */ BLOG_DATA_DIR, "postgres");
  if (DATABASE_URL || !existsSync(/* turbopackIgnore: true */ folder)) return undefined;
  return roomIn(folder) < ROOM_FOR_LOG ? folder : undefined;
}
