import { chmodSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export { removeDataFolder } from "../db/embedded/cluster";

/** A throw-away BLOG_DATA_DIR. */
export function createDataFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scoped-blog-")));
  // Under root, PostgreSQL runs as another user, who must be able to enter.
  chmodSync(folder, 0o755);
  return folder;
}
