import { chmodSync, existsSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clusterPath } from "../db/embedded/cluster";
import { removeFolder } from "../lib/helpers/staging";

/** A throw-away BLOG_DATA_DIR. */
export function createDataFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scoped-blog-")));
  // Under root, PostgreSQL runs as another user, who must be able to enter.
  chmodSync(folder, 0o755);
  return folder;
}

/** Also removes the database that the folder may only link to. */
export function removeDataFolder(folder: string): void {
  if (existsSync(clusterPath(folder))) removeFolder(realpathSync(clusterPath(folder)));
  removeFolder(folder);
}
